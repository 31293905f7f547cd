import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shapeFacts, shapeSchema } from '../../../solver/mesh/shapes/index.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { refinerOf } from '../../../solver/model/finer-model.ts';
import { rowsOf } from '../../support/solve.ts';
import { between, ratio } from './catalogue-cases.ts';
import { expectOnSurfaces, expectSound, regionPoints } from './soundness.ts';
import { faultsOf, generate, regionOf } from './support.ts';

const { PI, abs, acos, hypot, max, min, sqrt } = Math;
const cells = fc.constantFrom('quad4', 'quad8', 'quad9', 'tri3', 'tri6');
const zones = fc.record({
  zoneWidth: ratio(0.003, 0.6),
  divisions: fc.integer({ min: 3, max: 14 }),
  nFar: fc.integer({ min: 3, max: 6 }),
});

function zoneOf({ zoneWidth, divisions, nFar }, size) {
  return { zoneWidth: zoneWidth * size, elementSize: (zoneWidth * size) / divisions, nFar };
}

function generateCounted(shape) {
  const mesh = generate(shape);
  const [elements, nodes] = shapeFacts(shapeSchema.parse(shape));
  expect([elements.value, nodes.value]).toEqual([mesh.cellTypes.length, mesh.nodeLabels.length]);
  return mesh;
}

function placesAlong(mesh, name) {
  const places = regionPoints(mesh, regionOf(mesh, name)).map(([x]) => Number(x.toFixed(9)));
  return [...new Set(places)].sort((a, b) => a - b);
}

test('any round body is sound, with its nodes on the circle', () => {
  const portions = fc.constantFrom('quarter', 'half');
  fc.assert(
    fc.property(ratio(1e-3, 1e3), zones, cells, portions, (radius, zone, cells, portion) => {
      const shape = { type: 'round-body', radius, ...zoneOf(zone, radius), cells, portion };
      const mesh = generateCounted(shape);
      const exact = (PI * radius ** 2) / (portion === 'half' ? 2 : 4);
      // A chord of 45° misses a tenth of its sector, and a parabola under a hundredth.
      const allowed = ['quad4', 'tri3'].includes(cells) ? 0.1 : 0.005;
      expect(abs(expectSound(mesh, radius).volume / exact - 1)).toBeLessThan(allowed);
      const outer = (x, y) => hypot(x, y - radius) - radius;
      const surfaces = { outer, zone: outer, top: (x, y) => y - radius, 'symmetry-x': (x) => x };
      const points = { pole: (x, y) => hypot(x, y), centre: (x, y) => hypot(x, y - radius) };
      expectOnSurfaces(mesh, { ...surfaces, ...points }, radius);
    }),
    { numRuns: 15 },
  );
});

test('any foundation is sound, with its area and its named edges', () => {
  const portions = fc.constantFrom('half', 'whole');
  fc.assert(
    fc.property(ratio(1e-3, 1e3), ratio(0.2, 5), zones, cells, portions, (s, k, zone, ...rest) => {
      const [cells, portion] = rest;
      const size = { halfWidth: s, depth: k * s, ...zoneOf(zone, s * min(1, k)) };
      const mesh = generateCounted({ type: 'foundation', ...size, cells, portion });
      expect(expectSound(mesh, s).volume / (k * s * s)).toBeCloseTo(portion === 'half' ? 1 : 2, 9);
      const top = (x, y) => y;
      const sides = { left: (x) => x + s, right: (x) => x - s, 'symmetry-x': (x) => x };
      const rows = { top, zone: top, bottom: (x, y) => y + k * s, origin: (x, y) => hypot(x, y) };
      expectOnSurfaces(mesh, { ...sides, ...rows }, s);
    }),
    { numRuns: 15 },
  );
});

test.each(['round-body', 'foundation'])('no corner of a %s is under 25° or over 155°', (type) => {
  for (let divisions = 4; divisions <= 40; divisions += 3) {
    const mesh = generate({ type, elementSize: 2 / divisions, cells: 'quad4' });
    const points = rowsOf(mesh.coordinates, 3);
    const angles = rowsOf(mesh.connectivity, 4).flatMap((nodes) =>
      nodes.map((node, k) => {
        const [a, b] = [1, 3].map((step) =>
          points[nodes[(k + step) % 4]].map((x, axis) => x - points[node][axis]),
        );
        return (acos((a[0] * b[0] + a[1] * b[1]) / (hypot(...a) * hypot(...b))) * 180) / PI;
      }),
    );
    expect(min(...angles), `${divisions} divisions`).toBeGreaterThan(25);
    expect(max(...angles), `${divisions} divisions`).toBeLessThan(155);
    // Beyond the zone itself, the elements grow only in step with its edge.
    expect(mesh.cellTypes.length - divisions ** 2 / 2).toBeLessThan(6 * divisions + 170);
  }
});

