import { variant, type ValueOf } from '../../base/schema.ts';
import { slidingSchema, usualChoices, type Choices, type MethodKind } from './method.ts';

const schema = variant(
  'lagrange',
  {
    label: 'Lagrange node to segment',
    help: "The first side's nodes are held exactly on the second's edges, after Bathe and Chaudhary, and Wu.",
  },
  { sliding: slidingSchema.default('finite') },
);

export const lagrangeMethod = {
  schema,
  choices: ({ sliding }): Choices => ({
    ...usualChoices,
    discretisation: { type: 'node-to-segment' },
    geometry: { type: 'faceted' },
    enforcement: { type: 'multipliers' },
    sliding,
    side: 'first',
  }),
} satisfies MethodKind<ValueOf<typeof schema>>;
