import { largestMagnitude } from '../base/vectors.ts';
import type { Passage } from '../discrete/contribution.ts';
import type { Converged } from './equilibrium.ts';
import { mechanism, swampedByRounding } from './failures.ts';
import type { Conditions } from './problem.ts';
import type { Stage } from './stage.ts';
import type { TrialState } from './trial-state.ts';

const iterationLimit = 12;
/** The state is accepted once the next correction is this small beside the unknowns. */
const tolerance = 1e-9;
/** Rounding in a slender body can keep corrections above that. Then this much is accepted. */
const roundingTolerance = 1e-6;
/** Corrections after the first are nearly always too small to apply, and only their size counts. */
const refiningAccuracy = 0.05;

/** Evaluates the elastic forces, and sees to it that the factor is that of the elastic matrix. */
export async function evaluateElastically(
  trial: TrialState,
  stage: Stage,
  passage: Passage,
): Promise<boolean> {
  const wantsTangent = !trial.holdsElasticFactor;
  if (!(await trial.evaluate({ ...passage, flow: 'none' }, wantsTangent))) {
    return false;
  }
  if (!wantsTangent && trial.isFactorOutdated) {
    trial.holdsElasticFactor = false;
    return evaluateElastically(trial, stage, passage);
  }
  // A body that is loaded and has moved far can lose its stiffness by no fault of the model.
  const mustBeStiff = passage.deformation === 'small' || largestMagnitude(trial.unknowns) === 0;
  const loose = wantsTangent ? await trial.factorise(mustBeStiff) : undefined;
  if (loose !== undefined && mustBeStiff) {
    throw mechanism(trial.problem, stage, loose);
  }
  return loose === undefined;
}

/**
 * Solves a problem that is linear. It is factorised once for each set of supports, and its further
 * iterations refine the solution against rounding. `startingForce` is the summed size of the
 * internal forces before the first correction.
 */
export async function solveLinear(
  trial: TrialState,
  stage: Stage,
  conditions: Conditions,
  passage: Passage,
): Promise<Converged & { startingForce: number }> {
  const { layout } = trial.problem;
  // The answer has no history, so no rounding from an earlier step need come into it.
  trial.unknowns.fill(0);
  trial.impose(conditions);
  let startingForce = 0;
  let floor = 0;
  let previousChange = Infinity;
  for (let iteration = 0; iteration <= iterationLimit; iteration++) {
    if (!(await evaluateElastically(trial, stage, passage))) {
      break;
    }
    if (iteration === 0) {
      startingForce = trial.elementForce;
      // Where supports take a thermal strain in full, the unknowns themselves are only rounding.
      floor = largestMagnitude(trial.forces) / trial.system.largestDiagonal;
    }
    const correction = await trial.solve(
      trial.residual,
      iteration === 0 ? undefined : refiningAccuracy,
    );
    const size = layout.largestMotion(correction);
    const change =
      size === 0 ? 0 : size / Math.max(layout.largestMotion(trial.unknowns), floor || 0);
    if (change <= (change > 0.5 * previousChange ? roundingTolerance : tolerance)) {
      const traits = { isEasy: true, isUnstable: false, metSoftTangent: false };
      return { converged: true, residuals: [], correction, startingForce, ...traits };
    }
    trial.tally.iterations++;
    trial.move(correction);
    previousChange = change;
  }
  throw swampedByRounding(stage);
}
