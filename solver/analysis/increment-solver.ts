import type { Passage } from '../discrete/contribution.ts';
import { addMultiple } from './corrections.ts';
import { iterate, type IterationOptions, type Outcome } from './equilibrium.ts';
import { evaluateElastically, solveLinear } from './linear-solution.ts';
import type { Conditions } from './problem.ts';
import type { RunState } from './run-state.ts';
import { schemeOf, type Scheme } from './schemes.ts';
import type { Stage } from './stage.ts';
import type { TrialState } from './trial-state.ts';

/** An increment to be solved. */
export interface Leap {
  /** What acts once a share of it is done. */
  conditionsAt(share: number): Conditions;
  readonly passage: Passage;
  /** The multiple of the last increment's displacement that it should have. 0 if that is no guide. */
  readonly likeLast: number;
  /** Whether supports move or temperatures change in it. */
  readonly movesOrHeats: boolean;
}

/** So small a share of an increment shows its rate, and leaves enough digits. */
export const probeShare = 1e-5;

/** Finds equilibrium at the end of one increment of a stage, always from the committed state. */
export class IncrementSolver {
  readonly trial: TrialState;
  /** Whether the answer is proportional to the loads. */
  readonly isLinear: boolean;
  scheme: Scheme;
  onResidual?: IterationOptions['onResidual'];
  /** The forces that thermal strain or moved supports would cause in a rigid mesh, summed. */
  startingForce = 0;
  private readonly stage: Stage;
  private readonly state: RunState;

  constructor(trial: TrialState, stage: Stage, state: RunState, isLinear: boolean) {
    this.trial = trial;
    this.stage = stage;
    this.state = state;
    this.isLinear = isLinear;
    this.scheme = schemeOf(stage.iteration);
  }

  async solve(leap: Leap): Promise<Outcome> {
    const { trial, stage } = this;
    if (this.isLinear) {
      const outcome = await solveLinear(trial, stage, leap.conditionsAt(1), leap.passage);
      this.startingForce = outcome.startingForce;
      return outcome;
    }
    trial.returnTo(this.state.unknowns);
    return (await this.predict(leap))
      ? this.iterate(leap.passage)
      : { converged: false, cause: 'distorted' };
  }

  /** As `solve`, with the trial state as the first guess. */
  async solveAgain({ conditionsAt, passage }: Leap): Promise<Outcome> {
    this.trial.impose(conditionsAt(1));
    return this.iterate(passage);
  }

  async iterate(passage: Passage, steer?: IterationOptions['steer']): Promise<Outcome> {
    const { scheme, onResidual, trial } = this;
    const { forceScale, motionScale } = this.state.marks;
    const scales = { forceScale: Math.max(forceScale, 1e-4 * this.startingForce), motionScale };
    return iterate(trial, { scheme, passage, scales, onResidual, steer });
  }

  private async predict(leap: Leap): Promise<boolean> {
    const { trial, scheme, state } = this;
    const needsElasticMatrix = scheme.tangents === 'never';
    const isGuided = leap.likeLast > 0 && (scheme.startVector || !scheme.startsElastic);
    if (!isGuided) {
      return this.elasticPass(leap);
    }
    if (needsElasticMatrix && !trial.holdsElasticFactor && !(await this.factoriseAtStart(leap))) {
      return false;
    }
    // A nudge along the last increment gives the tangent of loading, where the points are at yield.
    // Supports that moved by themselves would strain only the cells beside them.
    const follows = scheme.startVector || leap.movesOrHeats;
    trial.move(state.change, leap.likeLast * (follows ? 1 : probeShare));
    trial.impose(leap.conditionsAt(1));
    return true;
  }

  private factoriseAtStart({ conditionsAt, passage }: Leap): Promise<boolean> {
    this.trial.impose(conditionsAt(0));
    return evaluateElastically(this.trial, this.stage, passage);
  }

  /** Moves the unknowns as the elastic matrix says, so that points which unload are found. */
  private async elasticPass(leap: Leap): Promise<boolean> {
    const { trial } = this;
    const { conditionsAt, passage } = leap;
    trial.tally.iterations++;
    if (passage.deformation === 'small') {
      trial.impose(conditionsAt(1));
      const isEvaluated = await evaluateElastically(trial, this.stage, passage);
      if (isEvaluated) {
        this.startingForce = trial.elementForce;
        const correction = await trial.solve();
        trial.move(correction, trial.aim(correction).length ?? 0);
      }
      return isEvaluated;
    }
    // The whole motion of the supports could turn the cells beside them inside out.
    if (!(await this.factoriseAtStart(leap))) {
      return false;
    }
    const rate = await this.rateOfMotion(conditionsAt, { ...passage, flow: 'none' });
    if (rate !== undefined) {
      // That of a loose body means nothing, and the iteration will land it.
      const isLoose =
        trial.contacts.length > 0 && trial.aim(rate.map((own) => probeShare * own)).isLoose;
      trial.move(rate, isLoose ? 0 : 1);
      trial.impose(conditionsAt(1));
    }
    return rate !== undefined;
  }

  /**
   * How the unknowns would change for a whole share, by the factor in hand. The trial state must
   * have been evaluated at the share 0. Its unknowns stay, but it must be evaluated again.
   */
  async rateOfMotion(
    conditionsAt: Leap['conditionsAt'],
    passage: Passage,
  ): Promise<Float64Array | undefined> {
    const { trial } = this;
    const start = new Float64Array(trial.unknowns);
    const change = trial.residual.map((force) => -force);
    const before = trial.elementForce;
    trial.impose(conditionsAt(probeShare));
    if (!(await trial.evaluate({ ...passage, isProbe: true }))) {
      return undefined;
    }
    this.startingForce ||= Math.abs(trial.elementForce - before) / probeShare;
    addMultiple(change, 1, trial.residual);
    const rate = await trial.solve(change);
    rate.forEach((free, at) => (rate[at] = (trial.unknowns[at] - start[at] + free) / probeShare));
    trial.unknowns.set(start);
    return rate;
  }
}
