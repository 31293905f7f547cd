import { expect, test } from 'vitest';
import { compareRuns } from '../../../main/archive/comparing.ts';
import { inputDifferences } from '../../../solver/model/differences.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { convertUnits } from '../../../solver/model/unit-conversion.ts';
import { barModel, E, nu } from '../cli/commands.ts';
import { refusal } from '../project/scratch.ts';
import { projectOf, rowsOf } from './solved.ts';

const near = (value) => expect.closeTo(value, 8);

function pulledBy(force, shape = {}) {
  const bar = barModel(shape);
  return { ...bar, loads: [{ ...bar.loads[0], force: [force, 0, 0] }], steps: [bar.steps[0]] };
}

async function differences(first, second) {
  const [one, other] = [first, second].map((own) => ({ document: parseDocument(own), meshes: {} }));
  const found = await inputDifferences(one, other);
  return found.map(({ place, first, second }) => [place.join(' › '), first, second]);
}

test('a bar under 10 and 12 kN differs by 20 MPa, in every table', async () => {
  const store = await projectOf(pulledBy(10_000), pulledBy('12 kN'));
  const finding = await compareRuns(store, { runs: [1, 2] });
  expect(finding.warnings).toEqual([]);
  expect(finding.tables[0].rows).toEqual([
    ['Load "Pull" › Total force › X', '10000 N', '12 kN = 12000 N'],
  ]);
  const extremes = rowsOf(finding, 'Extremes');
  expect(extremes['Stress, von Mises: greatest']).toEqual(
    [100, 120, 20].map(near).concat('MPa', near(20)),
  );
  expect(extremes['Displacement, Y: least'][0]).toBeCloseTo((-nu * 100 * 10) / E, 12);
  expect(rowsOf(finding, 'Reactions')['"left": force along X']).toEqual(
    [-10_000, -12_000, -2000].map((force) => expect.closeTo(force, 6)).concat('N', near(20)),
  );
  const pointwise = rowsOf(finding, 'Greatest pointwise differences');
  expect(pointwise.Stress.slice(0, 4)).toEqual([near(20), near(100), near(120), 'MPa']);
  expect(pointwise.Stress.at(-1)).toMatch(/^sxx at element \d+, integration point \d$/);
  expect(pointwise.Displacement[0]).toBeCloseTo((20 * 100) / E, 12);
  expect(finding.charts).toMatchObject([
    {
      x: { unit: 'mm' },
      y: { title: 'Pull: force', unit: 'N' },
      series: [
        { label: 'Run 1', x: [0, near(1e4 / E)], y: [0, near(10_000)] },
        { label: 'Run 2', x: [0, near(1.2e4 / E)], y: [0, near(12_000)] },
      ],
    },
  ]);
});

test('the same bar in inches has the same input and results, in whichever units are asked for', async () => {
  const metric = parseDocument(pulledBy(10_000));
  const store = await projectOf(metric, await convertUnits(metric, 'in-lbf-psi'));
  const finding = await compareRuns(store, { runs: [1, 2], units: 'm-N-Pa' });
  expect(finding.tables[0].rows.map(([what]) => what)).toEqual(['Units']);
  const [first, second, ...rest] = rowsOf(finding, 'Extremes')['Stress, von Mises: greatest'];
  expect([first / 1e6, second / 1e6, ...rest]).toEqual([near(100), near(100), 0, 'Pa', 0]);
  const gaps = Object.values(rowsOf(finding, 'Greatest pointwise differences'));
  expect(new Set(gaps.map(([size]) => size))).toEqual(new Set([0]));
});

test('other meshes, other steps and missing results are said, and not compared as if alike', async () => {
  const store = await projectOf(barModel(), pulledBy(5000, { nx: 5 }), barModel({ lengthY: 20 }));
  const remeshed = await compareRuns(store, { runs: [1, 2] });
  expect(remeshed.warnings).toEqual([
    expect.stringMatching(/steps differ: run 1 .* "Push", and run 2 .* "Pull"/),
    expect.stringContaining('one has 45 nodes and 16 elements, the other 54 nodes and 20 elements'),
  ]);
  expect(remeshed.tables.map(({ title }) => title).join()).not.toContain('pointwise');
  const widened = await compareRuns(store, { runs: [1, 3], step: 1 });
  expect(widened.warnings).toEqual([expect.stringContaining('their nodes lie in other places')]);
  expect(rowsOf(widened, 'Extremes')['Stress, von Mises: greatest'][4]).toBeCloseTo(-50, 8);
  await expect(compareRuns(store, { runs: [1, 2], step: 2 })).rejects.toEqual(
    refusal('no-such-step'),
  );
  store.finishRun(store.beginRun().id, 'cancelled');
  const { warnings } = await compareRuns(store, { runs: [3, 4] });
  expect(warnings).toEqual([expect.stringContaining('Run 4 has stored no results')]);
});

