import type { Fault } from '../../base/errors.ts';
import { shortNumber } from '../../base/wording.ts';
import type { Contacting } from '../../discrete/contacting.ts';
import { mayLeapToYield, solveUpToYield, watchesYield } from '../elastic-limit.ts';
import type { Failed, Outcome } from '../equilibrium.ts';
import { noEquilibrium } from '../failures.ts';
import { IncrementSizes } from '../increment-sizes.ts';
import type { Recorder } from '../recorder.ts';
import type { RunEvent } from '../run-events.ts';
import { schemeOf } from '../schemes.ts';
import type { StageRun } from '../stage-run.ts';
import { loadingInWords } from '../stage-words.ts';
import type { SingleStep } from '../steps.ts';

type CollapseStep = Extract<SingleStep, { type: 'collapse' }>;

/** These are shares of the factor reached, since the size of the loads as given means nothing. */
const usualPrecision = 2e-4;
const usualLargest = 0.1;
/** The curve is flat once its slope has fallen to this share of the first one. */
export const flatSlope = 1e-4;
/** An iteration that fails on a curve steeper than this has not failed by collapse. */
const softSlope = 0.05;

/**
 * Raises the loads, and halves each increment that fails, until the model can carry no more: its
 * curve is flat, it has no equilibrium, or it buckles. The last converged factor is the answer.
 */
export async function* findCollapse(
  run: StageRun,
  recorder: Recorder,
  step: CollapseStep,
): AsyncGenerator<RunEvent> {
  const { stageMarks, solver } = run;
  const { memory } = stageMarks;
  const given = step.increments?.type === 'automatic' ? step.increments : undefined;
  const sizes = new IncrementSizes(run.stage, stageMarks, {
    first: 0.1,
    largest: 1,
    smallest: 1e-9,
  });
  if (run.marks.increment === 0) {
    sizes.begin();
  }
  while (memory.isFlat !== 1) {
    const from = stageMarks.position;
    if (from >= step.largestFactor) {
      yield* recorder.abandon([noCollapse(run, step)]);
    }
    // A slow scheme gives up below the collapse load, so the automatic one has the last word.
    const scheme = schemeOf(
      memory.isConfirming === 1 ? { type: 'automatic' } : run.stage.iteration,
    );
    solver.scheme = { ...scheme, provesStability: true };
    const { to, outcome } = await attempt(run, sizes, step);
    const motion = outcome.converged ? motionInStage(run) - (memory.crossed ?? 0) : 0;
    const { landedAt = 0 } = memory;
    const proportional =
      from > landedAt ? memory.motion * ((to - landedAt) / (from - landedAt)) : 0;
    const hasLanded = outcome.converged && hasCrossedGap(run);
    const runsAway = !hasLanded && from > landedAt && motion > 2 * proportional;
    if (outcome.converged && !(outcome.isUnstable && mayBeUnstable(run)) && !runsAway) {
      if (hasLanded) {
        memory.landedAt = from > landedAt ? landedAt : to;
        memory.crossed = (memory.crossed ?? 0) + motion - proportional;
        memory.motion = proportional;
      } else {
        noteSlope(run, to, motion);
      }
      run.trial.contacts.forEach((own, at) => (memory[`presses${at}`] = Number(presses(own))));
      const largest = sizes.isAutomatic
        ? (given?.largest ?? usualLargest * Math.max(to, watchesYield(run, to) ? 1 : 0))
        : 1;
      const grown = Math.max(stageMarks.size, to - from) * (memory.hasFailed === 1 ? 1 : 2);
      stageMarks.size = Math.min(grown, largest);
      memory.hasFailed = 0;
      yield* recorder.accept({ position: to, endsStep: false, outcome });
      continue;
    }
    stageMarks.effort.cutbacks++;
    stageMarks.size = (to - from) / 2;
    memory.hasFailed = 1;
    if (to - from > Math.max(given?.smallest ?? usualPrecision * from, 1e-12)) {
      continue;
    }
    const { iteration } = run.stage;
    if (
      (iteration.type !== 'automatic' || iteration.limit !== undefined) &&
      memory.isConfirming !== 1
    ) {
      memory.isConfirming = 1;
      run.say(
        'note',
        `Its iteration gave up at the factor ${shortNumber(from)}. The automatic one goes on.`,
      );
      continue;
    }
    const isLoose = !outcome.converged && (outcome.cause === 'adrift' || run.trial.hasLanded);
    if (!outcome.converged && (from === 0 || !isCollapse(outcome, memory.slope, isLoose))) {
      yield* recorder.abandon(
        noEquilibrium(
          run.problem,
          run.stage,
          `the factor ${shortNumber(from)}, where the model is still stiff.`,
          outcome,
        ),
      );
    }
    if (from === 0) {
      yield* recorder.abandon([unstableAtStart(run)]);
    }
    memory.slides = isLoose ? 1 : 0;
    memory.buckles = outcome.converged && outcome.isUnstable && !runsAway ? 1 : 0;
    break;
  }
  await run.restore();
  const collapseFactor = stageMarks.position;
  const how = memory.buckles === 1 && run.stage.deformation !== 'small' ? 'buckles' : 'collapses';
  // Plastic flow, too, lets a body go that only contact holds.
  const why =
    memory.slides === 1 && !run.marks.hasYielded
      ? ' A body slides away, tips over or lifts off.'
      : '';
  run.say('note', `The model ${how} at ${loadingInWords(run, collapseFactor)}.${why}`);
  yield* recorder.endAtCommitted({ collapseFactor });
}

