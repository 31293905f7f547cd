import { dotProduct } from '../../base/vectors.ts';
import type { Flow, Passage } from '../../discrete/contribution.ts';
import { valuesOf } from '../../discrete/unknowns.ts';
import { addMultiple } from '../corrections.ts';
import type { Failed, Outcome, Steering } from '../equilibrium.ts';
import { probeShare } from '../increment-solver.ts';
import { evaluateElastically } from '../linear-solution.ts';
import type { StageRun } from '../stage-run.ts';
import type { SingleStep } from '../steps.ts';

export type ArcLengthStep = Extract<SingleStep, { type: 'arc-length' }>;

export interface Attempt {
  readonly to: number;
  readonly outcome: Outcome;
  /** Whether the path was raising the factor, 1, or lowering it, −1. */
  readonly heading?: number;
  /** Set if the way from the last increment says nothing of the way on. */
  readonly leap?: 'landing' | 'jump';
}

const lost: Failed = { converged: false, cause: 'diverged' };
/** These are multiples of the first arc. A corner is closed in on by cutbacks, and then turned. */
const cornerArc = 0.05;
/** With an arc this short, a point far out on the plane is on the only path that there is. */
const jumpArc = 0.01;
/** With contact the first arc counts as at least this share of the way so far. */
const travelShare = 1 / 80;

/** The product of the displacements of two vectors. Multipliers are forces, and stay out of it. */
export function motionProduct({ problem }: StageRun, a: Float64Array, b: Float64Array): number {
  const { displacements } = problem.freedoms;
  return dotProduct(valuesOf(displacements, a), valuesOf(displacements, b));
}

function refused(attempt: Attempt): Attempt {
  return attempt.outcome.converged ? { ...attempt, outcome: lost } : attempt;
}

/** One attempt at an increment of an arc-length step, from the committed state. */
export class ArcIncrement implements Steering {
  private readonly run: StageRun;
  private readonly step: ArcLengthStep;
  private readonly passage: Passage;
  private readonly hasContact: boolean;
  /** Whether no increment has been made along an arc yet. */
  private readonly isFirst: boolean;
  private factor: number;
  /** With a factor of 1, it is normal to the plane of the corrections. */
  private tangent: Float64Array = new Float64Array(0);
  private change = 0;
  /**
   * The sign of the determinant with the plane's equation added. It changes where a branch comes back
   * through the plane from beyond a corner, and otherwise only at a bifurcation.
   */
  private orientation = 0;

  constructor(run: StageRun, step: ArcLengthStep) {
    const { position, memory } = run.stageMarks;
    this.run = run;
    this.step = step;
    this.passage = run.passageTo(position);
    this.hasContact = run.trial.contacts.length > 0;
    this.isFirst = run.marks.increment === 0 || memory.firstArc === undefined;
    this.factor = position;
  }

  async solve(): Promise<Attempt> {
    const { run, hasContact } = this;
    const { problem, stageMarks } = run;
    const { position: from, size } = stageMarks;
    const tangent = await this.findTangent();
    if (tangent === undefined) {
      return { to: from, outcome: lost };
    }
    // A body that has yet to land moves for no load at all, and gives no measure for the arc.
    const isLoose = hasContact && problem.layout.largestMotion(tangent) > problem.bounds.diagonal;
    if (this.isFirst && isLoose) {
      const to = Math.min(from + size * this.step.firstFactor, this.step.endFactor);
      return { to, outcome: await run.solver.solve(run.leapTo(to)), leap: 'landing' };
    }
    const orientation = this.determinantSign();
    const states = this.countStates();
    this.chooseMetric(tangent);
    const predicted = await this.predictedChange(tangent);
    const plain = await this.follow(tangent, predicted);
    const isNear = plain.outcome.converged && !this.isAstray();
    if (!hasContact) {
      return isNear || size <= jumpArc ? plain : refused(plain);
    }
    const isForward = isNear && this.orientation !== -orientation;
    if (size > cornerArc) {
      return isForward && !this.fallsShortOf(predicted) ? plain : refused(plain);
    }
    if (isNear) {
      const isTurned = !isForward && this.countStates() !== states;
      const heading = Math.sign(predicted) * orientation * this.determinantSign();
      return isTurned ? { ...plain, heading, leap: 'jump' } : plain;
    }
    const turned = await this.turnCorner(tangent, predicted, states);
    if (turned?.outcome.converged && !this.isAstray()) {
      return turned;
    }
    return plain.outcome.converged && size <= jumpArc
      ? { ...(await this.follow(tangent, predicted)), leap: 'jump' }
      : refused(plain);
  }

