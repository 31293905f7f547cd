import { variant, type ValueOf } from '../../base/schema.ts';
import { contactState, type InterfaceLaw, type InterfacePoint } from './law.ts';
import type { NormalLawKind } from './law.ts';
import { objectToPenalty, pressureSlope } from './own-stiffness.ts';

const schema = variant(
  'tied',
  { label: 'Tied', help: 'Springs that pull as they push, and so close any gap of the mesh.' },
  { stiffness: pressureSlope },
);

function create({ stiffness }: ValueOf<typeof schema>): InterfaceLaw {
  const respond = (point: InterfacePoint): void => {
    point.state = contactState.slip;
    point.traction[0] = -stiffness * point.gap;
    point.tangent[0] = stiffness;
  };
  return { historySize: 0, respond };
}

export const tied = {
  schema,
  create,
  objection: objectToPenalty,
} satisfies NormalLawKind<ValueOf<typeof schema>>;
