import { oneOf, variant, type ValueOf } from '../../base/schema.ts';
import type { Circumstances, Objection } from '../choice.ts';
import { tangentSchema } from '../discretisations/node-to-segment.ts';
import { penalty } from '../enforcement/penalty.ts';
import { bezier } from '../geometry/bezier.ts';
import { faceted } from '../geometry/faceted.ts';
import { hermite } from '../geometry/hermite.ts';
import { usualChoices, type Choices, type MethodKind } from './method.ts';

const schema = variant(
  'smooth-surface',
  {
    label: 'Smooth surface',
    help: "Taylor and Wriggers: in 2D, the first side's nodes slide on springs over a smooth curve through those of the second.",
  },
  {
    surface: oneOf({ label: 'Surface', help: 'The shape of the second side between its nodes.' }, [
      hermite,
      bezier,
      faceted,
    ] as const).prefault({ type: 'hermite' }),
    stiffness: penalty.schema.shape.stiffness,
    tangent: tangentSchema.optional(),
  },
);

function objection({ space }: Circumstances): Objection | undefined {
  return space === 'solid'
    ? {
        message: 'The method of smooth surfaces is for plane and axisymmetric models.',
        remedy: 'Use the default method, with quadratic cells where a solid is curved.',
      }
    : undefined;
}

export const smoothSurfaceMethod = {
  schema,
  objection,
  choices: ({ surface, stiffness, tangent }): Choices => ({
    ...usualChoices,
    discretisation: { type: 'node-to-segment', areas: 'initial', tangent },
    geometry: surface,
    enforcement: { type: 'penalty', stiffness },
    sliding: 'finite',
    side: 'first',
  }),
} satisfies MethodKind<ValueOf<typeof schema>>;
