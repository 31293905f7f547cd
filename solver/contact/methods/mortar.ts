import { variant, type ValueOf } from '../../base/schema.ts';
import { augmentationShape } from '../enforcement/augmented.ts';
import { sideSchema, slidingSchema, usualChoices } from './method.ts';
import type { Choices, MethodKind } from './method.ts';

const schema = variant(
  'mortar',
  {
    label: 'Mortar',
    help: 'The default. Weighted gaps between any two meshes, closed by augmentation.',
  },
  {
    ...augmentationShape,
    sliding: slidingSchema.default('automatic'),
    side: sideSchema.default('finer'),
  },
);

export const mortarMethod = {
  schema,
  choices: ({ penetration, factor, sliding, side }): Choices => ({
    ...usualChoices,
    enforcement: { type: 'augmented', penetration, factor },
    sliding,
    side,
  }),
} satisfies MethodKind<ValueOf<typeof schema>>;
