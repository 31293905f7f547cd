import { dotProduct } from '../base/vectors.ts';
import { addMultiple } from './corrections.ts';
import type { Scheme } from './schemes.ts';
import type { TrialState } from './trial-state.ts';

/** Contact forces below this share of the largest forces so far are of no account. */
const floorShare = 1e-6;

/** Bathe and Chaudhary's test: the change of the contact forces in one iteration, beside their size. */
export class ContactForceTest {
  private readonly trial: TrialState;
  private readonly tolerance: number;
  private readonly floor: number;
  private last?: Float64Array;

  constructor(trial: TrialState, { contactTolerance }: Scheme, forceScale: number) {
    this.trial = trial;
    this.tolerance = trial.contacts.length > 0 ? contactTolerance : Infinity;
    this.floor = floorShare * forceScale;
  }

  /** Comes once in each iteration. */
  haveSettled(): boolean {
    const { trial, tolerance, last } = this;
    if (tolerance === Infinity) {
      return true;
    }
    const forces = new Float64Array(trial.unknowns.length);
    trial.contacts.forEach((own) => own.forEachForce((at, force) => (forces[at] += force)));
    this.last = forces;
    if (last === undefined) {
      return false;
    }
    addMultiple(last, -1, forces);
    const size = Math.max(Math.sqrt(dotProduct(forces, forces)), this.floor);
    return Math.sqrt(dotProduct(last, last)) <= tolerance * size;
  }
}
