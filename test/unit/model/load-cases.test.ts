import { expect, test } from 'vitest';
import { deleteEntry, renameEntry } from '../../../renderer/editing/entries.ts';
import { readDeck } from '../../../solver/formats/inp/read-deck.ts';
import { writeDeck } from '../../../solver/formats/inp/write-deck.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { E, faultsOf, onePart, solve, steel } from '../../support/solve.ts';

const bar = { type: 'block', lengthX: 100, lengthY: 10, lengthZ: 10, nx: 4, ny: 1, nz: 1 };
const heat = (name, temperature, regions?) => ({ type: 'temperature', name, temperature, regions });
const roller = (face) => ({ type: 'roller', name: face, regions: [`Part.${face}`] });

/** A bar between a wall and a jack, free to contract. */
function model(rest = {}) {
  return onePart(
    bar,
    {},
    {
      constraints: [
        ...['left', 'front', 'bottom'].map(roller),
        { type: 'displacement', name: 'Jack', regions: ['Part.right'], x: 0.1 },
      ],
      initialConditions: [heat('Start', 20)],
      loads: [
        heat('Summer', 50),
        heat('Winter', -10),
        { type: 'pressure', name: 'Clamp', regions: ['Part.top'], pressure: 100 },
      ],
      steps: [],
      loadCases: [
        { name: 'Hot', loads: [{ load: 'Summer' }] },
        { name: 'Cold', loads: [{ load: 'Winter' }] },
        { name: 'Pulled', supports: [{ support: 'Jack' }] },
        { name: 'Clamped', loads: [{ load: 'Clamp', factor: 2 }] },
      ],
      combinations: [
        {
          name: 'Sum',
          cases: [
            { case: 'Hot', factor: 1.5 },
            { case: 'Pulled', factor: -1 },
            { case: 'Clamped', factor: 0.5 },
          ],
        },
      ],
      ...rest,
    },
  );
}

const thermal = -E * 1.2e-5 * 30;
const expected = [thermal, -thermal, E / 1000, -60, 1.5 * thermal - E / 1000 - 30];
const axialStresses = ({ increments }) => increments.map((own) => own.stressAt([50, 0, 0])[0]);
const closeTo = (values) => values.map((value) => expect.closeTo(value, 6));

test('each case starts from the unloaded model, and all share one factorisation', async () => {
  const solved = await solve(model());
  expect(axialStresses(solved)).toEqual(closeTo(expected));
  expect(solved.increments.map(({ progress }) => progress.effort.factorisations)).toEqual([
    1, 0, 0, 0, 0,
  ]);
  expect(solved.warnings).toEqual([]);
});

test('a combination is the sum of its cases in every field', async () => {
  const [hot, , pulled, clamped, sum] = (await solve(model())).increments;
  for (const [place, { name, values }] of sum.fields.entries()) {
    const zero = name === 'temperature' ? 20 : 0;
    const part = (own, at) => own.fields[place].values[at] - zero;
    const added = values.map(
      (_, at) => zero + 1.5 * part(hot, at) - part(pulled, at) + 0.5 * part(clamped, at),
    );
    expect([...values], name).toEqual(closeTo([...added]));
  }
});

test('steps before the cases leave nothing in them', async () => {
  const steps = [{ type: 'static', name: 'All', increments: { type: 'fixed', count: 2 } }];
  expect(axialStresses(await solve(model({ steps }))).slice(2)).toEqual(closeTo(expected));
});

test('a deck of the cases has their results', async () => {
  const bytes = await writeDeck({ document: parseDocument(model()), meshes: {} });
  const { model: read } = readDeck({ path: 'cases.inp', bytes }, () => expect.unreachable());
  expect(axialStresses(await solve(read.document, read.meshes))).toEqual(closeTo(expected));
});

test.each([
  [
    'yields',
    {
      materials: [
        {
          ...steel,
          plasticity: { type: 'mises', hardening: { type: 'perfect', yieldStress: 200 } },
        },
      ],
    },
  ],
  ['deforms far', { steps: [{ type: 'static', name: 'Far', deformation: 'total-lagrangian' }] }],
  ['is left hot', { steps: [{ type: 'static', name: 'Oven', temperature: 300 }] }],
  [
    'sums two temperatures of one node',
    { combinations: [{ name: 'Both', cases: [{ case: 'Hot' }, { case: 'Cold' }] }] },
  ],
])('cases are refused on a model that %s', async (_, change) => {
  expect(await faultsOf(model(change))).toMatchObject([{ code: 'cases-not-linear' }]);
});

test.each([
  ['unknown-case', [{ name: 'Sum', cases: [{ case: 'Hoot' }] }]],
  ['empty-case', [{ name: 'Sum' }]],
  ['duplicate-name', [{ name: 'Hot', cases: [{ case: 'Hot' }] }]],
  ['conflicting-options', [{ name: 'Sum', cases: [{ case: 'Hot' }, { case: 'Hot' }] }]],
])('a faulty combination is refused as %s', async (code, combinations) => {
  expect(await faultsOf(model({ combinations }))).toMatchObject([{ code }]);
});

test('a load or a displacement that no case has draws a warning', async () => {
  const loadCases = [{ name: 'Both', loads: [{ load: 'Summer' }, { load: 'Clamp' }] }];
  expect((await solve(model({ loadCases, combinations: [] }))).warnings).toEqual([
    'The load "Winter" is in no load case.',
    'No load case lists "Jack", so its displacement is 0 in all of them.',
  ]);
});

test('combinations follow a case that is renamed or deleted', () => {
  const [document, address] = [parseDocument(model()), { list: 'loadCases', index: 0 }];
  const names = ({ combinations }) => combinations[0].cases.map((term) => term.case);
  expect(names(renameEntry(document, address, 'Warm'))).toEqual(['Warm', 'Pulled', 'Clamped']);
  expect(names(deleteEntry(document, address))).toEqual(['Pulled', 'Clamped']);
});
