import { describe, expect, test } from 'vitest';
import { box, expectRatio, ringSector } from '../../support/assemblies.ts';
import { bodies, isSolidCell, pointsOf, roller } from '../../support/contact.ts';
import { block, inSteps, outline, punched, reactionOf } from '../../support/obstacles.ts';
import { E, faultsOf, nu, solve } from '../../support/solve.ts';

const down = (cells, size = 1) => (isSolidCell(cells) ? [0, 0, -size] : [0, -size, 0]);

describe('a plane', () => {
  test.each(['quad4', 'quad8', 'tri6', 'hex8', 'hex20', 'tet10'])(
    'that is fixed bears a block of %s across a gap, and is its support',
    async (cells) => {
      const isSolid = isSolidCell(cells);
      const shape = { type: 'plane', point: down(cells, 5.1), normal: down(cells, -2) };
      const document = bodies(
        { Block: block(cells) },
        { type: isSolid ? 'solid' : 'plane-strain' },
        {
          constraints: [roller('Block.left'), ...(isSolid ? [roller('Block.front')] : [])],
          contacts: [{ type: 'obstacle', name: 'Floor', regions: ['Block.bottom'], shape }],
          loads: [{ type: 'pressure', name: 'Press', regions: ['Block.top'], pressure: 10 }],
          steps: inSteps(1),
        },
      );
      const result = await solve(document, { Block: block(cells) });
      pointsOf(result, 'Floor').forEach(({ pressure }) => expectRatio(pressure, 10, 1e-6));
      expectRatio(Math.hypot(...reactionOf(result, 'Floor').force), isSolid ? 1000 : 100, 1e-6);
      expect(result.balance.error).toBeLessThan(1e-6);
      expect(result.warnings).toEqual([]);
    },
  );

  test('is moved by a support of its reference point, which takes its force', async () => {
    const shape = { type: 'plane', normal: [0, -1, 0] };
    const result = await solve(...punched(block('quad8'), shape, { ram: { x: 0, y: -0.005 } }));
    expectRatio(reactionOf(result, 'Stroke').force[1], (-10 * 0.001 * E) / (1 - nu ** 2), 1e-3);
    expect(result.balance.error).toBeLessThan(1e-6);
  });

  test.each([0, 0.5])(
    'that a force drives across a gap of %d is held by contact alone',
    async (gap) => {
      const shape = { type: 'plane', point: [0, gap, 0], normal: [0, -1, 0] };
      const loads = [
        { type: 'point-force', name: 'Push', regions: ['Ram.node'], force: [0, -100, 0] },
      ];
      const result = await solve(...punched(block('quad8'), shape, { at: [3, 4, 0], loads }));
      pointsOf(result, 'Punch').forEach(({ pressure }) => expectRatio(pressure, 10, 1e-6));
      expectRatio(result.displacementAt([3, 4])[1] + gap, (-50 * (1 - nu ** 2)) / E, 1e-3);
      expect(result.balance.error).toBeLessThan(1e-6);
    },
  );
});

