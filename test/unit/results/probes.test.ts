import { expect, test } from 'vitest';
import { solidField, solidFields, type Field } from '../../../solver/discrete/snapshot.ts';
import { fieldLabel, inUsualOrder } from '../../../solver/results/field-kinds.ts';
import { nodalValues } from '../../../solver/results/nodal-values.ts';
import { fieldNoise } from '../../../solver/results/noise.ts';
import { pointsOfPieces } from '../../../solver/results/point-tiles.ts';
import { combined, probeAtPoint, probesAt, sharesAt } from '../../../solver/results/probe.ts';
import { piecesAlong } from '../../../solver/results/questions/line-pieces.ts';
import { outerSurface, surfacePoints } from '../../../solver/results/surface.ts';
import { box, elementField, mapped, nodeField, planes, pointOf, solids } from './meshes.ts';

type Mesh = ReturnType<typeof box>;

function valueAt(mesh: Mesh, field: Field, position: number[], averaged = true) {
  const shares = sharesAt(mesh, probesAt(mesh, position)[0], field.location, averaged);
  const width = field.components.length;
  const rows = [...shares.keys()].flatMap((row) => [
    ...field.values.subarray(row * width, (row + 1) * width),
  ]);
  return combined(field, shares, Float64Array.from(rows))[0];
}

/** Two cells of 2 × 2 points, sheared so far that the nearest point is not that of the quarter. */
function shearedPair() {
  const shear = ([x, y]: number[]) => [x + 3 * y, y, 0];
  const gauss = [0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3)];
  const points = [0, 1].flatMap((cell) =>
    gauss.flatMap((y) => gauss.flatMap((x) => shear([cell + x, y]))),
  );
  return {
    ...mapped(box('quad8', [2, 1], [2, 1]), shear),
    pointOffsets: Int32Array.of(0, 4, 8),
    pointCoordinates: Float64Array.from(points),
  };
}

test.each([...solids, ...planes])('a probe anywhere in %s cells reads a linear field', (cells) => {
  const isPlane = planes.includes(cells);
  const mesh = isPlane ? box(cells, [4, 3], [2, 3]) : box(cells, [4, 3, 2], [2, 3, 2]);
  const linear = ([x, y, z]: number[]) => 1 + 2 * x - 3 * y + 5 * z;
  const position = [1.3, 2.6, isPlane ? 0 : 0.7];
  const moved = nodeField(mesh, 'displacement', (point) => [linear(point), 0, 0]);
  const stress = elementField(mesh, 'stress', (point) => [linear(point), 0, 0, 0, 0, 0]);
  expect(valueAt(mesh, moved, position)).toBeCloseTo(linear(position), 10);
  expect(valueAt(mesh, stress, position)).toBeCloseTo(linear(position), 10);
  expect(valueAt(mesh, stress, position, false)).toBeCloseTo(linear(position), 10);
});

test('a probe averages within a material, and never across two', () => {
  const mesh = box('quad4', [3, 1], [3, 1], ([x]) => Number(x > 2));
  const stress = elementField(mesh, 'stress', (_, cell) => [[10, 20, 90][cell], 0, 0, 0, 0, 0]);
  expect(valueAt(mesh, stress, [1, 0, 0])).toBe(15);
  expect(valueAt(mesh, stress, [1.5, 0.5, 0])).toBeCloseTo(17.5, 12);
  expect(valueAt(mesh, stress, [1.5, 0.5, 0], false)).toBeCloseTo(20, 12);
  expect(valueAt(mesh, stress, [2.01, 0.5, 0])).toBeCloseTo(90, 12);
});

test('a position outside the body has no probe', () => {
  expect(probesAt(box('quad4', [3, 1], [3, 1]), [2.2, 5, 0])).toEqual([]);
});

test('a line keeps the jump between materials, and has no cell outside the body', () => {
  const mesh = box('quad4', [2, 1], [2, 1], ([x]) => Number(x > 1));
  const pieces = piecesAlong(mesh, [0.25, 0.5, 0], [2.25, 0.5, 0], () => true);
  expect(pieces.map(({ end, cell }) => [end, cell])).toEqual([
    [expect.closeTo(0.375, 7), 0],
    [expect.closeTo(0.875, 7), 1],
    [1, undefined],
  ]);
});

test('each integration point gets its own quarter of a sheared cell', () => {
  const mesh = shearedPair();
  const surface = outerSurface(mesh);
  const vertices = surfacePoints(mesh, surface);
  const quarters = Array.from({ length: surface.triangles.length / 3 }, (_, triangle) => {
    const corners = [0, 1, 2].map((k) => pointOf(vertices, surface.triangles[3 * triangle + k]));
    const [x, y] = [0, 1].map((i) => (corners[0][i] + corners[1][i] + corners[2][i]) / 3);
    const across = Math.floor(2 * (x - 3 * y));
    return 4 * (across >> 1) + 2 * Math.floor(2 * y) + (across % 2);
  });
  expect([...pointsOfPieces(mesh, surface, surface.triangles, 3)]).toEqual(quarters);
  const probe = probeAtPoint(mesh, 6);
  expect([...sharesAt(mesh, probe, 'integration-point', true)]).toEqual([[6, 1]]);
  expect(probe.position[0]).toBeCloseTo(mesh.pointCoordinates[18], 10);
});

test('averaging makes up no class of the plastic zone, and no negative accumulated strain', () => {
  const mesh = box('quad4', [2, 1], [2, 1]);
  const byCell = (name, left: number, right: number) =>
    solidField(name, 'element-node', new Float64Array(8).fill(left).fill(right, 4));
  const distinct = (field: Field, averaged = true) =>
    [...new Set(nodalValues(mesh, field, averaged).values)].sort();
  expect(distinct(byCell('plastic-zone', 0, 2))).toEqual([0, 2]);
  expect(distinct(byCell('equivalent-plastic-strain', -1, 3))).toEqual([0, 1, 3]);
  expect(distinct(byCell('equivalent-plastic-strain', -1, 3), false)).toEqual([0, 3]);
});

test('the first creep strain is not taken for rounding, however large the forces are', () => {
  const mesh = box('quad4', [1, 1], [1, 1]);
  const strain = solidField(
    'equivalent-creep-strain',
    'element-node',
    new Float64Array(4).fill(1e-15),
  );
  expect(fieldNoise(mesh, strain, { force: 1e9, moment: 0 })).toBeLessThan(1e-20);
});

test('every field has a name of its own, and an unknown one comes last', () => {
  const fields = ['contact-pressure', ...Object.keys(solidFields)].map((name) => ({
    name,
    layer: '',
  }));
  const labels = inUsualOrder(fields).map(fieldLabel);
  expect(new Set(labels).size).toBe(fields.length);
  expect([labels[0], labels.at(-1)]).toEqual(['Displacement', 'Contact pressure']);
});
