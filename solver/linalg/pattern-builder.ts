import { ModelError } from '../base/errors.ts';
import type { WorkerPool } from '../base/host.ts';
import { rangeTask, runRanges } from '../base/ranges.ts';
import { sharedInt32 } from '../base/shared-arrays.ts';
import type { BlockPattern, Cliques } from './block-matrix.ts';
import { cliqueTails, END, TailUnion, type CliqueTails } from './clique-tails.ts';
import { accumulate } from './ordering/graph.ts';

/** The largest single buffer that an Electron utility process is known to grant. */
export const MAXIMUM_BUFFER_BYTES = 1.9e9;

/** The columns are first counted, and then written. */
interface Counting {
  readonly tails: CliqueTails;
  readonly groupStart: Int32Array;
  /** From place 1 on, how many blocks and how many rows each column has. */
  readonly columnStart: Int32Array;
  readonly heights: Int32Array;
  /** For each thread and group, one more than the last column that had the group. */
  readonly seenIn: Int32Array;
}

interface Writing {
  readonly tails: CliqueTails;
  /** Of each column. */
  readonly firstValues: Int32Array;
  readonly pattern: BlockPattern;
}

/** The pattern in which the groups of each clique are coupled, and every group with itself. */
export function buildPattern(groupStart: Int32Array, cliques: readonly Cliques[]): BlockPattern {
  const counting = startCounting(groupStart, cliques, 1, (length) => new Int32Array(length));
  const groupCount = counting.columnStart.length - 1;
  countColumns(counting, 0, groupCount, { index: 0 });
  const writing = startWriting(counting);
  writeColumns(writing, 0, groupCount);
  return writing.pattern;
}

export const countingTask = rangeTask('count-columns', countColumns);
export const writingTask = rangeTask('write-columns', writeColumns);
const grain = 2000;

/** As `buildPattern`. */
export async function buildPatternOnThreads(
  groupStart: Int32Array,
  cliques: readonly Cliques[],
  pool: WorkerPool,
  signal?: AbortSignal,
): Promise<BlockPattern> {
  if (groupStart.length < 8 * grain) {
    return buildPattern(groupStart, cliques);
  }
  const counting = startCounting(groupStart, cliques, pool.size, sharedInt32);
  const groupCount = groupStart.length - 1;
  await runRanges(pool, countingTask, counting, groupCount, { grain, signal });
  const writing = startWriting(counting);
  await runRanges(pool, writingTask, writing, groupCount, { grain, signal });
  return writing.pattern;
}

function startCounting(
  groupStart: Int32Array,
  cliques: readonly Cliques[],
  threadCount: number,
  allocate: (length: number) => Int32Array,
): Counting {
  const groupCount = Math.max(groupStart.length - 1, 0);
  return {
    tails: cliqueTails(groupCount, cliques, allocate),
    groupStart: sharedInt32(groupCount === 0 ? 1 : groupStart),
    columnStart: sharedInt32(groupCount + 1),
    heights: allocate(groupCount + 1),
    seenIn: allocate(threadCount * groupCount),
  };
}

function countColumns(
  { tails, groupStart, columnStart, heights, seenIn: all }: Counting,
  first: number,
  end: number,
  thread: { readonly index: number },
): void {
  const { starts, firsts, members } = tails;
  const seenIn = all.subarray(thread.index * (groupStart.length - 1));
  for (let column = first; column < end; column++) {
    let count = 1;
    let height = groupStart[column + 1] - groupStart[column];
    for (let tail = starts[column]; tail < starts[column + 1]; tail++) {
      for (let at = firsts[tail], row = members[at]; row !== END; row = members[++at]) {
        // A mask in place of a branch, which the processor would mispredict half the time.
        const isNew = (seenIn[row] - column - 1) >> 31;
        seenIn[row] = column + 1;
        count -= isNew;
        height += isNew & (groupStart[row + 1] - groupStart[row]);
      }
    }
    columnStart[column + 1] = count;
    heights[column + 1] = height;
  }
}

function startWriting({ tails, groupStart, columnStart, heights }: Counting): Writing {
  const groupCount = columnStart.length - 1;
  const firstValues = heights;
  let total = 0;
  for (let column = 0; column < groupCount; column++) {
    total += heights[column + 1] * (groupStart[column + 1] - groupStart[column]);
    firstValues[column + 1] = total;
  }
  refuseTooLarge(total * Float64Array.BYTES_PER_ELEMENT);
  accumulate(columnStart);
  const rowGroups = sharedInt32(columnStart[groupCount]);
  const valueStart = sharedInt32(rowGroups.length + 1);
  return {
    tails,
    firstValues,
    pattern: { groupCount, groupStart, columnStart, rowGroups, valueStart },
  };
}

function refuseTooLarge(bytes: number): void {
  if (bytes > MAXIMUM_BUFFER_BYTES) {
    throw new ModelError({
      code: 'model-too-large',
      message:
        `The model's matrix needs ${(bytes / 1e9).toFixed(1)} GB, ` +
        `and the limit is ${MAXIMUM_BUFFER_BYTES / 1e9} GB.`,
      remedy: 'Use a coarser mesh, or model one part of a symmetric structure.',
    });
  }
}

function writeColumns({ tails, firstValues, pattern }: Writing, first: number, end: number): void {
  const { groupStart, columnStart, rowGroups, valueStart } = pattern;
  const union = new TailUnion(tails);
  for (let column = first; column < end; column++) {
    const width = groupStart[column + 1] - groupStart[column];
    const top = columnStart[column];
    const rows = union.of(column, columnStart[column + 1] - top);
    let total = firstValues[column];
    for (
      let block = top, row = column;
      block < columnStart[column + 1];
      row = rows[block++ - top]
    ) {
      rowGroups[block] = row;
      total += width * (groupStart[row + 1] - groupStart[row]);
      valueStart[block + 1] = total;
    }
  }
}
