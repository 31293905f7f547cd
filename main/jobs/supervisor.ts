import type { LogLine, RunEvent } from '../../solver/analysis/run-events.ts';
import type { IterationReport, MemoryAtHand } from '../../solver/base/host.ts';
import type { Model } from '../../solver/model/document.ts';
import type { RunSummary } from '../project/records.ts';
import type { Project } from '../project/store.ts';
import type { JobProcess } from './job-process.ts';
import {
  breakdown,
  snapshotBuffers,
  type JobInput,
  type JobMessage,
  type Outcome,
} from './messages.ts';
import { sweepAll, Sweeper } from './sweeper.ts';

/** What a run goes on from. A continuation is of the current model, unless it brings its own. */
export type Origin =
  | { readonly type: 'resume'; readonly run: number }
  | { readonly type: 'continue'; readonly run: number; readonly model?: Model };

export interface RunOptions {
  /** Left out, the current model is solved from its start. */
  readonly origin?: Origin;
  /** All cores, if left out. */
  readonly threads?: number;
  /** Left out, the job finds out what is at hand. */
  readonly memory?: MemoryAtHand;
  /** Set where `sendAhead` has given the job its model. */
  readonly isAhead?: boolean;
  /** Lines that open the run's log, such as what the import of its deck had to say. */
  readonly notes?: readonly LogLine[];
  readonly onProgress?: (stage: string, fraction: number) => void;
  /** Hears every iteration, in bundles, some ten times a second at the most. */
  readonly onIterations?: (reports: readonly IterationReport[]) => void;
  /** Is awaited once the run is stored as running, before any event. */
  readonly onBegun?: (begun: RunSummary) => void | Promise<void>;
  /** Hears each event once it is on the disk. The arrays of its snapshot are then empty. */
  readonly onStored?: (event: RunEvent, begun: RunSummary) => void;
}

export interface RunningJob {
  /** The run as it began. */
  readonly run: RunSummary;
  /** Resolves once the end of the run is stored. It never rejects. */
  readonly finished: Promise<Outcome>;
  /** Asks the job to stop, and ends it if it has not done so within a second. */
  cancel(): void;
}

const patienceMilliseconds = 1000;

/** How long an event that the job does not wait for may wait for others to share its transaction. */
const gatherMilliseconds = 200;

/** From here on, what reading and storing a mesh leave behind is tens of megabytes. */
const manyNodes = 100_000;

async function begin(project: Project, origin: Origin | undefined): Promise<RunSummary> {
  if (origin === undefined) {
    return project.beginRun();
  }
  return origin.type === 'resume'
    ? project.resumeRun(origin.run)
    : project.continueRun(origin.run, origin.model);
}

function settingsOf({ threads, memory, onIterations }: RunOptions): Omit<JobInput, 'model'> {
  return { threads, memory, reportsIterations: onIterations !== undefined };
}

async function readInput(project: Project, run: number, options: RunOptions): Promise<JobInput> {
  const model = await project.readRunModel(run);
  const condensed = await project.readCondensed();
  const restart = await project.readRestart(run);
  return { model, condensed, restart, ...settingsOf(options) };
}

/**
 * Lets a job set out on `model` while a new project is made of it. The job must keep what it sends
 * until somebody listens. Returns the options for `startRun`.
 */
export function sendAhead(job: JobProcess, model: Model, options: RunOptions): RunOptions {
  job.postMessage({ type: 'start', model, ...settingsOf(options) });
  return { ...options, isAhead: true };
}

/** Solves a model of the project in the process that `launch` starts. */
export async function startRun(
  project: Project,
  launch: () => JobProcess,
  options: RunOptions = {},
): Promise<RunningJob> {
  const run = await begin(project, options.origin);
  const supervisor = new Supervisor(project, run, options);
  try {
    await options.onBegun?.(run);
    const input = options.isAhead ? undefined : await readInput(project, run.id, options);
    supervisor.start(launch(), input);
  } catch (error) {
    supervisor.end(breakdown(error));
  }
  return supervisor;
}

function death(code: number | null): Outcome {
  const fault = {
    code: 'solver-died',
    message: `The solver's process ended before the run did${code ? ` (exit code ${code})` : ''}.`,
    remedy:
      'It was killed, or ran out of memory. What it had stored is whole; resume it, or run it again.',
  };
  return { status: 'interrupted', faults: [fault] };
}

