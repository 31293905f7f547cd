import { setImmediate as nextTurn } from 'node:timers/promises';
import { ConvergenceError } from '../../solver/analysis/convergence-error.ts';
import type { RunEvent } from '../../solver/analysis/run-events.ts';
import { ModelError } from '../../solver/base/errors.ts';
import type { IterationReport, WorkControl } from '../../solver/base/host.ts';
import { listSteps } from '../../solver/model/stages.ts';
import {
  breakdown,
  snapshotBuffers,
  type JobInput,
  type JobPort,
  type Outcome,
  type Outlook,
} from './messages.ts';
import { Sweeper } from './sweeper.ts';

export type Solve = (input: JobInput, control: WorkControl) => AsyncIterable<RunEvent>;

const progressMilliseconds = 50;

/** How many events may be on their way to the disk while the job goes on. */
const mostUnstored = 100;

/** Beside a larger snapshot, the memory of the next would count for more than the wait. */
const mostBytesBehind = 2 ** 25;

/**
 * Solves the model that the supervisor sends. While a snapshot is written it solves the next
 * increment, but tells of nothing further until the snapshot is on the disk.
 */
export function serveJob(port: JobPort, solve: Solve, prepare?: (outlook: Outlook) => void): void {
  const abort = new AbortController();
  const { signal } = abort;
  let stored: PromiseWithResolvers<void> | undefined;

  async function run(input: JobInput): Promise<Outcome> {
    const iterations = new IterationSender(port);
    const onIteration = input.reportsIterations ? iterations.add : undefined;
    const sweeper = new Sweeper();
    let unstored = 0;
    try {
      for await (const event of solve(input, {
        signal,
        onProgress: throttled(port),
        onIteration,
      })) {
        await stored?.promise;
        const fields = event.type === 'increment' ? event.increment.fields : [];
        const isAwaited = fields.length > 0 || ++unstored >= mostUnstored;
        const bytes = fields.reduce((sum, { values }) => sum + values.byteLength, 0);
        if (bytes > mostBytesBehind) {
          port.send({ type: 'progress', stage: 'Storing the results', fraction: 0 });
        }
        stored = isAwaited ? Promise.withResolvers() : undefined;
        port.send({ type: 'event', event, isAwaited }, snapshotBuffers(event));
        if (event.type === 'increment') {
          sweeper.sweep();
        }
        const mustWait = bytes > mostBytesBehind && !isLast(event, input);
        // A request to cancel is heard only when the event loop turns.
        await (mustWait ? stored?.promise : nextTurn());
        unstored = isAwaited ? 0 : unstored;
        signal.throwIfAborted();
      }
      return { status: 'completed', faults: [] };
    } catch (error) {
      return signal.aborted ? { status: 'cancelled', faults: [] } : failure(error);
    } finally {
      iterations.flush();
    }
  }

  port.listen((message) => {
    if (message.type === 'start') {
      void run(message).then((outcome) => {
        port.send({ type: 'end', outcome });
        port.close?.();
      });
    } else if (message.type === 'stored') {
      stored?.resolve();
    } else if (message.type === 'prepare') {
      prepare?.(message);
    } else {
      abort.abort();
    }
  });
}

function isLast(event: RunEvent, { model }: JobInput): boolean {
  const { endsStep, step } =
    event.type === 'increment' ? event.increment : { endsStep: false, step: 0 };
  return endsStep && step === listSteps(model.document).length;
}

function failure(error: unknown): Outcome {
  if (!(error instanceof ModelError)) {
    return breakdown(error);
  }
  const cause = error instanceof ConvergenceError ? 'convergence' : 'model';
  return { status: 'failed', cause, faults: error.faults };
}

function throttled(port: JobPort): WorkControl['onProgress'] {
  let lastStage = '';
  let lastTime = 0;
  return (stage, fraction) => {
    const now = performance.now();
    if (stage !== lastStage || fraction === 1 || now - lastTime >= progressMilliseconds) {
      lastStage = stage;
      lastTime = now;
      port.send({ type: 'progress', stage, fraction });
    }
  };
}

/** Sends the reports of iterations in bundles. A busy solver lets no timer fire, so it uses none. */
class IterationSender {
  private readonly port: JobPort;
  private readonly unsent: IterationReport[] = [];
  private lastTime = 0;

  constructor(port: JobPort) {
    this.port = port;
  }

  readonly add = (report: IterationReport): void => {
    this.unsent.push(report);
    if (performance.now() - this.lastTime >= 2 * progressMilliseconds) {
      this.flush();
    }
  };

  flush(): void {
    if (this.unsent.length > 0) {
      this.port.send({ type: 'iterations', reports: this.unsent.splice(0) });
      this.lastTime = performance.now();
    }
  }
}
