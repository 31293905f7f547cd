import { describe, expect, test } from 'vitest';
import { gaugeSchema } from '../../../solver/model/review/gauges.ts';
import { readGauge } from '../../../solver/results/questions/read-gauge.ts';
import { reviewed } from '../../support/derived.ts';
import { steel } from '../../support/solve.ts';

const modes = ['averaged', 'unaveraged', 'points'] as const;
const formula = (text, more = {}) => ({ type: 'expression', name: 'F', formula: text, ...more });

// Two layers side by side are strained alike, so each has its own uniform stress.
const layer = (name, from, to) => ({
  type: 'box',
  name,
  select: 'cells',
  from: [0, from, 0],
  to: [10, to, 0],
});
const plain = (name, modulus) => ({
  ...steel,
  name,
  elasticity: { type: 'isotropic', youngsModulus: modulus, poissonsRatio: 0 },
});
const strip = {
  parts: [
    {
      name: 'Part',
      shape: { type: 'rectangle', lengthX: 10, lengthY: 2, nx: 2, ny: 2, cells: 'quad4' },
    },
  ],
  selections: [layer('Lower', 0, 1), layer('Upper', 1, 2)],
  materials: [plain('Stiff', 200e3), plain('Soft', 50e3)],
  sections: [
    { type: 'plane-stress', name: 'A', regions: ['Lower'], material: 'Stiff' },
    { type: 'plane-stress', name: 'B', regions: ['Upper'], material: 'Soft' },
  ],
  constraints: [
    { type: 'roller', name: 'Cuts', regions: ['left', 'bottom'] },
    { type: 'displacement', name: 'Grip', regions: ['right'], x: 0.01 },
  ],
};
const gripped = (name, factor) => ({ name, supports: [{ support: 'Grip', factor }] });
const cases = await reviewed({
  ...strip,
  loadCases: [gripped('Pull', 1), gripped('Push', -0.5)],
  combinations: [
    { name: 'Double', cases: [{ case: 'Pull', factor: 2 }] },
    { name: 'Back', cases: [{ case: 'Push', factor: 3 }] },
  ],
});
const distinct = (rows) =>
  [...new Set(rows.map(({ value }) => Number(value.toPrecision(10))))].sort((a, b) => a - b);

describe('a utilisation', () => {
  const usage = (more) => ({
    type: 'utilisation',
    name: 'U',
    field: 'stress',
    component: 'sxx',
    ...more,
  });

  test.each(modes)(
    'takes the allowable of each side of a joint, with values %s',
    async (values) => {
      const run = cases({
        quantities: [
          usage({ allowable: '0.6 GPa', materials: [{ material: 'Soft', allowable: 50 }] }),
        ],
      });
      // -300 MPa of 600, and -75 MPa of 50.
      expect(distinct(await run.rows({ field: 'U', values }))).toEqual([0.5, 1.5]);
      expect((await run.read({ field: 'U', values })).header.derived?.limit).toBe(1);
    },
  );

  test('has no value in a material without an allowable', async () => {
    const run = cases({
      quantities: [usage({ materials: [{ material: 'Soft', allowable: 50 }] })],
    });
    const rows = await run.rows({ field: 'U', values: 'points' });
    expect(rows.map(({ value }) => Number.isNaN(value))).toEqual(rows.map(({ y }) => y < 1));
  });

  test.each([
    [{}, 'no-allowable'],
    [{ allowable: 0 }, 'out-of-range'],
    [{ allowable: '2 mm' }, 'wrong-dimension'],
    [{ allowable: 1, field: 'strain', component: 'exx' }, 'wrong-dimension'],
    [{ materials: [{ material: 'Wood', allowable: 1 }] }, 'missing-material'],
  ])('refuses %j', async (more, code) => {
    expect(await cases({ quantities: [usage(more)] }).faults()).toMatchObject([{ code }]);
  });
});

