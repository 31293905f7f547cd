import type { Fault } from '../base/errors.ts';

/** The trial state is an answer. */
export interface Converged {
  readonly converged: true;
  readonly residuals: readonly number[];
  /** Set if a scheme without iteration has missed the tolerance. */
  readonly unconverged?: boolean;
  /** The next one, too small to apply. */
  readonly correction?: Float64Array;
  readonly isEasy: boolean;
  /** Whether some motion would release energy. */
  readonly isUnstable: boolean;
  /** Whether any tangent on the way was singular or indefinite. */
  readonly metSoftTangent: boolean;
}

export interface Failed {
  readonly converged: false;
  /**
   * `distorted`: a cell turned inside out, or a law found no stress. `flowing`: it yields freely.
   * `adrift`: the loads move a body, and no contact stops it.
   */
  readonly cause: 'distorted' | 'flowing' | 'adrift' | 'diverged' | 'slow';
  readonly metSoftTangent?: boolean;
  /** The largest out-of-balance force of the best iteration, and its unknown. */
  readonly worst?: { readonly unknown: number; readonly force: number };
  readonly faults?: readonly Fault[];
  /** What the contacts have seen, which may or may not be the cause. */
  readonly contactFaults?: readonly Fault[];
}

export type Outcome = Converged | Failed;
