import { choice, flag, group, type ValueOf } from '../../base/schema.ts';
import type { Choice } from '../choice.ts';
import { discretisationSchema } from '../discretisations/index.ts';
import { enforcementSchema } from '../enforcement/index.ts';
import { geometrySchema } from '../geometry/index.ts';
import { frictionLawSchema, normalLawSchema } from '../laws/index.ts';
import { searchSchema } from '../search/index.ts';

export const slidingSchema = choice(
  {
    label: 'Sliding',
    help: 'When the sides are paired anew: once they have moved enough, never, or in every iteration.',
    advanced: true,
  },
  { automatic: 'Automatic', small: 'Small', finite: 'Finite' },
);

export const sideSchema = choice(
  {
    label: 'Points on',
    help: 'The side that has the contact points. A much softer side counts as the finer.',
    advanced: true,
  },
  { finer: 'The finer side', first: 'The first side' },
);

export const condenseSchema = flag({
  label: 'Condense the bodies',
  help: 'Iterates on the nodes of contacts, supports and joints alone. The answer is the same.',
  advanced: true,
});

/** Each default is that of the usual method. */
export const choicesShape = {
  discretisation: discretisationSchema.prefault({ type: 'mortar' }),
  geometry: geometrySchema.prefault({ type: 'curved' }),
  normalLaw: normalLawSchema.prefault({ type: 'hard' }),
  frictionLaw: frictionLawSchema.prefault({ type: 'coulomb' }),
  enforcement: enforcementSchema.prefault({ type: 'augmented' }),
  search: searchSchema.prefault({ type: 'tree' }),
  sliding: slidingSchema.default('automatic'),
  side: sideSchema.default('finer'),
  condense: condenseSchema.default(false),
};

const choicesSchema = group({ label: 'Choices', help: 'What makes a method.' }, choicesShape);

export type Choices = ValueOf<typeof choicesSchema>;

export const usualChoices = choicesSchema.parse({}) as Choices;

/** A named set of choices. */
export interface MethodKind<Settings = never> extends Choice {
  choices(settings: Settings): Choices;
}
