import { variant } from '../../base/schema.ts';
import type { Objection } from '../choice.ts';
import type { InterfacePoint } from '../laws/law.ts';
import type { Enforcement, EnforcementKind, EnforcementSetup } from './enforcement.ts';

const schema = variant(
  'multipliers',
  {
    label: 'Lagrange multipliers',
    help: 'The tractions are unknowns, and the sides never overlap.',
  },
  {},
);

/** In Alart and Curnier's form. The stiffness only weighs gaps against tractions, and is in no answer. */
function create({ cellStiffness: stiffness, addUnknowns }: EnforcementSetup): Enforcement {
  const set = addUnknowns();
  const prepare = (point: InterfacePoint, key: number, unknowns: Float64Array): void => {
    for (let i = 0; i < set.componentCount; i++) {
      point.bias[i] = stiffness * unknowns[set.firstUnknown + key * set.componentCount + i];
    }
  };
  return { multipliers: set, stiffness, prepare };
}

export const multipliers = {
  schema,
  create,
  objection: ({ normalLaw, frictionLaw }): Objection | undefined =>
    normalLaw === 'hard' && frictionLaw === 'coulomb'
      ? undefined
      : {
          message: 'Multipliers enforce only hard contact with Coulomb friction.',
          remedy: 'Choose those laws, or another enforcement.',
        },
} satisfies EnforcementKind;
