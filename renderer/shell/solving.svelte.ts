import type { RunAdvance, RunRecord } from '../../main/app/bridge.ts';
import type { Fault } from '../../solver/base/errors.ts';
import type { IterationReport } from '../../solver/base/host.ts';
import { isRefusal } from '../../solver/model/memory-shortage.ts';
import { faultsOf, request } from '../bridge.ts';
import type { Project } from './project.svelte.ts';
import { withAdvance, withRun } from './runs.ts';

export interface Progress {
  readonly stage: string;
  readonly fraction: number;
}

export interface SolvingListener {
  /** Run was pressed on a model with faults. */
  onblocked(): void;
  onrefused(faults: readonly Fault[]): void;
  /** There is something to see: the run is complete, or has begun to go by increments. */
  onresults(): void;
}

/** Enough for all the tries at one increment. */
const mostReports = 400;
/** Faults of the computer. With any other, a resumed run would only fail again. */
const passingFaults = [
  'solver-died',
  'out-of-memory',
  'not-enough-memory',
  'disk-full',
  'disk-error',
  'cannot-write',
  'project-busy',
];

/** Takes a project from a press of Run to the end of that run. */
export class Solving {
  /** Undefined while nothing runs. */
  progress = $state.raw<Progress>();
  isCancelling = $state(false);
  /** The last run, if it did not complete and the user has not waved that away. */
  setback = $state.raw<RunRecord>();

  /** The latest iterations, those of tries that failed among them. No file keeps those. */
  iterations = $state.raw<{ run: number; reports: readonly IterationReport[] }>();

  readonly #project: Project;
  #hasShownRun = false;
  readonly #listener: SolvingListener;
  /** Ends the wait for the check, before which there is no run to cancel. */
  #preparation: AbortController | undefined;

  constructor(project: Project, listener: SolvingListener) {
    this.#project = project;
    this.#listener = listener;
    const last = project.runs.at(-1);
    const running = project.runs.find(({ status }) => status === 'running');
    if (running !== undefined) {
      this.iterations = { run: running.id, reports: [] };
      this.progress = { stage: 'Running', fraction: 0 };
    } else if (last?.status === 'interrupted' || (last?.status === 'failed' && last.isCurrent)) {
      this.setback = last;
    }
  }

  get #isFree(): boolean {
    return this.progress === undefined && !this.#project.readOnly;
  }

  canResume({ resumesFrom, faults }: RunRecord): boolean {
    const mayPass = faults.every(({ code }) => passingFaults.includes(code));
    return this.#isFree && resumesFrom !== null && mayPass;
  }

  /** The newest run, if it broke off and the model is still the one that it was solving. */
  get resumable(): RunRecord | undefined {
    const last = this.#project.runs.at(-1);
    return last?.isCurrent && this.canResume(last) ? last : undefined;
  }

  /** The run that has solved the most of the model's steps, if the model only adds to it. */
  get continuable(): RunRecord | undefined {
    const { runs } = this.#project;
    const isSolved = runs.some(({ isCurrent, status }) => isCurrent && status === 'completed');
    return this.#isFree && !isSolved && this.resumable === undefined
      ? runs
          .filter(({ canContinue }) => canContinue)
          .toSorted((one, other) => one.stepNames.length - other.stepNames.length)
          .at(-1)
      : undefined;
  }

  start(): Promise<void> {
    return this.#launch(true, () => request('startRun'));
  }

  /** The run has its own copy of the model, so the present one need not be sound. */
  resume({ id }: RunRecord): Promise<void> {
    return this.#launch(false, () => request('resumeRun', id));
  }

  continue({ id }: RunRecord): Promise<void> {
    return this.#launch(true, () => request('continueRun', id));
  }

  async cancel(): Promise<void> {
    if (this.#preparation !== undefined) {
      this.#preparation.abort();
      this.#end();
    } else if (this.progress !== undefined) {
      this.isCancelling = true;
      await request('cancelRun').catch((error: unknown) => {
        this.isCancelling = false;
        this.#listener.onrefused(faultsOf(error));
      });
    }
  }

  progressed(progress: Progress): void {
    if (this.progress !== undefined) {
      this.progress = progress;
    }
  }

  advanced(advance: RunAdvance): void {
    this.#project.runs = withAdvance(this.#project.runs, advance);
    // Only once, so that the user can go back to the model while it runs.
    if (!this.#hasShownRun && advance.increments.some(({ endsStep }) => !endsStep)) {
      this.#hasShownRun = true;
      this.#listener.onresults();
    }
  }

  iterated(reports: readonly IterationReport[]): void {
    if (this.iterations !== undefined) {
      const all = [...this.iterations.reports, ...reports];
      this.iterations = { ...this.iterations, reports: all.slice(-mostReports) };
    }
  }

  changed(run: RunRecord): void {
    const known = this.#project.runs.find(({ id }) => id === run.id);
    this.#project.runs = withRun(this.#project.runs, run);
    if (run.status === 'running') {
      this.iterations = { run: run.id, reports: [] };
      this.#hasShownRun = false;
    }
    if (run.status === 'running' || (known !== undefined && known.status !== 'running')) {
      return;
    }
    this.#end();
    if (run.status !== 'completed') {
      this.setback = run;
    }
    const hasPart = run.status === 'failed' && run.increments.some(({ endsStep }) => !endsStep);
    if (run.status === 'completed' || hasPart) {
      this.#listener.onresults();
    }
  }

  async #launch(checksModel: boolean, ask: () => Promise<unknown>): Promise<void> {
    if (!this.#isFree) {
      return;
    }
    this.setback = undefined;
    if (checksModel && !(await this.#prepare())) {
      return;
    }
    this.progress = { stage: 'Starting', fraction: 0 };
    try {
      await this.#project.requireSaved();
      await ask();
    } catch (error) {
      this.#end();
      this.#listener.onrefused(faultsOf(error));
    }
  }

  /** Whether the model is sound, and the user still wants it solved. */
  async #prepare(): Promise<boolean> {
    const preparation = new AbortController();
    this.#preparation = preparation;
    this.progress = { stage: 'Checking the model', fraction: 0 };
    const { preview } = this.#project;
    await preview.checks.measureMemory();
    const { faults, resolved, document } = await preview.checked();
    if (preparation.signal.aborted) {
      return false;
    }
    this.#end();
    // Where the check broke down, or the estimate is not there yet, the solver's own check decides.
    const isTooLarge = isRefusal(preview.checks.shortageOf(document));
    if (isTooLarge || (resolved !== undefined && faults.length > 0)) {
      this.#listener.onblocked();
      return false;
    }
    return true;
  }

  #end(): void {
    this.#preparation = undefined;
    this.progress = undefined;
    this.isCancelling = false;
  }
}
