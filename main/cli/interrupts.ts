import { setImmediate as nextTurn } from 'node:timers/promises';
import { runInNewContext } from 'node:vm';
import { exitStatus } from './terminal.ts';

let respond = (): void => process.exit(exitStatus.cancelled);

/** Hears Ctrl+C, a request to end, and the death of the launcher. By default they end the process. */
export function listenForInterrupts(): void {
  for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) {
    process.on(event, () => respond());
  }
  process.channel?.unref();
  // A reader that has gone away, as `head` does, is no reason to break off a run.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (stream === process.stdout && error.code !== 'EPIPE') {
        process.exit(exitStatus.breakdown);
      }
    });
  }
}

/** `handler` may be called twice for one Ctrl+C: by the terminal, and through the launcher. */
export function onInterrupt(handler: () => void): void {
  respond = handler;
}

/** Does work that holds this thread for long and writes nothing, so that Ctrl+C can break into it. */
export async function interruptibly<T>(work: () => T): Promise<Awaited<T>> {
  // The listeners are off meanwhile, and would miss a signal that is on its way to them.
  await nextTurn();
  try {
    return await (runInNewContext('work()', { work }, { breakOnSigint: true }) as T);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') {
      process.exit(exitStatus.cancelled);
    }
    throw error;
  }
}
