import { sharedInt32 } from '../../base/shared-arrays.ts';
import type { Cliques } from '../block-matrix.ts';
import type { BlockRows } from './block-rows.ts';

/**
 * For each chunk of rows, the chunks before and after it that next touch one of the same columns.
 * Threads that wait for those get the very sums that one thread would.
 */
export interface ChunkOrder {
  readonly earlier: Cliques;
  readonly later: Cliques;
}

function packed(lists: readonly number[][]): Cliques {
  const offsets = sharedInt32(lists.length + 1);
  lists.forEach((list, chunk) => (offsets[chunk + 1] = offsets[chunk] + list.length));
  return { offsets, members: sharedInt32(lists.flat()) };
}

export function orderChunks(
  { start, columns }: BlockRows,
  chunkStart: Int32Array,
  columnCount: number,
): ChunkOrder {
  const chunkCount = chunkStart.length - 1;
  const earlier = Array.from({ length: chunkCount }, (): number[] => []);
  const later = Array.from({ length: chunkCount }, (): number[] => []);
  const lastToucher = new Int32Array(columnCount).fill(chunkCount);
  const lastMet = new Int32Array(chunkCount + 1);
  for (let chunk = 0; chunk < chunkCount; chunk++) {
    const end = start[chunkStart[chunk + 1]];
    for (let entry = start[chunkStart[chunk]]; entry < end; entry++) {
      lastMet[lastToucher[columns[entry]]] = chunk;
      lastToucher[columns[entry]] = chunk;
    }
    for (let other = 0; other < chunk; other++) {
      if (lastMet[other] === chunk) {
        earlier[chunk].push(other);
        later[other].push(chunk);
      }
    }
  }
  return { earlier: packed(earlier), later: packed(later) };
}
