import { group, quantity, variant, type ValueOf } from '../../base/schema.ts';
import { contactState, type InterfaceLaw, type InterfacePoint } from './law.ts';
import type { NormalLawKind } from './law.ts';
import { objectToPenalty, pressureSlope } from './own-stiffness.ts';

const rounding = group(
  {
    label: 'Rounded corner',
    help: "As in CalculiX's node-to-surface contact, the sides pull a little across a narrow gap.",
    advanced: true,
  },
  {
    tension: quantity({
      label: 'Tension',
      help: 'What the pull tends to. A high pressure falls short of the straight line by as much.',
      dimension: 'stress',
      above: 0,
    }),
    reach: quantity({
      label: 'Reach',
      help: 'The gap beyond which they do not pull.',
      dimension: 'length',
      atLeast: 0,
    }),
  },
);

const schema = variant(
  'linear',
  { label: 'Linear', help: 'The pressure grows evenly with the closure.' },
  { stiffness: pressureSlope, rounding: rounding.optional() },
);

type Settings = ValueOf<typeof schema>;

/** p = K d for d ≥ 0, where d = −gap. */
function straight(stiffness: number): InterfaceLaw['respond'] {
  return (point: InterfacePoint): void => {
    if (point.gap <= point.touch) {
      point.state = contactState.slip;
      point.traction[0] = stiffness * Math.max(-point.gap, 0);
      point.tangent[0] = stiffness;
    }
  };
}

/** p = K d (1/2 + atan(d / ε) / π), with ε = π σ / K. */
function rounded(
  stiffness: number,
  { tension, reach }: ValueOf<typeof rounding>,
): InterfaceLaw['respond'] {
  const width = (Math.PI * tension) / stiffness;
  return (point: InterfacePoint): void => {
    if (point.gap <= reach + point.touch) {
      const x = -point.gap / width;
      const share = Math.atan2(1, -x) / Math.PI;
      point.state = contactState.slip;
      point.traction[0] = -stiffness * point.gap * share;
      point.tangent[0] = stiffness * Math.max(share + x / (Math.PI * (1 + x * x)), 0);
    }
  };
}

export const linear = {
  schema,
  objection: objectToPenalty,
  create: ({ stiffness, rounding: corner }): InterfaceLaw => ({
    historySize: 0,
    respond: corner === undefined ? straight(stiffness) : rounded(stiffness, corner),
  }),
} satisfies NormalLawKind<Settings>;
