import { expect, test } from 'vitest';
import { refinerOf } from '../../../solver/model/finer-model.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { onePart, solve } from '../../support/solve.ts';

const held = { constraints: [{ type: 'fixed', name: 'Foot', regions: ['bottom'] }] };
const block = { type: 'block', lengthX: 30, lengthY: 10, lengthZ: 10, nx: 2, ny: 1, nz: 1 };

async function elementsOf(document, factor) {
  const { finer } = await refinerOf(parseDocument(document));
  const { mesh } = await solve(finer(factor));
  return mesh.cellGroups.length;
}

test('every count of divisions is multiplied, also one that is a formula', async () => {
  const parameters = [{ name: 'n', value: 2 }];
  const document = onePart({ ...block, nx: 'n' }, {}, { ...held, parameters });
  expect(await elementsOf(document, 1)).toBe(2);
  expect(await elementsOf(document, 3)).toBe(2 * 27);
});

test('a coarsening block keeps its layers, and has its elements halved', async () => {
  const document = onePart({ type: 'coarsening-block', nx: 2, ny: 2, nz: 1 }, {}, held);
  expect((await refinerOf(parseDocument(document))).halves).toBe(true);
  expect(await elementsOf(document, 2)).toBe(8 * (await elementsOf(document, 1)));
});

test('loads on numbered nodes are refused, as they would land elsewhere', async () => {
  const loads = [{ type: 'nodal-forces', name: 'Table', part: 'Part', rows: [[3, 1, 0, 0]] }];
  const refining = refinerOf(parseDocument(onePart(block, {}, { ...held, loads })));
  await expect(refining).rejects.toThrow(/"Table" go by node or element numbers/);
});