test('the nodes of two zones with the same fields lie over each other, evenly spaced', () => {
  const zone = { zoneWidth: 3, elementSize: 0.5, nSplit: 2 };
  const even = Array.from({ length: 25 }, (_, k) => k / 8);
  expect(placesAlong(generate({ type: 'round-body', radius: 5, ...zone }), 'zone')).toEqual(even);
  expect(placesAlong(generate({ type: 'foundation', ...zone }), 'zone')).toEqual(even);
});

test.each([
  { type: 'round-body' },
  { type: 'foundation', halfWidth: 400 },
  { type: 'graded-rectangle', fineAt: [25, 50] },
])('a refinement study halves every element of a $type', async (shape) => {
  const parts = [{ name: 'Part', shape: { ...shape, cells: 'quad4' } }];
  const refiner = await refinerOf(parseDocument({ parts }));
  const [coarse, fine] = [1, 2].map((factor) => generate(refiner.finer(factor).parts[0].shape));
  expect(fine.cellTypes.length).toBe(4 * coarse.cellTypes.length);
  const kept = rowsOf(fine.coordinates, 3);
  const lost = rowsOf(coarse.coordinates, 3).filter(([x, y]) =>
    kept.every((point) => hypot(point[0] - x, point[1] - y) > 1e-9),
  );
  expect(lost).toEqual([]);
});

test.each(['quad4', 'tri6'])('a round body of %s revolves into a quarter hemisphere', (cells) => {
  const sweep = { type: 'revolve', angle: 90, nArc: 2 };
  const mesh = generateCounted({ type: 'round-body', elementSize: 0.5, cells, sweep });
  const error = abs(expectSound(mesh, 50).volume / ((PI * 50 ** 3) / 6) - 1);
  expect(error).toBeLessThan(cells === 'quad4' ? 0.07 : 0.002);
  expect(regionOf(mesh, 'zone').kind).toBe('sides');
});

test('a graded rectangle is finest at its places, and matches a punch between them', () => {
  const common = { type: 'graded-rectangle', elementSize: 0.5, cells: 'quad4' };
  const base = generateCounted({ ...common, lengthX: 1000, lengthY: 800, fineAt: [25, 50] });
  expect(expectSound(base, 1000).volume).toBeCloseTo(800_000, 5);
  const under = placesAlong(base, 'span-2');
  const sizes = under.slice(1).map((x, k) => x - under[k]);
  expect(max(sizes[0], sizes.at(-1))).toBeLessThanOrEqual(0.5);
  expect(sizes[1] / sizes[0]).toBeCloseTo(1.3, 6);
  expect(placesAlong(base, 'span-3').at(-1)).toBe(1000);
  const punch = generate({ ...common, lengthX: 25, fineAt: [0, 25], fineEdge: 'bottom' });
  expect(placesAlong(punch, 'bottom')).toEqual(under.map((x) => expect.closeTo(x - 25, 8)));
});

test('any crowned punch is sound, with its foot on the true surface', () => {
  const fields = fc.record({
    crown: fc.constantFrom('spherical', 'cylindrical'),
    portion: fc.constantFrom('whole', 'half', 'quarter'),
    cells: fc.constantFrom('hex8', 'hex20'),
    nx: fc.integer({ min: 1, max: 5 }),
    grading: between(1, 3),
    radius: ratio(30, 3000),
  });
  fc.assert(
    fc.property(fields, (shape) => {
      const { crown, portion, radius } = shape;
      const mesh = generateCounted({ type: 'crowned-punch', ny: 2, nz: 2, ...shape });
      expectSound(mesh, 20);
      const rise = (x, y) => radius - sqrt(radius ** 2 - x ** 2 - (crown === 'spherical') * y ** 2);
      const [left, front] = [portion === 'quarter' ? 0 : -10, portion === 'whole' ? -10 : 0];
      const surfaces = {
        ...{ left: (x) => x - left, right: (x) => x - 10 },
        ...{ front: (x, y) => y - front, back: (x, y) => y - 10 },
        ...{ bottom: (x, y, z) => z - rise(x, y), top: (x, y, z) => z - 10 },
      };
      expectOnSurfaces(mesh, surfaces, 20);
    }),
    { numRuns: 15 },
  );
});

test.each([
  [{ type: 'round-body', zoneWidth: 40 }, 'zoneWidth', 'below 37.5'],
  [{ type: 'round-body', elementSize: 1e-9 }, 'elementSize', 'larger element size'],
  [{ type: 'foundation', depth: 1 }, 'zoneDepth', 'below 0.9'],
  [{ type: 'foundation', nSplit: 1e6 }, 'nSplit', 'fewer'],
  [{ type: 'graded-rectangle', fineAt: [50, 20] }, 'fineAt.1', 'rise'],
  [{ type: 'graded-rectangle', fineAt: [] }, 'fineAt', 'rise'],
  [{ type: 'crowned-punch', radius: 12 }, 'radius', 'above 15.5'],
  [{ type: 'crowned-punch', radius: 20, lengthZ: 2 }, 'lengthZ', 'above 5.8'],
])('%j is refused at %s', (shape, path, remedy) => {
  const [fault] = faultsOf(() => generate(shape));
  expect(fault.at.path.join('.')).toBe(path);
  expect(fault.remedy).toContain(remedy);
});
