import { variant, type ValueOf } from '../../base/schema.ts';
import { stiffnessFactor } from '../enforcement/enforcement.ts';
import { condenseSchema, usualChoices, type Choices, type MethodKind } from './method.ts';

const schema = variant(
  'contact-elements',
  {
    label: 'Contact elements (Graeff-Weinberg, Berger)',
    help: 'Stiff elements, integrated at their nodes, between meshes that match, such as pNh meshes.',
  },
  {
    factor: stiffnessFactor.default(1e5),
    condense: condenseSchema.default(true),
  },
);

export const contactElements = {
  schema,
  choices: ({ factor, condense }): Choices => ({
    ...usualChoices,
    discretisation: { type: 'node-pairs', surface: 'middle' },
    geometry: { type: 'faceted' },
    enforcement: { type: 'penalty', factor },
    sliding: 'small',
    side: 'first',
    condense,
  }),
} satisfies MethodKind<ValueOf<typeof schema>>;