test('runs that agree in their last load case say that the others are not compared', async () => {
  const withCases = (factor) => ({
    ...barModel(),
    steps: [],
    loads: [{ type: 'total-force', name: 'Pull', regions: ['right'], force: [10_000, 0, 0] }],
    loadCases: [
      { name: 'Heavy', loads: [{ load: 'Pull', factor }] },
      { name: 'Light', loads: [{ load: 'Pull', factor: 1 }] },
    ],
  });
  const store = await projectOf(withCases(2), withCases(3));
  const stresses = (finding) =>
    rowsOf(finding, 'Extremes')['Stress, von Mises: greatest'].slice(0, 2);
  const last = await compareRuns(store, { runs: [1, 2] });
  expect(stresses(last)).toEqual([100, 100].map(near));
  expect(last.warnings).toEqual([expect.stringMatching(/^Only the last load case .*"Light"/)]);
  const chosen = await compareRuns(store, { runs: [1, 2], step: 1 });
  expect(stresses(chosen)).toEqual([200, 300].map(near));
  expect(chosen.warnings).toEqual([]);
});

test('gauges are read in both runs, and one that lies outside a body says so', async () => {
  const gauge = (name, x) => ({
    type: 'point',
    name,
    field: 'displacement',
    component: 'ux',
    at: [x, 5, 5],
  });
  const review = { gauges: [gauge('Middle', 50), gauge('Far', 150)] };
  const store = await projectOf(pulledBy(10_000), {
    ...pulledBy(20_000, { lengthX: 200 }),
    review,
  });
  const finding = await compareRuns(store, { runs: [1, 2] });
  expect(rowsOf(finding, 'Gauges')).toEqual({
    Middle: [near((100 * 50) / E), near((200 * 50) / E), near((100 * 50) / E), 'mm', near(100)],
    Far: [null, near((200 * 150) / E), null, 'mm', null],
  });
  expect(finding.warnings[0]).toMatch(/^Run 1, "Far": .*outside/);
});

test('a parameter is listed with the fields that follow it', async () => {
  const sized = (value) => barModel({ lengthX: '10*h' }, { parameters: [{ name: 'h', value }] });
  expect(await differences(sized('1 cm'), sized('10 mm'))).toEqual([]);
  expect(await differences(sized('1 cm'), sized('12 mm'))).toEqual([
    ['Parameter "h" › Value', '1 cm = 10 mm', '12 mm'],
    [expect.stringMatching(/^Part "Bar" › Shape › Length/), '10*h = 100 mm', '10*h = 120 mm'],
  ]);
});

test('entries are matched by name, and what is added, renamed or reordered is said', async () => {
  const bar = barModel();
  const [pull, push] = bar.loads;
  const [left, front, bottom] = bar.constraints;
  const changed = {
    ...bar,
    title: 'Aside',
    constraints: [front, left, { ...bottom, name: '<b>' }],
    loads: [pull],
  };
  expect(await differences(bar, changed)).toEqual([
    ['Constraint "bottom" › Name', 'bottom', '<b>'],
    ['Supports › Order', 'left, front, bottom', 'front, left, <b>'],
    ['Load "Push"', expect.stringContaining(`Pressure: ${push.pressure} MPa`), 'Not given'],
  ]);
});

test('numbers that are kept in other units, and rows of tables, differ', async () => {
  const heated = (last, units = 'mm-N-MPa') => {
    const rows = [
      [20, 2e5],
      [400, last],
    ];
    const elasticity = {
      type: 'isotropic',
      youngsModulus: { type: 'temperature', rows },
      poissonsRatio: 0.3,
    };
    return { units, materials: [{ name: 'Steel', elasticity }] };
  };
  expect(await differences(heated(1.7e5), heated(1.6e5))).toEqual([
    [expect.stringMatching(/Row 2$/), '400 °C, 170000 MPa', '400 °C, 160000 MPa'],
  ]);
  const reread = await differences(heated(1.7e5), heated(1.7e5, 'm-N-Pa'));
  expect(reread.at(-1).slice(1)).toEqual(['400 °C, 170000 MPa', '400 °C, 170000 Pa']);
});
