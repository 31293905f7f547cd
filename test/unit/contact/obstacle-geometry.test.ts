import { describe, expect, test } from 'vitest';
import { ContactPoints } from '../../../solver/contact/points.ts';
import { profileThrough } from '../../../solver/contact/obstacles/polyline-pieces.ts';
import { ProfileFeet } from '../../../solver/contact/obstacles/profile-feet.ts';
import { inspectModel } from '../../../solver/model/inspect.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { box } from '../../support/assemblies.ts';
import { outline, punched } from '../../support/obstacles.ts';

function footOf(points, place, outward = [0, 1]) {
  const feet = new ProfileFeet(profileThrough(outline(points).points), 1);
  return feet.find(Float64Array.from(place), Float64Array.from(outward), { u: 0, v: 0, spread: 0 })
    ? feet.foot
    : undefined;
}

describe('the foot on a profile', () => {
  const square = [
    [0, 0],
    [4, 0],
    [4, 3],
  ];

  test('is on the bottom of a punch, even where its side is nearer', () => {
    expect(footOf(square, [3.999, 0.05])).toMatchObject({ gap: -0.05, normalV: 1 });
    expect(footOf(square, [4.001, -0.05])).toBeUndefined();
  });

  test('follows a fillet, and an arc of either sense', () => {
    const rounded = square.with(1, [4, 0, { fillet: 1 }]);
    expect(footOf(rounded, [3.9, -0.2]).gap).toBeCloseTo(0.5, 12);
    expect(
      footOf(
        [
          [-3, 0],
          [3, 0, { arc: 5 }],
        ],
        [0, -2],
      ).gap,
    ).toBeCloseTo(1, 12);
    expect(
      footOf(
        [
          [-3, 0],
          [3, 0, { arc: -5 }],
        ],
        [0, -2],
      ).gap,
    ).toBeCloseTo(3, 12);
  });

  test('is the tip of a wedge, and the root of a groove', () => {
    expect(
      footOf(
        [
          [-4, 2],
          [0, 0],
          [4, 2],
        ],
        [0.05, -0.12],
      ).gap,
    ).toBeCloseTo(0.13, 12);
    expect(
      footOf(
        [
          [-4, -2],
          [0, 0],
          [4, -2],
        ],
        [0.05, 0.12],
      ).gap,
    ).toBeCloseTo(-0.13, 12);
  });

  test('is not on a wall that the point lies far behind', () => {
    expect(footOf(square, [2, 1.5])).toBeUndefined();
  });

  test('rounds the seam of a closed outline', () => {
    const closed = [
      [0, 0, { fillet: 1 }],
      [4, 0],
      [4, 4],
      [0, 4],
      [0, 0],
    ];
    expect(footOf(closed, [0.1, -0.2]).gap).toBeCloseTo(0.5, 12);
  });
});

// The face is small beside the radii, so that its points each lie at one place.
test.each([
  ['quad4', { type: 'circle', centre: [1, 5, 0], radius: 5 }],
  ['hex8', { type: 'plane', normal: [0.2, 0.1, -1] }],
  ['hex8', { type: 'sphere', centre: [1, 2, 5], radius: 5 }],
  ['hex8', { type: 'sphere', centre: [1, 2, -5], radius: 5.5, hollow: true }],
  ['hex8', { type: 'cylinder', point: [1, 0, 5], axis: [0.3, 1, 0], radius: 5 }],
  [
    'hex8',
    outline(
      [
        [0, -1],
        [6, 1, { arc: 9 }],
      ],
      { sweep: 'revolved', origin: [2, 2, 2], yAxis: [0, 0, 1] },
    ),
  ],
])(
  'on %s, the rows and the curvature of %j are the derivatives of its gap',
  async (cells, shape) => {
    const isSolid = cells === 'hex8';
    const size = 1e-3;
    const mesh = isSolid
      ? box(cells, [1, 1, 1], [0, 0, -9], [size, size, 0])
      : box(cells, [1, 1], [0, -9], [size, 0]);
    const [document, meshes] = punched(mesh, shape, {
      at: [0.5, 1, isSolid ? 2 : 0],
      contact: { turns: true },
    });
    const { constraints } = await inspectModel({ document: parseDocument(document), meshes });
    const [contact] = constraints.contacts.all;
    const discretisation = contact.createDiscretisation();
    const points = new ContactPoints(contact.freedoms.length);
    const turned = contact.site.coordinates.slice();
    turned.set(isSolid ? [0.1, -0.15, 0.2] : [0, 0, 0.2], turned.length - 3);
    const measure = (positions) => {
      points.clear();
      discretisation.measure(
        { positions, start: positions, travel: 9, reach: 9, isLarge: false },
        points,
      );
      const rows = Array.from(
        { length: 3 * points.offsets[1] },
        (_, at) => points.rows[3 * at - 2 * (at % 3)],
      );
      return { gap: points.gaps[0], forces: rows.map((row) => -points.weights[0] * row), rows };
    };
    const { rows } = measure(turned);
    const [weight, carriers] = [points.weights[0], points.carriers.slice(0, points.offsets[1])];
    const matrix = new Float64Array(rows.length ** 2);
    discretisation.addCurvature(0, Float64Array.of(1, 0, 0), matrix);
    // The motions are those of the obstacle, and of the face as a whole.
    const { obstacle, own } = contact.site;
    for (const moved of [[obstacle.carriers[0]], [obstacle.carriers[1]], [...own.nodes]]) {
      const axes = isSolid ? [0, 1, 2] : moved[0] === obstacle.carriers[1] ? [2] : [0, 1];
      for (const axis of axes) {
        const isMoved = (carrier, i) => moved.includes(carrier) && i === axis;
        const [ahead, behind] = [1e-5, -1e-5].map((step) =>
          measure(turned.map((x, at) => x + step * isMoved(Math.floor(at / 3), at % 3))),
        );
        const along = (row) =>
          row.reduce(
            (sum, own, at) => sum + own * isMoved(carriers[Math.floor(at / 3)], at % 3),
            0,
          );
        expect(along(rows)).toBeCloseTo((ahead.gap - behind.gap) / 2e-5, 7);
        rows.forEach((_, row) => {
          const slope = along([...matrix.subarray(row * rows.length, (row + 1) * rows.length)]);
          expect(slope / weight).toBeCloseTo(
            (ahead.forces[row] - behind.forces[row]) / 2e-5 / weight,
            3,
          );
        });
      }
    }
  },
);
