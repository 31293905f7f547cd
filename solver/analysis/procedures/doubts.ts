import { difference } from '../../base/vectors.ts';
import { largestMagnitude } from '../../base/vectors.ts';
import type { Converged, Outcome } from '../equilibrium.ts';
import { peakOf } from '../point-indicators.ts';
import type { StageRun } from '../stage-run.ts';
import { positionInWords } from '../stage-words.ts';
import { flatSlope } from './collapse.ts';

function changeOf({ trial, state }: StageRun): Float64Array {
  return difference(trial.unknowns, state.unknowns);
}

/** The largest motion of the trial state since the last increment, for a whole stage at that rate. */
export function rateOfMotion(run: StageRun, to: number): number {
  return run.problem.layout.largestMotion(changeOf(run)) / (to - run.stageMarks.position);
}

/**
 * Cells keep a trace of stiffness in plastic flow, so a load above collapse can find an equilibrium
 * far away. That is no answer where displacements are taken to be small.
 */
export function unlessFlowing(run: StageRun, to: number, outcome: Outcome): Outcome {
  const { problem, stage, trial, points } = run;
  if (
    !outcome.converged ||
    stage.deformation !== 'small' ||
    peakOf(points, 'yieldRatio').value < 0.999
  ) {
    return outcome;
  }
  const reach = problem.layout.largestMotion(trial.unknowns) / problem.bounds.diagonal;
  const firstRate = run.stageMarks.memory.firstRate || run.marks.motionScale;
  const isFlat = firstRate > 0 && rateOfMotion(run, to) * flatSlope > firstRate;
  // While time passes, the first rate may be that of creep or of a sudden heating, and says nothing.
  const isAway = reach > 1 && run.passageTo(to).timeStep > 0;
  if (!isAway && !(isFlat && reach > 0.1)) {
    return outcome;
  }
  const change = changeOf(run).map(Math.abs);
  const worst = { unknown: change.indexOf(largestMagnitude(change)), force: 0 };
  return { converged: false, cause: 'flowing', worst };
}

export function warnOfDoubts(run: StageRun, outcome: Converged, to: number): void {
  const { state, stageMarks, problem, stage } = run;
  const place = positionInWords(run, to);
  if (outcome.unconverged) {
    const residual = (outcome.residuals.at(-1) as number).toExponential(1);
    run.warn(
      `It does not iterate, and leaves an out-of-balance force of ${residual} of the forces at ` +
        `${place}. Each increment is marked with its own. Check the result with the automatic iteration.`,
    );
  }
  if (outcome.isUnstable) {
    run.warn(
      `The equilibrium at ${place} is unstable: a real part would have buckled or necked before. A ` +
        'collapse step finds that load. An imperfection and smaller increments lead onto the real path.',
    );
  } else if (outcome.metSoftTangent && stageMarks.lastSize > 0 && stage.deformation !== 'small') {
    const lastRate = problem.layout.largestMotion(state.change) / stageMarks.lastSize;
    if (rateOfMotion(run, to) > 5 * lastRate) {
      run.warn(
        `The model snapped through just before ${place}. An arc-length step follows the path between.`,
      );
    }
  }
}
