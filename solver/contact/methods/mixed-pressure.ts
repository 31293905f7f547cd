import { choice, oneOf, variant, type ValueOf } from '../../base/schema.ts';
import type { Circumstances, Objection } from '../choice.ts';
import { augmented } from '../enforcement/augmented.ts';
import { penalty } from '../enforcement/penalty.ts';
import { sideSchema, slidingSchema, usualChoices } from './method.ts';
import type { Choices, MethodKind } from './method.ts';

const schema = variant(
  'mixed-pressure',
  {
    label: 'Mixed-pressure segments',
    help: 'Papadopoulos and Taylor: in 2D and without friction, a parabola of pressure on each segment.',
  },
  {
    points: choice(
      { label: 'Points', help: 'Where the gap is measured. Nodes are for comparison.' },
      {
        segments: 'Three on each segment',
        'one-pass': 'The nodes of one side',
        'two-pass': 'The nodes of both sides',
      },
    ).default('segments'),
    enforcement: oneOf({ label: 'Enforcement', help: 'What keeps the sides apart.' }, [
      penalty,
      augmented,
    ] as const).prefault({ type: 'penalty' }),
    sliding: slidingSchema.default('finite'),
    side: sideSchema.default('first'),
  },
);

type Settings = ValueOf<typeof schema>;

/** About 12 E over the size of an edge, between like meshes. Much more would lock unlike ones. */
const usualFactor = 20;

function choices({ points, enforcement, sliding, side }: Settings): Choices {
  const isGiven = enforcement.type === 'penalty' && enforcement.stiffness !== undefined;
  return {
    ...usualChoices,
    discretisation:
      points === 'segments'
        ? { type: 'simpson-segments' }
        : { type: 'node-to-segment', passes: points === 'one-pass' ? 'one' : 'two' },
    geometry: { type: 'faceted' },
    enforcement: isGiven
      ? enforcement
      : { ...enforcement, factor: enforcement.factor ?? usualFactor },
    sliding,
    side,
  };
}

function objection({ space, hasFriction }: Circumstances): Objection | undefined {
  if (space === 'solid') {
    return {
      message: 'The mixed-pressure method is for plane and axisymmetric models.',
      remedy: 'Use the default method.',
    };
  }
  return hasFriction
    ? {
        message: 'The mixed-pressure method has no friction.',
        remedy: 'Use the default method, or take the friction out.',
      }
    : undefined;
}

export const mixedPressure = { schema, objection, choices } satisfies MethodKind<Settings>;
