// A run that nobody keeps. It is solved and stored as any other, in a project that is thrown away.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Model } from '../../solver/model/document.ts';
import { explainWriteError } from '../files/storage-error.ts';
import { ProjectConnection } from '../project/connection.ts';
import type { JobProcess } from './job-process.ts';
import type { Outcome } from './messages.ts';
import { startRun, type RunOptions } from './supervisor.ts';

export interface ScratchOptions extends Pick<RunOptions, 'threads' | 'onProgress' | 'onStored'> {
  /** Ends the run as cancelled. */
  readonly signal?: AbortSignal;
  /** Is awaited once the project is there, before the run begins. */
  readonly beforeRun?: (project: ProjectConnection) => Promise<void>;
}

export interface ScratchRun {
  /** Its services read the run on a thread of its own. Other threads may open its `path` to read. */
  readonly project: ProjectConnection;
  readonly run: number;
  /** The run may have stopped early, and then has only some of its results. */
  readonly outcome: Outcome;
}

/** Solves a model in the process that `launch` starts, lets `read` look at it, and deletes it. */
export async function withScratchRun<T>(
  model: Model,
  launch: () => JobProcess,
  { signal, beforeRun, ...options }: ScratchOptions,
  read: (scratch: ScratchRun) => T | Promise<T>,
): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'strainbook-')).catch((error: unknown) => {
    throw explainWriteError(error, tmpdir());
  });
  let project: ProjectConnection | undefined;
  try {
    project = await ProjectConnection.create(join(folder, 'scratch.strainbook'), model);
    await beforeRun?.(project);
    const job = await startRun(project, launch, options);
    const cancel = (): void => job.cancel();
    signal?.addEventListener('abort', cancel);
    if (signal?.aborted) {
      cancel();
    }
    const outcome = await job.finished;
    signal?.removeEventListener('abort', cancel);
    return await read({ project, run: job.run.id, outcome });
  } finally {
    await project?.close();
    await rm(folder, { recursive: true, force: true });
  }
}
