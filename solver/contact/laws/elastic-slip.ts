import { quantity, variant, type ValueOf } from '../../base/schema.ts';
import { contactState, remembered } from './law.ts';
import type { FrictionLawKind, InterfaceLaw, InterfacePoint } from './law.ts';

const schema = variant(
  'elastic-slip',
  {
    label: 'Coulomb, with an elastic slip',
    help: 'The sides give way by the same length before they slide, whatever the pressure.',
  },
  {
    slip: quantity({
      label: 'Elastic slip',
      help: 'The slip at which the shear reaches the friction times the pressure.',
      dimension: 'length',
      above: 0,
    }),
  },
);

/** τ = μ p e / γ, where the elastic slip e is returned to |e| ≤ γ. Its history is e. */
function create(
  { slip: limit }: ValueOf<typeof schema>,
  friction: number,
): InterfaceLaw | undefined {
  const respond = (point: InterfacePoint, offset: number): void => {
    const { committed, committedAt, trial, trialAt, slip, heading, traction, tangent } = point;
    const kept = committed[committedAt + remembered.state] === contactState.open ? 0 : 1;
    const first = kept * committed[committedAt + offset] + slip[0];
    const second = kept * committed[committedAt + offset + 1] + slip[1];
    const size = Math.hypot(first, second);
    const isWithin = size <= limit * (1 + 1e-9);
    // Newton's method would jump across the narrow range of sticking, back and forth.
    point.isHeld = !isWithin && first * heading[0] + second * heading[1] < 0;
    const sticks = isWithin || point.isHeld;
    const share = sticks ? 1 : limit / size;
    const grip = traction[0] < 0 ? 0 : (friction * share) / limit;
    // A point that only touches would leave a body without any stiffness along it.
    const slope = grip * (traction[0] || tangent[0] * limit);
    const along = sticks ? 0 : first / size;
    const across = sticks ? 0 : second / size;
    point.state = sticks ? contactState.stick : contactState.slip;
    point.slide = (1 - share) * size;
    trial[trialAt + offset] = share * first;
    trial[trialAt + offset + 1] = share * second;
    traction[1] = grip * traction[0] * first;
    traction[2] = grip * traction[0] * second;
    tangent[3] = grip * tangent[0] * first;
    tangent[4] = slope * (1 - along * along);
    tangent[5] = -slope * along * across;
    tangent[6] = grip * tangent[0] * second;
    tangent[7] = tangent[5];
    tangent[8] = slope * (1 - across * across);
  };
  return friction > 0 ? { historySize: 2, unsymmetric: true, respond } : undefined;
}

export const elasticSlip = { schema, create } satisfies FrictionLawKind<ValueOf<typeof schema>>;
