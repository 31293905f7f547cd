import { momentOnVector } from '../../base/finite-rotation.ts';
import { cross, dot, minus, plus, scaled, unitAxes, type Vector } from '../../base/vectors.ts';
import { product } from '../face-point.ts';
import type { ContactPoints } from '../points.ts';
import { vectorOf, type Obstacle } from './obstacle.ts';

const angleStep = 1e-5;
const rest: Vector = [0, 0, 0];

/**
 * Adds how the forces of a point on an obstacle change at a fixed traction: its normal turns as it
 * slides and as the obstacle turns, and its arm changes. The point is taken to lie at the mean of
 * its nodes. The arguments are those of `Discretisation.addCurvature`.
 */
export function addObstacleCurvature(
  obstacle: Obstacle,
  points: ContactPoints,
  point: number,
  traction: Float64Array,
  matrix: Float64Array,
): void {
  const { offsets, rows, frames } = points;
  const { mount, rotation, spins } = obstacle;
  const carriers = [...points.carriers.subarray(offsets[point], offsets[point + 1])];
  const shares = carriers.map((carrier, entry) =>
    obstacle.carriers.includes(carrier)
      ? 0
      : product(rows, 9 * (offsets[point] + entry) + 3, frames, 9 * point + 3),
  );
  const { positions } = obstacle.configuration;
  const place = carriers.reduce(
    (sum, own, a) => plus(sum, vectorOf(positions, own), shares[a]),
    rest,
  );
  const [normal, first, second] = [0, 1, 2].map((axis) => vectorOf(frames, 3 * point + axis));
  if (!obstacle.project(Float64Array.from(place), Float64Array.from(normal), Infinity)) {
    return;
  }
  const [pressure, along, across] = traction.map((own) => points.weights[point] * own);
  const shear = plus(scaled(first, along), second, across);
  const force = plus(shear, normal, pressure);
  const arm = minus(place, obstacle.pivot);
  const size = 3 * carriers.length;
  const shareOf = (entry: number, axis: number): number =>
    carriers[entry] === mount?.carrier ? -mount.slides[axis] : shares[entry];
  const turning = carriers.indexOf(mount?.rotation ?? -1);
  for (let column = 0; column < size; column++) {
    const [entry, axis] = [Math.floor(column / 3), column % 3];
    const stretch = scaled(unitAxes[axis], shareOf(entry, axis));
    const spin = entry === turning ? vectorOf(spins, axis) : rest;
    const tilt = plus(cross(spin, normal), obstacle.normalChange(minus(stretch, cross(spin, arm))));
    const change = plus(scaled(tilt, pressure), normal, -dot(shear, tilt));
    for (let row = 0; row < size; row++) {
      matrix[row * size + column] += shareOf(Math.floor(row / 3), row % 3) * change[row % 3];
    }
    if (turning >= 0) {
      const work = (step: number): Vector =>
        momentOnVector(plus(rotation, unitAxes[axis], step), cross(arm, force));
      const ofSpins = entry === turning ? minus(work(angleStep), work(-angleStep)) : rest;
      const moment = plus(cross(stretch, force), cross(arm, change));
      for (let i = 0; i < 3; i++) {
        matrix[(3 * turning + i) * size + column] -=
          dot(vectorOf(spins, i), moment) + ofSpins[i] / (2 * angleStep);
      }
    }
  }
}
