import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writeDeck } from '../../../solver/formats/inp/write-deck.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { contactTable } from '../../../solver/results/contact/contact-table.ts';
import { stackedBlocks } from '../../support/contact.ts';
import { rollerOnBlock } from '../../support/hertz.ts';
import { questioned } from '../../support/questions.ts';
import { faultsOf, solve } from '../../support/solve.ts';

const example = (file) =>
  JSON.parse(readFileSync(new URL(`../../../resources/examples/${file}`, import.meta.url), 'utf8'));
const soft = { type: 'custom', normalLaw: { type: 'linear', stiffness: 1e5 } };

test.each([
  [undefined, 'Penetration'],
  [soft, 'Closure'],
])('the overlap of the method %j is called "%s"', async (method, name) => {
  const [document, meshes] = stackedBlocks('quad4', { contact: { method } });
  const { balance, log } = await solve(document, meshes);
  expect(contactTable(balance, 'mm-N-MPa')?.columns.map(({ label }) => label)).toContain(name);
  expect(log.map(({ text }) => text).join()).toContain(`and a ${name.toLowerCase()} of`);
});

test("the log leaves a ring's radial forces out of its resultant", async () => {
  const contact = { friction: 0.3 };
  const model = rollerOnBlock({ type: 'axisymmetric' }, 50_000, { elementSize: 0.4, contact });
  const { log } = await solve(model);
  expect(log.map(({ text }) => text).join()).toContain('ends with a force of 50000 N');
});

test('the graph warns of a peak at a sharp edge, but not of one on a plane of symmetry', async () => {
  const warningsOf = async (model) =>
    (await (await questioned(model)).ask({ type: 'interface' })).warnings.join();
  const punch = example('rigid-obstacles/flat-punch.json');
  expect(await warningsOf(punch)).toContain('at an edge of the interface');
  const roller = rollerOnBlock({ type: 'plane-strain' }, 2000, { elementSize: 0.4 });
  expect(await warningsOf(roller)).toBe('');
});

describe('a moment on a roller', () => {
  const changed = (change) => {
    const model = example('rigid-obstacles/roller.json');
    model.contacts[0].friction = 0;
    change(model);
    return faultsOf(model);
  };

  test('is refused before the run if no friction resists it', async () => {
    expect(await changed(() => {})).toMatchObject([
      { code: 'spinning-obstacle', at: { path: ['loads', 1] } },
    ]);
  });

  test.each([
    ['friction', (model) => (model.contacts[0].friction = 0.3)],
    ['a support', (model) => (model.constraints[1].aboutZ = 0)],
    ['an eccentric axle', (model) => (model.parts[1].position = [5, 20, 0])],
  ])('is taken with %s', async (_, change) => {
    expect(await changed(change)).toEqual([]);
  });
});

describe('the export of a deck', () => {
  const warningsOf = async (document, meshes = {}) => {
    const warnings: string[] = [];
    await writeDeck({ document: parseDocument(document), meshes }, warnings);
    return warnings;
  };

  test('warns of chords and of springs', async () => {
    const model = rollerOnBlock({ type: 'plane-strain', formulation: 'full' }, 2000);
    model.parts.forEach(({ shape }) => Object.assign(shape, { cells: 'quad4' }));
    expect(await warningsOf(model)).toEqual([
      expect.stringMatching(/round faces of "Seat" .* off by up to \S+ mm/),
      expect.stringMatching(/hard contact of "Seat" is written as stiff springs/),
    ]);
  });

  test('has nothing to say of a law that CalculiX has, on flat faces', async () => {
    const [document, meshes] = stackedBlocks('quad8', { contact: { method: soft } });
    expect(await warningsOf(document, meshes)).toEqual([]);
  });
});
