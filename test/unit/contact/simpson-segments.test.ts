import { describe, expect, test } from 'vitest';
import { ContactPoints } from '../../../solver/contact/points.ts';
import { SurfacePlaces } from '../../../solver/contact/surface-places.ts';
import { inspectModel } from '../../../solver/model/inspect.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { box, expectRatio, ringSector } from '../../support/assemblies.ts';
import { bodies, pointsOf, roller, stackedBlocks } from '../../support/contact.ts';
import { mapped, meshOf } from '../../support/meshes.ts';
import { inSteps } from '../../support/obstacles.ts';
import { E, faultsOf, nu, solve } from '../../support/solve.ts';

const mixed = (settings = {}) => ({ type: 'mixed-pressure', ...settings });
const stacked = (cells, settings, { contact, ...rest } = {}) =>
  stackedBlocks(cells, {
    contact: { method: mixed(settings), ...contact },
    steps: inSteps(1),
    ...rest,
  });

describe('a uniform pressure passes between unlike meshes', () => {
  test.each([
    ['quad4', 'plane-strain'],
    ['tri6', 'plane-stress'],
    ['quad9', 'plane-strain'],
    ['quad8', 'axisymmetric'],
  ])('of %s in %s', async (cells, type) => {
    const result = await solve(...stacked(cells, {}, { section: { type } }));
    const points = pointsOf(result);
    // Seven edges against four make ten segments. The point on an axis has no area.
    expect(points).toHaveLength(type === 'axisymmetric' ? 29 : 30);
    points.forEach(({ pressure }) => expectRatio(pressure, 10, 1e-6));
    expect(result.warnings.join()).not.toContain('lock');
  });

  test.each([{ gap: 0.5 }, { gap: 0.01, contact: { closeWithin: 0.02 } }])(
    'across %j',
    async (setting) => {
      const result = await solve(...stacked('quad9', {}, setting));
      pointsOf(result).forEach(({ pressure }) => expectRatio(pressure, 10, 1e-5));
      const drop = -result.displacementAt([0, 5 + setting.gap])[1];
      expectRatio(drop - (setting.contact ? 0 : setting.gap), (100 * (1 - nu ** 2)) / E, 0.03);
    },
  );
});

async function measurer(lower, upper, method = mixed()) {
  const contacts = [
    { type: 'pair', name: 'Joint', regions: ['Upper.bottom'], partner: ['Lower.top'], method },
  ];
  const meshes = { Lower: lower, Upper: upper };
  const document = parseDocument(bodies(meshes, { type: 'plane-strain' }, { contacts }));
  const [contact] = (await inspectModel({ document, meshes })).constraints.contacts.all;
  const discretisation = contact.createDiscretisation();
  const measure = (positions = contact.site.coordinates.slice()) => {
    const points = new ContactPoints(contact.freedoms.length);
    discretisation.measure(
      { positions, start: positions, travel: 0, reach: 1, isLarge: true },
      points,
    );
    return points;
  };
  return { contact, discretisation, measure };
}

const wavy = (cells, counts, from, to, height) =>
  mapped(box(cells, counts, from, to), ([x, y]) => [x, y + height * Math.sin(x), 0]);

test('the segments tile a kinked surface, and each search finds the same', async () => {
  const meshes = [
    wavy('quad4', [9, 1], [-1, -5], [7, 0], 0.3),
    wavy('quad4', [5, 1], [0, 0.2], [6, 5], 0.35),
  ];
  const [tree, grid] = await Promise.all(
    ['tree', 'grid'].map(async (type) => {
      const discretisation = { type: 'simpson-segments' };
      const method = {
        type: 'custom',
        discretisation,
        geometry: { type: 'faceted' },
        search: { type },
        side: 'first',
      };
      return (await measurer(...meshes, method)).measure();
    }),
  );
  const chords = [1, 2, 3, 4, 5].map((k) =>
    Math.hypot(1.2, 0.35 * (Math.sin(1.2 * k) - Math.sin(1.2 * (k - 1)))),
  );
  const sum = (values) => values.reduce((total, own) => total + own);
  expectRatio(sum(tree.weights.subarray(0, tree.count)), sum(chords), 1e-12);
  expect(grid.gaps).toEqual(tree.gaps);
  // Neighbours share an end, with its normal and its gap.
  for (let point = 3; point < tree.count; point += 3) {
    const twin = tree.origins.findIndex(
      (x, at) => at % 3 === 0 && at !== 3 * point && Math.abs(x - tree.origins[3 * point]) < 1e-9,
    );
    if (twin >= 0) {
      expect(tree.gaps[twin / 3]).toBeCloseTo(tree.gaps[point], 10);
    }
  }
});

