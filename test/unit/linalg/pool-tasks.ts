import { isMainThread, parentPort, threadId, workerData } from 'node:worker_threads';
import { answer } from '../../../main/jobs/thread-pool.ts';
import { ModelError } from '../../../solver/base/errors.ts';
import { factorTask } from '../../../solver/linalg/factor-task.ts';
import { claimJob } from '../../../solver/linalg/job-board.ts';
import { orderingTask } from '../../../solver/linalg/ordering-task.ts';

export const countTask = {
  name: 'count',
  run(counts, { index, count }) {
    Atomics.add(counts, index, 1);
    return { index, count, threadId };
  },
};

/** One thread fails. Any other worker would wait for ever. */
export const failTask = {
  name: 'fail',
  run({ failing, how }, { index }) {
    if (index === failing && how === 'exit') {
      process.exit(7);
    }
    if (index === failing) {
      const fault = { code: 'bad-cell', message: 'A cell is bad.', remedy: 'Mend it.' };
      throw how === 'fault' ? new ModelError(fault) : new Error('broken');
    }
    if (index > 0) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    }
  },
};

/** Takes the place of a worker's factorisation, and dies with a job that others need. */
const dyingTask = {
  name: factorTask.name,
  run({ board }) {
    claimJob(board);
    process.exit(9);
  },
};

/** Likewise for an ordering: one more of its parts stays unfinished. */
const dyingOrderer = {
  name: orderingTask.name,
  run({ counters }) {
    Atomics.add(counters, 2, 1);
    process.exit(8);
  },
};

if (!isMainThread && workerData instanceof WebAssembly.Module) {
  parentPort.on('message', (request) => {
    parentPort.postMessage(
      answer([countTask, failTask, dyingTask, dyingOrderer], request, workerData),
    );
  });
}