describe('an envelope', () => {
  const envelope = (more) => ({
    type: 'envelope',
    name: 'Env',
    field: 'stress',
    component: 'sxx',
    ...more,
  });
  const valuesOf = async (more, component, field = 'Env') =>
    distinct(await cases({ quantities: [envelope(more)] }).rows({ field, component }));

  test('spans the cases, the combinations or chosen steps, in each material', async () => {
    expect(await valuesOf({}, 'max')).toEqual([100, 400]);
    expect(await valuesOf({}, 'range')).toEqual([175, 700]);
    expect(await valuesOf({ over: 'cases' }, 'min')).toEqual([-100, -25]);
    expect(await valuesOf({ over: 'combinations' }, 'min')).toEqual([-300, -75]);
    expect(await valuesOf({ steps: ['Pull', 'Double'] }, 'min')).toEqual([50, 200]);
    expect(await valuesOf({ steps: ['Pull', 'Double'], fromZero: true }, 'range')).toEqual([
      100, 400,
    ]);
    expect(await valuesOf({ component: 'mises' }, 'min')).toEqual([25, 100]);
  });

  test('says when each extreme happened', async () => {
    expect(await valuesOf({}, 'max_step', 'Env@when')).toEqual([3]);
    expect(await valuesOf({}, 'min_step', 'Env@when')).toEqual([4]);
    const { notes } = await cases({ quantities: [envelope({})] }).read({ field: 'Env' });
    expect(notes).toContain('The greatest of all is 400 MPa, in "Double".');
    expect(notes).toContain('The least of all is -300 MPa, in "Back".');
  });

  test('feeds later results, as an amplitude against its allowable', async () => {
    const amplitude = formula('Env_range / 2', { name: 'Amplitude' });
    const usage = { type: 'utilisation', name: 'U', field: 'Amplitude', allowable: 175 };
    expect(
      distinct(await cases({ quantities: [envelope({}), amplitude, usage] }).rows({ field: 'U' })),
    ).toEqual([0.5, 2]);
  });

  test('says so when only some increments were stored', async () => {
    const step = {
      type: 'static',
      name: 'Load',
      increments: { type: 'fixed', count: 4 },
      snapshots: { type: 'end' },
    };
    const run = (await reviewed({ ...strip, steps: [step] }))({
      quantities: [envelope({}), formula('Env_max / 2')],
    });
    expect((await run.read({ field: 'Env' })).notes.join()).toContain('Only 1 of 4 increments');
    const gauge = gaugeSchema.parse({ type: 'extreme', name: 'G', field: 'F', which: 'max' });
    const { value, warnings } = await readGauge(run.source, gauge);
    expect(value).toBeCloseTo(100, 9);
    expect(warnings.join()).toContain('Only 1 of 4 increments');
    const overRun = gaugeSchema.parse({ type: 'extreme', name: 'G', overRun: true });
    expect((await readGauge(run.source, overRun)).warnings.join()).toContain('Only 1 of 4');
  });

  test('refuses steps that the run lacks', async () => {
    expect(await cases({ quantities: [envelope({ steps: ['Wind'] })] }).faults()).toMatchObject([
      { code: 'no-such-step' },
    ]);
    expect(await cases({ quantities: [envelope({ over: 'steps' })] }).faults()).toMatchObject([
      { code: 'no-snapshots' },
    ]);
  });
});

