import type { BlockMatrix, BlockPattern } from '../block-matrix.ts';
import { diagonalOf } from '../block-pattern.ts';

/** An entry this small beside the root of its two diagonal entries is rounding. */
const roundingRatio = 1e-13;

/** W = (A − Aᵀ) / 2, on just those blocks of the lower triangle in which it is more than rounding. */
export class SkewPart {
  private readonly pattern: BlockPattern;
  /** The number and the column of each block. */
  private readonly blocks: Int32Array;
  private readonly columns: Int32Array;
  private readonly values: Float64Array;

  constructor(matrix: BlockMatrix) {
    const { groupCount, columnStart, rowGroups, valueStart } = matrix.pattern;
    const roots = diagonalOf(matrix).map((value) => Math.sqrt(Math.abs(value)));
    const blocks = new Int32Array(rowGroups.length);
    const columns = new Int32Array(rowGroups.length);
    // Pages that are never written to take no memory.
    const values = new Float64Array(matrix.values.length);
    let count = 0;
    let length = 0;
    for (let column = 0; column < groupCount; column++) {
      for (let block = columnStart[column]; block < columnStart[column + 1]; block++) {
        if (writeSkewBlock(matrix, roots, column, block, values, length)) {
          blocks[count] = block;
          columns[count++] = column;
          length += valueStart[block + 1] - valueStart[block];
        }
      }
    }
    this.pattern = matrix.pattern;
    this.blocks = blocks.subarray(0, count);
    this.columns = columns;
    this.values = values;
  }

  /** Leaves the symmetric part in the lower triangle. */
  takeFrom({ values }: BlockMatrix): void {
    this.addMultiple(values, -1);
  }

  /** Makes the whole matrix from the symmetric part in its lower triangle. */
  giveTo({ values, upper }: BlockMatrix): void {
    if (upper !== undefined) {
      upper.set(values);
      this.addMultiple(upper, -1);
    }
    this.addMultiple(values, 1);
  }

  /** Wᵀ x, which is −W x. */
  multiplyTransposed(x: Float64Array): Float64Array {
    const { blocks, columns, values } = this;
    const { groupStart, rowGroups } = this.pattern;
    const y = new Float64Array(x.length);
    for (let k = 0, at = 0; k < blocks.length; k++) {
      const row = rowGroups[blocks[k]];
      const mirrored = row === columns[k] ? 0 : 1;
      for (let j = groupStart[columns[k]]; j < groupStart[columns[k] + 1]; j++) {
        for (let i = groupStart[row]; i < groupStart[row + 1]; i++, at++) {
          y[i] -= values[at] * x[j];
          y[j] += mirrored * values[at] * x[i];
        }
      }
    }
    return y;
  }

  private addMultiple(target: Float64Array, factor: number): void {
    const { blocks, values } = this;
    const { valueStart } = this.pattern;
    for (let k = 0, from = 0; k < blocks.length; k++) {
      for (let at = valueStart[blocks[k]]; at < valueStart[blocks[k] + 1]; at++) {
        target[at] += factor * values[from++];
      }
    }
  }
}

/** Answers whether any of it is more than rounding. */
function writeSkewBlock(
  { pattern, values, upper = values }: BlockMatrix,
  roots: Float64Array,
  group: number,
  block: number,
  target: Float64Array,
  first: number,
): boolean {
  const { groupStart, rowGroups, valueStart } = pattern;
  const top = groupStart[rowGroups[block]];
  const bottom = groupStart[rowGroups[block] + 1];
  const isDiagonal = rowGroups[block] === group;
  let isSkew = false;
  let at = valueStart[block];
  for (let column = groupStart[group], to = first; column < groupStart[group + 1]; column++) {
    for (let row = top; row < bottom; row++, at++, to++) {
      const mirrored = isDiagonal ? values[at + (row - column) * (bottom - top - 1)] : upper[at];
      target[to] = (values[at] - mirrored) / 2;
      isSkew ||= !(Math.abs(target[to]) <= roundingRatio * roots[row] * roots[column]);
    }
  }
  return isSkew;
}