/** Stores what a job sends, in order, and sees to it that the job and its run both end. */
class Supervisor implements RunningJob {
  readonly run: RunSummary;
  readonly finished: Promise<Outcome>;
  private readonly project: Project;
  private readonly options: RunOptions;
  private readonly ended = Promise.withResolvers<Outcome>();
  private child: JobProcess | undefined;
  private hasEnded = false;
  private cancelTimer: NodeJS.Timeout | undefined;
  private readonly unstored: RunEvent[] = [];
  private readonly sweeper = new Sweeper();
  private gatherTimer: NodeJS.Timeout | undefined;
  private storing = Promise.resolve();
  private storeFailure: Outcome | undefined;

  constructor(project: Project, run: RunSummary, options: RunOptions) {
    this.project = project;
    this.run = run;
    this.options = options;
    this.finished = this.ended.promise.then((outcome) => this.finish(outcome));
  }

  start(child: JobProcess, input: JobInput | undefined): void {
    this.child = child;
    child.on('message', (message) => this.receive(message));
    child.on('exit', (code) => {
      this.child = undefined;
      this.end(this.cancelTimer ? { status: 'cancelled', faults: [] } : death(code));
    });
    if (input !== undefined) {
      child.postMessage({ type: 'start', ...input });
    }
    this.options.notes?.forEach((line) => this.take({ type: 'log', line }, false));
  }

  cancel(): void {
    if (this.hasEnded || this.cancelTimer !== undefined) {
      return;
    }
    const giveUp = (): void => this.end({ status: 'cancelled', faults: [] });
    this.cancelTimer = setTimeout(giveUp, patienceMilliseconds);
    this.child?.postMessage({ type: 'cancel' });
  }

  end(outcome: Outcome): void {
    if (!this.hasEnded) {
      this.hasEnded = true;
      clearTimeout(this.cancelTimer);
      this.child?.kill();
      this.ended.resolve(outcome);
    }
  }

  private receive(message: JobMessage): void {
    if (this.hasEnded) {
      return;
    }
    if (message.type === 'progress') {
      this.options.onProgress?.(message.stage, message.fraction);
    } else if (message.type === 'iterations') {
      this.options.onIterations?.(message.reports);
    } else if (message.type === 'event') {
      this.take(message.event, message.isAwaited);
    } else {
      this.end(message.outcome);
    }
  }

  /** Events that pile up share a transaction. The job sends one snapshot at a time, so none holds two. */
  private take(event: RunEvent, isAwaited: boolean): void {
    this.unstored.push(event);
    if (isAwaited || event.type === 'mesh') {
      this.store(isAwaited);
    } else {
      this.gatherTimer ??= setTimeout(() => this.store(false), gatherMilliseconds);
    }
  }

  private store(isAwaited: boolean): void {
    clearTimeout(this.gatherTimer);
    this.gatherTimer = undefined;
    const events = this.unstored.splice(0);
    this.storing = this.storing
      .then(() => this.storeAll(events, isAwaited))
      .catch((error: unknown) => {
        this.storeFailure = breakdown(error);
        this.end(this.storeFailure);
      });
  }

  private async storeAll(events: readonly RunEvent[], isAwaited: boolean): Promise<void> {
    if (events.length === 0 || this.storeFailure !== undefined) {
      return;
    }
    this.sweeper.sweep();
    await this.project.appendToRun(this.run.id, events, events.flatMap(snapshotBuffers));
    if (isAwaited && !this.hasEnded) {
      this.child?.postMessage({ type: 'stored' });
    }
    events.forEach((event) => this.options.onStored?.(event, this.run));
    if (events.some((own) => own.type === 'mesh' && own.mesh.nodeLabels.length >= manyNodes)) {
      setImmediate(sweepAll);
    }
  }

  private async finish(reported: Outcome): Promise<Outcome> {
    this.store(false);
    await this.storing;
    const outcome = this.storeFailure ?? reported;
    try {
      await this.project.finishRun(this.run.id, outcome.status, outcome.faults);
      return outcome;
    } catch (error) {
      return { ...(this.storeFailure ?? breakdown(error)), status: 'interrupted' };
    }
  }
}
