import { parentPort, Worker } from 'node:worker_threads';
import type { JobPort, SupervisorMessage } from './messages.ts';
import { postInPieces, type Transmission } from './pieces.ts';

/** What Electron gives a utility process as `process.parentPort`. */
interface UtilityPort {
  postMessage(message: Transmission): void;
  on(event: 'message', listener: (event: { data: SupervisorMessage }) => void): void;
}

// A solver can keep its own thread busy for minutes, so another thread watches the parent.
// An orphan gets a new parent on Unix. On Windows it keeps the number of the dead one.
const watchdog = `
  const parent = require('node:worker_threads').workerData;
  function isAlive() {
    try {
      return process.ppid === parent && process.kill(parent, 0);
    } catch (error) {
      return error.code === 'EPERM';
    }
  }
  setInterval(() => isAlive() || process.kill(process.pid, 'SIGKILL'), 200);
`;

/** The line to the supervisor from a worker thread, a utility process or a child of Node. */
export function openJobPort(): JobPort {
  const thread = parentPort;
  if (thread !== null) {
    return {
      send: (message, handOver) => thread.postMessage(message, handOver),
      listen: (listener) => thread.on('message', listener),
      close: () => thread.close(),
    };
  }
  new Worker(watchdog, { eval: true, workerData: process.ppid }).unref();
  const utility = (process as { parentPort?: UtilityPort }).parentPort;
  if (utility !== undefined) {
    return {
      send(message, handOver): void {
        postInPieces(message, (piece) => utility.postMessage(piece));
        handOver?.forEach((buffer) => buffer.transfer(0));
      },
      listen: (listener) => utility.on('message', ({ data }) => listener(data)),
    };
  }
  return {
    send: (message) => process.send?.(message),
    listen: (listener) => process.on('message', listener),
  };
}
