import { expect, test } from 'vitest';
import { estimateMemory } from '../../../solver/model/estimate.ts';
import { memoryInWords } from '../../../solver/model/memory-shortage.ts';
import { inspectModel } from '../../../solver/model/inspect.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { onePart, solve } from '../../support/solve.ts';

async function estimateOf(document, options = {}) {
  const inspection = await inspectModel({ document: parseDocument(document), meshes: {} });
  expect(inspection.faults).toEqual([]);
  return estimateMemory(inspection.resolved, inspection.body!, inspection.constraints!, options);
}

const base = { type: 'fixed', name: 'Base', regions: ['Part.left'] };
const loads = [{ type: 'pressure', name: 'Push', regions: ['Part.right'], pressure: 1 }];
const held = (shape, section = {}) => onePart(shape, section, { constraints: [base], loads });
const cube = (cells, n) => ({ type: 'block', cells, nx: n, ny: n, nz: n });

function tiedBlocks() {
  const document = held(cube('hex8', 10));
  return {
    ...document,
    parts: [...document.parts, { name: 'Tip', shape: cube('hex8', 9), position: [100, 0, 0] }],
    sections: [{ ...document.sections[0], regions: ['Part', 'Tip'] }],
    constraints: [
      base,
      { type: 'tie', name: 'Joint', regions: ['Tip.left'], partner: ['Part.right'] },
    ],
  };
}

// Each has over 1,500 free nodes. With fewer a run may skip the dissection, at the cost of a megabyte.
test.each([
  ['bricks', held(cube('hex20', 7))],
  ['a plane mesh', held({ type: 'rectangle', nx: 24, ny: 24 }, { type: 'plane-strain' })],
  ['tied blocks', tiedBlocks()],
])('foresees the equations and the factor of a run on %s', async (_, document) => {
  const { log } = await solve(document);
  const [equations, entries] = /([\d,]+) equations.* ([\d,]+) entries/
    .exec(log.map(({ text }) => text).join('\n'))!
    .slice(1)
    .map((figure) => Number(figure.replaceAll(',', '')));
  const { equationCount, factorBytes, isRough } = await estimateOf(document);
  expect([equationCount, isRough]).toEqual([equations, false]);
  // Panels store their triangles in full, and whole slivers of rows: much, in so small a model.
  expect(factorBytes / (8 * entries)).toBeGreaterThan(1);
  expect(factorBytes / (8 * entries)).toBeLessThan(1.5);
});

test('counts one equation a node for heat alone, and more memory for a material that yields', async () => {
  const elastic = held(cube('hex8', 4));
  const madeOf = (more) => ({ ...elastic, materials: [{ ...elastic.materials[0], ...more }] });
  const conducting = {
    ...madeOf({ conductivity: 1, elasticity: { type: 'none' } }),
    loads: [{ type: 'film', name: 'Air', regions: ['Part.top'], coefficient: 1, ambient: 20 }],
    steps: [{ type: 'heat', name: 'Heat' }],
  };
  expect((await estimateOf(conducting)).equationCount).toBe(5 ** 3);
  const hardening = { type: 'bilinear', yieldStress: 250, plasticModulus: 0 };
  const plastic = await estimateOf(madeOf({ plasticity: { type: 'mises', hardening } }));
  expect(plastic.bytes).toBeGreaterThan((await estimateOf(elastic)).bytes);
});

test.each([
  ['hex8', 16],
  ['tet10', 6],
])('the quick dissection of %s is within a quarter of the real one', async (cells, n) => {
  const document = { ...held(cube(cells, n)), solver: 'direct' };
  const [rough, analysed] = [
    await estimateOf(document, { rough: true }),
    await estimateOf(document),
  ];
  expect(rough.isRough).toBe(true);
  expect(Math.abs(rough.factorBytes / analysed.factorBytes - 1)).toBeLessThan(0.25);
});

test('the step with the most equations counts', async () => {
  const clamp = { type: 'fixed', name: 'Clamp', regions: ['Part'], steps: ['Clamped'] };
  const steps = ['Clamped', 'Free'].map((name) => ({ type: 'static', name }));
  const document = onePart(cube('hex8', 2), {}, { constraints: [base, clamp], steps });
  for (const rough of [false, true]) {
    expect((await estimateOf(document, { rough })).equationCount).toBe(3 * (27 - 9));
  }
});

test('is put in two digits', () => {
  const words = (bytes, isRough) =>
    memoryInWords({ bytes, isRough, equationCount: 0, factorBytes: 0 });
  expect(words(688e6, false)).toBe('about 690 MB');
  expect(words(997e6, true)).toBe('roughly 1 GB');
});
