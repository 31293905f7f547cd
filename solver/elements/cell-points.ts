import { createMaterialPoint, type MaterialPoint } from '../materials/law.ts';
import type { Kinematics } from './kinematics.ts';

/** The material points of a cell. Their arrays are parts of the cell's, so nothing is copied to the law or back. */
export function cellPoints(
  { pointCount, positions, axes = new Float64Array(3 * pointCount) }: Kinematics,
  strains: Float64Array,
  stresses: Float64Array,
  tangents: Float64Array,
): MaterialPoint[] {
  return Array.from({ length: pointCount }, (_, q) => {
    const partOf = (all: Float64Array, width: number): Float64Array =>
      all.subarray(width * q, width * (q + 1));
    return Object.assign(createMaterialPoint(), {
      strain: partOf(strains, 6),
      stress: partOf(stresses, 6),
      tangent: partOf(tangents, 36),
      position: partOf(positions, 3),
      axis: partOf(axes, 3),
    });
  });
}

/** Gives the points their temperatures from those of the nodes, which mostly are all alike. */
export function spreadTemperatures(
  points: readonly MaterialPoint[],
  weights: Float64Array,
  present: Float64Array,
  initial: Float64Array,
): void {
  const isEven = isConstant(present);
  const wasEven = isConstant(initial);
  for (let q = 0; q < points.length; q++) {
    points[q].temperature = isEven ? present[0] : interpolate(weights, q, present);
    points[q].initialTemperature = wasEven ? initial[0] : interpolate(weights, q, initial);
  }
}

function isConstant(values: Float64Array): boolean {
  for (let a = 1; a < values.length; a++) {
    if (values[a] !== values[0]) {
      return false;
    }
  }
  return true;
}

function interpolate(weights: Float64Array, q: number, values: Float64Array): number {
  let sum = 0;
  for (let a = 0; a < values.length; a++) {
    sum += weights[q * values.length + a] * values[a];
  }
  return sum;
}
