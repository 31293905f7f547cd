import { variant, type ValueOf } from '../../base/schema.ts';
import { keepShear } from '../enforcement/enforcement.ts';
import { returnToCone } from './coulomb.ts';
import type { FrictionLawKind, InterfaceLaw, InterfacePoint } from './law.ts';
import { shearSlope } from './own-stiffness.ts';

const schema = variant(
  'elastic-stick',
  {
    label: 'Coulomb, with a stick stiffness',
    help: 'The sides give way elastically until the shear reaches the friction times the pressure.',
  },
  { stiffness: shearSlope },
);

function create({ stiffness }: ValueOf<typeof schema>, friction: number): InterfaceLaw | undefined {
  const respond = (point: InterfacePoint): void => {
    // The spring is the law itself, so no augmentation may take its stretch away.
    const first = point.bias[1];
    const second = point.bias[2];
    keepShear(point);
    returnToCone(point, friction, stiffness);
    point.bias[1] = first;
    point.bias[2] = second;
  };
  return friction > 0 ? { historySize: 0, unsymmetric: true, respond } : undefined;
}

export const elasticStick = { schema, create } satisfies FrictionLawKind<ValueOf<typeof schema>>;
