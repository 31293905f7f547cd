import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mostTrials, searchRoot } from '../../../solver/results/studies/root-search.ts';

function search(f, low, high, target, tolerance = 1e-3) {
  const steps = searchRoot({ low, high, target, tolerance });
  const tried = [];
  let step = steps.next([]);
  while (!step.done) {
    tried.push(...step.value);
    step = steps.next(step.value.map(f));
  }
  return { ...step.value, tried };
}

test.each([
  ['a power law', (x) => 1.8e5 / x ** 2, 5, 200, 160, Math.sqrt(1.8e5 / 160), 3],
  ['a line from 0', (x) => -3 * x, 0, 1e4, -600, 200, 3],
  ['a cubic through 0', (x) => x ** 3 - 2 * x - 5, 2, 3, 0, 2.0945514815, 8],
  // Halving alone would take 25 runs.
  ['a knee', (x) => (x < 8 ? x : 8 + 100 * (x - 8)), 0, 10, 9, 8.01, 24],
  ['a hump between two low ends', (x) => Math.sin(x), 0.1, 3.1, 0.5, Math.PI / 6, 12],
  ['a curve that fails just beyond it', (x) => (x > 4 ? NaN : x * x), 0, 10, 15, 15 ** 0.5, 14],
  ['a narrow range far from 0', (x) => x - 1e6, 1e6, 1e6 + 1, 0.3217, 1e6 + 0.3217, 8],
])('finds where %s meets a target', (_, f, low, high, target, root, most) => {
  const { type, trial, tried } = search(f, low, high, target, 1e-5);
  expect(type).toBe('found');
  expect(trial.x / root).toBeCloseTo(1, 4);
  expect(tried.length).toBeLessThanOrEqual(most);
});

test('takes no jump for a root, and says where it is', () => {
  const { type, bracket } = search((x) => (x < Math.PI ? x : x + 2), 1, 10, 4);
  expect(type).toBe('jump');
  expect(bracket.map(({ x }) => x)).toEqual([expect.closeTo(Math.PI), expect.closeTo(Math.PI)]);
});

test('says that the range does not bracket the target, or that runs failed around it', () => {
  expect(search((x) => x, 1, 10, 20).type).toBe('not-bracketed');
  expect(search(() => NaN, 1, 10, 5).type).toBe('not-bracketed');
  expect(search((x) => (x > 2 && x < 9 ? NaN : x), 1, 10, 5).type).toBe('failed');
});

test('finds the root of any smooth rising curve, within its range and its count of runs', () => {
  const share = fc.double({ min: 0.01, max: 0.99, noNaN: true });
  const size = fc.double({ min: -8, max: 8, noNaN: true });
  fc.assert(
    fc.property(share, size, size, size, (place, start, bend, offset) => {
      const f = (x) => offset + x + Math.exp(bend * (x - start)) * Math.sign(bend);
      const target = f(start + place);
      fc.pre(Math.abs(target) > 0.01);
      const { type, trial, tried } = search(f, start, start + 1, target);
      expect(type).toBe('found');
      expect(Math.abs(trial.y / target - 1)).toBeLessThanOrEqual(1e-3);
      expect(tried.every((x) => x >= start && x <= start + 1)).toBe(true);
      expect(tried.length).toBeLessThan(mostTrials);
    }),
  );
});
