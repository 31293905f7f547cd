import fc from 'fast-check';
import { expect, test } from 'vitest';
import { spatialOrder } from '../../../solver/base/spatial-order.ts';
import { buildPattern, createMatrix, multiply } from '../../../solver/linalg/block-pattern.ts';
import { leastEigenvalue } from '../../../solver/linalg/multigrid/lanczos.ts';
import { MultigridSolver } from '../../../solver/linalg/multigrid/multigrid-solver.ts';
import { Random } from '../../../solver/linalg/ordering/random.ts';
import { host } from '../../support/host.ts';

/**
 * A dominant diagonal with couplings at random, on nodes that lack some directions. The geometry
 * has nothing to do with the matrix, which may cost iterations but never accuracy.
 */
function randomSystem(count, seed) {
  const random = new Random();
  Array.from({ length: seed }, () => random.below(2));
  const directions = Uint8Array.from({ length: count }, () => Math.min(1 + random.below(20), 7));
  const groupStart = new Int32Array(count + 1);
  directions.forEach((own, at) => {
    groupStart[at + 1] = groupStart[at] + (own & 1) + ((own >> 1) & 1) + (own >> 2);
  });
  const nearby = (_, at) => Math.min((at >> 2) + random.below(6), count - 1);
  const offsets = Int32Array.from({ length: count + 1 }, (_, at) => 4 * at);
  const members = Int32Array.from({ length: 4 * count }, nearby);
  const matrix = createMatrix(buildPattern(groupStart, [{ offsets, members }]));
  const { columnStart, valueStart } = matrix.pattern;
  matrix.values.forEach((_, at) => (matrix.values[at] = random.below(2001) / 1000 - 1));
  const diagonalAt = [];
  for (let group = 0; group < count; group++) {
    const [at, size] = [valueStart[columnStart[group]], groupStart[group + 1] - groupStart[group]];
    matrix.values.fill(0.5, at, at + size * size);
    for (let i = 0; i < size; i++) {
      diagonalAt.push(at + i * (size + 1));
      matrix.values[diagonalAt.at(-1)] = 32;
    }
  }
  const geometry = {
    positions: Float64Array.from({ length: 3 * count }, () => random.below(4)),
    directions,
    traits: directions.map(() => Math.max(random.below(60) - 56, 0)),
    findCorners: () => ({ offsets: new Int32Array(count + 1), members: new Int32Array(0) }),
  };
  const solver = new MultigridSolver(matrix.pattern, geometry, host, 20);
  return { matrix, solver, diagonalAt };
}

const systems = [fc.integer({ min: 1, max: 2500 }), fc.nat(100)];

test('finds the solution from which loads were made, and gives the matrix back', async () => {
  const property = fc.asyncProperty(...systems, async (count, seed) => {
    const { matrix, solver, diagonalAt } = randomSystem(count, seed);
    const exact = Float64Array.from(diagonalAt, (_, at) => Math.sin(at + 1));
    const loads = exact.slice();
    // The second matrix goes through the grids of the first.
    for (const factor of [1, 1e9]) {
      matrix.values.set(matrix.values.map((value) => factor * value));
      multiply(matrix, exact, loads);
      expect(await solver.prepare(matrix)).toBeUndefined();
      expect(await solver.solve(loads, 1e-12)).toBeUndefined();
      expect(loads.every((value, at) => Math.abs(value - exact[at]) < 1e-10)).toBe(true);
    }
    const copy = createMatrix(matrix.pattern);
    await solver.restore(copy);
    expect(copy.values.every((value, at) => value === matrix.values[at])).toBe(true);
    solver.release();
  });
  await fc.assert(property, { numRuns: 15 });
});

test.each([
  [1, undefined],
  [100, { cause: 'unsymmetric' }],
])('with a skew part of the size %d, the setback is %o', async (size, setback) => {
  const { matrix: symmetric, solver, diagonalAt } = randomSystem(800, 1);
  const { pattern, values } = symmetric;
  const matrix = { pattern, values: values.slice(), upper: values.slice() };
  const isDiagonal = new Set(pattern.columnStart);
  for (let block = 0; block < pattern.rowGroups.length; block += 3) {
    const at = pattern.valueStart[block];
    const width = Math.sqrt(pattern.valueStart[block + 1] - at);
    if (!isDiagonal.has(block)) {
      matrix.values[at] += size;
      matrix.upper[at] -= size;
    } else if (width > 1) {
      matrix.values[at + 1] += size;
      matrix.values[at + width] -= size;
    }
  }
  const exact = Float64Array.from(diagonalAt, (_, at) => Math.sin(at + 1));
  const [loads, again] = [exact.slice(), exact.slice()];
  multiply(matrix, exact, loads);
  const given = loads.slice();
  expect(await solver.prepare(matrix)).toBeUndefined();
  expect(await solver.solve(loads, 1e-12)).toEqual(setback);
  const isNear = (ours, theirs) => ours.every((own, at) => Math.abs(own - theirs[at]) < 1e-10);
  expect(isNear(loads, setback ? given : exact)).toBe(true);
  const copy = createMatrix(pattern, true);
  await solver.restore(copy);
  for (const whole of [matrix, copy]) {
    multiply(whole, exact, again);
    expect(isNear(again, given)).toBe(true);
  }
});

test('never takes a matrix with one negative eigenvalue for a stiff one', async () => {
  const property = fc.asyncProperty(...systems, async (count, seed) => {
    const { matrix, solver } = randomSystem(count + 20, seed);
    const { columnStart, valueStart, groupCount } = matrix.pattern;
    const coupled = [...Array(groupCount).keys()].filter(
      (at) => columnStart[at + 1] > columnStart[at] + 1,
    );
    // Larger than the two diagonal entries beside it, and yet every diagonal block is sound.
    matrix.values[valueStart[columnStart[coupled[seed % coupled.length]] + 1]] = 32.01;
    expect(await solver.prepare(matrix)).toEqual({ cause: 'indefinite' });
    solver.release();
  });
  await fc.assert(property, { numRuns: 15 });
});

test('names an equation that has no stiffness of its own', async () => {
  const { matrix, solver, diagonalAt } = randomSystem(600, 0);
  matrix.values[diagonalAt[777]] = 0;
  expect(await solver.prepare(matrix)).toEqual({ cause: 'limp', equation: 777 });
});

test('the steps of conjugate gradients give the least eigenvalue, from below by at most a fifth', () => {
  // By hand, for the matrix diag(0.1, 0.9) and the loads (1, 1).
  const steps = [
    { share: 0, length: 2 },
    { share: 0.64, length: 1 / 0.18 },
  ];
  expect(leastEigenvalue(steps)).toBeLessThanOrEqual(0.1);
  expect(leastEigenvalue(steps)).toBeGreaterThan(0.08);
});

test('each eighth of the spatial order is one corner of a cube', () => {
  const points = Array.from({ length: 64 }, (_, at) => [at >> 4, (at >> 2) & 3, at & 3]);
  const order = [...spatialOrder(Float64Array.from(points.flat()))];
  const corners = order.map((at) => points[at].map((x) => x >> 1).join());
  expect(new Set(order).size).toBe(64);
  expect(corners.filter((corner, at) => corner !== corners[at - 1])).toHaveLength(8);
});
