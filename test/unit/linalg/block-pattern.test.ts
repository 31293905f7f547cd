import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  buildPattern,
  buildPatternOnThreads,
  createMatrix,
  findBlock,
  multiply,
} from '../../../solver/linalg/block-pattern.ts';
import { host } from '../../support/host.ts';
import { randomModels } from './random-models.ts';
import {
  cliquesOf,
  dominantMatrix,
  greatestDifference,
  offsetsOf,
  patternOf,
  toDense,
} from './systems.ts';

test('a small pattern is laid out as documented, in shared memory', () => {
  const sets = [cliquesOf([[2, 0, -1, 2]]), cliquesOf([[], [1, 0]])];
  const pattern = buildPattern(offsetsOf([2, 1, 3, 1]), sets);
  expect([...pattern.columnStart]).toEqual([0, 3, 4, 5, 6]);
  expect([...pattern.rowGroups]).toEqual([0, 1, 2, 1, 2, 3]);
  expect([...pattern.valueStart]).toEqual([0, 4, 6, 12, 13, 22, 23]);
  const { values } = createMatrix(pattern);
  expect([...values]).toEqual(Array(23).fill(0));
  const { groupStart, columnStart, rowGroups, valueStart } = pattern;
  for (const array of [groupStart, columnStart, rowGroups, valueStart, values]) {
    expect(array.buffer).toBeInstanceOf(SharedArrayBuffer);
  }
});

test('exactly the pairs that share a clique have a block', () => {
  fc.assert(
    fc.property(randomModels(30), ({ sizes, cliques }) => {
      const pattern = patternOf(sizes, cliques);
      const found = [];
      const expected = [];
      let next = 0;
      for (let column = 0; column < sizes.length; column++) {
        for (let row = column; row < sizes.length; row++) {
          const coupled = cliques.some((clique) => clique.includes(row) && clique.includes(column));
          expected.push(coupled || row === column ? next++ : -1);
          found.push(findBlock(pattern, row, column));
        }
      }
      expect(found).toEqual(expected);
    }),
  );
});

test('threads make the pattern of one thread, also around a group that is in every clique', async () => {
  const count = 20_000;
  const groupStart = offsetsOf(Array.from({ length: count }, (_, group) => 1 + (group % 3)));
  const lists = Array.from({ length: count }, (_, at) => [
    at,
    5,
    (7 * at) % count,
    (at * at) % count,
  ]);
  const alone = buildPattern(groupStart, [cliquesOf(lists)]);
  const shared = await buildPatternOnThreads(groupStart, [cliquesOf(lists)], host.pool);
  expect(host.pool.startedWorkers).toBe(1);
  expect(alone.columnStart[6] - alone.columnStart[5]).toBe(count - 5);
  expect(lists.every(([a, , b]) => findBlock(alone, Math.max(a, b), Math.min(a, b)) >= 0)).toBe(
    true,
  );
  for (const key of ['columnStart', 'rowGroups', 'valueStart']) {
    expect(shared[key].join()).toBe(alone[key].join());
  }
});

test('the product agrees with the dense one', () => {
  fc.assert(
    fc.property(randomModels(30), ({ sizes, cliques, seed }) => {
      const matrix = dominantMatrix(patternOf(sizes, cliques), seed);
      const dense = toDense(matrix);
      const x = Float64Array.from(dense, (_, i) => Math.cos(i));
      const y = new Float64Array(x.length).fill(NaN);
      multiply(matrix, x, y);
      const exact = dense.map((row) => row.reduce((sum, value, j) => sum + value * x[j], 0));
      expect(greatestDifference(y, exact)).toBeLessThan(1e-12);
    }),
  );
});

test('a clique that names a group which does not exist is refused', () => {
  expect(() => patternOf([1, 1], [[0, 2]])).toThrow(RangeError);
});

test('a matrix beyond the largest buffer is refused before it is allocated', () => {
  expect(() => patternOf([50_000], [])).toThrow(
    expect.objectContaining({ code: 'model-too-large' }),
  );
});
