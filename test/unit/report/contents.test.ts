import { join } from 'node:path';
import { expect, test } from 'vitest';
import { peakWarnings } from '../../../main/report/chapters/summary.ts';
import { peaksOf } from '../../../main/report/peaks.ts';
import { tableBlocks } from '../../../main/report/tables.ts';
import { convertUnits } from '../../../solver/model/unit-conversion.ts';
import { questioned } from '../../support/questions.ts';
import { open } from '../project/scratch.ts';
import { addSolvedRun, pulledBar, reportOf, solvedStore } from './projects.ts';

test('a bar of 10 by 10 mm under 10 kN reads 100 MPa, and 14,504 psi in US units', async () => {
  const probe = { type: 'probe', name: 'Middle', at: [50, 5, 5] };
  const { store } = await solvedStore(pulledBar({ review: { questions: [probe] } }));
  // 1 psi is 6894.757 Pa, and 1 lbf is 4.448222 N. The bar grows by σ L / E = 0.05 mm.
  for (const [units, stress, force, modulus] of [
    [undefined, '100 MPa', '10,000', ['200,000 MPa', '']],
    ['in-lbf-psi', '14,504 psi', '2248.1', ['2.900755e7 psi', '200000 MPa']],
  ]) {
    const { row, ofType, words, chapters } = await reportOf(store, { units });
    expect(row('Greatest von Mises stress').slice(1, 4)).toEqual([
      stress,
      'Averaged at nodes',
      'Every node',
    ]);
    expect(words(ofType('figure')[1])).toContain(stress);
    expect(row('Applied loads')[1]).toBe(force);
    expect(row('Reactions')[1]).toBe(`-${force}`);
    expect([...row("Young's modulus"), ''].slice(1, 3)).toEqual(modulus);
    expect(row('pull')[2]).toBe('10 kN');
    const answers = chapters.find(({ title }) => title.endsWith('Questions'));
    expect(JSON.stringify(answers)).toContain(`"${stress.split(' ')[0]}"`);
  }
});

test('an earlier run is reported with its own input, and is said to be out of date', async () => {
  const { store } = await solvedStore(pulledBar());
  store.saveDocument({
    ...store.readDocument(),
    author: 'Ada',
    parameters: [{ name: 'pull', value: '20 kN' }],
  });
  await addSolvedRun(store);
  const [first, second] = [await reportOf(store, { run: 1 }), await reportOf(store)];
  expect(first.front[0].title).toBe('Run 1 is out of date.');
  expect(first.footer).toContain('Run 1 (out of date)');
  expect([first.row('pull')[1], first.row('Greatest von Mises stress')[1]]).toEqual([
    '10,000 N',
    '100 MPa',
  ]);
  expect(first.ofType('signatures')[0].signers[0].name).toBe('Ada');
  expect(second.ofType('notice')).toEqual([]);
  expect(second.row('Greatest von Mises stress')[1]).toBe('200 MPa');
});

test('a run that was refused has its fault in front, and no results', async () => {
  const { store } = await solvedStore(pulledBar({ sections: [] }));
  const { front, ofType, row } = await reportOf(store);
  expect(front[0].title).toBe('Run 1 failed.');
  expect(front[0].lines.join(' ')).toMatch(/no results.*section/);
  expect(ofType('figure')).toEqual([]);
  expect(row('1. Load')[1]).toBe('Not solved');
});

test('a run that ends early says how far it came, and draws its load curve', async () => {
  const [steel] = pulledBar().materials;
  const plasticity = {
    type: 'mises',
    hardening: { type: 'bilinear', yieldStress: 80, plasticModulus: 0 },
  };
  const { store } = await solvedStore(pulledBar({ materials: [{ ...steel, plasticity }] }));
  const { front, row, ofType } = await reportOf(store);
  expect(front[0].title).toBe('Run 1 failed.');
  // The bar carries no more than 80 of the 100 MPa.
  expect(front[0].lines[0]).toMatch(/0 of 1 step. It reached factor 0\.(8|799\d*) of "Load"/);
  expect(parseFloat(row('Greatest von Mises stress')[1])).toBeCloseTo(80, 1);
  expect(ofType('figure').at(-1).caption).toContain('Load against displacement');
});

test('the governing value is that of the worst combination, wherever it stands', async () => {
  const combination = (name, factor) => ({ name, cases: [{ case: 'Live', factor }] });
  const { store } = await solvedStore(
    pulledBar({
      steps: [],
      loadCases: [{ name: 'Live', loads: [{ load: 'Pull' }] }],
      combinations: [combination('Ultimate', -1.5), combination('Service', 0.7)],
    }),
  );
  const { row, ofType } = await reportOf(store);
  expect(row('Greatest von Mises stress')).toEqual(expect.arrayContaining(['150 MPa', 'Ultimate']));
  expect(row('Least principal stress')[1]).toBe('-150 MPa');
  expect(ofType('figure')[1].caption).toContain('Ultimate');
});