test('the history of a derived field has the values of its snapshots', async () => {
  const { source, increments } = cases({
    quantities: [
      { type: 'envelope', name: 'Env', field: 'stress' },
      {
        type: 'utilisation',
        name: 'U',
        allowable: 100,
        materials: [{ material: 'Soft', allowable: 10 }],
      },
      formula('(stt + Env_max) * U * (ux + r) * time / (1 mm * 1 s)', { axis: 'Z' }),
    ],
  });
  const rows = [1, 2, 7, 9, 14];
  for (const name of ['F', 'stress@Z', 'Env']) {
    for (const where of [
      { location: 'element-node' },
      { location: 'element-node', unaveraged: true },
      { location: 'integration-point' },
    ] as const) {
      const choice = { name, layer: '', ...where };
      const history = await source.history({ ...choice, rows, after: increments[0] });
      const fields = await Promise.all(increments.slice(1).map((own) => source.field(own, choice)));
      const width = history.components.length;
      const expected = fields.flatMap(({ values }) =>
        rows.flatMap((row) => [...values.subarray(row * width, (row + 1) * width)]),
      );
      expect([...history.values]).toEqual(expected.map((value) => expect.closeTo(value, 7)));
    }
  }
});

test('a jump of stress between two materials is no error', async () => {
  expect(distinct(await cases().rows({ field: 'energy-error' }))).toEqual([0]);
  expect(distinct(await cases().rows({ field: 'stress-error' }))).toEqual([0]);
});

describe('a value that may not be the governing one says so', () => {
  const peak = (review, more) =>
    readGauge(cases(review).source, gaugeSchema.parse({ type: 'extreme', name: 'G', ...more }));
  const envelope = { type: 'envelope', name: 'Env', component: 'sxx', steps: ['Pull', 'Back'] };
  const usage = { type: 'utilisation', name: 'U', allowable: 250 };

  test('a gauge that names none of the load cases and combinations', async () => {
    // The stiff layer has 200 MPa for each unit of the grip's factor: 2 in "Double", -1.5 in "Back".
    const last = await peak({}, {});
    expect(last.value).toBeCloseTo(300, 8);
    expect(last.warnings).toEqual([expect.stringContaining('reads only the last, "Back"')]);
    const sound = { value: expect.closeTo(400, 8), warnings: [] };
    expect(await peak({}, { step: 'Double' })).toMatchObject(sound);
    const quantities = [{ type: 'envelope', name: 'Env' }];
    expect(await peak({ quantities }, { field: 'Env' })).toMatchObject(sound);
  });

  test('an extreme over the whole run finds the governing case, and takes no step', async () => {
    expect((await peak({}, {})).warnings[0]).toContain('"Over the whole run"');
    expect(await peak({}, { overRun: true })).toMatchObject({
      value: expect.closeTo(400, 8),
      place: { step: 3 },
      where: expect.stringContaining('over the whole run, found at end of "Double"'),
      warnings: [],
    });
    const least = await peak({}, { overRun: true, which: 'min', component: 'sxx' });
    expect(least).toMatchObject({ value: expect.closeTo(-300, 8), place: { step: 4 } });
    await expect(peak({}, { overRun: true, step: 'Pull' })).rejects.toMatchObject({
      code: 'step-and-whole-run',
    });
  });

  test('a utilisation of one side of an envelope', async () => {
    const ofEnvelope = (component) =>
      peak(
        {
          quantities: [
            { ...envelope, component },
            { ...usage, field: 'Env' },
          ],
        },
        { field: 'U' },
      );
    // It passes at 200 MPa of tension, beside 300 MPa of compression.
    expect(await ofEnvelope('sxx')).toMatchObject({
      value: expect.closeTo(0.8, 8),
      warnings: [expect.stringContaining('only the maximum of "Env"')],
    });
    expect(await ofEnvelope('mises')).toMatchObject({
      value: expect.closeTo(1.2, 8),
      warnings: [],
    });
  });

  test('an envelope of a utilisation that leaves a material out', async () => {
    const materials = [{ material: 'Soft', allowable: 200 }];
    const quantities = [
      { type: 'utilisation', name: 'U', materials },
      { type: 'envelope', name: 'Worst', field: 'U' },
    ];
    const { value, warnings } = await peak({ quantities }, { field: 'Worst' });
    expect(value).toBeCloseTo(0.5, 8);
    expect(warnings).toContain('"Stiff" has no allowable, so it is not checked.');
  });
});
