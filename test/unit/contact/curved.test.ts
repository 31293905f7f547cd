import { describe, expect, test } from 'vitest';
import { FacePoint } from '../../../solver/contact/face-point.ts';
import { curved } from '../../../solver/contact/geometry/curved.ts';
import { Carriers } from '../../../solver/contact/carriers.ts';
import { createSurface } from '../../../solver/contact/surface.ts';
import { expectRatio } from '../../support/assemblies.ts';
import { isSolidCell, pointsOf } from '../../support/contact.ts';
import { fitPressure, ringOf, shrinkFit } from '../../support/fits.ts';
import { mapped, straightened, unitMesh } from '../../support/meshes.ts';
import { solve } from '../../support/solve.ts';

/** Points within each face of a region, on the curved surface. */
function samplesOf(mesh, region) {
  const cellSections = new Int32Array(mesh.cellLabels.length);
  const body = { mesh, sections: [{ type: 'solid' }], cellSections };
  const carriers = new Carriers(mesh);
  const { members } = mesh.regions.find(({ name }) => name === region);
  const faceted = createSurface(body, { moduli: [1], thicknessAt: () => 1 }, members, carriers);
  const coordinates = Float64Array.from(carriers.coordinates);
  const point = new FacePoint();
  const naturals = [0.5, 0, 0.2, 0.3, 0.1, 0.8];
  return curved.shape(faceted, coordinates).faces.flatMap((face) =>
    [0, 2, 4].map((at) => {
      point.moveTo(face, naturals[at], naturals[at + 1], coordinates);
      return { position: [...point.position], normal: [...point.frame.subarray(6)] };
    }),
  );
}

describe('the curved surface', () => {
  test.each(['quad4', 'quad8', 'hex8', 'hex20', 'tet4', 'tet10'])(
    'of graded %s is their cylinder, inside and out, up to its rim',
    (cells) => {
      const mesh = ringOf(cells, [10, 20], [1, 4, 2], { gradingY: 2 });
      for (const [region, radius, sign] of [
        ['left', 10, -1],
        ['right', 20, 1],
      ]) {
        for (const { position, normal } of samplesOf(mesh, region)) {
          // The longest chord sags by 0.036 of the radius, and a parabola misses by 1.6e-4.
          expectRatio(Math.hypot(position[0], position[1]), radius, 2e-6);
          expect(Math.hypot(normal[0] - (sign * position[0]) / radius, normal[2])).toBeLessThan(
            1e-3,
          );
        }
      }
    },
  );

  test('of a single row of wide faces has no barrel', () => {
    for (const { position } of samplesOf(ringOf('hex8', [10, 20], [1, 3, 1]), 'right')) {
      expectRatio(Math.hypot(position[0], position[1]), 20, 2e-6);
    }
  });

  test.each(['hex8', 'hex20', 'tet4', 'tet10'])('of uneven %s is their sphere', (cells) => {
    const ball = mapped(unitMesh(cells, 4, { nz: 1 }), ([s, t, z]) => {
      const ray = [s - 0.4 + 0.2 * s * t, t * t * 0.3 + 0.7 * t - 0.5, 1];
      return ray.map((x) => (x * (5 + 5 * z)) / Math.hypot(...ray));
    });
    for (const { position } of samplesOf(ball, 'top')) {
      expectRatio(Math.hypot(...position), 10, 3e-5); // the faces sag by 0.01
    }
  });

  test.each([
    ['a fillet', (x) => x * x],
    ['a shallow chamfer', (x) => 0.3 * x],
  ])('keeps a flat flat up to %s', (_, fall) => {
    for (const cells of ['quad4', 'hex8', 'tet4']) {
      const up = isSolidCell(cells) ? 2 : 1;
      const mesh = mapped(unitMesh(cells, 2, { nx: 8 }), (point) =>
        point.with(up, point[up] * (1 - fall(Math.max(point[0] - 0.5, 0)))),
      );
      const flat = samplesOf(mesh, 'top').filter(({ position }) => position[0] < 0.5);
      expect(flat.length).toBeGreaterThan(10);
      flat.forEach(({ position }) => expect(position[up]).toBeCloseTo(1, 12));
    }
  });

  test('leaves quadratic faces flat that were meshed so', () => {
    const mesh = straightened(ringOf('quad8', [10, 20], [1, 4]));
    const radii = samplesOf(mesh, 'right').map(({ position }) => Math.hypot(...position));
    expect(Math.max(...radii)).toBeLessThan(19.8);
  });
});

// The cells' own error in 1/r bounds each tolerance. The chords of the linear ones sag by 4 δ.
describe.each([
  ['quad4', [6, 10], [8, 14], 0.015],
  ['quad8', [4, 3], [4, 4], 0.002],
  ['hex8', [8, 10, 1], [10, 14, 1], 0.02],
  ['hex20', [5, 3, 1], [5, 4, 2], 0.01],
  ['tet10', [5, 3, 1], [5, 4, 2], 0.02],
])("Lamé's shrink fit on %s that do not match", (cells, shaft, hub, tolerance) => {
  test.each([
    ['meshed', true],
    ['given', false],
  ])('with the interference %s', async (_, isMeshed) => {
    const points = pointsOf(await solve(...shrinkFit(cells, [shaft, hub], isMeshed)));
    expect(points.length).toBeGreaterThan(4);
    points.forEach(({ pressure }) => expectRatio(pressure, fitPressure, tolerance));
  });
});

test('faceted chords miss the same fit', async () => {
  const method = { type: 'custom', geometry: { type: 'faceted' } };
  const counts = [
    [4, 5],
    [5, 7],
  ];
  const [{ normalForce }] = (await solve(...shrinkFit('quad4', counts, true, { method }))).balance
    .contacts;
  expect(normalForce / (fitPressure * 12.5 * Math.PI)).toBeLessThan(0.5);
});
