import type { ParallelTask, Thread, WorkControl, WorkerPool } from './host.ts';
import { sharedInt32 } from './shared-arrays.ts';

/** Threads stop this often, so that progress is reported and a request to cancel is heard. */
const roundMilliseconds = 250;

export interface RangeInput<Input> {
  readonly input: Input;
  readonly size: number;
  readonly grain: number;
  /** The start of the next range that no thread has taken. */
  readonly next: Int32Array;
}

export type RangeTask<Input> = ParallelTask<RangeInput<Input>>;

/** A loop whose passes are independent. `work` does those from `first` up to `end`. */
export function rangeTask<Input>(
  name: string,
  work: (input: Input, first: number, end: number, thread: Thread) => void,
): RangeTask<Input> {
  return {
    name,
    run({ input, size, grain, next }, thread): void {
      const stopAt = Date.now() + roundMilliseconds;
      do {
        const first = Atomics.add(next, 0, grain);
        if (first >= size) {
          return;
        }
        work(input, first, Math.min(first + grain, size), thread);
      } while (Date.now() < stopAt);
    },
  };
}

export interface RangeOptions extends Pick<WorkControl, 'signal'> {
  /** The passes that a thread takes at a time: about a millisecond's worth. */
  readonly grain: number;
  readonly onProgress?: (fraction: number) => void;
}

/** With fewer ranges than this for each thread, a message to a worker costs more than it saves. */
const rangesPerThread = 4;

/** Runs the `size` passes of a loop on all threads. */
export async function runRanges<Input>(
  pool: WorkerPool,
  task: RangeTask<Input>,
  input: Input,
  size: number,
  { grain, signal, onProgress }: RangeOptions,
): Promise<void> {
  const next = sharedInt32(1);
  const worthwhile = Math.floor(size / grain / rangesPerThread);
  const threadCount = Math.max(Math.min(pool.size, worthwhile), 1);
  for (let round = 0; next[0] < size; round++) {
    if (round > 0) {
      await nextTurn();
    }
    signal?.throwIfAborted();
    onProgress?.(next[0] / size);
    await pool.run(task, { input, size, grain, next }, threadCount);
  }
}

/** Lets messages come in, such as a request to cancel. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 0));
}
