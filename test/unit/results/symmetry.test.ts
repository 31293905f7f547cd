import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { Vector } from '../../../solver/base/vectors.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import type { RunSource } from '../../../solver/results/run-source.ts';
import { suggestSymmetry } from '../../../solver/results/suggested-symmetry.ts';
import { symmetryCopies, wholeResultant } from '../../../solver/results/symmetry.ts';
import { cellOf, questioned } from '../../support/questions.ts';
import { onePart, solve } from '../../support/solve.ts';
import { box } from './meshes.ts';

const block = box('hex8', [2, 1, 1], [2, 1, 1]);
const mirror = (normal: Vector, point: Vector = [0, 0, 0]) => ({
  point: [...point] as [number, number, number],
  normal: [...normal] as [number, number, number],
});

test('the mirror image of a force cancels its normal part, and its moment about the plane', () => {
  const copies = symmetryCopies(block, { mirrors: [mirror([1, 0, 0], [2, 0, 0])] });
  // (3, 5, 0) at (1, 0, 0), and so (−3, 5, 0) at (3, 0, 0).
  const { force, moment } = wholeResultant(copies, { force: [3, 5, 0], moment: [0, 0, 5] });
  expect(force).toEqual([0, 10, 0]);
  expect(moment.map(Math.abs)).toEqual([0, 0, 20]);
});

test('copies that cannot make one part are refused', () => {
  const sectors = { count: 5, point: mirror([0, 0, 0]).point, axis: mirror([0, 0, 1]).normal };
  const through = mirror([1, 0, 0], [1, 0, 0]);
  expect(() => symmetryCopies(block, { mirrors: [through] })).toThrow('goes through the model');
  expect(() => symmetryCopies(block, { mirrors: [], sectors })).toThrow('overlap');
  expect(symmetryCopies(block, { mirrors: [], sectors: { ...sectors, count: 4 } })).toHaveLength(4);
});

async function suggestedFor(document: unknown) {
  const { mesh } = await solve(document);
  const input = parseDocument(document);
  const source = { units: input.units, input: () => input, mesh: () => mesh } as RunSource;
  const symmetry = await suggestSymmetry(source);
  return { symmetry, count: symmetry && symmetryCopies(source.mesh(), symmetry).length };
}

const example = (name: string): unknown =>
  JSON.parse(readFileSync(`resources/examples/${name}.json`, 'utf8'));

test('the supports of a quarter plate suggest two mirrors', async () => {
  expect((await suggestedFor(example('nafems-le1'))).count).toBe(4);
});

test('rollers on a wedge of 30° suggest six mirrored pairs', async () => {
  const shape = { type: 'ring', angle: 30 };
  const constraints = [{ type: 'roller', name: 'Cuts', regions: ['Part.start', 'Part.end'] }];
  const document = onePart(shape, { type: 'plane-strain' }, { constraints });
  const { symmetry, count } = await suggestedFor(document);
  expect(symmetry?.sectors?.count).toBe(6);
  expect(count).toBe(12);
});

/** The face of 30° of a ring of radii 50 and 100, under a symmetry. */
async function faceOfWedge(constraints, symmetry) {
  const shape = {
    type: 'ring',
    innerDiameter: 100,
    outerDiameter: 200,
    angle: 30,
    nArc: 4,
    nRadial: 1,
  };
  const loads = [{ type: 'pressure', name: 'Bore', regions: ['inner'], pressure: 100 }];
  const more = { constraints, loads, review: { symmetry } };
  const run = await questioned(onePart(shape, { type: 'plane-strain' }, more));
  const { tables, warnings } = await run.ask({ type: 'cut', at: [70, 10, 0], normal: [0, 0, 1] });
  const filled = () => cellOf(tables[0], 'Area', 'Whole part') / (Math.PI * (100 ** 2 - 50 ** 2));
  return { filled, warnings };
}

test('a count of sectors that the model was not solved for gives no whole part', async () => {
  const constraints = [
    { type: 'cyclic-symmetry', name: 'Cuts', regions: ['start'], partner: ['end'], angle: 30 },
    { type: 'cylindrical', name: 'Key', regions: ['outer-start'], tangential: 0 },
  ];
  const right = await faceOfWedge(constraints, { sectors: { count: 12 } });
  expect(right.filled()).toBeCloseTo(1, 4);
  expect(right.warnings).toEqual([]);
  const wrong = await faceOfWedge(constraints, { sectors: { count: 8 } });
  expect(wrong.filled).toThrow('has no "Whole part"');
  expect(wrong.warnings.join()).toContain('one of 12 sectors, and not of 8');
});

test('sectors that do not meet draw a warning', async () => {
  const constraints = [{ type: 'roller', name: 'Cuts', regions: ['start', 'end'] }];
  const paired = (count) =>
    faceOfWedge(constraints, { mirrors: [mirror([0, 1, 0])], sectors: { count } });
  const right = await paired(6);
  expect(right.filled()).toBeCloseTo(1, 4);
  expect(right.warnings).toEqual([]);
  expect((await paired(4)).warnings.join()).toContain('each fills 60° of its 90°');
});
