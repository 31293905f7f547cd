// The runs of the open project: comparing, restoring, recomputing and deleting them.
import { z } from 'zod';
import { recomputeRun } from '../../archive/recomputing.ts';
import { counter, none, runChoice, served } from './topic.ts';

const comparison = z.object({
  runs: z.tuple([counter, counter]).readonly(),
  step: counter.optional(),
  units: runChoice.shape.units,
});

export const runRequests = {
  measureProject: served(none, ({ project }) => project.serve('measureProject')),
  compareRuns: served(z.tuple([comparison]), ({ project }, order) =>
    project.serve('compareRuns', order),
  ),
  /** The model that the window is then to save, as an edit that can be undone. */
  prepareRestore: served(z.tuple([counter]), ({ project }, run) =>
    project.serve('prepareRestore', run),
  ),
  deleteRuns: served(z.tuple([z.array(counter).min(1).readonly()]), ({ project }, runs) =>
    project.serve('deleteRuns', runs),
  ),
  compactProject: served(none, ({ project }) => project.serve('compact')),
  checkIntegrity: served(none, ({ project }) => project.serve('checkIntegrity')),
  /** Null if it is cancelled. */
  recomputeRun: served(z.tuple([counter]), ({ project, around, recomputation }, run) =>
    recomputation.start((signal) =>
      recomputeRun(project, run, around.launchJob, {
        signal,
        onProgress: (stage, fraction) => around.send({ type: 'recomputing', stage, fraction }),
      }),
    ),
  ),
  cancelRecomputation: served(none, ({ recomputation }) => recomputation.stop()),
};