describe('a flat punch', () => {
  const flat = (width, rest) =>
    outline(
      [
        [-width, 3],
        [-width, 0],
        [width, 0],
        [width, 3],
      ],
      rest,
    );
  const areaOf = (result) => pointsOf(result, 'Punch').reduce((sum, { area }) => sum + area, 0);
  const ram = { x: 0, y: -1e-6 };

  test.each([2.5, 3.1, 0.4])(
    'covers just its width of %d, wherever the nodes lie',
    async (width) => {
      const result = await solve(...punched(block('quad8'), flat(width), { ram }));
      expectRatio(areaOf(result), width, 1e-6);
      expect(Math.abs(reactionOf(result, 'Stroke').force[0])).toBeLessThan(1e-12);
    },
  );

  test('is the same when its points run the other way', async () => {
    const back = { ...flat(3.1), points: flat(3.1).points.toReversed(), solid: 'right' };
    const [one, other] = await Promise.all(
      [flat(3.1), back].map((shape) => solve(...punched(block('quad8'), shape, { ram }))),
    );
    expectRatio(one.balance.contacts[0].normalForce, other.balance.contacts[0].normalForce, 1e-9);
  });

  test.each(
    ['hex8', 'hex20', 'tet10'].flatMap((cells) => [
      [cells, 'extruded', 41, 1e-6],
      // The rim is a polygon of about ten sides.
      [cells, 'revolved', (Math.PI * 4.1 ** 2) / 4, 1e-2],
    ]),
  )('on %s, %s, covers its own area', async (cells, sweep, area, tolerance) => {
    const shape = outline(
      [
        [0, 0],
        [4.1, 0],
        [4.1, 3],
      ],
      { sweep, yAxis: [0, 0, 1] },
    );
    const result = await solve(...punched(block(cells), shape, { ram: { x: 0, y: 0, z: -1e-6 } }));
    expectRatio(areaOf(result), area, tolerance);
  });

  test('that may turn tilts under a force off its middle, as statics demand', async () => {
    const loads = [
      { type: 'point-force', name: 'Push', regions: ['Ram.node'], force: [0, -100, 0] },
    ];
    const shape = { type: 'plane', normal: [0, -1, 0] };
    const setting = { at: [6, 2, 0], ram: { x: 0 }, contact: { turns: true }, loads };
    const result = await solve(...punched(block('quad8', [8, 4]), shape, setting));
    const points = pointsOf(result, 'Punch');
    expect(points.at(-1).pressure).toBeGreaterThan(2 * points[0].pressure);
    expectRatio(reactionOf(result, 'Block.bottom').force[1], 100, 1e-3);
    // The joint leaves no moment, so the ground carries the force on its own line.
    expect(Math.abs(reactionOf(result, 'Punch').moment[2])).toBeLessThan(0.05);
    expect(result.balance.error).toBeLessThan(1e-6);
  });
});

test.each([
  ['plane-stress', { type: 'circle', radius: 19.99, hollow: true }],
  ['axisymmetric', { type: 'cylinder', axis: [0, 1, 0], radius: 19.99, hollow: true }],
])('a ring in a rigid bore has the pressure of Lamé, in %s', async (type, shape) => {
  const isRing = type === 'axisymmetric';
  const mesh = isRing ? box('quad8', [6, 1], [10, 0], [20, 2]) : ringSector(10, 20, 90, 6, 8);
  const document = bodies(
    { Ring: mesh },
    { type },
    {
      constraints: [roller('Ring.bottom'), ...(isRing ? [] : [roller('Ring.top')])],
      contacts: [{ type: 'obstacle', name: 'Bore', regions: ['Ring.right'], shape }],
      steps: inSteps(1),
    },
  );
  const pressure = (E * 0.01) / 20 / (500 / 300 - nu);
  const points = pointsOf(await solve(document, { Ring: mesh }), 'Bore');
  expect(points.length).toBeGreaterThan(1);
  points.forEach((point) => expectRatio(point.pressure, pressure, 5e-3));
});

test('a block that sticks to a turning plate goes round with it, and does not slip', async () => {
  const mesh = box('quad4', [2, 1], [20, 0], [30, 5]);
  const floor = { regions: ['Block.bottom'], turns: true, friction: 0.5 };
  const result = await solve(
    ...punched(
      mesh,
      { type: 'plane' },
      {
        contact: floor,
        constraints: [
          { type: 'displacement', name: 'Turn', regions: ['Ram.node'], x: 0, y: 0, aboutZ: 1 },
        ],
        loads: [{ type: 'pressure', name: 'Press', regions: ['Block.top'], pressure: 1000 }],
        steps: [
          ...inSteps(1, {
            deformation: 'total-lagrangian',
            supports: [{ support: 'Turn', factor: 0 }],
          }),
          ...inSteps(50, { name: 'Turn', supports: [{ support: 'Turn', factor: 1 }] }),
        ],
      },
    ),
  );
  const [u, v] = result.displacementAt([25, 0]);
  expect(Math.hypot(25 + u - 25 * Math.cos(1), v - 25 * Math.sin(1))).toBeLessThan(1e-3);
  expect(result.balance.error).toBeLessThan(1e-6);
});

