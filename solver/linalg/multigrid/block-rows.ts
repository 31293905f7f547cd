import { accumulate } from '../ordering/graph.ts';
import type { Arena } from './arena.ts';

interface RowArrays {
  /** Row i has the entries from `start[i]` up to `start[i + 1]`, in any order. */
  readonly start: Int32Array;
  readonly columns: Int32Array;
  /** Nine numbers each, row by row. */
  readonly blocks: Float64Array;
  /** If present, each entry is the transpose of the block with the number that is listed here. */
  readonly slots?: Int32Array;
}

/** A sparse matrix of 3 × 3 blocks, in an arena. */
export interface BlockRows extends RowArrays {
  /** Where the kernels find the addresses of its arrays. */
  readonly address: number;
}

export function describeRows(arena: Arena, arrays: RowArrays): BlockRows {
  const { start, columns, slots, blocks } = arrays;
  const addresses = arena.integers(4);
  addresses.set([start, columns, slots, blocks].map((array) => array?.byteOffset ?? 0));
  return { ...arrays, address: addresses.byteOffset };
}

/** Turns the length of row i, in `start[i + 1]`, into where the rows start. Answers their sum. */
export function sumLengths(start: Int32Array): number {
  accumulate(start);
  return start[start.length - 1];
}

/** Room for rows whose lengths are in `start`, as for `sumLengths`. */
export function createRows(arena: Arena, start: Int32Array): BlockRows {
  const count = sumLengths(start);
  const columns = arena.unclearedIntegers(count);
  return describeRows(arena, { start, columns, blocks: arena.unclearedNumbers(9 * count) });
}

/** The transpose, on the same blocks. With `skipsLast`, without the last entry of each row. */
export function transposeRows(
  arena: Arena,
  rows: BlockRows,
  columnCount: number,
  skipsLast = false,
): BlockRows {
  const { start: rowStart, columns: rowColumns, blocks } = rows;
  const skipped = skipsLast ? 1 : 0;
  const start = arena.integers(columnCount + 1);
  for (let row = 0; row + 1 < rowStart.length; row++) {
    for (let entry = rowStart[row], end = rowStart[row + 1] - skipped; entry < end; entry++) {
      start[rowColumns[entry] + 1]++;
    }
  }
  const count = sumLengths(start);
  const next = start.slice();
  const columns = arena.unclearedIntegers(count);
  const slots = arena.unclearedIntegers(count);
  for (let row = 0; row + 1 < rowStart.length; row++) {
    for (let entry = rowStart[row], end = rowStart[row + 1] - skipped; entry < end; entry++) {
      const place = next[rowColumns[entry]]++;
      columns[place] = row;
      slots[place] = entry;
    }
  }
  return describeRows(arena, { start, columns, slots, blocks });
}
