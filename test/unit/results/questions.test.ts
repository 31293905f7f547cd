import { describe, expect, test } from 'vitest';
import { findingText } from '../../../main/cli/finding-text.ts';
import { answerKept } from '../../../solver/results/questions/answer.ts';
import { gaugeCurve } from '../../../solver/results/questions/read-gauge.ts';
import { cellOf, questioned } from '../../support/questions.ts';
import { E, onePart, steel } from '../../support/solve.ts';

const block = { type: 'block', lengthX: 100, lengthY: 10, lengthZ: 10, nx: 4, ny: 2, nz: 2 };

/** A quarter of a bar, pulled to 100 MPa and then to half of that. */
const pulled = onePart(
  block,
  {},
  {
    constraints: [
      { type: 'roller', name: 'End', regions: ['left'] },
      { type: 'roller', name: 'Planes', regions: ['front', 'bottom'] },
    ],
    loads: [{ type: 'total-force', name: 'Pull', regions: ['right'], force: ['10 kN', 0, 0] }],
    steps: [
      { type: 'static', name: 'Full' },
      { type: 'static', name: 'Half', loads: [{ load: 'Pull', factor: 0.5 }] },
    ],
    review: {
      symmetry: {
        mirrors: [
          { point: [0, 0, 0], normal: [0, 1, 0] },
          { point: [0, 0, 0], normal: [0, 0, 1] },
        ],
      },
      questions: [{ type: 'probe', name: 'Beside', at: [50, 12, 5] }],
      gauges: [{ type: 'extreme', name: 'Peak', step: 'Full' }],
    },
  },
);
const bar = await questioned(pulled);

describe('a gauge', () => {
  test('reads the end of the last step, or of the one that it names', async () => {
    const point = { type: 'point', at: ['3.3 cm', 4, 7], component: 'sxx' };
    expect((await bar.read(point)).value).toBeCloseTo(50, 8);
    expect(await bar.read({ ...point, step: 'Full' })).toMatchObject({
      value: expect.closeTo(100, 8),
      unit: 'MPa',
      label: 'Stress, Normal XX',
    });
    await expect(bar.read({ ...point, step: 'Ful' })).rejects.toMatchObject({
      code: 'no-such-step',
    });
  });

  test('finds an extreme, and says where', async () => {
    const gauge = { type: 'extreme', field: 'displacement', component: 'ux', step: 'Full' };
    const { value, position } = await bar.read(gauge);
    expect(value).toBeCloseTo((100 * 100) / E, 12);
    expect(position?.[0]).toBe(100);
    expect((await bar.read({ ...gauge, regions: ['left'] })).value).toBe(0);
  });

  test('follows a reaction through the run, for the sector and for the whole part', async () => {
    const gauge = { type: 'reaction', name: 'R', support: 'End', component: 'fx' } as const;
    const { points } = await gaugeCurve(bar.source, gauge);
    expect(points.map(({ value }) => value)).toEqual([
      expect.closeTo(-1e4, 6),
      expect.closeTo(-5e3, 6),
    ]);
    expect((await bar.read({ ...gauge, share: 'whole' })).value).toBeCloseTo(-2e4, 6);
  });

  test('gives the factor at first yield, and refuses a limit that was not found', async () => {
    const plasticity = {
      type: 'mises',
      hardening: { type: 'bilinear-tangent', yieldStress: 80, tangentModulus: 2e4 },
    };
    const plastic = await questioned({ ...pulled, materials: [{ ...steel, plasticity }] });
    expect((await plastic.read({ type: 'limit' })).value).toBeCloseTo(0.8, 6);
    await expect(plastic.read({ type: 'limit', limit: 'collapse' })).rejects.toMatchObject({
      code: 'no-limit',
    });
  });
});

test('a probe outside the body says so, and gives no number', async () => {
  const [beside, gauges] = await answerKept(bar.source);
  expect(beside.tables).toEqual([]);
  expect(findingText(beside)).toContain(
    'The point (50, 12, 5) mm is outside the body. The nearest node is 2 mm away',
  );
  expect(cellOf(gauges.tables[0], 'Peak', 'Value')).toBeCloseTo(100, 8);
});

test('reactions of the whole part add along the mirrors, and their moments cancel', async () => {
  const [sector, whole] = (await bar.ask({ type: 'reactions', step: 'Full' })).tables;
  // The resultant acts at the middle of the quarter, (0, 5, 5).
  expect(cellOf(sector, 'End', 'Mz')).toBeCloseTo(5e4, 5);
  expect(cellOf(whole, 'End', 'Fx')).toBeCloseTo(-4e4, 5);
  expect(cellOf(whole, 'End', 'Mz')).toBe(0);
  const [about] = (await bar.ask({ type: 'reactions', about: [0, 5, 5] })).tables;
  expect(cellOf(about, 'End', 'Mz')).toBe(0);
});

