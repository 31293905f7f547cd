import { rangeTask } from '../../base/ranges.ts';
import type { BlockRows } from './block-rows.ts';
import { ALL_DIRECTIONS } from './nodes.ts';

export interface CopyInput {
  readonly lower: BlockRows;
  readonly directions: Uint8Array;
  readonly sources: Int32Array;
  readonly values: Float64Array;
  /** Whether the values are written from the level, and not to it. */
  readonly isRestoring: boolean;
}

function copyBlock(input: CopyInput, row: number, entry: number): void {
  const { lower, directions, sources, values, isRestoring } = input;
  const { columns, blocks } = lower;
  const isTransposed = sources[entry] < 0;
  const slow = directions[isTransposed ? columns[entry] : row];
  const fast = directions[isTransposed ? row : columns[entry]];
  let source = isTransposed ? ~sources[entry] : sources[entry];
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      const at = 9 * entry + (isTransposed ? 3 * j + i : 3 * i + j);
      const isPresent = ((slow >> i) & (fast >> j) & 1) === 1;
      if (!isRestoring) {
        blocks[at] = isPresent ? values[source++] : 0;
      } else if (isPresent) {
        values[source++] = blocks[at];
      }
    }
  }
}

/** Carries the values between the caller's matrix and the finest level. */
export const copyTask = rangeTask<CopyInput>('multigrid-copy', (input, first, end) => {
  const { lower, directions, sources, values, isRestoring } = input;
  const { start, columns, blocks } = lower;
  for (let row = first; row < end; row++) {
    for (let entry = start[row]; entry < start[row + 1]; entry++) {
      if (isRestoring || (directions[row] & directions[columns[entry]]) !== ALL_DIRECTIONS) {
        copyBlock(input, row, entry);
        continue;
      }
      // No branch, so that the processor fetches the scattered blocks of many entries at once.
      const sign = sources[entry] >> 31;
      const from = sources[entry] ^ sign;
      const across = 1 + (sign & 2);
      const down = 4 - across;
      for (let i = 0, to = 9 * entry; i < 3; i++, to += 3) {
        blocks[to] = values[from + i * down];
        blocks[to + 1] = values[from + i * down + across];
        blocks[to + 2] = values[from + i * down + 2 * across];
      }
    }
  }
});
