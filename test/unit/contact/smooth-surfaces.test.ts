import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BezierSheet } from '../../../solver/contact/geometry/bezier.ts';
import { HermiteSheet } from '../../../solver/contact/geometry/hermite.ts';
import { ClosestPoint, FaceSheet } from '../../../solver/contact/targets/sheet.ts';
import { topologies } from '../../../solver/mesh/topologies.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { memorySource } from '../../../solver/results/memory-source.ts';
import { markers } from '../../../solver/results/picture/layers.ts';
import { pictureOf } from '../../../solver/results/picture/picture.ts';
import { box, expectRatio } from '../../support/assemblies.ts';
import { stackedBlocks } from '../../support/contact.ts';
import { missOfRates, pairOf, pointAt } from '../../support/node-contact.ts';
import { faultsOf, rowsOf, solve } from '../../support/solve.ts';

/** The edges between points in turn. */
function chain(type, points, isClosed = false) {
  const faces = points.slice(isClosed ? 0 : 1).map((_, at) => {
    const nodes = Int32Array.of(at, (at + 1) % points.length);
    return { topology: topologies.line2, nodes, stations: nodes };
  });
  const sheet = new { bezier: BezierSheet, hermite: HermiteSheet, faceted: FaceSheet }[type](faces);
  const positions = Float64Array.from(points.flatMap(([x, y]) => [x, y, 0]));
  const at = (edge, xi) => {
    sheet.moveTo(faces[edge], xi, 0, positions);
    return [...sheet.position.subarray(0, 2), ...sheet.frame.subarray(6, 8)];
  };
  return { faces, sheet, positions, at };
}

function expectNear(actual, expected, tolerance) {
  expect(actual).toHaveLength(expected.length);
  actual.forEach((own, at) => expect(Math.abs(own - expected[at])).toBeLessThan(tolerance));
}

// prettier-ignore
const [slave, ...masters] = [[1.6, 0.5], [3, 0], [2, 0.5], [0.8, 0.6], [0, 0.2]];

// The numbers of the next two tests follow from the formulas of the curves, outside this program.
test.each([
  ['bezier', [1.3875, 0.60625, -0.351972, -0.0806231]],
  ['hermite', [1.405268, 0.613221, -0.349686, -0.0868288]],
  ['faceted', [1.4, 0.55, -0.337931, -0.0332182]],
])('the middle of a %s edge, and the closest point of a node', (type, expected) => {
  const { faces, sheet, positions, at } = chain(type, masters);
  const middle = at(1, 0).slice(0, 2);
  const closest = new ClosestPoint(sheet);
  expect(closest.find(faces[1], Float64Array.of(...slave, 0), positions)).toBe(true);
  expectNear([...middle, sheet.natural[0], closest.gap], expected, 1e-6);
});

/** The forces and the tangent of the node on those edges, with a spring of 1000. */
async function element(type, tangent) {
  const meshes = {
    Lower: box('quad4', [3, 1], [0, -1], [3, 0]),
    Upper: box('quad4', [1, 1], [1.6, 0], [1.9, 1]),
  };
  const method = { type: 'smooth-surface', surface: { type }, tangent };
  const contact = await pairOf(meshes, 'plane-strain', method);
  const { coordinates } = contact.site;
  const carriers = [1.6, 3, 2, 1, 0].map(
    (x) => coordinates.findIndex((own, at) => at % 3 === 0 && Math.abs(own - x) < 1e-9) / 3,
  );
  const positions = coordinates.map((own, at) => (at % 3 === 1 ? 0.5 : own));
  [slave, ...masters].forEach((point, at) => positions.set(point, 3 * carriers[at]));
  const pressed = (moved) => {
    const { motions, weight } = pointAt(contact, 0, moved, [0, 0, 0]);
    return pointAt(contact, 0, moved, [(-1000 * motions[0]) / weight, 0, 0]);
  };
  const { forces, curvature, rows } = pressed(positions);
  return {
    positions,
    forcesAt: (moved) => pressed(moved).forces,
    residual: carriers.flatMap((carrier) => forces.slice(3 * carrier, 3 * carrier + 2)),
    matrix: curvature.map((row, i) => row.map((own, j) => own + 1000 * rows[0][i] * rows[0][j])),
  };
}