test.each([
  ['quad4', { type: 'sphere', radius: 1 }, {}, 'does not fit a plane model'],
  ['hex8', { type: 'circle', radius: 1 }, {}, 'has no depth'],
  ['quad4', { type: 'cylinder', radius: 1, axis: [1, 0, 0] }, {}, 'axis must be Z'],
  ['quad4', { type: 'plane', normal: [0, 0, 1] }, {}, 'leaves the plane'],
  ['hex8', { type: 'plane', normal: [0, 0, 0] }, {}, 'has no length'],
  ['quad4', { type: 'plane' }, { turns: true, reference: [] }, 'moves with no node'],
  ['quad4', outline([[0, 0]]), {}, 'fewer than two points'],
  [
    'quad4',
    outline([
      [0, 0],
      [0, 0],
      [1, 0],
    ]),
    {},
    'points 1 and 2 coincide',
  ],
  [
    'quad4',
    outline([
      [0, 0],
      [4, 0, { arc: 1 }],
    ]),
    {},
    'cannot join',
  ],
  [
    'quad4',
    outline([
      [0, 0, { fillet: 1 }],
      [4, 0],
    ]),
    {},
    'between two straight lines',
  ],
  [
    'quad4',
    outline([
      [0, 0],
      [4, 0, { fillet: 5 }],
      [4, 9],
    ]),
    {},
    'too short',
  ],
  [
    'quad4',
    outline(
      [
        [0, 0],
        [4, 0],
      ],
      { sweep: 'revolved' },
    ),
    {},
    'only be extruded',
  ],
  [
    'hex8',
    outline(
      [
        [-1, 0],
        [4, 0],
      ],
      { sweep: 'revolved' },
    ),
    {},
    'crosses the axis',
  ],
])('on %s, %j with %j is refused: %s', async (cells, shape, contact, words) => {
  const ram = contact.reference ? undefined : { y: -1 };
  const [fault, ...others] = await faultsOf(...punched(block(cells), shape, { contact, ram }));
  expect(others).toEqual([]);
  expect(fault.code).toBe('unfit-obstacle');
  expect(fault.message).toContain(words);
  expect(fault.at.path.slice(0, 2)).toEqual(['contacts', 0]);
});

describe('on a thin cantilever', () => {
  const steps = (count) => inSteps(count, { deformation: 'total-lagrangian' });
  const forceOf = async (shape, stroke, rest) => {
    const constraints = [
      { type: 'fixed', name: 'Wall', regions: ['Block.left'] },
      { type: 'displacement', name: 'Stroke', regions: ['Ram.node'], x: 0, ...stroke },
    ];
    const strip = box('quad8', [20, 1], [0, -0.2], [10, 0]);
    return (await solve(...punched(strip, shape, { constraints, ...rest }))).balance.contacts[0]
      .normalForce;
  };

  test('a roller does not jump through it in an increment of four radii', async () => {
    const roller = { type: 'circle', centre: [8, 1, 0], radius: 0.5 };
    const gentle = await forceOf(roller, { y: -2 }, { steps: steps(10) });
    expect(gentle).toBeGreaterThan(1);
    expectRatio(await forceOf(roller, { y: -2 }, { steps: steps(1) }), gentle, 1e-4);
  });

  test('a cam that turns fast does not catch its far face', async () => {
    const cam = outline([
      [7.5, 0.4],
      [8.5, 0.4, { arc: 0.5 }],
      [7.5, 0.4, { arc: 0.5 }],
    ]);
    const turning = (regions) => ({
      at: [8, 0.4, 0],
      contact: { turns: true, regions },
      steps: steps(2),
    });
    const near = await forceOf(cam, { y: 0, aboutZ: 2 }, turning(['Block.top']));
    expect(near).toBeGreaterThan(0.01);
    expectRatio(
      await forceOf(cam, { y: 0, aboutZ: 2 }, turning(['Block.top', 'Block.bottom'])),
      near,
      1e-4,
    );
  });
});

test('a sharp punch sinks a cell deep into rubber, which does not catch on its side', async () => {
  const rubber = {
    name: 'Steel',
    elasticity: { type: 'neo-hooke', youngsModulus: 10, poissonsRatio: 0.3 },
  };
  const result = await solve(
    ...punched(
      box('quad9', [12, 5], [0, -2], [3, 0]),
      outline([
        [-1.1, 2],
        [-1.1, 0],
        [1.1, 0],
        [1.1, 2],
      ]),
      {
        ram: { x: 0, y: -0.25 },
        materials: [rubber],
        steps: [{ type: 'static', name: 'Press', deformation: 'total-lagrangian' }],
      },
    ),
  );
  expectRatio(result.displacementAt([0, 0])[1], -0.25, 1e-3);
  expect(Math.abs(reactionOf(result, 'Stroke').force[0])).toBeLessThan(1e-9);
});