test('the warnings of the log and of the questions are all in the summary', async () => {
  const materials = [
    { name: 'Steel', elasticity: { type: 'isotropic', youngsModulus: 210e9, poissonsRatio: 0.3 } },
  ];
  const review = { questions: [{ type: 'probe', name: 'Astray', at: [500, 5, 5] }] };
  const { store } = await solvedStore(pulledBar({ materials, review }));
  const logged = store.readLog(1).filter(({ level }) => level === 'warning');
  const { lines } = (await reportOf(store)).chapters[0].blocks.at(-1);
  expect(logged).not.toEqual([]);
  expect(lines).toEqual([
    ...logged.map(({ text }) => text),
    expect.stringMatching(/^Astray: .*outside/),
  ]);
});

test('a saved view is redrawn for the run and units of the report, or left out with a warning', async () => {
  const views = [
    {
      name: 'Cut',
      field: 'stress',
      component: 'sxx',
      minimum: 0,
      maximum: 400,
      bands: 4,
      cuts: [{ position: 50 }],
    },
    { name: 'Stale', field: 'stress', step: 'Gone' },
  ];
  const { store } = await solvedStore(pulledBar({ review: { views } }));
  store.saveDocument({ ...store.readDocument(), parameters: [{ name: 'pull', value: '20 kN' }] });
  await addSolvedRun(store);
  for (const [order, expected] of [
    [{ run: 1 }, ['Max 100 MPa', '400']],
    [{ run: 2, units: 'in-lbf-psi' }, ['Max 29,008 psi', '58015']],
  ]) {
    const { ofType, words, chapters } = await reportOf(store, order);
    const [, view, ...others] = ofType('figure');
    expect(view.caption).toMatch(new RegExp(`Cut. Stress, Normal XX.*Run ${order.run}`));
    expect(words(view)).toEqual(expect.arrayContaining(expected));
    expect(others).toEqual([]);
    expect(chapters[0].blocks.at(-1).lines).toEqual([
      expect.stringContaining('"Stale" is left out'),
    ]);
  }
});

test('a utilisation governs, is warned of above 1, and shows its allowable', async () => {
  const quantities = [{ type: 'utilisation', name: 'Yield', field: 'stress', allowable: '80 MPa' }];
  const { store } = await solvedStore(pulledBar({ review: { quantities } }));
  const { row, chapters } = await reportOf(store, { units: 'in-lbf-psi' });
  expect(row('Greatest "Yield"')[1]).toBe('1.25');
  expect(row('Allowable').slice(1)).toEqual(['11,603.02 psi', '80 MPa']);
  expect(chapters[0].blocks.at(-1).lines).toEqual([
    expect.stringContaining('above its limit of 1'),
  ]);
});

test('a run that is too long to read is sampled at the peak of its load, and says so', async () => {
  const rows = [
    [0, 0],
    [0.37, 1],
    [1, 0],
  ];
  const step = {
    type: 'static',
    name: 'Load',
    increments: { type: 'fixed', count: 100 },
    loads: [{ load: 'Pull', amplitude: 'Spike' }],
  };
  const { source } = await questioned(
    pulledBar({ amplitudes: [{ type: 'table', name: 'Spike', rows }], steps: [step] }),
  );
  const peaks = await peaksOf(source, [], 1);
  expect(peaks.courses[0].governing.value).toBeCloseTo(100, 6);
  expect(peaks.readCount).toBeLessThan(50);
  expect(peakWarnings({ source }, peaks)).toEqual([expect.stringContaining('of 100 snapshots')]);
});

test('a project of the first format is reported, with its imported mesh', async () => {
  const store = open(join(import.meta.dirname, '../../archive/format-1/bent-beam.strainbook'), {
    readOnly: true,
  });
  const { ofType } = await reportOf(store);
  expect(
    ofType('figure')
      .map(({ caption }) => caption)
      .join(),
  ).toMatch(/mesh.*von Mises.*Displacement/);
  await expect(reportOf(store, { units: 'm-N-Pa' })).rejects.toMatchObject({
    code: 'no-unit-system',
  });
});

test('a long table keeps its peaks and says that it is summarised', () => {
  const rows = Array.from({ length: 2000 }, (_, at) => [
    at + 1234001,
    at === 777 ? 99 : Math.sin(at),
  ]);
  const [table, remark] = tableBlocks({
    title: 'T',
    columns: [{ label: 'Node' }, { label: 'Stress', unit: 'MPa' }],
    rows,
  });
  expect(table.rows.length).toBeLessThan(40);
  expect(table.rows).toContainEqual({ cells: ['1234778', '99'] });
  expect(remark.text).toContain('of 2,000 rows');
});

test('an earlier run keeps its parameters when the model has gone over to other units', async () => {
  const quantities = [{ type: 'expression', name: 'Area', formula: 'pull / sxx' }];
  const gauges = [{ type: 'extreme', name: 'Section', field: 'Area' }];
  const { store } = await solvedStore(pulledBar({ review: { quantities, gauges } }));
  const converted = await convertUnits(store.readDocument(), 'in-lbf-psi');
  store.saveDocument({ ...converted, parameters: [{ name: 'pull', value: '20 kN' }] });
  expect((await reportOf(store)).row('Section').slice(1, 3)).toEqual(['100', 'mm²']);
});
