import { cross, minus, plus, scaled } from '../../base/vectors.ts';
import type { Triple } from '../../discrete/snapshot.ts';
import type { BoundingBox } from '../../mesh/bounds.ts';

export const axes: readonly Triple[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Entry `index` of an array that holds three numbers for each. */
export function tripleAt(values: ArrayLike<number>, index = 0): Triple {
  return [values[3 * index], values[3 * index + 1], values[3 * index + 2]];
}

export function gatherPoints(points: Float64Array, indices: ArrayLike<number>): Float64Array {
  const gathered = new Float64Array(3 * indices.length);
  for (let k = 0; k < gathered.length; k++) {
    gathered[k] = points[3 * indices[Math.floor(k / 3)] + (k % 3)];
  }
  return gathered;
}

export function centreOf({ min, max }: BoundingBox): Triple {
  return scaled(plus(tripleAt(min), tripleAt(max)), 0.5);
}

export function distance(a: Triple, b: Triple): number {
  return Math.hypot(...minus(a, b));
}

/** Undefined for a vector that has no direction: zero, or still being typed. */
export function unit(a: Triple): Triple | undefined {
  const length = Math.hypot(...a);
  return length > 0 && Number.isFinite(length) ? scaled(a, 1 / length) : undefined;
}

/** Two unit vectors that make a right-handed frame with a unit vector. */
export function across(direction: Triple): [Triple, Triple] {
  const first = cross(direction, axes[Math.abs(direction[2]) < 0.9 ? 2 : 0]);
  const normalised = scaled(first, 1 / Math.hypot(...first));
  return [normalised, cross(direction, normalised)];
}
