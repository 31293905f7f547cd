import { quantity, variant, type ValueOf } from '../../base/schema.ts';
import { keepShear, stiffnessFactor } from './enforcement.ts';
import type { Enforcement, EnforcementKind } from './enforcement.ts';

const schema = variant(
  'penalty',
  {
    label: 'Penalty',
    help: 'Springs, which the sides enter by the pressure over their stiffness.',
  },
  {
    stiffness: quantity({
      label: 'Stiffness',
      help: 'Pressure for each unit of penetration. Left out, it comes from the material and the mesh.',
      dimension: 'contactStiffness',
      above: 0,
    }).optional(),
    factor: stiffnessFactor.optional(),
  },
);

export const penalty = {
  schema,
  create: ({ cellStiffness }, { stiffness, factor }): Enforcement => ({
    stiffness: stiffness === undefined ? (factor ?? 40) * cellStiffness : (factor ?? 1) * stiffness,
    prepare: keepShear,
  }),
} satisfies EnforcementKind<ValueOf<typeof schema>>;