test('the tangent is the derivative of the forces and the gaps', async () => {
  const { contact, discretisation, measure } = await measurer(
    wavy('quad9', [4, 1], [-1, -5], [7, 0], 0.3),
    wavy('quad9', [4, 1], [0, 0.2], [6, 5], 0.2),
  );
  const { coordinates } = contact.site;
  const motion = coordinates.map((_, at) => (at % 3 === 2 ? 0 : Math.cos(7 * at)));
  const [ahead, behind, points] = [1e-6, -1e-6, 0].map((step) =>
    measure(coordinates.map((x, at) => x + step * motion[at])),
  );
  expect(points.count).toBeGreaterThan(12);
  for (let point = 0; point < points.count; point++) {
    const first = points.offsets[point];
    const size = 3 * (points.offsets[point + 1] - first);
    const [matrix, changes] = [size * size, 3 * size].map((length) => new Float64Array(length));
    discretisation.addCurvature(point, Float64Array.of(1, 0, 0), matrix, changes);
    const rowOf = (own, slot) => own.rows[9 * (first + Math.floor(slot / 3)) + (slot % 3)];
    const along = (row) =>
      row.reduce(
        (sum, own, slot) =>
          sum + own * motion[3 * points.carriers[first + Math.floor(slot / 3)] + (slot % 3)],
        0,
      );
    const rates = changes.subarray(0, size).map((own, slot) => own + rowOf(points, slot));
    expect(along(rates)).toBeCloseTo((ahead.gaps[point] - behind.gaps[point]) / 2e-6, 4);
    for (let slot = 0; slot < size; slot++) {
      const [more, less] = [ahead, behind].map((own) => -own.weights[point] * rowOf(own, slot));
      expect(along(matrix.subarray(slot * size, (slot + 1) * size))).toBeCloseTo(
        (more - less) / 2e-6,
        3,
      );
    }
  }
});

test('the pressure jumps between zones as their stiffness does, over a gap that does not', async () => {
  const zones = [{ regions: ['Left'], stiffness: 3e4 }];
  const [document, meshes] = stacked('quad9', {
    enforcement: { type: 'penalty', stiffness: 1e4, zones },
  });
  document.selections = [
    { type: 'box', name: 'Left', part: 'Upper', from: [0, 0, 0], to: [5, 5, 0], select: 'cells' },
  ];
  const points = pointsOf(await solve(document, meshes));
  const [low, high] = points
    .filter(({ x }) => Math.abs(x - 5) < 1e-9)
    .sort((a, b) => a.pressure - b.pressure);
  expectRatio(high.pressure, 3 * low.pressure, 1e-6);
  points
    .filter(({ x }) => Math.abs(x - 5) > 1e-6)
    .forEach(({ x, pressure, gap }) => expectRatio(-pressure / gap, x < 5 ? 3e4 : 1e4, 1e-9));

  zones[0].regions = ['Far'];
  document.selections[0] = { ...document.selections[0], name: 'Far', from: [0, 2.5, 0] };
  expect((await solve(document, meshes)).warnings.join()).toContain('Zone 1 of its penalty');
});

test('a penalty in stages is solved at each, and ends on its full value in every increment', async () => {
  const [once, staged] = await Promise.all(
    [1, 4].map((stages) =>
      solve(
        ...stacked(
          'quad9',
          { enforcement: { type: 'penalty', stiffness: 1e8, stages } },
          { steps: inSteps(2) },
        ),
      ),
    ),
  );
  staged.increments.forEach((own, k) => {
    expectRatio(own.balance.contacts[0].penetration, (5 * (k + 1)) / 1e8, 1e-4);
    expect(own.iterations).toBeGreaterThanOrEqual(4);
    expect(once.increments[k].iterations).toBeLessThan(4);
  });
});

test.each([
  [{ type: 'penalty' }, 0.06],
  [{ type: 'augmented', penetration: 1e-6 }, 1e-3],
])(
  'a block slides over many edges with %j, and keeps its pressure',
  async (enforcement, softness) => {
    const meshes = {
      Lower: box('quad9', [9, 1], [0, -2], [20, 0]),
      Upper: box('quad9', [3, 1], [1, 0], [6, 2]),
    };
    const document = bodies(
      meshes,
      { type: 'plane-strain' },
      {
        constraints: [
          { type: 'fixed', name: 'Ground', regions: ['Lower'] },
          { type: 'displacement', name: 'Push', regions: ['Upper.left'], x: 12 },
        ],
        contacts: [
          {
            type: 'pair',
            name: 'Joint',
            regions: ['Upper.bottom'],
            partner: ['Lower.top'],
            method: mixed({ enforcement }),
          },
        ],
        loads: [{ type: 'pressure', name: 'Press', regions: ['Upper.top'], pressure: 1000 }],
        steps: [
          ...inSteps(1, {
            supports: [{ support: 'Push', factor: 0 }],
            deformation: 'total-lagrangian',
          }),
          ...inSteps(7, { name: 'Slide', supports: [{ support: 'Push', factor: 1 }] }),
        ],
      },
    );
    const result = await solve(document, meshes);
    for (const increment of result.increments) {
      pointsOf(increment).forEach(({ pressure, gap }) => {
        expectRatio(pressure, 1000, 1e-4);
        expect(-gap).toBeLessThan((softness * 1000 * 4) / E);
      });
    }
    // The multipliers go along with the surface, so that none has to be found again.
    result.increments
      .slice(2)
      .forEach(({ iterations }) => expect(iterations).toBeLessThanOrEqual(1));
    pointsOf(result).forEach(({ slip }) => expectRatio(slip[0], 12, 1e-3));
  },
);

