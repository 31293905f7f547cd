// For a small deck, a second thread would take longer to load the solver than this one to solve it.
import { MessageChannel } from 'node:worker_threads';
import { launchJobThread, type JobProcess } from './job-process.ts';
import { importedNodeCount, type SupervisorMessage } from './messages.ts';

/** No step of the work on so few nodes holds the thread for long, so Ctrl+C is still heard at once. */
const mostNodes = 1500;

/** A job that takes turns with its supervisor. It cannot be ended by force, but it listens. */
async function launchJobHere(): Promise<JobProcess> {
  const { serveModel } = await import('./model-job.ts');
  const { port1: near, port2: far } = new MessageChannel();
  serveModel({
    send: (message, handOver) => far.postMessage(message, handOver),
    listen: (listener) => far.on('message', listener),
  });
  return {
    postMessage: (message) => near.postMessage(message),
    on: (event, listener) => event === 'message' && near.on(event, listener),
    kill(): void {
      near.postMessage({ type: 'cancel' } satisfies SupervisorMessage);
      near.close();
    },
  };
}

/**
 * The job of a deck whose file is small. It stays on this thread, unless the deck turns out to
 * include a large mesh.
 */
export function launchSmallJob(): JobProcess {
  const chosen = Promise.withResolvers<JobProcess>();
  const pass = (work: (job: JobProcess) => unknown): void => void chosen.promise.then(work);
  return {
    postMessage(message): void {
      if (message.type === 'start') {
        const isSmall = importedNodeCount(message.model) <= mostNodes;
        chosen.resolve(isSmall ? launchJobHere() : launchJobThread());
      }
      pass((job) => job.postMessage(message));
    },
    on: (event, listener) => pass((job) => job.on(event as 'exit', listener as () => void)),
    kill: () => pass((job) => job.kill()),
  };
}
