import { cross, dot, plus, type Vector } from '../../base/vectors.ts';
import { product } from '../face-point.ts';
import type { ContactPoints } from '../points.ts';
import { vectorOf, type Obstacle } from './obstacle.ts';

/**
 * The rows of a point have its arm at the end of an increment, so that what sticks to a turning
 * obstacle would creep outwards. This gives the slips in `change` the arm at its middle instead.
 */
export function centreSlip(
  { carriers, spins }: Obstacle,
  points: ContactPoints,
  point: number,
  motions: Float64Array,
  change: Float64Array,
): void {
  const turning = carriers[1];
  const entry = points.carriers.indexOf(turning, points.offsets[point]);
  let spin: Vector = [0, 0, 0];
  let stretch: Vector = [0, 0, 0];
  for (let i = 0; i < 3; i++) {
    const own = change[i] - product(points.rows, 9 * entry + 3 * i, motions, 3 * turning);
    stretch = plus(stretch, vectorOf(points.frames, 3 * point + i), i === 0 ? -own : own);
    spin = plus(spin, vectorOf(spins, i), motions[3 * turning + i]);
  }
  for (let i = 1; i < 3; i++) {
    change[i] += dot(cross(spin, stretch), vectorOf(points.frames, 3 * point + i)) / 2;
  }
}