  async bend(correction: Float64Array): Promise<boolean> {
    const { run, tangent } = this;
    const rate = await this.rateOfMotion();
    if (rate === undefined) {
      return false;
    }
    const crossing = this.product(tangent, rate) + 1;
    this.orientation = Math.sign(crossing) * this.determinantSign();
    this.change = -this.product(tangent, correction) / crossing;
    addMultiple(correction, this.change, rate);
    // Contacts judge a correction by the state in which it begins.
    run.trial.impose(run.path.at(this.factor));
    const isBack = !this.hasContact || (await run.trial.evaluate(this.passage));
    return isBack && Number.isFinite(this.change);
  }

  advance(length: number): void {
    this.factor += length * this.change;
    this.run.trial.impose(this.run.path.at(this.factor));
  }

  private get arc(): number {
    return this.run.stageMarks.size * this.run.stageMarks.memory.firstArc;
  }

  private determinantSign(): number {
    return this.run.trial.system.negativePivots % 2 === 0 ? 1 : -1;
  }

  private countStates(): string {
    return JSON.stringify(this.run.trial.contacts.map((contact) => contact.result()?.points));
  }

  private product(a: Float64Array, b: Float64Array): number {
    return this.run.stageMarks.memory.weight * motionProduct(this.run, a, b);
  }

  private rateOfMotion(flow: Flow = this.passage.flow): Promise<Float64Array | undefined> {
    const { solver, path } = this.run;
    return solver.rateOfMotion((own) => path.at(this.factor + own), { ...this.passage, flow });
  }

  /** Begins anew, with a multiple of a motion and a change of the factor since the committed state. */
  private placeAt(
    motion: Float64Array,
    multiple: number,
    change: number,
    keepsClosed = false,
  ): void {
    const { trial, state, path, stageMarks } = this.run;
    trial.returnTo(state.unknowns, keepsClosed);
    trial.move(motion, multiple);
    this.factor = stageMarks.position + change;
    trial.impose(path.at(this.factor));
  }

  private async factorise(): Promise<boolean> {
    const { trial } = this.run;
    return (
      (await trial.evaluate(this.passage, true)) && (await trial.factorise(false)) === undefined
    );
  }

  /** A nudge along the last increment gives the tangent of loading, where points yield or slip. */
  private async findTangent(): Promise<Float64Array | undefined> {
    const { run, isFirst } = this;
    // It must outweigh what the probe does to the cells at a support that moves. But it should not
    // cross a corner, or the sign rule judges the wrong branch.
    const isShort = this.hasContact && !(run.path.movesOrHeats && run.marks.hasYielded);
    const nudge = isFirst ? 0 : (isShort ? 1 : 100) * probeShare;
    this.placeAt(run.state.change, nudge, nudge * run.stageMarks.lastSize, true);
    const isFactorised = isFirst
      ? await evaluateElastically(run.trial, run.stage, this.passage)
      : await this.factorise();
    return isFactorised ? this.rateOfMotion(isFirst ? 'none' : undefined) : undefined;
  }

  private chooseMetric(tangent: Float64Array): void {
    const { metric, firstFactor } = this.step;
    const { memory } = this.run.stageMarks;
    if (this.isFirst) {
      memory.weight = metric === 'plain' ? 1 : 1 / (motionProduct(this.run, tangent, tangent) || 1);
      memory.firstArc = firstFactor * Math.sqrt(this.product(tangent, tangent) + 1);
    }
    // Bodies slide thousands of times as far as they first deform.
    if (this.hasContact && metric === 'scaled' && memory.travel > 0) {
      memory.weight = Math.min(memory.weight, (firstFactor / (travelShare * memory.travel)) ** 2);
    }
  }

