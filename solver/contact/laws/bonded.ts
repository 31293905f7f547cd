import { variant, type ValueOf } from '../../base/schema.ts';
import type { Objection } from '../choice.ts';
import { contactState, remembered } from './law.ts';
import type { FrictionLawKind, InterfaceLaw, InterfacePoint } from './law.ts';
import { shearSlope } from './own-stiffness.ts';

const schema = variant(
  'bonded',
  { label: 'Bonded', help: 'Springs that carry any shear, wherever the sides are closed.' },
  { stiffness: shearSlope },
);

function create({ stiffness }: ValueOf<typeof schema>): InterfaceLaw {
  const respond = (point: InterfacePoint): void => {
    const { committed, committedAt, slip, traction, tangent } = point;
    if (point.hasLetGo) {
      return;
    }
    for (let i = 1; i < 3; i++) {
      traction[i] = committed[committedAt + remembered.traction + i] + stiffness * slip[i - 1];
      tangent[4 * i] = stiffness;
    }
    point.state = contactState.stick;
    point.slide = 0;
  };
  // As without slip, the shear of a point at the rim can lift it, and it lands once it has none.
  return { historySize: 0, freesRestless: true, respond };
}

export const bonded = {
  schema,
  create,
  objection: ({ hasFriction }): Objection | undefined =>
    hasFriction
      ? {
          message: 'Bonded sides have no use for a coefficient of friction.',
          remedy: 'Set the friction to 0, or choose another friction law.',
        }
      : undefined,
} satisfies FrictionLawKind<ValueOf<typeof schema>>;
