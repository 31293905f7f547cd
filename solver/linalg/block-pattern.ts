import type { WorkerPool } from '../base/host.ts';
import { rangeTask, runRanges } from '../base/ranges.ts';
import { sharedFloat64 } from '../base/shared-arrays.ts';
import type { BlockMatrix, BlockPattern } from './block-matrix.ts';

export { buildPattern, buildPatternOnThreads, MAXIMUM_BUFFER_BYTES } from './pattern-builder.ts';

/** The index of a block with `rowGroup >= columnGroup`, or -1 if the pattern lacks it. */
export function findBlock(pattern: BlockPattern, rowGroup: number, columnGroup: number): number {
  const { columnStart, rowGroups } = pattern;
  let low = columnStart[columnGroup];
  let length = columnStart[columnGroup + 1] - low;
  while (length > 1) {
    const half = length >> 1;
    // A mask in place of a branch, which the processor would mispredict half the time.
    low += half & ~((rowGroup - rowGroups[low + half]) >> 31);
    length -= half;
  }
  return rowGroups[low] === rowGroup ? low : -1;
}

/** A matrix of zeros in shared memory. */
export function createMatrix(pattern: BlockPattern, unsymmetric = false): BlockMatrix {
  const length = pattern.valueStart[pattern.rowGroups.length];
  const values = sharedFloat64(length);
  return unsymmetric ? { pattern, values, upper: sharedFloat64(length) } : { pattern, values };
}

export function clearMatrix({ values, upper }: BlockMatrix): void {
  values.fill(0);
  upper?.fill(0);
}

export const clearingTask = rangeTask<Float64Array>('clear', (values, first, end) => {
  values.fill(0, first, end);
});

/** As `clearMatrix`. The first time, most of the work is the system's, which finds the pages. */
export async function clearOnThreads(
  { values, upper }: BlockMatrix,
  pool: WorkerPool,
): Promise<void> {
  for (const own of upper === undefined ? [values] : [values, upper]) {
    await runRanges(pool, clearingTask, own, own.length, { grain: 2 ** 18 });
  }
}

/**
 * Whether each entry and its mirror image differ by at most `tolerance` times their own size, or
 * times the geometric mean of their two diagonal entries.
 */
export function isSymmetric(matrix: BlockMatrix, tolerance: number): boolean {
  const { values, upper } = matrix;
  if (upper === undefined) {
    return true;
  }
  const { groupCount, groupStart, columnStart, rowGroups, valueStart } = matrix.pattern;
  const roots = diagonalOf(matrix).map((value) => Math.sqrt(Math.abs(value)));
  for (let group = 0; group < groupCount; group++) {
    for (let block = columnStart[group]; block < columnStart[group + 1]; block++) {
      const top = groupStart[rowGroups[block]];
      const bottom = groupStart[rowGroups[block] + 1];
      const isDiagonal = rowGroups[block] === group;
      let at = valueStart[block];
      for (let column = groupStart[group]; column < groupStart[group + 1]; column++) {
        for (let row = top; row < bottom; row++, at++) {
          const mirrored = isDiagonal
            ? values[at + (row - column) * (bottom - top - 1)]
            : upper[at];
          const size = Math.max(roots[row] * roots[column], Math.abs(mirrored));
          if (!(Math.abs(values[at] - mirrored) <= tolerance * size)) {
            return false;
          }
        }
      }
    }
  }
  return true;
}

/** Overwrites `y` with A x. They must be different arrays. */
export function multiply(matrix: BlockMatrix, x: Float64Array, y: Float64Array): void {
  const { values, upper = values } = matrix;
  const { groupCount, groupStart, columnStart, rowGroups, valueStart } = matrix.pattern;
  y.fill(0, 0, groupStart[groupCount]);
  for (let column = 0; column < groupCount; column++) {
    for (let block = columnStart[column]; block < columnStart[column + 1]; block++) {
      const row = rowGroups[block];
      const firstRow = groupStart[row];
      const endRow = groupStart[row + 1];
      let at = valueStart[block];
      const left = groupStart[column];
      // Most blocks join two nodes of a solid, and loops of three would cost more than their sums.
      if (row !== column && endRow - firstRow === 3 && groupStart[column + 1] - left === 3) {
        const a = x[left];
        const b = x[left + 1];
        const c = x[left + 2];
        const u = x[firstRow];
        const v = x[firstRow + 1];
        const w = x[firstRow + 2];
        y[firstRow] += values[at] * a + values[at + 3] * b + values[at + 6] * c;
        y[firstRow + 1] += values[at + 1] * a + values[at + 4] * b + values[at + 7] * c;
        y[firstRow + 2] += values[at + 2] * a + values[at + 5] * b + values[at + 8] * c;
        y[left] += upper[at] * u + upper[at + 1] * v + upper[at + 2] * w;
        y[left + 1] += upper[at + 3] * u + upper[at + 4] * v + upper[at + 5] * w;
        y[left + 2] += upper[at + 6] * u + upper[at + 7] * v + upper[at + 8] * w;
        continue;
      }
      for (let j = left; j < groupStart[column + 1]; j++) {
        const xj = x[j];
        let mirrored = 0;
        for (let i = firstRow; i < endRow; i++) {
          y[i] += values[at] * xj;
          mirrored += upper[at++] * x[i];
        }
        if (row !== column) {
          y[j] += mirrored;
        }
      }
    }
  }
}

export function diagonalOf({ pattern, values }: BlockMatrix): Float64Array {
  const { groupCount, groupStart, columnStart, valueStart } = pattern;
  const diagonal = new Float64Array(groupStart[groupCount]);
  for (let group = 0; group < groupCount; group++) {
    const size = groupStart[group + 1] - groupStart[group];
    for (let i = 0; i < size; i++) {
      diagonal[groupStart[group] + i] = values[valueStart[columnStart[group]] + i * (size + 1)];
    }
  }
  return diagonal;
}
