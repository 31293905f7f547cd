import { returnToCone } from './coulomb.ts';
import { contactState, remembered, type InterfaceLaw, type InterfacePoint } from './law.ts';

/** How much of the static coefficient's surplus a point has. One that turns back passes through rest. */
function gripOf(point: InterfacePoint): number {
  const { committed, committedAt, bias, slip, stiffness } = point;
  if (point.hasLetGo) {
    return 0;
  }
  if (committed[committedAt + remembered.state] !== contactState.slip) {
    return 1;
  }
  const first = bias[1] + stiffness * slip[0];
  const second = bias[2] + stiffness * slip[1];
  const oldFirst = committed[committedAt + remembered.traction + 1];
  const oldSecond = committed[committedAt + remembered.traction + 2];
  const sizes = Math.hypot(first, second) * Math.hypot(oldFirst, oldSecond);
  return sizes > 0 ? Math.max(-(first * oldFirst + second * oldSecond) / sizes, 0) : 1;
}

/**
 * Coulomb's law with two coefficients. A point keeps the static one until an equilibrium shows that
 * it is not enough, so that no iteration which merely overshoots can break it away.
 */
export function staticKinetic(staticFriction: number, kineticFriction: number): InterfaceLaw {
  const respond = (point: InterfacePoint): void => {
    const grip = gripOf(point);
    const friction = kineticFriction + grip * (staticFriction - kineticFriction);
    returnToCone(point, friction, point.stiffness);
    point.letsGo = grip > 0 && point.state === contactState.slip;
  };
  return { historySize: 0, unsymmetric: true, respond };
}
