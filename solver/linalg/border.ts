import type { Steps } from '../base/steps.ts';
import type { BlockMatrix, BlockPattern } from './block-matrix.ts';
import { buildPattern, createMatrix } from './block-pattern.ts';
import type { SparseRows } from './sparse-rows.ts';

/**
 * A few further unknowns d = S x, each of which follows a great many of the others. With them the
 * symmetric matrix K of x stands for K − E + Cᵀ S + Sᵀ C + Sᵀ D S, which has a dense block.
 */
export interface Border {
  /** S and C, with a row for each of them, and the square D. */
  readonly shares: SparseRows;
  readonly couplings: SparseRows;
  readonly corner: Float64Array;
  /** E is diagonal: springs that make K stiff on its own, where a body hangs on the border alone. */
  readonly anchors: ReadonlyMap<number, number>;
}

/** Writes matrices of one pattern out with their borders, as the direct solver needs them. */
export class BorderFilling {
  private readonly source: BlockPattern;
  private readonly whole: BlockMatrix;
  /** The place of each equation in the dense block, or −1. It has whole groups. */
  private readonly places: Int32Array;
  private readonly size: number;

  constructor(pattern: BlockPattern, border: Border) {
    const { groupCount, groupStart, columnStart, rowGroups } = pattern;
    const isReached = new Uint8Array(groupStart[groupCount]);
    reachedBy(border).forEach((equation) => (isReached[equation] = 1));
    const pairs = new Int32Array(2 * rowGroups.length);
    const dense: number[] = [];
    let size = 0;
    this.places = new Int32Array(isReached.length).fill(-1);
    for (let group = 0; group < groupCount; group++) {
      for (let block = columnStart[group]; block < columnStart[group + 1]; block++) {
        pairs[2 * block] = group;
        pairs[2 * block + 1] = rowGroups[block];
      }
      if (isReached.subarray(groupStart[group], groupStart[group + 1]).includes(1)) {
        dense.push(group);
        for (let equation = groupStart[group]; equation < groupStart[group + 1]; equation++) {
          this.places[equation] = size++;
        }
      }
    }
    const cliques = [
      { offsets: new Int32Array(rowGroups.length + 1).map((_, at) => 2 * at), members: pairs },
      { offsets: Int32Array.of(0, dense.length), members: Int32Array.from(dense) },
    ];
    this.source = pattern;
    this.size = size;
    this.whole = createMatrix(buildPattern(groupStart, cliques));
  }

  fits(pattern: BlockPattern, border: Border): boolean {
    return pattern === this.source && reachedBy(border).every((at) => this.places[at] >= 0);
  }

  /** It answers the same matrix each time, with new values. */
  *fill({ values }: BlockMatrix, border: Border): Steps<BlockMatrix> {
    const { shares, couplings, corner, anchors } = border;
    const { groupCount, groupStart, columnStart, valueStart } = this.whole.pattern;
    const { count } = shares;
    // The block is Lᵀ R, with L = [S; C] and R = [C + D S; S]. Both are kept column by column.
    const [left, right] = [0, 1].map(() => new Float64Array(2 * count * this.size));
    for (let row = 0; row < count; row++) {
      for (const [equation, share] of shares.termsOf(row)) {
        const at = 2 * count * this.places[equation];
        left[at + row] = right[at + count + row] = share;
        for (let other = 0; other < count; other++) {
          right[at + other] += corner[other * count + row] * share;
        }
      }
      for (const [equation, coupling] of couplings.termsOf(row)) {
        const at = 2 * count * this.places[equation];
        left[at + count + row] = coupling;
        right[at + row] += coupling;
      }
    }
    for (let group = 0; group < groupCount; group++) {
      this.copyColumn(values, group);
      const size = groupStart[group + 1] - groupStart[group];
      if (this.places[groupStart[group]] >= 0) {
        for (let i = 0; i < size; i++) {
          const at = valueStart[columnStart[group]] + i * (size + 1);
          this.whole.values[at] -= anchors.get(groupStart[group] + i) ?? 0;
        }
        this.addProducts(left, right, 2 * count, group);
        yield;
      }
    }
    return this.whole;
  }

  private copyColumn(values: Float64Array, group: number): void {
    const { source } = this;
    const { columnStart, rowGroups, valueStart } = this.whole.pattern;
    const end = source.columnStart[group + 1];
    let own = source.columnStart[group];
    for (let block = columnStart[group]; block < columnStart[group + 1]; block++) {
      const isKnown = own < end && source.rowGroups[own] === rowGroups[block];
      const shift = isKnown ? source.valueStart[own++] - valueStart[block] : 0;
      for (let at = valueStart[block]; at < valueStart[block + 1]; at++) {
        this.whole.values[at] = isKnown ? values[at + shift] : 0;
      }
    }
  }

  private addProducts(left: Float64Array, right: Float64Array, rank: number, group: number): void {
    const { places } = this;
    const { pattern, values } = this.whole;
    const { groupStart, columnStart, rowGroups, valueStart } = pattern;
    for (let block = columnStart[group]; block < columnStart[group + 1]; block++) {
      const top = groupStart[rowGroups[block]];
      const bottom = places[top] < 0 ? top : groupStart[rowGroups[block] + 1];
      let at = valueStart[block];
      for (let column = groupStart[group]; column < groupStart[group + 1]; column++) {
        for (let row = top; row < bottom; row++) {
          let sum = 0;
          for (let k = 0, i = rank * places[row], j = rank * places[column]; k < rank; k++) {
            sum += left[i + k] * right[j + k];
          }
          values[at++] += sum;
        }
      }
    }
  }
}

function reachedBy({ shares, couplings }: Border): number[] {
  return [shares, couplings].flatMap(({ columns, termCount }) => [
    ...columns.subarray(0, termCount),
  ]);
}
