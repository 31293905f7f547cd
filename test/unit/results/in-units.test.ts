import fc from 'fast-check';
import { expect, test } from 'vitest';
import { converter, dimensions, type Dimension } from '../../../solver/base/units.ts';
import { incrementIn } from '../../../solver/results/in-units.ts';

const [from, to] = ['mm-N-MPa', 'in-lbf-psi'] as const;
const system = fc.constantFrom(from, to, 'm-N-Pa' as const);

test('a temperature has a zero to convert, and a change of temperature has none', () => {
  expect([-40, 20, 100].map(converter('temperature', from, to))).toEqual(
    [-40, 68, 212].map((value) => expect.closeTo(value, 10)),
  );
  expect(converter('temperatureChange', from, to)(20)).toBeCloseTo(36, 12);
  expect(converter('expansion', from, to)(1.8e-5)).toBeCloseTo(1e-5, 15);
});

test('the way through a third system gives the same value as the direct one', () => {
  const dimension = fc.constantFrom(...(Object.keys(dimensions) as Dimension[]));
  const value = fc.double({ min: 1e3, max: 1e9, noNaN: true });
  fc.assert(
    fc.property(dimension, system, system, system, value, (own, first, second, third, size) => {
      const stepwise = converter(own, second, third)(converter(own, first, second)(size));
      expect(stepwise / converter(own, first, third)(size)).toBeCloseTo(1, 12);
    }),
  );
});

test('a balance is converted in all its figures, and the stored one is left alone', () => {
  const pound = 4.4482216152605;
  const resultant = { force: [pound, 0, 0], moment: [0, 25.4 * pound, 0] } as const;
  const balance = {
    scope: 'model',
    applied: resultant,
    reaction: resultant,
    scale: { force: pound, moment: 25.4 * pound },
    error: 0.5,
    supports: [{ name: 'Base', ...resultant, error: 0.25, penalty: pound / 25.4 }],
  } as const;
  const stored = { step: 1, increment: 1, time: 2, endsStep: true, iterations: 1, balance };
  const before = structuredClone(stored);
  const one = expect.closeTo(1, 12);
  const shown = { force: [one, 0, 0], moment: [0, one, 0] };
  expect(incrementIn(stored, { from, to }).balance).toEqual({
    ...balance,
    applied: shown,
    reaction: shown,
    scale: { force: one, moment: one },
    supports: [{ name: 'Base', ...shown, error: 0.25, penalty: one }],
  });
  expect(stored).toEqual(before);
});
