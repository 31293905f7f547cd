import { nextTurn } from './ranges.ts';

/** Long work that yields wherever it can be interrupted. Its hot loops belong in plain functions. */
export type Steps<Result = void> = Generator<void, Result, void>;

const turnMilliseconds = 100;

export function finishSteps<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) {
      return step.value;
    }
  }
}

/** Lets messages come in between the steps, and rejects with the signal's reason. */
export async function finishInTurns<Result>(
  steps: Steps<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  for (let turnEnd = Date.now() + turnMilliseconds; ;) {
    signal?.throwIfAborted();
    const step = steps.next();
    if (step.done) {
      return step.value;
    }
    if (Date.now() >= turnEnd) {
      await nextTurn();
      turnEnd = Date.now() + turnMilliseconds;
    }
  }
}

/** For a loop of short passes. What it gives lets messages come in now and then, and rejects once cancelled. */
export function turnTaker(signal?: AbortSignal): () => Promise<void> {
  let turnEnd = Date.now() + 2 * turnMilliseconds;
  return async () => {
    if (Date.now() >= turnEnd) {
      await nextTurn();
      turnEnd = Date.now() + 2 * turnMilliseconds;
      signal?.throwIfAborted();
    }
  };
}
