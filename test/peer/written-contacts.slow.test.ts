import { expect, test } from 'vitest';
import { writeDeck } from '../../solver/formats/inp/write-deck.ts';
import { decodeText } from '../../solver/formats/text.ts';
import { parseDocument } from '../../solver/model/parse-document.ts';
import { assembly, box } from '../support/assemblies.ts';
import { isSolidCell, roller, stackedBlocks } from '../support/contact.ts';
import { shrinkFit } from '../support/fits.ts';
import { exportDifferences } from './compare.ts';

const modelFrom = ([document, meshes]) => ({ document: parseDocument(document), meshes });
const deckOf = async (made) => decodeText(await writeDeck(modelFrom(made)));
const custom = (choices) => ({ type: 'custom', ...choices });
const staticSteps = (...names) => names.map((name) => ({ type: 'static', name }));

async function expectAlike(made, tolerance: number) {
  const { theirs, readBack } = await exportDifferences(modelFrom(made));
  expect(theirs).toBeLessThan(tolerance);
  expect(readBack).toBeLessThan(tolerance);
}

// The springs that stand for hard contact give way by 1% of a cell, and there are two cells in all.
test.each(['hex8', 'quad8'])('blocks of %s press on each other alike', (cells) =>
  expectAlike(stackedBlocks(cells, { contact: { friction: 0.2 } }), 0.006),
);

/** The upper block is pressed down, and then dragged until it slides. */
function dragged(contact) {
  const grip = (name, x) => ({
    type: 'displacement',
    name,
    regions: ['Upper.top'],
    x,
    y: -0.002,
    steps: [name],
  });
  const [document] = stackedBlocks('quad8', {
    contact,
    loads: [],
    constraints: [
      { type: 'fixed', name: 'Base', regions: ['Lower.bottom'] },
      grip('Press', 0),
      grip('Drag', 0.01),
    ],
    steps: staticSteps('Press', 'Drag'),
  });
  const Lower = box('quad8', [7, 1], [-2, -5], [12, 0]);
  return [document, { Lower, Upper: box('quad8', [7, 1], [0, 0], [10, 5]) }];
}

const springs = { normalLaw: { type: 'linear', stiffness: 5e4 } };

test.each([
  { friction: 0.2 },
  { friction: 0.2, interference: 0.001 },
  { clearance: '0.0001 * x' },
  { changes: [{ step: 'Drag', friction: 0.1 }] },
  { friction: 0.3, changes: [{ step: 'Drag', friction: 0 }] },
  { friction: 0.2, steps: ['Press'] },
  { steps: ['Drag'] },
  {
    friction: 0.2,
    method: custom({ ...springs, frictionLaw: { type: 'elastic-stick', stiffness: 2000 } }),
  },
  {
    method: custom({
      normalLaw: { type: 'tied', stiffness: 5e4 },
      frictionLaw: { type: 'bonded', stiffness: 2000 },
    }),
  },
  {
    method: custom({
      discretisation: { type: 'node-to-segment' },
      enforcement: { type: 'penalty', stiffness: 5e4 },
    }),
  },
  { method: custom({ normalLaw: { type: 'exponential', pressure: 5, gap: 0.002 } }) },
  {
    method: custom({
      normalLaw: {
        type: 'table',
        rows: [
          [0, 0],
          [2e-4, 4],
          [4e-4, 14],
        ],
      },
    }),
  },
])('a dragged block with %j ends alike', (contact) => expectAlike(dragged(contact), 0.015));

test('a shrink fit ends alike, with its interference made by moving nodes', async () => {
  const fit = shrinkFit(
    'quad8',
    [
      [2, 14],
      [3, 11],
    ],
    false,
  );
  fit[0].sections[0].type = 'plane-strain';
  await expectAlike(fit, 0.005);
  expect(await deckOf(fit)).toMatch(/nodes of one side are moved.*: Joint/);
});

test('a comment says how far the chords of linear faces lie within the circle', async () => {
  const fit = shrinkFit(
    'quad4',
    [
      [2, 6],
      [2, 9],
    ],
    false,
  );
  fit[0].sections[0].formulation = 'full';
  const deck = await deckOf(fit);
  const bulge = Number(/Gaps are off by up to (\S+) here/.exec(deck)![1]);
  expect(bulge).toBeCloseTo(25 * (1 - Math.cos(Math.PI / 24)), 2);
  expect(await deckOf(stackedBlocks('quad8'))).not.toMatch(/Gaps are off/);
});

test('a gap that closeWithin takes away is closed in the deck', () =>
  expectAlike(stackedBlocks('quad8', { gap: 0.001, contact: { closeWithin: 0.002 } }), 0.006));

/** A bolt, held at both ends. It is tightened in the second step, and pulled in the third. */
function bolted(cells, type, preload) {
  const isSolid = isSolidCell(cells);
  const Bolt = isSolid
    ? box(cells, [2, 2, 5], [0, 0, 0], [4, 3, 20])
    : box(cells, [2, 5], [0, 0], [4, 20]);
  const head = (name, lift, steps) => ({
    type: 'displacement',
    name,
    regions: ['Bolt.top'],
    [isSolid ? 'z' : 'y']: lift,
    steps,
  });
  const sides = type === 'axisymmetric' ? [] : ['left', ...(isSolid ? ['front'] : [])];
  const document = assembly(
    { Bolt },
    { type },
    {
      constraints: [
        ...['bottom', ...sides].map((side) => roller(`Bolt.${side}`)),
        head('Seat', 0.001, ['Seat', 'Tighten']),
        head('Pull', 0.004, ['Work']),
      ],
      loads: [
        { type: 'bolt-preload', name: 'M8', regions: ['Bolt'], preload, tightenedIn: ['Tighten'] },
      ],
      steps: staticSteps('Seat', 'Tighten', 'Work'),
    },
  );
  return [document, { Bolt }];
}

test.each([
  ['hex8', 'solid', { type: 'adjustment', adjustment: 0.01 }],
  ['hex20', 'solid', { type: 'force', force: 900 }],
  ['quad8', 'plane-strain', { type: 'force', force: 900 }],
  ['quad8', 'axisymmetric', { type: 'force', force: 9000 }],
])('a bolt of %s, %s, is tightened alike by %j', (cells, type, preload) =>
  expectAlike(bolted(cells, type, preload), 1e-3),
);

test('a bolt of tetrahedra, which CalculiX would not cut through, is refused', () =>
  expect(deckOf(bolted('tet10', 'solid', { type: 'force', force: 900 }))).rejects.toThrow(/"M8"/));

test.each([
  [{ friction: 0.1, staticFriction: 0.2 }, /one coefficient/],
  [{ interference: 0.5 }, /too large/],
  [
    { friction: 0.1, method: custom({ frictionLaw: { type: 'elastic-slip', slip: 0.01 } }) },
    /elastic-slip/,
  ],
  [{ method: custom({ normalLaw: { type: 'tied', stiffness: 1e5 } }) }, /cannot slide/],
  [{ friction: 0.1, startSticking: ['Upper.bottom'] }, /start sticking/],
])('%j is refused by name', async (contact, reason) => {
  const error = await deckOf(stackedBlocks('quad4', { contact })).catch((thrown) => thrown);
  expect(error.faults).toMatchObject([
    { code: 'not-in-decks', message: expect.stringMatching(reason) },
  ]);
  expect(error.faults[0].message).toMatch(/^Contact "Joint"/);
});
