import fc from 'fast-check';
import { expect, test } from 'vitest';
import { balanceTable } from '../../../solver/results/balance-rows.ts';
import { levelLabels } from '../../../solver/results/picture/contours.ts';
import type { Balance } from '../../../solver/discrete/snapshot.ts';
import { roundBands } from '../../../solver/results/bands.ts';
import { automaticScale } from '../../../solver/results/deformation.ts';
import { box, nodeField } from './meshes.ts';

const labelsFor = (least: number, greatest: number) =>
  levelLabels(roundBands(least, greatest).levels).join(' ');

test('the legend has round numbers, written alike', () => {
  expect(labelsFor(0.25, 151.1)).toBe('0 20 40 60 80 100 120 140 160');
  expect(labelsFor(-0.71, 1.2)).toBe('-0.8 -0.6 -0.4 -0.2 0 0.2 0.4 0.6 0.8 1.0 1.2');
  expect(labelsFor(0, 1.5e8)).toBe('0 0.2e8 0.4e8 0.6e8 0.8e8 1.0e8 1.2e8 1.4e8 1.6e8');
  expect(labelsFor(100, 100.0035)).toMatch(/^100.0000 100.0004 .* 100.0036$/);
});

test('rounding at the ends of the range opens no further band', () => {
  expect(roundBands(-1e-14, 120 + 1e-12).levels).toHaveLength(13);
});

test('bands cover any range, and their labels say exactly where they lie', () => {
  const range = fc.tuple(
    fc.integer({ min: -1e7, max: 1e7 }),
    fc.oneof(fc.integer({ min: 1, max: 50 }), fc.integer({ min: 1, max: 1e7 })),
    fc.integer({ min: -25, max: 10 }),
  );
  fc.assert(
    fc.property(range, ([start, span, exponent]) => {
      const [least, greatest] = [start, start + span].map((x) => x * 1.01 * 10 ** exponent);
      const { levels } = roundBands(least, greatest);
      const slack = 2e-6 * (levels[1] - levels[0]);
      expect(levels.length - 1).toBeGreaterThanOrEqual(6);
      expect(levels.length - 1).toBeLessThanOrEqual(12);
      expect(levels[0]).toBeLessThanOrEqual(least + slack);
      expect(levels.at(-1)).toBeGreaterThanOrEqual(greatest - slack);
      expect(levelLabels(levels).map(Number)).toEqual(levels);
    }),
    { numRuns: 2000 },
  );
});

test('the automatic scale draws a shift as up to a tenth of the size, and nothing as it is', () => {
  const mesh = box('quad4', [40, 30], [4, 3]);
  const scaleFor = (shift: number) =>
    automaticScale(mesh, nodeField(mesh, 'displacement', () => [shift, 0, 0]).values);
  expect([0.01, 0.02, 0.03, 100, 0].map(scaleFor)).toEqual([500, 200, 100, 0.05, 1]);
});

test('the automatic scale does not press a thin plate through itself', () => {
  const plate = box('hex8', [100, 100, 1], [4, 4, 1]);
  const squeezed = nodeField(plate, 'displacement', ([, , z]) => [0, 0, -1e-3 * z]);
  expect(automaticScale(plate, squeezed.values)).toBe(200);
});

test('the balance shows the columns that a model has, and rounding as zero', () => {
  const balance: Balance = {
    scope: 'model',
    applied: { force: [1e-11, -500, 0], moment: [0, 0, -2e4] },
    reaction: { force: [0.01, 500, 0], moment: [0, 0, 2e4] },
    scale: { force: 1000, moment: 5e4 },
    error: 1e-5,
    supports: [{ name: 'Wall', force: [0.01, 500, 0], moment: [0, 0, 2e4] }],
  };
  const names = (table: ReturnType<typeof balanceTable>) => table.columns.map(({ name }) => name);
  expect(names(balanceTable(balance, false))).toHaveLength(6);
  expect(names(balanceTable({ ...balance, scope: 'revolution' }, true))).toEqual(['Fy']);
  expect(balanceTable(balance, true).rows.map(({ name, values }) => [name, ...values])).toEqual([
    ['Applied loads', 0, -500, -2e4],
    ['Reactions', 0.01, 500, 2e4],
    ['Wall', 0.01, 500, 2e4],
  ]);
  const reaction = { force: [1e-4, 500, 0], moment: [0, 0, 2e4] } as const;
  const converged = balanceTable({ ...balance, reaction, error: 1e-7 }, true);
  expect(converged.rows[1].values).toEqual([0, 500, 2e4]);
});
