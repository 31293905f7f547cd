import type { Contacting } from '../discrete/contacting.ts';
import { ContactForceTest } from './contact-force-test.ts';
import type { Scheme } from './schemes.ts';
import { Softening } from './softening.ts';
import type { TrialState } from './trial-state.ts';

/** Finding the zone of contact takes this many times the tangents of a smooth problem. */
const contactPatience = 3;
/** Contacts augment and pair anew from this residual on, once their states rest. */
const settlingResidual = 1e-4;
/** So many iterations in a row may be in balance, and still move, on an old tangent. */
const balancedLimit = 3;
const settlingLimit = 40;
const gripLimit = 2;

/** What contact adds to one attempt at equilibrium. Without contacts it changes nothing. */
export class ContactIteration {
  /** The multiple of the usual tangents and iterations that the attempt may take. */
  readonly patience: number;
  private readonly trial: TrialState;
  private readonly contacts: readonly Contacting[];
  private readonly scheme: Scheme;
  private readonly forces: ContactForceTest;
  private readonly softening: Softening;
  /** How often the contacts have changed their equations. */
  private changes = 0;
  private balancedCount = 0;
  private grips = 0;

  constructor(trial: TrialState, scheme: Scheme, forceScale: number) {
    this.trial = trial;
    this.contacts = trial.contacts;
    this.scheme = scheme;
    this.patience = this.arePresent ? contactPatience : 1;
    this.forces = new ContactForceTest(trial, scheme, forceScale);
    this.softening = new Softening(trial.contacts);
  }

  get arePresent(): boolean {
    return this.contacts.length > 0;
  }

  get haveChanged(): boolean {
    return this.changes > 0;
  }

  get haveChangedTooOften(): boolean {
    return this.changes > settlingLimit;
  }

  get haveFriction(): boolean {
    return this.contacts.some((own) => own.hasFriction);
  }

  /** Lets the contacts soften, stiffen, augment or pair anew. Answers whether any did. */
  change(iteration: number, residual: number, allowedMisfit: number): boolean {
    const isRetuned = iteration > 0 && this.softening.retune();
    const isChanged =
      isRetuned || (this.isSettling(residual, allowedMisfit) && this.trial.settle());
    this.changes += Number(isChanged);
    return isChanged;
  }

  /** Whether their forces rest, at their true stiffness. Comes once in each iteration. */
  allowBalance(): boolean {
    return this.forces.haveSettled() && !this.softening.isSoft;
  }

  /** A joint that is unloaded to nothing loses its stiffness, and an old tangent hardly moves it. */
  isLingering(isBalanced: boolean): boolean {
    const isNewton = ['when-slow', 'always'].includes(this.scheme.tangents);
    this.balancedCount = isBalanced ? this.balancedCount + 1 : 0;
    return isNewton && this.arePresent && this.balancedCount > balancedLimit;
  }

  /** Friction may yet hold a body that slides away under pressures which are still wrong. */
  grip(): boolean {
    return this.grips++ < gripLimit && this.trial.grip();
  }

  private isSettling(residual: number, allowedMisfit: number): boolean {
    const { trial } = this;
    const isNear = residual <= settlingResidual && !trial.isFactorOutdated;
    return !this.softening.isSoft && (trial.misfit <= allowedMisfit || isNear);
  }
}