/** The pivots of a tangent with friction can be negative in a body that cannot buckle. */
function mayBeUnstable({ stage, trial }: StageRun): boolean {
  return stage.deformation !== 'small' || !trial.contacts.some(({ hasFriction }) => hasFriction);
}

function presses(contact: Contacting): boolean {
  return (contact.result()?.normalForce ?? 0) > 0;
}

/** A body that a new contact has stopped carries more, however far it went. */
function hasCrossedGap({ trial, stageMarks }: StageRun): boolean {
  const isNew = (own: Contacting, at: number): boolean =>
    presses(own) && stageMarks.memory[`presses${at}`] !== 1;
  return trial.hasLanded && trial.contacts.some(isNew);
}

function noteSlope({ stageMarks }: StageRun, to: number, motion: number): void {
  const { memory, position } = stageMarks;
  const slope = (to - position) / (motion - (memory.motion ?? 0));
  memory.firstSlope ??= Number.isFinite(slope) ? slope : 0;
  memory.slope = Number.isFinite(slope) ? Math.abs(slope / memory.firstSlope) : 1;
  memory.motion = motion;
  memory.isFlat = memory.slope < flatSlope ? 1 : 0;
}

/** Whether the model has failed, and not merely the iteration. */
function isCollapse({ faults, metSoftTangent }: Failed, slope: number, isLoose: boolean): boolean {
  return !faults && (isLoose || metSoftTangent === true || slope < softSlope);
}

async function attempt(
  run: StageRun,
  sizes: IncrementSizes,
  { largestFactor }: CollapseStep,
): Promise<{ to: number; outcome: Outcome }> {
  const { position, size } = run.stageMarks;
  const to = Math.min(position + size, sizes.nextFixedMark(), largestFactor);
  if (!watchesYield(run, to)) {
    return { to, outcome: await run.solver.solve(run.leapTo(to)) };
  }
  const leaps = sizes.leapsToYield && position === 0 && mayLeapToYield(run);
  const stopsThere = sizes.isAutomatic || sizes.leapsToYield;
  return solveUpToYield(run, leaps ? largestFactor : to, (own) => run.leapTo(own), stopsThere);
}

/** The largest displacement of the trial state since the stage began. */
function motionInStage({ trial, state, problem }: StageRun): number {
  return problem.layout.largestMotion(
    trial.unknowns.map((own, at) => own - state.startUnknowns[at]),
  );
}

function noCollapse({ stage, trial }: StageRun, { largestFactor }: CollapseStep): Fault {
  const hasForces = trial.conditions.factors.some(
    ([{ unknowns }, factor]) => unknowns.length > 0 && factor !== 0,
  );
  const cause =
    stage.deformation === 'small'
      ? 'Only a perfectly plastic material collapses, unless large deformation is on.'
      : 'The model may only grow stiffer as it deforms.';
  return {
    code: 'no-collapse',
    message: `Step "${stage.name}" found no collapse up to the factor ${shortNumber(largestFactor)}.`,
    remedy: hasForces
      ? `${cause} If the loads are merely small, raise them or the largest factor.`
      : 'It needs forces to raise. For a support that moves, use a static step and read its reaction.',
    at: { path: stage.path },
  };
}

function unstableAtStart({ stage }: StageRun): Fault {
  return {
    code: 'no-convergence',
    message: `Step "${stage.name}" begins in a state that is already unstable.`,
    remedy: 'Lower the loads of the steps before it.',
    at: { path: stage.path },
  };
}
