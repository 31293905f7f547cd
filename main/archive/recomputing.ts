// Solves a stored run's input again, in a project that is thrown away, and judges the outcome.
import type { Model } from '../../solver/model/document.ts';
import { lackedMemory } from '../../solver/model/memory-shortage.ts';
import type { Verdict } from '../../solver/results/findings.ts';
import { StorageError } from '../files/storage-error.ts';
import type { JobProcess } from '../jobs/job-process.ts';
import { withScratchRun, type ScratchOptions } from '../jobs/scratch-run.ts';
import type { ProjectConnection } from '../project/connection.ts';
import { runInProgress } from '../project/project-errors.ts';
import type { RunRecord } from '../project/records.ts';

export interface RecomputeOptions extends Pick<
  ScratchOptions,
  'threads' | 'onProgress' | 'signal'
> {
  /** The share of a quantity's largest value up to which a difference counts as rounding. */
  readonly tolerance?: number;
}

/**
 * A run that was only factorised is so again, whatever the program would choose today. Newton's
 * method takes another path with each solver, and ends further apart than rounding.
 */
export function withSolverOf({ increments }: RunRecord, { document, meshes }: Model): Model {
  const hasIterated = increments.some(({ progress }) => progress?.effort.multigridSetups);
  const wasDirect = increments.length > 0 && !hasIterated && document.solver !== 'iterative';
  return { document: wasDirect ? { ...document, solver: 'direct' } : document, meshes };
}

/** Null if it was cancelled. The project is only read. */
export async function recomputeRun(
  project: ProjectConnection,
  run: number,
  launch: () => JobProcess,
  { tolerance, ...options }: RecomputeOptions = {},
): Promise<Verdict | null> {
  const record = await project.readRun(run);
  if (record.status === 'running') {
    throw runInProgress(project.path, run);
  }
  const model = withSolverOf(record, await project.readRunModel(run));
  return withScratchRun(model, launch, options, async (scratch) => {
    const { status, cause = 'machine', faults } = scratch.outcome;
    if (status === 'cancelled') {
      return null;
    }
    // A full disk or too little memory says nothing about the stored run.
    if (status !== 'completed' && (cause === 'machine' || lackedMemory(scratch.outcome))) {
      throw new StorageError(faults[0]);
    }
    options.onProgress?.('Comparing', 1);
    const other = { path: scratch.project.path, run: scratch.run };
    const verdict = await project.serve('judgeRecomputation', run, other, tolerance);
    return options.signal?.aborted ? null : verdict;
  });
}
