import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { readCatalogue } from '../../../main/studies/verification/catalogue.ts';
import { readVariant } from '../../../main/studies/verification/variants.ts';
import { Verifier } from '../../../main/studies/verification/verifier.ts';
import { runModel } from '../../../solver/model/run-model.ts';
import { stackedBlocks } from '../../support/contact.ts';
import { host } from '../../support/host.ts';
import { cube, grip, gripped, loaded, mises, pull, tube } from '../analysis/models.ts';
import { scratchFolder } from '../project/scratch.ts';

vi.mock('../../../solver/model/run-model.ts', { spy: true });

const increments = { type: 'fixed', count: 4 };

/** Strained to 0.004, back to -0.004 and on to 0.008. It yields at 200, and its tangent is 20000. */
const cycled = cube(
  { plasticity: mises(200, 200000 / 9, { type: 'kinematic' }) },
  {
    title: 'Cube',
    constraints: [grip(0.004)],
    steps: [1, -1, 2].map((factor, k) => gripped(`Leg ${k + 1}`, { factor }, { increments })),
  },
);

function catalogueOf(document, cases, models = {}) {
  const folder = scratchFolder();
  const method = { title: 'Topic', models: { own: { file: 'own.json' }, ...models }, cases };
  for (const [place, name, content] of [
    ['examples', 'own.json', document],
    ['verification', 'topic.json', method],
  ]) {
    mkdirSync(join(folder, place));
    writeFileSync(join(folder, place, name), JSON.stringify(content));
  }
  return readCatalogue(folder)[0];
}

const common = { model: 'own', source: 'None' };

async function judged(document, entries, models = {}) {
  const named = entries.map((entry, k) => ({ name: `Case ${k}`, ...common, ...entry }));
  const { cases } = catalogueOf(document, named, models);
  const verifier = new Verifier(cases, host);
  const results = [];
  for (const own of cases) {
    results.push(await verifier.judge(own));
  }
  return results;
}

/** What each reading gives: its number, or why it has none. */
async function valuesOf(document, readings, models = {}) {
  const entries = readings.map((read) => ({ read, expected: 0, tolerance: 0 }));
  return (await judged(document, entries, models)).map(({ actual, error }) => actual ?? error);
}

const sxx = { field: 'stress', component: 'sxx', at: [0.3, 0.5, 0.5] };
const force = { type: 'trace', name: 'Grip', component: 'force' };
const travel = { ...force, component: 'displacement' };

test('each reading finds its moment, all from one run', async () => {
  const rows = [
    [sxx, 340],
    [{ ...sxx, step: 1 }, 260],
    [{ ...sxx, time: 0.5 }, 220],
    [{ ...sxx, step: 2, time: 0.25 }, -140],
    [{ ...sxx, step: 2, increment: 2, values: 'integration-points' }, -180],
    [{ ...sxx, when: 'min', values: 'unaveraged' }, -260],
    [{ ...force, when: 'max' }, 340],
    [{ ...force, when: 'first-peak' }, 260],
    [{ ...travel, when: 'first-trough', of: force }, -0.004],
    [{ ...travel, when: 230, of: sxx }, 0.0025],
    [{ field: 'displacement', component: 'ux', over: 'mean' }, 0.004],
    [{ field: 'displacement', component: 'abs(ux - 0.008 * x)', over: 'max' }, 0],
    [{ field: 'reaction', component: 'rx', over: 'sum', region: 'left' }, -340],
    [{ field: 'stress', over: 'min', values: 'integration-points', step: 2 }, 260],
    [{ type: 'reaction', name: 'Grip', component: 'fx', step: 2 }, -260],
    [{ type: 'progress', component: 'time', when: 'min', of: force }, 2],
    [{ type: 'elastic-limit' }, 0.25],
    [{ type: 'effort', component: 'increments' }, 12],
    [{ type: 'effort', component: 'increments', step: 2 }, 4],
    [{ type: 'mesh', component: 'nodes' }, 8],
    [{ type: 'log', pattern: '(\\d+) nodes' }, 8],
    [{ type: 'fault', code: 'unrestrained-part' }, 0],
  ];
  runModel.mockClear();
  const values = await valuesOf(
    cycled,
    rows.map(([read]) => read),
  );
  expect(values).toEqual(
    rows.map(([, value]) => expect.closeTo(value, Math.abs(value) > 1 ? 3 : 7)),
  );
  expect(runModel).toHaveBeenCalledOnce();
});

test('a reading that the run cannot answer has no value, and no neighbour stands in', async () => {
  const rows = [
    [{ ...sxx, at: [2, 0, 0] }, /outside/],
    [{ ...sxx, at: undefined, node: 99 }, /no node 99/],
    [{ ...sxx, over: 'max' }, /one of/],
    [{ ...sxx, time: 0.3 }, /No increment/],
    [{ ...sxx, step: 4 }, /No increment/],
    [{ ...sxx, field: 'creep-strain' }, /no "creep-strain"/],
    [{ ...sxx, component: 'ux' }, /cannot be worked out/],
    [{ ...sxx, region: 'Nowhere' }, /Nowhere/],
    [{ ...force, name: 'Nothing' }, /No increment/],
    [{ ...force, when: 1000 }, /No increment/],
    [{ type: 'collapse' }, /nothing/],
  ];
  const values = await valuesOf(
    cycled,
    rows.map(([read]) => read),
  );
  expect(values).toEqual(rows.map(([, pattern]) => expect.stringMatching(pattern)));
});

