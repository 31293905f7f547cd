import { SLIVER_ROWS } from './dense-kernels.ts';
import type { PanelPart } from './panel-part.ts';
import { firstAtLeast } from './panels.ts';
import type { PermutedBlocks } from './permuted-blocks.ts';

/** A matrix, whose entries are to be multiplied by the `scales` of their rows and columns. */
export interface Entries {
  readonly blocks: PermutedBlocks;
  readonly values: Float64Array;
  /** The same as `values` for a symmetric matrix. */
  readonly upper: Float64Array;
  readonly scales: Float64Array | undefined;
}

/** Writes the matrix's own entries into a part that has just begun. */
export function placeEntries(part: PanelPart, entries: Entries): void {
  const { groupStart } = entries.blocks;
  const endColumn = part.firstColumn + part.width;
  const firstGroup = firstAtLeast(groupStart, 0, groupStart.length, part.firstColumn + 1) - 1;
  for (let group = firstGroup; groupStart[group] < endColumn; group++) {
    placeGroup(part, entries, group, false);
    if (part.upperOffset > 0) {
      placeGroup(part, entries, group, true);
    }
  }
}

function placeGroup(part: PanelPart, entries: Entries, group: number, isUpper: boolean): void {
  const { blocks, values, upper, scales } = entries;
  const { groupStart, columnStart, rowGroups, valueStart } = blocks;
  const { firstColumn, lowRow, highRow, rowAddresses } = part;
  const { numbers } = part.heap;
  const left = groupStart[group];
  const right = groupStart[group + 1];
  const first = Math.max(left, firstColumn);
  const end = Math.min(right, firstColumn + part.width);
  const shift = ((isUpper ? part.upperOffset : 0) >> 3) + (first - firstColumn) * SLIVER_ROWS;
  // Nearly every group has three columns, and a loop over so few costs more than they do.
  const isTriple = end - first === 3;
  const scale0 = isTriple && scales ? scales[first] : 1;
  const scale1 = isTriple && scales ? scales[first + 1] : 1;
  const scale2 = isTriple && scales ? scales[first + 2] : 1;
  const endBlock = columnStart[group + 1];
  for (let block = columnStart[group]; block < endBlock; block++) {
    const top = groupStart[rowGroups[block]];
    const bottom = groupStart[rowGroups[block] + 1];
    const firstRow = Math.max(top, lowRow);
    const endRow = Math.min(bottom, highRow);
    if (firstRow >= endRow) {
      continue;
    }
    const isTurned = valueStart[block] < 0;
    const isDiagonal = top === left;
    const source = isDiagonal || isTurned === isUpper ? values : upper;
    const transposed = isDiagonal ? isUpper : isTurned;
    const rowStep = transposed ? right - left : 1;
    const columnStep = transposed ? 1 : bottom - top;
    const origin = isTurned ? ~valueStart[block] : valueStart[block];
    let from = origin + (firstRow - top) * rowStep + (first - left) * columnStep;
    for (let row = firstRow; row < endRow; row++, from += rowStep) {
      const to = (rowAddresses[row] >> 3) + shift;
      const scale = scales ? scales[row] : 1;
      if (isTriple) {
        numbers[to] = source[from] * scale * scale0;
        numbers[to + SLIVER_ROWS] = source[from + columnStep] * scale * scale1;
        numbers[to + 2 * SLIVER_ROWS] = source[from + 2 * columnStep] * scale * scale2;
        continue;
      }
      for (let j = 0; j < end - first; j++) {
        const value = source[from + j * columnStep];
        numbers[to + j * SLIVER_ROWS] = scales ? value * scale * scales[first + j] : value;
      }
    }
  }
}
