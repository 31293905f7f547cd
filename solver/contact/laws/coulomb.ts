import { variant } from '../../base/schema.ts';
import { contactState, type InterfaceLaw, type InterfacePoint } from './law.ts';
import type { FrictionLawKind } from './law.ts';

const schema = variant(
  'coulomb',
  { label: 'Coulomb', help: 'It sticks until the shear reaches the friction times the pressure.' },
  {},
);

/** Returns the trial shear, τ = λ + k Δs, to the cone |τ| ≤ μ p. */
export function returnToCone(point: InterfacePoint, friction: number, stiffness: number): void {
  const { bias, slip, heading, traction, tangent } = point;
  const first = bias[1] + stiffness * slip[0];
  const second = bias[2] + stiffness * slip[1];
  const size = Math.sqrt(first * first + second * second);
  const limit = friction * Math.max(traction[0], 0);
  // Under a light load, the rounding of a stiff spring must not pass for friction.
  const rounding = Math.min(stiffness * point.touch, 1e-5 * limit + point.shearRounding);
  // A point that rests on the cone starts as sticking, which finds those that unload.
  const isWithin = size <= limit * (1 + 1e-9) + rounding;
  // Newton's method would jump across the narrow range of sticking, back and forth.
  point.isHeld = !isWithin && first * heading[0] + second * heading[1] < 0;
  if (isWithin || point.isHeld) {
    point.state = contactState.stick;
    point.slide = 0;
    traction[1] = first;
    traction[2] = second;
    tangent[4] = stiffness;
    tangent[8] = stiffness;
    return;
  }
  const along = first / size;
  const across = second / size;
  const turning = (stiffness * limit) / size;
  const rise = traction[0] < 0 ? 0 : friction * tangent[0];
  point.slide = (size - limit) / stiffness;
  traction[1] = limit * along;
  traction[2] = limit * across;
  tangent[3] = rise * along;
  tangent[4] = turning * across * across;
  tangent[5] = -turning * along * across;
  tangent[6] = rise * across;
  tangent[7] = tangent[5];
  tangent[8] = turning * along * along;
}

function create(_settings: unknown, friction: number): InterfaceLaw | undefined {
  const respond = (point: InterfacePoint): void => returnToCone(point, friction, point.stiffness);
  return friction > 0 ? { historySize: 0, unsymmetric: true, respond } : undefined;
}

export const coulomb = { schema, create } satisfies FrictionLawKind;
