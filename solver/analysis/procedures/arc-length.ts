import type { Fault } from '../../base/errors.ts';
import { dotProduct } from '../../base/vectors.ts';
import { shortNumber } from '../../base/wording.ts';
import { valuesOf } from '../../discrete/unknowns.ts';
import { addMultiple } from '../corrections.ts';
import { solveUpToYield, watchesYield } from '../elastic-limit.ts';
import type { Converged, Failed, Outcome } from '../equilibrium.ts';
import { noEquilibrium } from '../failures.ts';
import { probeShare } from '../increment-solver.ts';
import { evaluateElastically } from '../linear-solution.ts';
import { peakOf } from '../point-indicators.ts';
import type { Recorder } from '../recorder.ts';
import type { RunEvent } from '../run-events.ts';
import type { StageRun } from '../stage-run.ts';
import { loadingInWords } from '../stage-words.ts';
import type { SingleStep } from '../steps.ts';

type ArcLengthStep = Extract<SingleStep, { type: 'arc-length' }>;

interface Attempt {
  readonly to: number;
  readonly outcome: Outcome;
}

const incrementLimit = 1000;
const lost: Failed = { converged: false, cause: 'diverged' };

/**
 * The modified Riks-Wempner method, as in Wu's thesis: the factor is an unknown, and every correction
 * stays on the plane normal to the predictor. `size` is the arc, as a multiple of the first.
 */
export async function* followArc(
  run: StageRun,
  recorder: Recorder,
  step: ArcLengthStep,
): AsyncGenerator<RunEvent> {
  const { stageMarks, marks, solver } = run;
  if (solver.scheme.tangents === 'when-slow') {
    solver.scheme = {
      ...solver.scheme,
      tangents: 'always',
      limit: run.stage.iteration.type === 'automatic' ? (run.stage.iteration.limit ?? 20) : 20,
    };
  }
  if (marks.increment === 0) {
    stageMarks.size = 1;
  }
  for (let endsStep = false; !endsStep;) {
    const { to, outcome } = await land(run, step, await attempt(run, step));
    if (!outcome.converged) {
      stageMarks.effort.cutbacks++;
      stageMarks.size /= 4;
      stageMarks.memory.easyCount = 0;
      if (stageMarks.size < step.smallestArc) {
        const reached = `the factor ${shortNumber(stageMarks.position)}.`;
        yield* recorder.abandon(noEquilibrium(run.problem, run.stage, reached, outcome));
      }
      continue;
    }
    const moved = run.trial.unknowns.map((own, at) => own - run.state.startUnknowns[at]);
    endsStep =
      to === step.endFactor ||
      marks.increment + 1 === step.endIncrements ||
      run.problem.layout.largestMotion(moved) >= (step.endDisplacement ?? Infinity);
    resize(run, step, outcome);
    noteLimitPoint(run, to);
    noteBifurcation(run, outcome);
    if (endsStep && to !== step.endFactor) {
      run.say('note', `It ends at ${loadingInWords(run, to)}.`);
    }
    yield* recorder.accept({ position: to, endsStep, outcome });
    if (!endsStep && step.endIncrements === undefined && marks.increment >= incrementLimit) {
      yield* recorder.abandon([endless(run)]);
    }
  }
}

async function attempt(run: StageRun, step: ArcLengthStep): Promise<Attempt> {
  const { trial, solver, state, path, stageMarks } = run;
  const { position: from, memory, lastSize } = stageMarks;
  const passage = run.passageTo(from);
  const { displacements } = run.problem.freedoms;
  const product = (a: Float64Array, b: Float64Array): number =>
    memory.weight * dotProduct(valuesOf(displacements, a), valuesOf(displacements, b));
  let factor = from;
  const isFirst = run.marks.increment === 0;
  const rateOfMotion = async (flow = passage.flow): Promise<Float64Array | undefined> => {
    const conditionsAt = (share: number): ReturnType<typeof path.at> => path.at(factor + share);
    return solver.rateOfMotion(conditionsAt, { ...passage, flow });
  };

  // A nudge along the last increment gives the tangent of loading, where the points are at yield.
  trial.returnTo(state.unknowns);
  trial.move(state.change, isFirst ? 0 : 100 * probeShare);
  trial.impose(path.at((factor += isFirst ? 0 : 100 * probeShare * lastSize)));
  const isFactorised = isFirst
    ? await evaluateElastically(trial, run.stage, passage)
    : (await trial.evaluate(passage, true)) && (await trial.factorise(false)) === undefined;
  const tangent = isFactorised ? await rateOfMotion(isFirst ? 'none' : undefined) : undefined;
  if (tangent === undefined) {
    return { to: from, outcome: lost };
  }
  if (isFirst) {
    memory.weight = 1;
    memory.weight = step.metric === 'plain' ? 1 : 1 / (product(tangent, tangent) || 1);
    memory.firstArc = step.firstFactor * Math.sqrt(product(tangent, tangent) + 1);
  }
  const sign = isFirst || product(state.change, tangent) + lastSize >= 0 ? 1 : -1;
  const predicted =
    (sign * stageMarks.size * memory.firstArc) / Math.sqrt(product(tangent, tangent) + 1);
  trial.unknowns.set(state.unknowns);
  trial.move(tangent, predicted);
  trial.impose(path.at((factor = from + predicted)));
  trial.tally.iterations++;

  const outcome = await solver.iterate(passage, async (correction) => {
    const rate = await rateOfMotion();
    if (rate !== undefined) {
      const change = -product(tangent, correction) / (product(tangent, rate) + 1);
      addMultiple(correction, change, rate);
      trial.move(correction);
      trial.impose(path.at((factor += change)));
    }
    return rate !== undefined && Number.isFinite(factor);
  });
  // A point far out on the plane belongs to another branch, or cuts a corner of this one.
  const moved = trial.unknowns.map((own, at) => own - state.unknowns[at]);
  const chord = Math.sqrt(product(moved, moved) + (factor - from) ** 2);
  const isAstray = chord > 1.5 * stageMarks.size * memory.firstArc && stageMarks.size > 1e-2;
  return { to: factor, outcome: outcome.converged && isAstray ? lost : outcome };
}

