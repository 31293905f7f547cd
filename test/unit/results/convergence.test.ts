import fc from 'fast-check';
import { expect, test } from 'vitest';
import { judgeConvergence } from '../../../solver/results/convergence.ts';

const sampled = (value, factors = [1, 2, 4, 8]) =>
  factors.map((factor) => ({ size: 1 / factor, value: value(1 / factor) }));
const listed = (...values) => values.map((value, at) => ({ size: 2 ** -at, value }));
const between = (min, max) => fc.double({ min, max, noNaN: true });

test('a power of the element size is extrapolated exactly, whatever the ratios of the meshes', () => {
  const factors = fc.constantFrom([1, 2, 4], [1, 2, 3], [1, 2, 3, 4], [1, 2, 4, 8]);
  const sign = fc.constantFrom(-1, 1);
  fc.assert(
    fc.property(between(0.8, 3.9), between(1, 50), sign, factors, (order, error, side, own) => {
      const found = judgeConvergence(sampled((size) => 100 + side * error * size ** order, own));
      expect(found.type).toBe('converges');
      expect(found.order).toBeCloseTo(order, 5);
      expect(found.limit).toBeCloseTo(100, 5);
      expect(found.margin).toBeGreaterThan(error * own.at(-1) ** -order);
    }),
  );
});

test('a stress that grows as a power or a logarithm gets no limit, in tension or compression', () => {
  // Williams's exponent for a corner of 270° is 0.5445 − 1.
  for (const side of [1, -1]) {
    const corner = judgeConvergence(sampled((size) => side * 100 * size ** -0.4555));
    expect(corner).toEqual({ type: 'diverges', order: expect.closeTo(-0.4555, 6) });
    const logarithm = judgeConvergence(sampled((size) => side * (100 - 5 * Math.log(size))));
    expect(logarithm).toEqual({ type: 'diverges', order: expect.closeTo(0, 6) });
  }
});

test('a value that creeps, swings or has too few meshes gets no limit either', () => {
  expect(judgeConvergence(sampled((size) => 100 - 30 * size ** 0.3)).type).toBe('slow');
  expect(judgeConvergence(listed(100, 120, 105)).type).toBe('erratic');
  expect(judgeConvergence(listed(100, 120)).type).toBe('too-few');
});

test('rounding and changes that matter to nobody are not taken for a singularity', () => {
  expect(judgeConvergence(listed(100, 100 + 1e-9, 100 + 5e-9)).type).toBe('constant');
  expect(judgeConvergence(listed(0, 0, 0)).type).toBe('constant');
  const settled = judgeConvergence(listed(100, 100.05, 100.02));
  expect(settled).toEqual({ type: 'settled', margin: expect.closeTo(0.05, 9) });
});