test('the plastic front of a tube is found to the spacing of its points', async () => {
  // Hill, with the yield stress of plane strain: p = k (2 ln(c/a) + 1 - c²/b²).
  const pressure = (240 / Math.sqrt(3)) * (2 * Math.log(1.5) + 1 - 0.75 ** 2);
  const document = tube(pressure, [loaded('Low', 0.1), loaded('High', 1)]);
  const front = { type: 'front', from: [100, 2], to: [200, 2] };
  const [none, reached] = await valuesOf(document, [{ ...front, step: 1 }, front]);
  expect(none).toBe(0);
  expect(Math.abs(reached - 50)).toBeLessThan(2.5);
});

test('a failed run is read only if it is meant to fail', async () => {
  const document = cube({ plasticity: mises(200) }, { loads: [pull(400)] });
  const [refusal] = await valuesOf(document, [sxx]);
  const [, code] = /^The run failed: .*\[(.+)\]$/s.exec(refusal);
  const values = await valuesOf(
    document,
    [
      { type: 'fault', code },
      { type: 'fault', code: 'another' },
      { ...sxx, model: 'meant' },
    ],
    { meant: { base: 'own', fails: code } },
  );
  expect(values).toEqual([1, refusal, expect.closeTo(200, 0)]);
});

test('a case passes only within its tolerance, which is always given as an absolute one', async () => {
  const stronger = {
    base: 'own',
    set: { 'materials/Steel/plasticity/hardening/yieldStress': 300 },
  };
  const each = [
    { name: 'a', expected: 341, tolerance: 1.5 },
    { name: 'b', expected: 341, tolerance: 0.5 },
    { name: 'c', expected: '2 * 200', tolerance: '20%' },
    { name: 'd', expected: 400, relativeTolerance: 0.1 },
    { name: 'e', range: [300, 350] },
    { name: 'f', range: [341, 351] },
    {
      name: 'g',
      readings: { other: { ...sxx, model: 'stronger' } },
      actual: 'other - value',
      expected: 90,
    },
  ];
  const results = await judged(cycled, [{ read: sxx, tolerance: 0.01, each }], { stronger });
  expect(results.map(({ expected, tolerance, passed }) => [expected, tolerance, passed])).toEqual([
    [341, 1.5, true],
    [341, 0.5, false],
    [400, 80, true],
    [400, 40, false],
    [325, 25, true],
    [346, 5, false],
    [90, 0.01, true],
  ]);
  expect(results.at(-1)).toMatchObject({ name: 'Case 0: g', models: ['own', 'stronger'] });
});

test('a variant is the ordinary model with its changes, and a change that misses is refused', async () => {
  const set = { 'steps/Leg 2': null, 'steps/+': gripped('More', {}), 'steps/*/duration': 5 };
  const { models } = catalogueOf(cycled, [], {
    short: { base: 'own', set },
    missed: { base: 'short', set: { 'steps/Leg 2/duration': 1 } },
  });
  const { document } = (await readVariant(models.get('short').variant)).model;
  expect(document.title).toBe('Cube (short)');
  expect(document.steps.map(({ name, duration }) => `${name} ${duration}`)).toEqual([
    'Leg 1 5',
    'Leg 3 5',
    'More 5',
  ]);
  await expect(readVariant(models.get('missed').variant)).rejects.toThrow(/at "Leg 2"/);
});

test.each([
  [{ tolerance: undefined }, /one of "tolerance"/],
  [{ range: [0, 1] }, /"range" alone/],
  [{ read: { ...sxx, tiem: 1 } }, /tiem/],
  [{ read: { ...sxx, time: 1, when: 'max' } }, /only one of/],
  [{ model: 'other' }, /not among the models/],
  [{ model: ['own', 'own'] }, /Two cases/],
])('a case with %j is refused', (change, message) => {
  const entry = { name: 'Case', ...common, read: sxx, expected: 1, tolerance: 1, ...change };
  expect(() => catalogueOf(cycled, [entry])).toThrow(message);
});

test.each([2, 3])(
  'a contact is read by its totals and along its interface, in %dD',
  async (space) => {
    const isSolid = space === 3;
    const block = (name, count, level) => ({
      name,
      shape: isSolid
        ? { type: 'block', lengthX: 10, lengthY: 2, lengthZ: 5, nx: count, ny: 1, nz: 1 }
        : { type: 'rectangle', lengthX: 10, lengthY: 5, nx: count, ny: 1 },
      position: isSolid ? [0, 0, level] : [0, level, 0],
    });
    const parts = [block('Lower', 7, -5), block('Upper', 4, 0)];
    const document = { ...stackedBlocks(isSolid ? 'hex8' : 'quad4')[0], parts };
    const area = isSolid ? 20 : 10;
    const along = { type: 'interface', component: 'pressure * x' };
    const values = await valuesOf(document, [
      { type: 'contact', component: isSolid ? 'fz' : 'fy' },
      { type: 'contact', name: 'Joint', component: 'normal / area' },
      { ...along, at: [3.3, isSolid ? 0.7 : 0] },
      { ...along, over: 'mean' },
      { ...along, over: 'max', where: 'x < 5 and state > 0' },
      { ...along, component: isSolid ? 'nz' : 'ny', over: 'integral' },
      { field: 'contact-pressure', over: 'min' },
      { ...along, at: [11, 0] },
      { ...along, over: 'max', where: 'x' },
      { type: 'contact', name: 'Other', component: 'area' },
    ]);
    expect(values).toEqual([
      ...[10 * area, 10, 33, 50, 300 / 7, -area, 10].map((value) => expect.closeTo(value, 4)),
      expect.stringContaining('between no contact points'),
      expect.stringContaining('not one comparison'),
      expect.stringContaining('No contact "Other"'),
    ]);
  },
);
