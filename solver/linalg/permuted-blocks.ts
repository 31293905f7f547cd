import { sharedInt32 } from '../base/shared-arrays.ts';
import type { BlockPattern } from './block-matrix.ts';
import { accumulate, invertOrder } from './ordering/graph.ts';
import type { Supernodes } from './supernodes.ts';

/** The matrix's blocks as the lower triangle in the order of elimination. Values stay in place. */
export interface PermutedBlocks {
  /** The first equation of each group, in the new order. */
  readonly groupStart: Int32Array;
  /** The caller's number of each equation. */
  readonly originalEquation: Int32Array;
  /** The blocks of column g are those from `columnStart[g]` up to `columnStart[g + 1]`. */
  readonly columnStart: Int32Array;
  /** In no particular order. */
  readonly rowGroups: Int32Array;
  /** Where a block's values begin, or the complement (~) of that if it is stored transposed. */
  readonly valueStart: Int32Array;
}

export function permuteBlocks(pattern: BlockPattern, supernodes: Supernodes): PermutedBlocks {
  const { groupCount } = pattern;
  const { groupOrder, groupStart } = supernodes;
  const placeOf = invertOrder(groupOrder);
  const originalEquation = sharedInt32(groupStart[groupCount]);
  const columnStart = sharedInt32(groupCount + 1);
  for (let group = 0; group < groupCount; group++) {
    let equation = groupStart[placeOf[group]];
    for (let i = pattern.groupStart[group]; i < pattern.groupStart[group + 1]; i++) {
      originalEquation[equation++] = i;
    }
    countBlocks(pattern, group, placeOf, columnStart);
  }
  accumulate(columnStart);
  const next = columnStart.slice();
  const rowGroups = sharedInt32(pattern.rowGroups.length);
  const valueStart = sharedInt32(pattern.rowGroups.length);
  const blocks = { groupStart, originalEquation, columnStart, rowGroups, valueStart };
  for (let group = 0; group < groupCount; group++) {
    placeBlocks(pattern, group, placeOf, next, blocks);
  }
  return blocks;
}

function countBlocks(
  { columnStart, rowGroups }: BlockPattern,
  group: number,
  placeOf: Int32Array,
  counts: Int32Array,
): void {
  const column = placeOf[group];
  const end = columnStart[group + 1];
  for (let block = columnStart[group]; block < end; block++) {
    const below = placeOf[rowGroups[block]] - column;
    counts[column + (below & (below >> 31)) + 1]++; // the lesser of the two, without a branch
  }
}

function placeBlocks(
  pattern: BlockPattern,
  group: number,
  placeOf: Int32Array,
  next: Int32Array,
  { rowGroups, valueStart }: PermutedBlocks,
): void {
  const column = placeOf[group];
  const end = pattern.columnStart[group + 1];
  for (let block = pattern.columnStart[group]; block < end; block++) {
    const below = placeOf[pattern.rowGroups[block]] - column;
    const turned = below >> 31; // all ones if the block lies above the new diagonal
    const at = next[column + (below & turned)]++;
    rowGroups[at] = column + (below & ~turned);
    valueStart[at] = pattern.valueStart[block] ^ turned;
  }
}
