export type Vector = readonly [number, number, number];

export const axisNames = ['X', 'Y', 'Z'] as const;

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The vector scaled to length 1, or undefined if it has no length. */
export function unitVector(a: Vector): Vector | undefined {
  const length = Math.hypot(...a);
  return length > 0 ? [a[0] / length, a[1] / length, a[2] / length] : undefined;
}

export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    largest = Math.max(largest, Math.abs(values[i]));
  }
  return largest;
}

export const unitAxes: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** a + factor b. */
export function plus(a: Vector, b: Vector, factor = 1): Vector {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

export function minus(a: Vector, b: Vector): Vector {
  return plus(a, b, -1);
}

export function scaled(a: Vector, factor: number): Vector {
  return plus([0, 0, 0], a, factor);
}

/** What is left of `a` without its part along a unit vector. */
export function across(a: Vector, unit: Vector): Vector {
  return plus(a, unit, -dot(a, unit));
}

/** Two unit vectors at right angles to a unit vector and to each other. The second is Z if it can be. */
export function perpendiculars(unit: Vector): [Vector, Vector] {
  const first = unitVector(cross(unitAxes[Math.abs(unit[2]) < 0.9 ? 2 : 0], unit)) as Vector;
  return [first, cross(unit, first)];
}

/** `a` turned about a unit axis, counter-clockwise by `angle` in radians. */
export function turned(a: Vector, axis: Vector, angle: number): Vector {
  const radial = across(a, axis);
  return plus(plus(a, radial, Math.cos(angle) - 1), cross(axis, radial), Math.sin(angle));
}

/** Of two arrays of the same length. */
export function dotProduct(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) {
    sum += a[i] * b[i];
  }
  return sum;
}

export function difference(a: Float64Array, b: Float64Array): Float64Array {
  const result = new Float64Array(a.length);
  for (let at = 0; at < a.length; at++) {
    result[at] = a[at] - b[at];
  }
  return result;
}

/** Where the first entry of the largest size lies. */
export function placeOfLargest(values: Float64Array): number {
  return values.reduce((top, value, i) => (Math.abs(value) > Math.abs(values[top]) ? i : top), 0);
}
