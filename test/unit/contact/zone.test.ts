import { afterEach, expect, test, vi } from 'vitest';
import { Zone } from '../../../solver/linalg/zone.ts';
import { Zoning } from '../../../solver/linalg/zoning.ts';
import { crownedPunch } from '../../bench/crowned-punch.ts';
import { solve } from '../../support/solve.ts';

afterEach(() => vi.restoreAllMocks());

test('a punch with friction has the same answer whether its zone or all of it is factorised', async () => {
  const model = crownedPunch('hex8', [6, 7], [7, 7], 0.2);
  const document = {
    ...model,
    steps: [{ ...model.steps[0], increments: { type: 'fixed', count: 2 } }],
  };
  const inZone = vi.spyOn(Zone.prototype, 'factorise');
  const zoned = (await solve(document)).rows('displacement').flat();
  expect(inZone.mock.calls.length).toBeGreaterThan(5);
  vi.spyOn(Zoning.prototype, 'factorise').mockResolvedValue(undefined);
  const plain = (await solve(document)).rows('displacement').flat();
  // The stroke is 0.04, and both runs take the same corrections but for rounding.
  expect(Math.max(...zoned.map((own, at) => Math.abs(own - plain[at])))).toBeLessThan(1e-11);
});
