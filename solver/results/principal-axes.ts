import {
  cross,
  dot,
  perpendiculars,
  plus,
  scaled,
  unitVector,
  type Vector,
} from '../base/vectors.ts';
import { principalValues } from './tensors.ts';

export interface PrincipalAxis {
  readonly value: number;
  /** Of length 1. Where two values are equal, theirs are any two at right angles in their plane. */
  readonly direction: Vector;
}

/** Of a symmetric tensor as `principalValues` takes it, the largest first. */
export function principalAxes(
  values: Float64Array,
  at: number,
  shearFactor: number,
): PrincipalAxis[] {
  const principal = new Float64Array(3);
  principalValues(values, at, shearFactor, principal);
  const [xy, yz, zx] = [3, 4, 5].map((k) => shearFactor * values[at + k]);
  // The value that stands further from the middle one has a direction that is well defined.
  const lone = principal[0] - principal[1] > principal[1] - principal[2] ? 0 : 2;
  const rows: Vector[] = [
    [values[at] - principal[lone], xy, zx],
    [xy, values[at + 1] - principal[lone], yz],
    [zx, yz, values[at + 2] - principal[lone]],
  ];
  const normal = rows
    .map((row, i) => cross(row, rows[(i + 1) % 3]))
    .reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a));
  const first = unitVector(normal) ?? [1, 0, 0];

  const [u, v] = perpendiculars(first);
  const form = (a: Vector, b: Vector): number =>
    rows.reduce((sum, row, i) => sum + a[i] * dot(row, b), 0);
  const angle = Math.atan2(2 * form(u, v), form(u, u) - form(v, v)) / 2;
  const greater = plus(scaled(u, Math.cos(angle)), v, Math.sin(angle));
  const lesser = cross(first, greater);
  const directions = lone === 0 ? [first, greater, lesser] : [greater, lesser, first];
  return directions.map((direction, k) => ({ value: principal[k], direction }));
}
