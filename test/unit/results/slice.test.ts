import { expect, test } from 'vitest';
import { dot, type Vector } from '../../../solver/base/vectors.ts';
import type { Mesh } from '../../../solver/mesh/mesh.ts';
import { positionsAt, sliceMesh, slicePoints, type Plane } from '../../../solver/results/slice.ts';
import { box, mapped, planes, pointOf, solids } from './meshes.ts';

function integral(mesh: Mesh, plane: Plane, value: (point: Vector) => number = () => 1): number {
  const points = slicePoints(mesh, sliceMesh(mesh, plane));
  const positions = positionsAt(mesh, points);
  return points.weights.reduce((sum, weight, k) => sum + weight * value(pointOf(positions, k)), 0);
}

test.each(solids)('the diagonal plane cuts a regular hexagon from a cube of %s', (cells) => {
  const cube = box(cells, [1, 1, 1], [2, 3, 2]);
  const plane: Plane = { point: [0.5, 0.5, 0.5], normal: [1, 1, 1] };
  expect(integral(cube, plane)).toBeCloseTo((3 * Math.sqrt(3)) / 4, 11);
});

test.each(solids)('a cut along the faces of %s cells counts them once', (cells) => {
  const bar = box(cells, [4, 2, 3], [2, 2, 2]);
  const at = (x: number, sense = 1): Plane => ({ point: [x, 0, 0], normal: [sense, 0, 0] });
  expect(integral(bar, at(2))).toBeCloseTo(6, 11);
  expect(integral(bar, at(2, -1), ([, , z]) => (z - 1.5) ** 2)).toBeCloseTo((2 * 27) / 12, 11);
  expect(integral(bar, at(4))).toBeCloseTo(6, 11);
  expect(integral(bar, at(0))).toBe(0);
});

test.each(planes)('a cut through %s cells has the length of the diagonal', (cells) => {
  const sheet = box(cells, [4, 3], [3, 2]);
  expect(integral(sheet, { point: [0, 0, 0], normal: [-3, 4, 0] })).toBeCloseTo(5, 11);
});

test('an oblique cut through curved cells lies on the plane and has the area of an ellipse', () => {
  const quarter = mapped(box('hex20', [1, Math.PI / 2, 6], [1, 6, 2]), ([r, angle, z]) => [
    (1 + r) * Math.cos(angle),
    (1 + r) * Math.sin(angle),
    z,
  ]);
  const plane: Plane = { point: [0, 0, 3.3], normal: [0.6, 0, 0.8] };
  // Six parabolas miss a quarter circle's area by 1e-5.
  expect(integral(quarter, plane) / ((0.75 * Math.PI) / 0.8)).toBeCloseTo(1, 4);
  const slice = sliceMesh(quarter, plane);
  const positions = positionsAt(quarter, slice);
  const gaps = [...slice.cells].map((_, k) => dot(pointOf(positions, k), plane.normal) - 2.64);
  expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(1e-9);
});
