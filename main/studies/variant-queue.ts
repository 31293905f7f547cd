// Solves variants side by side, each in a process and a scratch project of its own.
import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { ModelError } from '../../solver/base/errors.ts';
import type { Model } from '../../solver/model/document.ts';
import type { Setting, Variant, VariantOutcome } from '../../solver/results/studies/contract.ts';
import type { JobProcess } from '../jobs/job-process.ts';
import { breakdown, type Outcome } from '../jobs/messages.ts';
import { withScratchRun } from '../jobs/scratch-run.ts';
import type { ProjectConnection } from '../project/connection.ts';
import { MemoryBudget, spareMemory } from './memory-budget.ts';

export interface VariantProgress {
  readonly index: number;
  readonly settings: readonly Setting[];
  readonly stage: string;
  readonly fraction: number;
}

export interface QueueOptions {
  readonly launch: () => JobProcess;
  readonly signal: AbortSignal;
  /** The most runs at a time. Left out, one for each core. Memory may allow fewer. */
  readonly jobs?: number;
  readonly onProgress?: (progress: VariantProgress) => void;
}

/** Variants, and what they share. */
export interface Batch {
  readonly variants: readonly Variant[];
  readonly firstIndex: number;
  /** Its review is that of every variant, and has just the gauges to read. */
  readonly model: Model;
}

/** A scratch run cannot be resumed, as the supervisor's remedy has it. */
function forStudy({ cause, faults }: Outcome): Pick<VariantOutcome, 'cause' | 'faults'> {
  return {
    cause,
    faults: faults.slice(0, 5).map(({ code, message, remedy }) => ({
      code,
      message,
      remedy:
        code === 'solver-died'
          ? 'It was killed, or ran out of memory. Run the study again.'
          : remedy,
    })),
  };
}

/** Nothing if it was cancelled. Whatever else goes wrong is its outcome. */
async function solveVariant(
  { variants, firstIndex, model }: Batch,
  at: number,
  { launch, signal, onProgress }: QueueOptions,
  share: { threads: number; budget?: MemoryBudget },
): Promise<VariantOutcome | undefined> {
  const { settings } = variants[at];
  const index = firstIndex + at;
  const { review } = model.document;
  const tell = (stage: string, fraction = 0): void =>
    onProgress?.({ index, settings, stage, fraction });
  let start = performance.now();
  let release: (() => void) | undefined;
  const beforeRun = async (project: ProjectConnection): Promise<void> => {
    if (share.budget !== undefined) {
      const bytes = await project.serve('weighVariant');
      tell('Waiting for memory');
      release = await share.budget.take(bytes);
    }
    signal.throwIfAborted();
    tell('Starting');
    start = performance.now();
  };
  const ending = (): Pick<VariantOutcome, 'index' | 'settings' | 'seconds'> => ({
    index,
    settings,
    seconds: (performance.now() - start) / 1000,
  });
  tell('Starting');
  try {
    const own = { ...model, document: { ...variants[at].document(), review } };
    const options = { signal, beforeRun, threads: share.threads, onProgress: tell };
    return await withScratchRun(own, launch, options, async ({ project, run, outcome }) => {
      const { status } = outcome;
      if (status === 'cancelled' || signal.aborted) {
        return undefined;
      }
      tell('Reading the gauges', 1);
      const read = await whileWanted(project.serve('readVariant', run), signal);
      return { ...ending(), status, ...forStudy(outcome), ...read };
    });
  } catch (error) {
    const gauges = (review?.gauges ?? []).map(() => ({}));
    const isRefused = error instanceof ModelError && error.faults[0].at !== undefined;
    const failure = forStudy({ ...breakdown(error), cause: isRefused ? 'model' : 'machine' });
    return signal.aborted
      ? undefined
      : { ...ending(), status: 'failed', ...failure, warnings: [], applied: [], gauges };
  } finally {
    release?.();
  }
}

/** Reading a gauge from thousands of snapshots takes long, and Cancel must not wait for it. */
async function whileWanted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  const { promise, reject } = Promise.withResolvers<never>();
  const giveUp = (): void => reject(signal.reason);
  signal.addEventListener('abort', giveUp);
  try {
    return await Promise.race([work, promise]);
  } finally {
    signal.removeEventListener('abort', giveUp);
  }
}

/** Hands on each outcome as it comes. Only a failure of `keep` ends the batch early, or a cancel. */
export async function solveBatch(
  batch: Batch,
  options: QueueOptions,
  keep: (outcome: VariantOutcome) => Promise<void>,
): Promise<void> {
  const cores = availableParallelism();
  const lanes = Math.min(options.jobs ?? cores, batch.variants.length);
  const threads = Math.max(1, Math.floor(cores / lanes));
  const budget = lanes > 1 ? new MemoryBudget(spareMemory()) : undefined;
  const failure = new AbortController();
  const signal = AbortSignal.any([options.signal, failure.signal]);
  // Each lane listens while it solves.
  setMaxListeners(0, signal);
  let next = 0;
  const lane = async (): Promise<void> => {
    while (next < batch.variants.length && !signal.aborted) {
      const outcome = await solveVariant(
        batch,
        next++,
        { ...options, signal },
        { threads, budget },
      );
      if (outcome !== undefined) {
        await keep(outcome).catch((error: unknown) => failure.abort(error));
      }
    }
  };
  await Promise.all(Array.from({ length: lanes }, lane));
  failure.signal.throwIfAborted();
}
