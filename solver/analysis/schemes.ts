import { aitkenCorrector, bfgsCorrector, plainCorrector } from './corrections.ts';
import type { Iteration } from './step-controls.ts';

/** An iteration scheme, as the choices that the one iteration makes. */
export interface Scheme {
  /** When a tangent is factorised. With `never` the elastic matrix serves. */
  readonly tangents: 'never' | 'once' | 'when-slow' | 'always';
  readonly corrector: typeof plainCorrector;
  /** Whether every increment without a start vector begins with a pass on the elastic matrix. */
  readonly startsElastic: boolean;
  readonly startVector: boolean;
  readonly extrapolation: boolean;
  /** The longest multiple of a correction that the line search may take. 0 turns it off. */
  readonly longestStep: number;
  /** With 1, whatever that one correction leaves is accepted. */
  readonly limit: number;
  readonly iterates: boolean;
  /** Whether the stability of a large deformation is judged by the tangent of the very answer. */
  readonly provesStability: boolean;
  readonly forceTolerance: number;
  readonly displacementTolerance: number;
  readonly energyTolerance: number;
  readonly contactTolerance: number;
}

type Traits = Pick<Scheme, 'tangents' | 'limit'> & Partial<Scheme>;

const elastic: Traits = { tangents: 'never', startsElastic: true, limit: 2000 };

const traits: Record<Iteration['type'], Traits> = {
  automatic: {
    tangents: 'when-slow',
    corrector: bfgsCorrector,
    startVector: true,
    longestStep: 1,
    limit: 80,
  },
  newton: { tangents: 'always', limit: 25 },
  'variable-stiffness': { tangents: 'always', startsElastic: true, limit: 25 },
  'modified-newton': { tangents: 'once', limit: 200 },
  'constant-stiffness': elastic,
  aitken: { ...elastic, corrector: aitkenCorrector },
  bfgs: { ...elastic, corrector: bfgsCorrector, longestStep: 16, limit: 400 },
  forward: { tangents: 'once', iterates: false, limit: 1 },
};

export function schemeOf(iteration: Iteration): Scheme {
  const { type, ...options } = iteration;
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return {
    corrector: plainCorrector,
    startsElastic: false,
    startVector: false,
    extrapolation: false,
    longestStep: 'lineSearch' in iteration && iteration.lineSearch ? 4 : 0,
    iterates: true,
    provesStability: ['never', 'once'].includes(traits[type].tangents),
    forceTolerance: 5e-7,
    displacementTolerance: 1e-6,
    energyTolerance: Infinity,
    contactTolerance: Infinity,
    ...traits[type],
    ...Object.fromEntries(given),
  };
}
