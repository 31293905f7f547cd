import type { ParallelTask, Thread, WorkControl, WorkerPool } from './host.ts';
import { sharedInt32 } from './shared-arrays.ts';

/** Threads stop this often, so that progress is reported and a request to cancel is heard. */
export const roundMilliseconds = 250;

export interface RangeInput<Input> {
  readonly input: Input;
  readonly size: number;
  readonly grain: number;
  readonly counters: Int32Array;
}

/** The start of the next range that no thread has taken. */
const NEXT = 0;
/** 1 while the caller does other work, and so could not begin a new round. */
const BUSY = 1;

export type RangeTask<Input> = ParallelTask<RangeInput<Input>>;

/** A loop whose passes are independent. `work` does those from `first` up to `end`. */
export function rangeTask<Input>(
  name: string,
  work: (input: Input, first: number, end: number, thread: Thread) => void,
): RangeTask<Input> {
  return {
    name,
    run({ input, size, grain, counters }, thread): void {
      const stopAt = Date.now() + roundMilliseconds;
      do {
        const first = Atomics.add(counters, NEXT, grain);
        if (first >= size) {
          return;
        }
        work(input, first, Math.min(first + grain, size), thread);
      } while (Date.now() < stopAt || Atomics.load(counters, BUSY) === 1);
    },
  };
}

export interface RangeOptions extends Pick<WorkControl, 'signal'> {
  /** The passes that a thread takes at a time: about a millisecond's worth. */
  readonly grain: number;
  readonly onProgress?: (fraction: number) => void;
  /** Other work, which the caller's thread does before it joins in. */
  readonly meanwhile?: () => void;
}

/** With fewer ranges than this for each thread, a message to a worker costs more than it saves. */
const rangesPerThread = 4;

/** Runs the `size` passes of a loop on all threads. */
export async function runRanges<Input>(
  pool: WorkerPool,
  task: RangeTask<Input>,
  input: Input,
  size: number,
  { grain, signal, onProgress, meanwhile }: RangeOptions,
): Promise<void> {
  const counters = sharedInt32([0, meanwhile ? 1 : 0]);
  const ranges = { input, size, grain, counters };
  const worthwhile = Math.floor(size / grain / rangesPerThread);
  const threadCount = Math.max(Math.min(pool.size, worthwhile), 1);
  const lead = (thread: Thread): void => {
    try {
      meanwhile?.();
    } finally {
      Atomics.store(counters, BUSY, 0);
    }
    task.run(ranges, thread);
  };
  for (let round = 0; counters[NEXT] < size || counters[BUSY] === 1; round++) {
    if (round > 0) {
      await nextTurn();
    }
    signal?.throwIfAborted();
    onProgress?.(counters[NEXT] / size);
    await pool.run(task, ranges, threadCount, round === 0 ? lead : undefined);
  }
}

/** Lets messages come in, such as a request to cancel. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 0));
}