describe('figures of the whole part', () => {
  const warningsOf = async ({ ask, read }) => [
    (await ask({ type: 'reactions' })).warnings,
    (await ask({ type: 'cut', at: [50, 5, 5], normal: [1, 0, 0] })).warnings,
    (await read({ type: 'reaction', support: 'End', share: 'whole' })).warnings,
  ];

  test('warn where the model leaves its mirror plane', async () => {
    const constraints = [
      { type: 'fixed', name: 'End', regions: ['left'] },
      { type: 'roller', name: 'Plane', regions: ['front'] },
      { type: 'displacement', name: 'Tip', regions: ['right'], z: 0.5 },
    ];
    const bent = await questioned({ ...pulled, constraints, loads: [], steps: [pulled.steps[0]] });
    const warning = expect.stringMatching(/leaves mirror plane 2: .* differ by 0\.5 mm/);
    for (const warnings of await warningsOf(bent)) {
      expect(warnings.filter((text) => text.includes('mirror'))).toEqual([warning]);
    }
    expect((await bent.read({ type: 'reaction', support: 'End' })).warnings).toEqual([]);
  });

  test('do not warn where the plane is held, or moves as a whole', async () => {
    expect(await warningsOf(bar)).toEqual([[], [], []]);
    const constraints = [
      { type: 'roller', name: 'End', regions: ['left', 'front'] },
      { type: 'displacement', name: 'Lift', regions: ['bottom'], z: 0.5 },
    ];
    expect(await warningsOf(await questioned({ ...pulled, constraints }))).toEqual([[], [], []]);
  });
});

test('a path reads every leg, and has a gap where it leaves the body', async () => {
  const points = [
    [0, 1, 1],
    [80, 9, 3],
    [80, 19, 3],
  ];
  const { charts, warnings } = await bar.ask({
    type: 'path',
    points,
    field: 'displacement',
    component: 'ux',
    compare: ['Full'],
  });
  const [half, full] = charts[0].series;
  const leg = Math.hypot(80, 8, 2);
  half.x.forEach((distance, k) => {
    const exact = (50 / E) * 80 * Math.min(1, distance / leg);
    expect(
      Number.isNaN(half.y[k]) ? distance > leg + 0.999 : Math.abs(half.y[k] - exact) < 1e-8,
    ).toBe(true);
  });
  expect(full.y[20]).toBeCloseTo(2 * half.y[20], 12);
  expect(half.y.at(-1)).toBeNaN();
  expect(warnings[0]).toMatch(/^9 mm of the path's 90\.424 mm lie outside the body/);
});

test('a history of stress against strain starts unloaded, and has the slope E', async () => {
  const at = [10, 2, 2];
  const { charts } = await bar.ask({
    type: 'history',
    plot: { type: 'point', at, component: 'sxx' },
    against: { type: 'point', at, field: 'strain', component: 'exx' },
  });
  const [{ x, y }] = charts[0].series;
  expect(y).toEqual([0, expect.closeTo(100, 8), expect.closeTo(50, 8)]);
  expect(x).toEqual(y.map((stress) => expect.closeTo(stress / E, 12)));
});

test('a probe tells the kinds of values apart, and the sides of a boundary between materials', async () => {
  const soft = { name: 'Soft', elasticity: { ...steel.elasticity, youngsModulus: E / 3 } };
  const sheet = { type: 'rectangle', lengthX: 100, lengthY: 10, nx: 2, ny: 1 };
  const layers = await questioned({
    parts: [
      { name: 'A', shape: sheet },
      { name: 'B', shape: sheet, position: [0, 10, 0], merge: true },
    ],
    materials: [steel, soft],
    sections: [
      { type: 'plane-stress', name: 'A', regions: ['A'], material: 'Steel' },
      { type: 'plane-stress', name: 'B', regions: ['B'], material: 'Soft' },
    ],
    constraints: [
      { type: 'roller', name: 'Held', regions: ['A.left', 'B.left', 'A.bottom', 'B.top'] },
      { type: 'displacement', name: 'Grip', regions: ['A.right', 'B.right'], x: 0.1 },
    ],
    steps: [{ type: 'static', name: 'Load' }],
  });
  const { tables } = await layers.ask({ type: 'probe', at: [30, 10, 0] });
  expect(tables[0].columns.map(({ label }) => label)).toEqual([
    'Component',
    'Averaged',
    'Unaveraged',
    'Integration point',
  ]);
  const [stiff, weak] = tables.map((table) => cellOf(table, 'Normal XX', 'Averaged'));
  expect(stiff).toBeGreaterThan(2 * weak);
  const gauge = { type: 'point', at: [30, 10, 0], component: 'sxx' };
  expect((await layers.read(gauge)).warnings[0]).toContain('boundary between materials');
  expect(await layers.read({ ...gauge, regions: ['B'] })).toMatchObject({
    value: weak,
    warnings: [],
  });
});

test('a history starts from 0 only if the body starts free of stress', async () => {
  const initialConditions = [{ type: 'stress', name: 'Built in', xx: 5 }];
  const stressed = await questioned({ ...pulled, initialConditions });
  const question = { type: 'history', plot: { type: 'extreme' } };
  const timesOf = async (run) => (await run.ask(question)).charts[0].series[0].x;
  expect([await timesOf(bar), await timesOf(stressed)]).toEqual([
    [0, 1, 2],
    [1, 2],
  ]);
});
