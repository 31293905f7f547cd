import { quantity, variant, type ValueOf } from '../../base/schema.ts';
import { contactState, type InterfaceLaw, type InterfacePoint } from './law.ts';
import type { NormalLawKind } from './law.ts';
import { objectToPenalty } from './own-stiffness.ts';

const schema = variant(
  'exponential',
  { label: 'Exponential', help: 'The pressure begins before the sides touch, and stiffens.' },
  {
    pressure: quantity({
      label: 'Pressure at no gap',
      help: 'Where the sides just touch.',
      dimension: 'stress',
      above: 0,
    }),
    gap: quantity({
      label: 'Gap at 1%',
      help: 'The gap at which a hundredth of that pressure is left.',
      dimension: 'length',
      above: 0,
    }),
  },
);

/** From this many times the stiffness of hard contact on, more would move nothing. */
const steepest = 250;

/**
 * p = p₀ exp(β d), with β = ln 100 / c₀. At both ends it goes on along its tangent: down to zero, so
 * that a point opens without a jump, and upwards, so that a deep trial does not overflow.
 */
function create({ pressure, gap }: ValueOf<typeof schema>): InterfaceLaw {
  const rate = Math.log(100) / gap;
  const respond = (point: InterfacePoint): void => {
    const deepest = Math.max(Math.log((steepest * point.stiffness) / (rate * pressure)) / rate, 0);
    const curved = Math.min(Math.max(-point.gap, -gap), deepest);
    const atEnd = pressure * Math.exp(rate * curved);
    const value = atEnd * (1 + rate * (-point.gap - curved));
    if (value >= 0) {
      point.state = contactState.slip;
      point.traction[0] = value;
      point.tangent[0] = rate * atEnd;
    }
  };
  return { historySize: 0, respond };
}

export const exponential = {
  schema,
  create,
  objection: objectToPenalty,
} satisfies NormalLawKind<ValueOf<typeof schema>>;
