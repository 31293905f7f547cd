import type { Outcome } from './equilibrium.ts';
import { placeOfPoint } from './failures.ts';
import type { Leap } from './increment-solver.ts';
import { peakOf } from './point-indicators.ts';
import { rateOfMotion } from './procedures/doubts.ts';
import { factorOfPosition, type StageRun } from './stage-run.ts';
import { loadingInWords } from './stage-words.ts';

const exactTolerance = 1e-9;
/** Augmentation leaves the stresses this uncertain. */
const contactTolerance = 1e-3;
const searchLimit = 40;

/** Whether the first yield of the run may lie in the increment up to `to`, and can be searched for. */
export function watchesYield(run: StageRun, to: number): boolean {
  const creeps = run.passageTo(to).timeStep > 0 && run.points.some((set) => set.dependsOnTime);
  return run.solvesStructure && run.points.length > 0 && !run.marks.hasYielded && !creeps;
}

/**
 * With constants that depend on temperature, or with contact, a point can yield on the way and not
 * at the end.
 */
export function mayLeapToYield({ problem, path, stageMarks, trial }: StageRun): boolean {
  const mayTurn = (path.heats && problem.canYield) || trial.contacts.length > 0;
  return stageMarks.effort.cutbacks === 0 && !mayTurn;
}

/**
 * Solves the increment up to `to` while nothing has yielded. If a point would yield in it, finds
 * the position where that happens, and records it. With `stopsThere` the increment ends there.
 */
export async function solveUpToYield(
  run: StageRun,
  to: number,
  leapTo: (position: number) => Leap,
  stopsThere: boolean,
): Promise<{ outcome: Outcome; to: number }> {
  const { solver, points } = run;
  const from = run.stageMarks.position;
  const tolerance = run.trial.contacts.length > 0 ? contactTolerance : exactTolerance;
  const excess = (): number => peakOf(points, 'yieldRatio').value - 1;
  const elasticLeap = (position: number): Leap => {
    const leap = leapTo(position);
    return { ...leap, passage: { ...leap.passage, flow: 'none' } };
  };
  const outcome = await solver.solve(elasticLeap(to));
  if (!outcome.converged) {
    return { outcome, to };
  }
  let high = { position: to, excess: excess() };
  if (high.excess < -tolerance) {
    return { outcome: await solver.solveAgain(leapTo(to)), to };
  }
  await run.restore();
  let low = { position: from, excess: excess() };
  let limit = low.excess < -tolerance ? to : from;
  let side = 0;
  // Regula falsi, with the Illinois rule. One load on a stress-free body takes a single pass.
  for (let pass = 0; pass < searchLimit && limit > from; pass++) {
    const share = Math.min(low.excess / (low.excess - high.excess), 1);
    limit = low.position + share * (high.position - low.position);
    const found = await solver.solve(elasticLeap(limit));
    if (!found.converged) {
      return { outcome: found, to };
    }
    const reached = { position: limit, excess: excess() };
    if (
      Math.abs(reached.excess) <= tolerance ||
      high.position - low.position < tolerance * (to - from)
    ) {
      break;
    }
    const sign = Math.sign(reached.excess);
    const other = sign > 0 ? low : high;
    other.excess /= sign === side ? 2 : 1;
    [low, high] = sign > 0 ? [low, reached] : [reached, high];
    side = sign;
  }
  report(run, limit);
  if (limit > from) {
    run.stageMarks.memory.firstRate ||= rateOfMotion(run, limit);
  }
  const margin = 1e-6 * (to - from);
  if (stopsThere && limit > from + margin && limit < to - margin) {
    run.stageMarks.origin = limit;
    return { outcome: await solver.solveAgain(leapTo(limit)), to: limit };
  }
  return { outcome: await solver.solve(leapTo(to)), to };
}

function report(run: StageRun, limit: number): void {
  const factor = factorOfPosition(run.stage, limit);
  const { place } = peakOf(run.points, 'yieldRatio');
  const where =
    place === undefined ? '' : ` Yield begins at ${placeOfPoint(run.problem.mesh, place)}.`;
  run.marks.hasYielded = true;
  run.stageMarks.elasticLimitFactor = factor;
  run.say('note', `The elastic limit is at ${loadingInWords(run, limit)}.${where}`);
}
