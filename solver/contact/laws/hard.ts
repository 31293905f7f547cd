import { variant } from '../../base/schema.ts';
import type { Objection } from '../choice.ts';
import { contactState, type InterfaceLaw, type InterfacePoint } from './law.ts';
import type { NormalLawKind } from './law.ts';

const schema = variant(
  'hard',
  { label: 'Hard', help: 'The sides neither enter nor pull each other.' },
  {},
);

/** p = max(0, λ − k g). A point that just touches is closed, so that it holds its body. */
function respond(point: InterfacePoint): void {
  const { stiffness } = point;
  const pressure = point.bias[0] - stiffness * point.gap;
  if (pressure >= -stiffness * point.touch) {
    point.state = contactState.slip;
    point.traction[0] = Math.max(pressure, 0);
    point.tangent[0] = stiffness;
  }
}

export const hard = {
  schema,
  create: (): InterfaceLaw => ({ historySize: 0, respond }),
  objection: ({ enforcement }): Objection | undefined =>
    enforcement === 'none'
      ? {
          message: 'Hard contact has no stiffness of its own, so something must enforce it.',
          remedy: 'Choose an enforcement, or a law with a stiffness.',
        }
      : undefined,
} satisfies NormalLawKind;
