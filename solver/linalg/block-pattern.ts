import { ModelError } from '../base/errors.ts';
import type { WorkerPool } from '../base/host.ts';
import { rangeTask, runRanges } from '../base/ranges.ts';
import { sharedFloat64, sharedInt32 } from '../base/shared-arrays.ts';
import type { BlockMatrix, BlockPattern, Cliques } from './block-matrix.ts';

/** The largest single buffer that an Electron utility process is known to grant. */
export const MAXIMUM_BUFFER_BYTES = 1.9e9;

/** The pattern in which the groups of each clique are coupled, and every group with itself. */
export function buildPattern(groupStart: Int32Array, cliques: readonly Cliques[]): BlockPattern {
  const groupCount = Math.max(groupStart.length - 1, 0);
  const columnStart = sharedInt32(groupCount + 1);
  const rows = columnsOfRows(groupCount, joinCliques(cliques));
  const rowGroups = sharedInt32(rows.members.length);
  transpose(rows, columnStart, rowGroups);
  return {
    groupCount,
    groupStart: sharedInt32(groupCount === 0 ? 1 : groupStart),
    columnStart,
    rowGroups,
    valueStart: placeValues(groupStart, columnStart, rowGroups),
  };
}

/** For each row, the columns up to its diagonal, in no order. It spoils `members`. */
function columnsOfRows(groupCount: number, { offsets, members }: Cliques): Cliques {
  const start = new Int32Array(groupCount + 1);
  const owners = new Int32Array(members.length);
  transpose({ offsets, members }, start, owners);
  // Each clique is written anew as the rows go by, so that it holds just those that came before.
  const ends = offsets.slice();
  const seenIn = new Int32Array(groupCount).fill(-1);
  const rowStart = new Int32Array(groupCount + 1);
  let columns = new Int32Array(2 * groupCount + 7 * members.length);
  for (let row = 0, count = 0; row < groupCount; row++) {
    if (count + row + 2 > columns.length) {
      const larger = new Int32Array(2 * columns.length);
      larger.set(columns);
      columns = larger;
    }
    columns[count++] = row;
    seenIn[row] = row;
    for (let at = start[row]; at < start[row + 1]; at++) {
      const end = ends[owners[at]]++;
      count = appendUnseen(members, offsets[owners[at]], end, seenIn, row, columns, count);
      members[end] = row;
    }
    rowStart[row + 1] = count;
  }
  return { offsets: rowStart, members: columns.subarray(0, rowStart[groupCount]) };
}

/** Answers the new length of `columns`. */
function appendUnseen(
  members: Int32Array,
  first: number,
  end: number,
  seenIn: Int32Array,
  row: number,
  columns: Int32Array,
  length: number,
): number {
  let count = length;
  for (let at = first; at < end; at++) {
    const column = members[at];
    // Writing always, and counting by the sign, spares a branch that cannot be predicted.
    columns[count] = column;
    count += (seenIn[column] - row) >>> 31;
    seenIn[column] = row;
  }
  return count;
}

function joinCliques(sets: readonly Cliques[]): Cliques {
  const cliqueCount = sets.reduce((sum, set) => sum + Math.max(set.offsets.length - 1, 0), 0);
  const offsets = new Int32Array(cliqueCount + 1);
  const members = new Int32Array(sets.reduce((sum, set) => sum + set.members.length, 0));
  let clique = 0;
  let count = 0;
  for (const set of sets) {
    for (let c = 0; c + 1 < set.offsets.length; c++) {
      for (let m = set.offsets[c]; m < set.offsets[c + 1]; m++) {
        if (set.members[m] >= 0) {
          members[count++] = set.members[m];
        }
      }
      offsets[++clique] = count;
    }
  }
  return { offsets, members: members.subarray(0, count) };
}

/** Fills `start` with where each member's part would begin, were they sorted. */
function countMembers(members: Int32Array, start: Int32Array): void {
  const groupCount = start.length - 1;
  for (let m = 0; m < members.length; m++) {
    if (members[m] >= groupCount) {
      throw new RangeError(`A clique names group ${members[m]}, but there are ${groupCount}.`);
    }
    start[members[m] + 1]++;
  }
  accumulate(start);
}

function accumulate(counts: Int32Array): void {
  for (let at = 1; at < counts.length; at++) {
    counts[at] += counts[at - 1];
  }
}

/** The cliques of each group, which come out ascending. Fills in `start`. */
function transpose({ offsets, members }: Cliques, start: Int32Array, owners: Int32Array): void {
  countMembers(members, start);
  const next = start.slice();
  for (let clique = 0; clique + 1 < offsets.length; clique++) {
    for (let m = offsets[clique], end = offsets[clique + 1]; m < end; m++) {
      owners[next[members[m]]++] = clique;
    }
  }
}

function placeValues(
  groupStart: Int32Array,
  columnStart: Int32Array,
  rowGroups: Int32Array,
): Int32Array {
  const valueStart = sharedInt32(rowGroups.length + 1);
  let total = 0;
  for (let column = 0; column + 1 < columnStart.length; column++) {
    const width = groupStart[column + 1] - groupStart[column];
    for (let block = columnStart[column]; block < columnStart[column + 1]; block++) {
      total += width * (groupStart[rowGroups[block] + 1] - groupStart[rowGroups[block]]);
      valueStart[block + 1] = total;
    }
  }
  const bytes = total * Float64Array.BYTES_PER_ELEMENT;
  if (bytes > MAXIMUM_BUFFER_BYTES) {
    throw new ModelError({
      code: 'model-too-large',
      message:
        `The model's matrix needs ${(bytes / 1e9).toFixed(1)} GB, ` +
        `and the limit is ${MAXIMUM_BUFFER_BYTES / 1e9} GB.`,
      remedy: 'Use a coarser mesh, or model one part of a symmetric structure.',
    });
  }
  return valueStart;
}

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
