import { expect, test } from 'vitest';
import { debianDeck, differences } from './compare.ts';

test.each([
  ['cubef2f1', 5e-4, 'tetrahedra tied to bricks'],
  ['hueeber1', 1e-4, 'a patch test between two materials'],
  ['thread', 0.02, 'a tightened flange; CalculiX leaves some nodes of its tie loose'],
  ['scheibe2n2f', 0.02, 'nodes on the kinks of a faceted bore, where the normal is a choice'],
])('%s agrees with CalculiX to %d: %s', async (name, tolerance) => {
  expect(Math.max(...(await differences(debianDeck(name))))).toBeLessThan(tolerance);
});
