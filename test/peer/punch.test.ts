import { expect, test } from 'vitest';
import { crownedPunch } from '../bench/crowned-punch.ts';
import { deckOf } from '../bench/jobs.ts';
import { differences } from './compare.ts';

/** The benchmark's punch on a coarse mesh, in increments of this size. */
async function punchDeck(friction, size) {
  const deck = await deckOf({ model: crownedPunch('hex8', [6, 2], [7, 2], friction) });
  return deck.replace(/^(\*STATIC\n).*/m, `$1${size}, 1, 1e-5, ${size}`);
}

test("a punch agrees with CalculiX to 0.1%, with normals that turn with each increment's dent", async () => {
  const [difference] = await differences(await punchDeck(0, 0.2));
  expect(difference).toBeLessThan(1e-3);
});

// Over several, CalculiX takes the way that points have moved while apart for slip.
test('a punch with friction agrees with CalculiX to 0.1% in a single increment', async () => {
  const [difference] = await differences(await punchDeck(0.2, 1));
  expect(difference).toBeLessThan(1e-3);
});