  /** That of the factor. The path goes on the way that it came. */
  private async predictedChange(tangent: Float64Array): Promise<number> {
    const { state, stageMarks } = this.run;
    const { memory, lastSize } = stageMarks;
    const size = this.arc / Math.sqrt(this.product(tangent, tangent) + 1);
    if (this.isFirst || memory.hasJumped !== 1) {
      return this.isFirst || this.product(state.change, tangent) + lastSize >= 0 ? size : -size;
    }
    // The wrong way would stop the points that have just begun to slip.
    const usual = memory.heading * size;
    const ahead = await this.misfitAt(tangent, usual, usual);
    return (await this.misfitAt(tangent, -usual, -usual)) < 0.1 * ahead ? -usual : usual;
  }

  private async misfitAt(motion: Float64Array, multiple: number, change: number): Promise<number> {
    this.placeAt(motion, multiple, change);
    return (await this.run.trial.evaluate(this.passage)) ? this.run.trial.misfit : Infinity;
  }

  private follow(tangent: Float64Array, predicted: number): Promise<Attempt> {
    this.placeAt(tangent, predicted, predicted, true);
    return this.correct(tangent, predicted);
  }

  private async correct(tangent: Float64Array, heading: number): Promise<Attempt> {
    const { trial, solver } = this.run;
    this.tangent = tangent;
    this.orientation = 0;
    trial.tally.iterations++;
    const outcome = await solver.iterate(this.passage, this);
    return { to: this.factor, outcome, heading: Math.sign(heading) };
  }

  /**
   * Where contact turns the path by more than a right angle, the normal plane misses it however short
   * the arc. The states at the end of the predictor give the line of the branch beyond. Of its two
   * ways, only one keeps those states, and so has the smaller residual (Hellweg and Crisfield).
   */
  private async turnCorner(
    tangent: Float64Array,
    predicted: number,
    states: string,
  ): Promise<Attempt | undefined> {
    const { trial } = this.run;
    this.placeAt(tangent, predicted, predicted);
    if (!(await this.factorise()) || this.countStates() === states) {
      return undefined;
    }
    const onLine = await trial.solve();
    addMultiple(onLine, predicted, tangent);
    const beyond = await this.rateOfMotion();
    if (beyond === undefined) {
      return undefined;
    }
    const square = this.product(beyond, beyond) + 1;
    const foot = -(this.product(onLine, beyond) + predicted) / square;
    addMultiple(onLine, foot, beyond);
    const ways = [];
    for (const heading of [1, -1]) {
      const along = (heading * this.arc) / Math.sqrt(square);
      const motion = onLine.map((own, at) => own + along * beyond[at]);
      const change = predicted + foot + along;
      ways.push({ heading, motion, change, misfit: await this.misfitAt(motion, 1, change) });
    }
    const [way, other] = ways.sort((a, b) => a.misfit - b.misfit);
    if (!(way.misfit < 0.3 * other.misfit)) {
      return undefined;
    }
    this.placeAt(way.motion, 1, way.change);
    return this.correct(beyond, way.heading);
  }

  /** At a corner the factor may have come as far as predicted, and gone back since. */
  private fallsShortOf(predicted: number): boolean {
    const { position } = this.run.stageMarks;
    const shortfall = Math.sign(predicted) * (position + predicted - this.factor);
    return shortfall > Math.max(0.3 * Math.abs(predicted), 0.01 * Math.abs(this.factor));
  }

  /** A point far out on the plane belongs to another branch, or cuts a corner of this one. */
  private isAstray(): boolean {
    const { trial, state, stageMarks } = this.run;
    const moved = trial.unknowns.map((own, at) => own - state.unknowns[at]);
    const square = this.product(moved, moved) + (this.factor - stageMarks.position) ** 2;
    return Math.sqrt(square) > 1.5 * this.arc;
  }
}
