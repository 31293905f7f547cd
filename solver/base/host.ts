/** What a task knows about the thread that it runs on. */
export interface Thread {
  /** From 0, which is the caller's own thread. */
  readonly index: number;
  readonly count: number;
  readonly kernels: WebAssembly.Module;
}

/**
 * Work that several threads run at once on the same input. The input is cloned for each thread,
 * so it must be plain data, and whatever is large or is written to must lie in shared memory.
 * Workers find a task by its name in `analysis/tasks.ts`.
 */
export interface ParallelTask<Input, Output = void> {
  readonly name: string;
  run(input: Input, thread: Thread): Output;
  /** The buffers of an output that a worker gives away, so that they need no copy. */
  handOver?(output: Output): ArrayBuffer[];
}

export interface WorkerPool {
  /** The most threads that a task can have, the caller's own included. */
  readonly size: number;
  /** How many workers run already, so that using them costs only a message. */
  readonly startedWorkers: number;
  /**
   * Runs `task` on `threadCount` threads and returns their outputs. One thread needs no worker.
   * With `lead`, the caller's own thread runs that in place of the task.
   */
  run<Input, Output>(
    task: ParallelTask<Input, Output>,
    input: Input,
    threadCount: number,
    lead?: (thread: Thread) => Output,
  ): Promise<Output[]>;
}

export interface MemoryAtHand {
  /** The bytes that the run may take in all, as they were at hand when it began. */
  readonly memoryBytes: number;
  /** What it could have if no other program ran. Left out where the user has set the memory. */
  readonly mostMemoryBytes?: number;
}

/** What the solver needs from the machine. It has no other way to reach it. */
export interface Host extends MemoryAtHand {
  readonly kernels: WebAssembly.Module;
  readonly pool: WorkerPool;
}

/** One iteration of a nonlinear step, as it happens. */
export interface IterationReport {
  readonly step: number;
  readonly increment: number;
  /** From 0 in each attempt at the increment. */
  readonly iteration: number;
  /** The out-of-balance force beside the largest forces so far. */
  readonly residual: number;
}

/** How long work is watched and stopped. */
export interface WorkControl {
  readonly signal?: AbortSignal;
  /** `fraction` runs from 0 to 1 within each stage. */
  readonly onProgress?: (stage: string, fraction: number) => void;
  readonly onIteration?: (report: IterationReport) => void;
}