/** An increment that has passed the end factor, or first yield, is solved again under load control. */
async function land(run: StageRun, step: ArcLengthStep, solved: Attempt): Promise<Attempt> {
  const { trial, state, stageMarks } = run;
  const from = stageMarks.position;
  const to = Math.min(solved.to, step.endFactor);
  if (!solved.outcome.converged) {
    return solved;
  }
  const yields = watchesYield(run, to) && peakOf(run.points, 'yieldRatio').value > 1 - 1e-9;
  if (yields && to > from && from >= 0 && stageMarks.memory.hasFallen !== 1) {
    const found = await solveUpToYield(run, to, (own) => run.leapTo(own), true);
    run.marks.hasYielded = true;
    return found;
  }
  if (to === solved.to) {
    return solved;
  }
  const share = (to - from) / (solved.to - from);
  state.unknowns.forEach(
    (start, at) => (trial.unknowns[at] = start + share * (trial.unknowns[at] - start)),
  );
  trial.impose(run.path.at(to));
  return { to, outcome: await run.solver.iterate(run.passageTo(to)) };
}

function resize({ stageMarks }: StageRun, step: ArcLengthStep, { residuals }: Converged): void {
  const { control = { type: 'square-root', wanted: 5 } } = step;
  const { memory } = stageMarks;
  // The predictor counts as the first iteration.
  const iterations = residuals.length;
  if (control.type === 'square-root') {
    stageMarks.size *= Math.sqrt(control.wanted / iterations);
  } else {
    memory.easyCount = iterations < control.easyBelow ? (memory.easyCount ?? 0) + 1 : 0;
    stageMarks.size *= memory.easyCount >= 2 ? 1.5 : 1;
    memory.easyCount %= 2;
  }
  stageMarks.size = Math.min(Math.max(stageMarks.size, step.smallestArc), step.largestArc);
}

function noteLimitPoint(run: StageRun, to: number): void {
  const { position, lastSize, memory } = run.stageMarks;
  // On a plateau the factor wanders in its last digits.
  const isClear = Math.min(Math.abs(lastSize), Math.abs(to - position)) > 1e-7 * Math.abs(position);
  if (lastSize * (to - position) < 0 && isClear) {
    const kind = lastSize > 0 ? 'maximum' : 'minimum';
    run.say('note', `The factor passes a ${kind} near ${shortNumber(position)}.`);
  }
  memory.hasFallen = to < position ? 1 : (memory.hasFallen ?? 0);
}

/** Past a maximum every state is unstable. On a path that still rises, it has passed a bifurcation. */
function noteBifurcation(run: StageRun, { isUnstable }: Converged): void {
  const { memory, position } = run.stageMarks;
  if (isUnstable && memory.wasUnstable === 1 && memory.hasFallen !== 1) {
    run.warn(
      `The path is unstable from about the factor ${shortNumber(position)} on, though it still rises: a ` +
        'real part would have buckled. Give the model an imperfection to follow it.',
    );
  }
  memory.wasUnstable = isUnstable ? 1 : 0;
}

function endless({ stage, stageMarks }: StageRun): Fault {
  return {
    code: 'no-convergence',
    message:
      `Step "${stage.name}" has not reached its end after ${incrementLimit.toLocaleString('en-US')} ` +
      `increments. It is at the factor ${shortNumber(stageMarks.position)}.`,
    remedy: 'The model may never carry the end factor. Give the step an end displacement.',
    at: { path: stage.path },
  };
}
