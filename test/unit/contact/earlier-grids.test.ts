import { expect, test } from 'vitest';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { runModel } from '../../../solver/model/run-model.ts';
import { box } from '../../support/assemblies.ts';
import { stackedBlocks } from '../../support/contact.ts';
import { host } from '../../support/host.ts';

/** 1,000 faces get 4 divisions, where earlier versions gave them 3. */
async function incrementsOf(divisions, restart = undefined) {
  const method = {
    type: 'custom',
    discretisation: { type: 'face-to-face', divisions },
    normalLaw: { type: 'linear', stiffness: 2000 },
  };
  const steps = [{ type: 'static', name: 'Load', increments: { type: 'fixed', count: 3 } }];
  const [document] = stackedBlocks('quad4', { contact: { method }, steps });
  const meshes = {
    Lower: box('quad4', [1000, 1], [0, -0.1], [10, 0]),
    Upper: box('quad4', [1000, 1], [0, 0], [10, 0.1]),
  };
  const model = { document: parseDocument(document), meshes };
  const events = await Array.fromAsync(runModel(model, host, {}, [], restart));
  return events.flatMap((event) => (event.type === 'increment' ? event.increment : []));
}

const sizesOf = ({ restart }) => restart.arrays.map(({ length }) => length);

test('a run of an earlier version goes on with its own grid, also a second time', async () => {
  const [first, , last] = await incrementsOf(3);
  await expect(incrementsOf(undefined, first.restart)).rejects.toThrow(/does not fit/);
  delete first.restart.header.hasFairGrids;
  const [second] = await incrementsOf(undefined, first.restart);
  const [third] = await incrementsOf(undefined, second.restart);
  expect(sizesOf(third)).toEqual(sizesOf(last));
  const [moved, expected] = [third, last].map(({ fields }) => fields[0].values);
  expect(Math.max(...moved.map((own, at) => Math.abs(own - expected[at])))).toBeLessThan(1e-12);
});
