import type { Fault } from '../../base/errors.ts';
import { shortNumber } from '../../base/wording.ts';
import { solveUpToYield, watchesYield } from '../elastic-limit.ts';
import type { Converged } from '../equilibrium.ts';
import { noEquilibrium } from '../failures.ts';
import { peakOf } from '../point-indicators.ts';
import type { Recorder } from '../recorder.ts';
import type { RunEvent } from '../run-events.ts';
import type { StageRun } from '../stage-run.ts';
import { loadingInWords } from '../stage-words.ts';
import { ArcIncrement, motionProduct, type ArcLengthStep, type Attempt } from './arc-increment.ts';

const incrementLimit = 1000;
/** The factor must come back by this share of an extreme, for that to be no mere rounding. */
const clearTurn = 1e-7;
/** Augmentation, and points that change their states, make it ripple. */
const clearTurnWithContact = 5e-3;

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
    const solved = await land(run, step, await new ArcIncrement(run, step).solve());
    const { to, outcome } = solved;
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
    noteCourse(run, solved);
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
  // Points that have broken away further on may still hold here.
  trial.returnTo(state.unknowns.map((start, at) => start + share * (trial.unknowns[at] - start)));
  trial.impose(run.path.at(to));
  return { to, outcome: await run.solver.iterate(run.passageTo(to)) };
}

function resize(
  { stageMarks, trial }: StageRun,
  step: ArcLengthStep,
  { residuals }: Converged,
): void {
  const { control = { type: 'square-root', wanted: 5 } } = step;
  const { memory } = stageMarks;
  // The predictor counts as the first iteration. Contact needs some, however short the arc.
  const iterations = Math.ceil(residuals.length / (trial.contacts.length > 0 ? 2 : 1));
  if (control.type === 'square-root') {
    stageMarks.size *= Math.sqrt(control.wanted / iterations);
  } else {
    memory.easyCount = iterations < control.easyBelow ? (memory.easyCount ?? 0) + 1 : 0;
    stageMarks.size *= memory.easyCount >= 2 ? 1.5 : 1;
    memory.easyCount %= 2;
  }
  stageMarks.size = Math.min(Math.max(stageMarks.size, step.smallestArc), step.largestArc);
}

function noteCourse(run: StageRun, { heading = 1, leap }: Attempt): void {
  const { memory } = run.stageMarks;
  const moved = run.trial.unknowns.map((own, at) => own - run.state.unknowns[at]);
  const way = leap === 'landing' ? 0 : Math.sqrt(motionProduct(run, moved, moved));
  memory.travel = (memory.travel ?? 0) + way;
  memory.heading = heading;
  memory.hasJumped = leap === 'jump' ? 1 : 0;
}

function noteLimitPoint(run: StageRun, to: number): void {
  const { memory } = run.stageMarks;
  const { trend = 1, extreme = 0 } = memory;
  const clear = run.trial.contacts.length > 0 ? clearTurnWithContact : clearTurn;
  const gain = trend * (to - extreme);
  const hasTurned = gain < -clear * Math.abs(extreme);
  if (hasTurned) {
    const kind = trend > 0 ? 'maximum' : 'minimum';
    run.say('note', `The factor passes a ${kind} near ${shortNumber(extreme)}.`);
    memory.trend = -trend;
  }
  memory.extreme = hasTurned || gain > 0 ? to : extreme;
  memory.hasFallen = to < run.stageMarks.position ? 1 : (memory.hasFallen ?? 0);
}

/** Past a maximum every state is unstable. On a path that still rises, it has passed a bifurcation. */
function noteBifurcation(run: StageRun, { isUnstable }: Converged): void {
  const { memory, position } = run.stageMarks;
  const mayBuckle = run.stage.deformation !== 'small' || run.trial.contacts.length === 0;
  if (mayBuckle && isUnstable && memory.wasUnstable === 1 && memory.hasFallen !== 1) {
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
