import { Worker } from 'node:worker_threads';
import { ModelError, type Fault } from '../../solver/base/errors.ts';
import type { ParallelTask, Thread, WorkerPool } from '../../solver/base/host.ts';

export interface TaskRequest {
  readonly name: string;
  readonly input: unknown;
  readonly index: number;
  readonly count: number;
}

/** Cloning an error drops its class and fields, so a `ModelError` travels as its faults. */
export type TaskReply =
  | { readonly output: unknown; readonly buffers?: ArrayBuffer[] }
  | { readonly faults: readonly Fault[] }
  | { readonly error: unknown };

/** Tasks leave little garbage but their messages, which would fill any space in a long run. */
const resourceLimits = { maxYoungGenerationSizeMb: 6 };

/**
 * Runs tasks on the caller's thread and on workers, which start when first needed and stay.
 *
 * While the caller's thread is inside a task it cannot learn that a worker has died. A task that
 * waits for another thread must therefore give up after a while and return.
 */
export class ThreadPool implements WorkerPool {
  readonly size: number;
  private readonly entry: URL;
  readonly kernels: WebAssembly.Module;
  private readonly workers = new Map<number, Worker>();
  /** Runs take turns, because each needs its workers to itself. */
  private lastRun: Promise<unknown> = Promise.resolve();
  private closed = false;

  constructor(size: number, entry: URL, kernels: WebAssembly.Module) {
    this.size = size;
    this.entry = entry;
    this.kernels = kernels;
  }

  get startedWorkers(): number {
    return this.workers.size;
  }

  async run<Input, Output>(
    task: ParallelTask<Input, Output>,
    input: Input,
    threadCount: number,
    lead: (thread: Thread) => Output = (thread) => task.run(input, thread),
  ): Promise<Output[]> {
    if (!Number.isInteger(threadCount) || threadCount < 1 || threadCount > this.size) {
      throw new RangeError(`A task cannot have ${threadCount} of ${this.size} threads.`);
    }
    const run = this.lastRun.then(() => this.runNow(task, input, threadCount, lead));
    this.lastRun = run.then(ignore, ignore);
    return run;
  }

  /** Starts the workers that a task on `threadCount` threads would, so that they load meanwhile. */
  startWorkers(threadCount: number): void {
    for (let index = 1; index < Math.min(threadCount, this.size) && !this.closed; index++) {
      this.worker(index);
    }
  }

  /** Ends the workers. A run that still needs them is rejected. */
  async close(): Promise<void> {
    this.closed = true;
    await this.endWorkers();
  }

  private async runNow<Input, Output>(
    task: ParallelTask<Input, Output>,
    input: Input,
    count: number,
    lead: (thread: Thread) => Output,
  ): Promise<Output[]> {
    if (this.closed) {
      throw new Error('The thread pool is closed.');
    }
    const replies: Promise<TaskReply>[] = [];
    try {
      for (let index = 1; index < count; index++) {
        replies.push(ask(this.worker(index), { name: task.name, input, index, count }));
      }
      const own = lead({ index: 0, count, kernels: this.kernels });
      const others = await Promise.all(replies.map(async (reply) => unwrap(await reply) as Output));
      return [own, ...others];
    } catch (error) {
      // The others may be waiting for the thread that failed, or still writing to the input.
      if (count > 1) {
        await this.endWorkers();
      }
      throw error;
    }
  }

  private worker(index: number): Worker {
    const running = this.workers.get(index);
    if (running !== undefined) {
      return running;
    }
    // Some of the options that start a process, such as --input-type, would stop a worker.
    const worker = new Worker(this.entry, {
      workerData: this.kernels,
      execArgv: [],
      resourceLimits,
    });
    const forget = (): void => {
      if (this.workers.get(index) === worker) {
        this.workers.delete(index);
      }
    };
    worker.on('error', forget).on('exit', forget).unref();
    this.workers.set(index, worker);
    return worker;
  }

  private async endWorkers(): Promise<void> {
    const workers = [...this.workers.values()];
    this.workers.clear();
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

function ignore(): void {}

/** Sends one request. The worker keeps the process alive only until it has replied or died. */
function ask(worker: Worker, request: TaskRequest): Promise<TaskReply> {
  worker.postMessage(request);
  return new Promise((resolve) => {
    const settle = (reply: TaskReply): void => {
      worker.off('message', settle).off('messageerror', fail).off('error', fail).off('exit', exit);
      if ('output' in reply) {
        worker.unref();
      }
      resolve(reply);
    };
    const fail = (error: unknown): void => settle({ error });
    const exit = (code: number): void =>
      fail(new Error(`A solver thread ended with code ${code} during "${request.name}".`));
    worker.on('message', settle).on('messageerror', fail).on('error', fail).on('exit', exit).ref();
  });
}

function unwrap(reply: TaskReply): unknown {
  if ('output' in reply) {
    return reply.output;
  }
  throw 'faults' in reply ? new ModelError(reply.faults) : reply.error;
}

/** The worker's side: runs the task that a request names. */
export function answer(
  tasks: readonly ParallelTask<never, unknown>[],
  { name, input, index, count }: TaskRequest,
  kernels: WebAssembly.Module,
): TaskReply {
  try {
    const task = tasks.find((candidate) => candidate.name === name);
    if (task === undefined) {
      throw new Error(`The task "${name}" is not in the list of parallel tasks.`);
    }
    const output = task.run(input as never, { index, count, kernels });
    return { output, buffers: task.handOver?.(output) };
  } catch (error) {
    return error instanceof ModelError ? { faults: error.faults } : { error };
  }
}
