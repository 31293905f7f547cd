import { expect, test } from 'vitest';
import { runCalculix } from '../support/calculix.ts';
import {
  debianDeck,
  differences,
  exportDifferences,
  modelOf,
  printedPrecision,
  solve,
} from './compare.ts';

test.each([
  ['contact1', printedPrecision, 'one node, with an exponential law'],
  ['contact3', printedPrecision, 'one node, which begins in an overlap'],
  ['friction1', 2e-4, 'nodes that stick elastically'],
  ['friction2', 2e-5, 'a block that slides to and fro, and then with less friction'],
  ['fricloop', 1e-3, 'the same between faces'],
  ['changesurfbeh', 1e-3, 'tied faces that are then let go'],
  ['contact4', 2e-3, 'one quadratic face on another'],
  ['plate', 2e-4, 'plane stress'],
  ['ring1', 2e-3, 'CalculiX solves a sector'],
  ['punch1', 0.01, 'ADJUST; CalculiX keeps the normals with which an increment begins'],
  ['beamcontact', 0.02, 'a face bears on its rim, which no integration point quite reaches'],
  ['pret2', 1e-4, 'a pre-tension section, shortened by a given length'],
])('%s agrees with CalculiX to %d: %s', async (name, tolerance) => {
  expect(Math.max(...(await differences(debianDeck(name))))).toBeLessThan(tolerance);
});

test.each(['contact3', 'changesurfbeh', 'friction2', 'pret2'])(
  '%s is written as it was read',
  async (name) => {
    const { theirs, readBack } = await exportDifferences(modelOf(debianDeck(name)));
    expect(theirs).toBeLessThan(1e-3);
    expect(readBack).toBeLessThan(1e-9);
  },
);

// Its shank is a row of single C3D20R, whose cross-sections can distort without any strain.
const shank = debianDeck('pret1');

test('pret1 agrees fully with CalculiX once its bricks are fully integrated', async () => {
  const [difference] = await differences(shank.replace('C3D20R', 'C3D20'));
  expect(difference).toBeLessThan(printedPrecision);
});

test('pret1 agrees fully with CalculiX, but for the distortion of its shank', async () => {
  const { mesh, steps } = await solve(modelOf(shank));
  const [{ displacements: theirs }] = runCalculix(shank);
  const largest = Math.abs(theirs.get(161)![0]);
  mesh.nodeLabels.forEach((label, node) => {
    const isInShank = (label >= 83 && label <= 86) || (label >= 90 && label <= 101);
    for (const axis of isInShank ? [0] : [0, 1, 2]) {
      const difference = steps[0].displacements[3 * node + axis] - theirs.get(label)![axis];
      expect(Math.abs(difference) / largest).toBeLessThan(printedPrecision);
    }
  });
});

test("in pret1 that distortion is CalculiX's rounding, and ours goes as 1 / E", async () => {
  const moduli = [210000, 210001, 630000, 70000];
  const decks = moduli.map((modulus) => shank.replace('210000.,', `${modulus}.,`));
  const spread = (values: number[]) => {
    const scaled = values.map((value, k) => value * moduli[k]);
    return (Math.max(...scaled) - Math.min(...scaled)) / Math.abs(scaled[0]);
  };
  const ours = [];
  for (const deck of decks) {
    const { mesh, steps } = await solve(modelOf(deck));
    ours.push(steps[0].displacements[3 * mesh.nodeLabels.indexOf(83) + 1]);
  }
  expect(spread(ours)).toBeLessThan(1e-6);
  expect(
    spread(decks.map((deck) => runCalculix(deck)[0].displacements.get(83)![1])),
  ).toBeGreaterThan(0.01);
});
