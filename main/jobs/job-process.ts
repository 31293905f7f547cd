import { Worker } from 'node:worker_threads';
import { entryPath } from '../files/entry-path.ts';
import { breakdown, type JobMessage, type SupervisorMessage } from './messages.ts';

/** Where a job runs. Electron's `UtilityProcess` fits as it is. */
export interface JobProcess {
  postMessage(message: SupervisorMessage): void;
  on(event: 'message', listener: (message: JobMessage) => void): unknown;
  on(event: 'exit', listener: (code: number) => void): unknown;
  kill(): unknown;
}

export function jobEntryPath(): string {
  return entryPath('jobs', 'job-entry');
}

/**
 * A job on a thread of this process, which leaves the main thread free to hear Ctrl+C in the middle
 * of a factorisation. It loads the solver at once, and keeps the process alive only once started.
 * What it sends is kept until somebody listens.
 */
export function launchJobThread(): JobProcess {
  const worker = new Worker(jobEntryPath());
  const unheard: JobMessage[] = [];
  let hear = (message: JobMessage): unknown => unheard.push(message);
  worker.on('message', (message: JobMessage) => hear(message));
  worker.on('error', (error) => hear({ type: 'end', outcome: breakdown(error) }));
  const exit = new Promise<number>((resolve) => worker.on('exit', resolve));
  worker.unref();
  return {
    postMessage(message): void {
      worker.ref();
      worker.postMessage(message);
    },
    // The thread may have died while it loaded, before anyone listened.
    on(event, listener): void {
      if (event === 'exit') {
        void exit.then(listener as (code: number) => void);
        return;
      }
      const own = listener as (message: JobMessage) => void;
      queueMicrotask(() => {
        hear = own;
        unheard.splice(0).forEach((message) => own(message));
      });
    },
    kill: () => worker.terminate(),
  };
}