// prettier-ignore
test.each([
  ['bezier', [-11.7956, -79.7556, -0.8732, -5.9043, 9.3015, 62.8923, 3.7858, 25.5977, -0.4186, -2.8301]],
  ['hermite', [-14.2396, -85.6532, -1.8416, -6.7525, 13.3858, 67.7225, 2.1195, 28.522, 0.5758, -3.8388]],
])('a node on a %s edge loads four nodes', async (type, expected) => {
  expectNear((await element(type)).residual, expected, 1e-4);
});

describe.each(['bezier', 'hermite', 'faceted'])('on a %s surface', (type) => {
  test.each(['gap', 'distance'])('the tangent from the %s is exact and symmetric', async (form) => {
    const { matrix, forcesAt, positions } = await element(type, form);
    expect(missOfRates(matrix, forcesAt, positions, 2)).toBeLessThan(1e-7);
    const transposed = matrix.flatMap((row, i) => row.map((_, j) => matrix[j][i]));
    expectNear(matrix.flat(), transposed, 1e-9);
  });
});

test.each([
  ['faceted', 1.9215e-2, 0.1963],
  ['bezier', 5.503e-4, 4.32e-3],
  ['hermite', 1.882e-4, 1.48e-3],
])('a %s surface through 16 nodes misses their circle by %d', (type, radial, angular) => {
  const angles = Array.from({ length: 16 }, (_, at) => (Math.PI * at) / 8);
  const nodes = angles.map((angle) => [Math.cos(angle), Math.sin(angle)]);
  const { at } = chain(type, nodes, true);
  const samples = Array.from({ length: 201 }, (_, sample) => at(15, sample / 100 - 1));
  const largest = (errorOf) => Math.max(...samples.map((own) => Math.abs(errorOf(own))));
  const lean = ([x, y, nx, ny]) => Math.atan2(x * ny - y * nx, x * nx + y * ny);
  const excess = ([x, y]) => Math.hypot(x, y) - 1;
  expectRatio(largest(excess), radial, 0.01);
  expectRatio(largest(lean), angular, 0.01);
});

test.each(['bezier', 'hermite'])('a %s surface has no jump and no kink at uneven nodes', (type) => {
  const nodes = [5, 4.8, 3.1, 2.5, 0.9, 0.7, 0].map((x) => [x, 0.4 * Math.sin(1.3 * x)]);
  const { at } = chain(type, nodes);
  for (let node = 1; node < nodes.length - 1; node++) {
    expectNear(at(node - 1, 1), at(node, -1), 1e-12);
    expectNear(at(node, -1).slice(0, 2), nodes[node], 1e-12);
  }
});

test.each([
  ['hex8', { type: 'smooth-surface' }, 0, 'plane and axisymmetric'],
  ['quad8', { type: 'smooth-surface' }, 0, 'midside nodes'],
  ['quad4', { type: 'custom', geometry: { type: 'bezier' } }, 0, 'single nodes'],
  ['quad4', { type: 'smooth-surface', tangent: 'distance' }, 0.1, 'without friction'],
])('%s with %j is refused', async (cells, method, friction, reason) => {
  const faults = await faultsOf(...stackedBlocks(cells, { contact: { method, friction } }));
  expect(faults.map(({ code }) => code)).toEqual(['unfit-contact-method']);
  expect(faults[0].message).toContain(reason);
});

test('the picture draws the curve where the displacements have taken it', async () => {
  const path = 'resources/examples/smooth-contact-surfaces/slider.json';
  const document = JSON.parse(readFileSync(path, 'utf8'));
  document.contacts[0].method.surface = { type: 'bezier' };
  document.constraints[0] = {
    type: 'displacement',
    name: 'Sink',
    regions: ['Slope'],
    x: 0,
    y: -0.01,
  };
  document.steps.pop();
  const { mesh, increments } = await solve(document);
  const { layers } = await pictureOf(memorySource(parseDocument(document), mesh, increments), {
    place: { step: 1, increment: 1 },
    field: { name: 'displacement', location: 'node', layer: '' },
    ...{ isAveraged: true, deformation: 'custom', customScale: 20 },
  });
  const { geometry } = layers.find(({ style }) => style.colours[0] === markers.joint.line);
  // Away from its two ends this curve is the parabola itself.
  const inner = rowsOf(geometry.points, 3).filter(([x]) => x > -0.99 && x < 4.99);
  expect(inner).toHaveLength(6 * 16 - 2);
  inner.forEach(([x, y]) => expect(y).toBeCloseTo(x ** 2 / 10 - 0.2, 12));
});