test('a field is linear between the points of an edge, and does not pass to the next', () => {
  const places = new SurfacePlaces(Float64Array.of(0.8, -1, 0.2, 4.5));
  const values = Float64Array.of(8, 99, 2, 7);
  expect([0, 0.5, 1, 2.5, 4].map((place) => places.valueAt(place, values, 1))).toEqual([
    2,
    expect.closeTo(5, 12),
    8,
    0,
    7,
  ]);
  expect([0.4, 0.6, 2.5].map((place) => places.nearest(place))).toEqual([2, 0, -1]);
});

const segments = { type: 'custom', discretisation: { type: 'simpson-segments' } };
const zones = [{ regions: ['Upper'], stiffness: 1 }];

test.each([
  ['hex8', { method: mixed() }, 'plane and axisymmetric'],
  ['quad4', { method: mixed({ points: 'one-pass' }), friction: 0.1 }, 'no friction'],
  ['quad4', { method: segments, friction: 0.1 }, 'without friction'],
  ['quad4', { method: { ...segments, enforcement: { type: 'multipliers' } } }, 'more conditions'],
  [
    'quad4',
    { method: mixed({ points: 'two-pass', enforcement: { type: 'penalty', zones } }) },
    'Only Simpson',
  ],
  ['quad4', { method: mixed({ enforcement: { type: 'penalty', stages: 11 } }) }, '11 stages'],
])('on %s, %j is refused: %s', async (cells, contact, words) => {
  const [fault] = await faultsOf(...stackedBlocks(cells, { contact }));
  expect(fault.code).toBe('unfit-contact-method');
  expect(fault.message).toContain(words);
});

test.each([
  ['regions that do not exist', ['Nowhere']],
  ['faces', ['Upper.top']],
  ['no regions', []],
])('a zone with %s is refused before the run', async (_, regions) => {
  const enforcement = { type: 'penalty', zones: [{ regions, stiffness: 1 }] };
  const [fault] = await faultsOf(...stacked('quad4', { enforcement }));
  expect(fault.at.path.slice(0, 4)).toEqual(['contacts', 0, 'method', 'enforcement']);
});

describe('a belt of bars', () => {
  const [count, radius, tension] = [8, 20, 500];
  const onArc = (k) => [Math.cos, Math.sin].map((of) => radius * of((k * Math.PI) / (4 * count)));
  const belt = meshOf(
    'line3',
    Array.from({ length: 2 * count + 1 }, (_, k) => onArc(k)),
    Array.from({ length: count }, (_, k) => [2 * k, 2 * k + 2, 2 * k + 1]),
    [
      ['start', 'nodes', [0]],
      ['end', 'nodes', [2 * count]],
    ],
  );
  const meshes = { Belt: belt, Pulley: ringSector(10, radius, 90, 2, 5) };
  const modelOf = (contact) => ({
    ...bodies(meshes, {}),
    sections: [
      { type: 'bar', name: 'Belt', regions: ['Belt'], material: 'Steel', area: 0.5 },
      {
        type: 'plane-stress',
        name: 'Pulley',
        regions: ['Pulley'],
        material: 'Steel',
        thickness: 4,
      },
    ],
    constraints: [
      { type: 'fixed', name: 'Hub', regions: ['Pulley.left'] },
      roller('Pulley.bottom', 'Pulley.top'),
      { type: 'displacement', name: 'End', regions: ['Belt.end'], x: 0 },
      { type: 'displacement', name: 'Start', regions: ['Belt.start'], y: 0 },
    ],
    initialConditions: [
      { type: 'stress', name: 'Tension', regions: ['Belt'], xx: 2 * tension, yy: 2 * tension },
    ],
    contacts: [{ name: 'Joint', method: mixed(), ...contact }],
    steps: inSteps(1, { deformation: 'total-lagrangian' }),
  });

  test.each([
    [{ type: 'obstacle', regions: ['Belt'], shape: { type: 'circle', radius } }, 1],
    [{ type: 'pair', regions: ['Belt'], partner: ['Pulley.right'] }, 4],
    [{ type: 'pair', regions: ['Pulley.right'], partner: ['Belt'] }, 4],
  ])('presses with its tension over the radius, as %j', async (contact, width) => {
    const result = await solve(modelOf(contact), meshes);
    const { normalForce, area } = result.balance.contacts[0];
    const pull = Math.abs(result.balance.supports.find(({ name }) => name === 'End').force[0]);
    expectRatio(pull, tension, 0.15); // the pulley gives way;
    expectRatio(normalForce / area, pull / (radius * width), 1e-3);
  });

  test('is refused by the default method, and under small deformation', async () => {
    const contact = { type: 'pair', regions: ['Belt'], partner: ['Pulley.right'] };
    const [usual] = await faultsOf(modelOf({ ...contact, method: undefined }), meshes);
    expect(usual.message).toContain('only by Simpson');
    const [small] = await faultsOf({ ...modelOf(contact), steps: inSteps(1) }, meshes);
    expect(small.message).toContain('no stiffness across');
  });
});
