import fc from 'fast-check';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { createNodeHost } from '../../../main/jobs/node-host.ts';
import { createMatrix, multiply } from '../../../solver/linalg/block-pattern.ts';
import {
  analysePattern,
  factorise,
  SingularMatrixError,
} from '../../../solver/linalg/direct-solver.ts';
import { host } from '../../support/host.ts';
import { randomModels } from './random-models.ts';
import {
  brickGrid,
  dominantMatrix,
  equationCount,
  forEachValue,
  gaussSolve,
  greatestDifference,
  gridSystem,
  patternOf,
  shuffled,
  tetrahedronGrid,
  toDense,
} from './systems.ts';

const oneThread = await createNodeHost({ threads: 1 });
const fourThreads = await createNodeHost({ threads: 4 });
afterAll(() => fourThreads.close());

/** Makes a small matrix take the paths of a large one: split panels, threads, several memories. */
const FINE = { panelWidth: 12, jobSlivers: 1, flopsPerThread: 1, bytesPerMemory: 200_000 };

function waves(length) {
  return Float64Array.from({ length }, (_, i) => Math.cos(i));
}

async function solved(symbolic, matrix, on, rightHandSide) {
  const factor = await factorise(symbolic, matrix, on);
  const x = rightHandSide.slice();
  factor.solve(x);
  factor.release();
  return x;
}

/** Unit springs in a row, with the first mass tied to the ground by `ground`. */
function springChain(count, ground) {
  const links = Array.from({ length: count - 1 }, (_, i) => [i, i + 1]);
  const matrix = createMatrix(patternOf(Array(count).fill(1), links));
  forEachValue(matrix.pattern, (row, column, at) => {
    const diagonal = row === 0 ? 1 + ground : row === count - 1 ? 1 : 2;
    matrix.values[at] = row === column ? diagonal : -1;
  });
  return matrix;
}

function setDiagonal(matrix, equation, value) {
  forEachValue(matrix.pattern, (row, column, at) => {
    if (row === equation && column === equation) {
      matrix.values[at] = value;
    }
  });
}

describe('solutions', () => {
  test.each([
    ['as shipped', {}, host],
    ['finely cut on four threads', { ...FINE, bytesPerMemory: 20_000 }, fourThreads],
  ])('random systems agree with dense Gaussian elimination, %s', async (_, granularity, on) => {
    await fc.assert(
      fc.asyncProperty(randomModels(130), async ({ sizes, cliques, coordinates, seed }) => {
        const matrix = dominantMatrix(patternOf(sizes, cliques), seed);
        const symbolic = analysePattern(matrix.pattern, coordinates, granularity);
        const b = waves(equationCount(matrix.pattern));
        const x = await solved(symbolic, matrix, on, b);
        expect(greatestDifference(x, gaussSolve(toDense(matrix), b))).toBeLessThan(1e-13);
      }),
      { numRuns: 60 },
    );
  });

  test('a chain of springs under an end load stretches evenly', async () => {
    const count = 5000;
    const matrix = springChain(count, 1);
    const load = new Float64Array(count).fill(1, count - 1);
    const x = await solved(analysePattern(matrix.pattern), matrix, host, load);
    const stretch = x.map((value, i) => value / (i + 1));
    // The condition number is about count², or 2.5e7.
    expect(greatestDifference(stretch, Array(count).fill(1))).toBeLessThan(1e-8);
  });

  test.each([1, 2, 3, 4, 5, 6, 7, 143, 144, 145, 700])('one group of %d equations', async (n) => {
    // min(i, j) + 1 is the flexibility of a chain of unit springs, so its inverse is known.
    const matrix = createMatrix(patternOf([n], []));
    forEachValue(matrix.pattern, (i, j, at) => (matrix.values[at] = Math.min(i, j) + 1));
    const x = await solved(
      analysePattern(matrix.pattern),
      matrix,
      host,
      new Float64Array(n).fill(1),
    );
    expect(greatestDifference(x, new Float64Array(n).fill(1, 0, 1))).toBeLessThan(1e-12);
  });

  test('a solid large enough for threads gives back a chosen solution', async () => {
    const { pattern, coordinates } = gridSystem(shuffled(tetrahedronGrid([8, 8, 8])));
    const matrix = dominantMatrix(pattern);
    const exact = waves(equationCount(pattern));
    const b = exact.slice();
    multiply(matrix, exact, b);
    const fresh = await createNodeHost({ threads: 2 });
    const x = await solved(analysePattern(pattern, coordinates), matrix, fresh, b);
    expect(fresh.pool.startedWorkers).toBe(1);
    await fresh.close();
    expect(greatestDifference(x, exact)).toBeLessThan(1e-12);
  });

  test('a small system starts no worker', async () => {
    const fresh = await createNodeHost({ threads: 8 });
    const { pattern } = gridSystem(brickGrid([4, 4, 4], 20));
    await factorise(analysePattern(pattern), dominantMatrix(pattern), fresh);
    expect(fresh.pool.startedWorkers).toBe(0);
  });

  test('a small system uses the workers that run already, and starts no more', async () => {
    const fresh = await createNodeHost({ threads: 8 });
    const { pattern } = gridSystem(brickGrid([5, 5, 5], 20));
    const matrix = dominantMatrix(pattern);
    const symbolic = analysePattern(pattern);
    const flopsPerThread = symbolic.flops / 2;
    await factorise(analysePattern(pattern, undefined, { flopsPerThread }), matrix, fresh);
    const run = vi.spyOn(fresh.pool, 'run');
    await factorise(symbolic, matrix, fresh);
    await fresh.close();
    expect(run.mock.calls[0][2]).toBe(2);
  });

  test('no equations are no trouble', async () => {
    const pattern = patternOf([], []);
    const symbolic = analysePattern(pattern, new Float64Array(0));
    expect(symbolic).toMatchObject({ flops: 0, factorEntries: 0, factorBytes: 0 });
    const factor = await factorise(symbolic, createMatrix(pattern), host);
    factor.solve(new Float64Array(0));
    expect(factor).toMatchObject({ smallestPivotRatio: 1, smallestPivotEquation: -1 });
  });
});

describe('one analysis of a block of bricks', () => {
  const { pattern, coordinates } = gridSystem(shuffled(brickGrid([5, 5, 5], 20)));
  const matrix = dominantMatrix(pattern);
  const exact = waves(equationCount(pattern));
  const b = exact.slice();
  multiply(matrix, exact, b);

  test.each([
    ['one memory', { bytesPerMemory: 1e9 }],
    ['many memories', {}],
    ['a round for each job', { roundMilliseconds: 0, jobSlivers: 12, panelWidth: 48 }],
    ['threads that give up every wait', { patienceMilliseconds: 0 }],
  ])('gives the same bits on any number of threads, with %s', async (_, changes) => {
    const symbolic = analysePattern(pattern, coordinates, { ...FINE, ...changes });
    expect(symbolic.storage.memoryBytes.length > 10).toBe(!('bytesPerMemory' in changes));
    const x = await solved(symbolic, matrix, oneThread, b);
    expect(greatestDifference(x, exact)).toBeLessThan(1e-12);
    for (const on of [host, fourThreads]) {
      expect(greatestDifference(await solved(symbolic, matrix, on, b), x)).toBe(0);
    }
  });

  test('serves factors that live side by side, each for several solves', async () => {
    const symbolic = analysePattern(pattern, coordinates, FINE);
    const doubled = { pattern, values: matrix.values.map((value) => 2 * value) };
    const factors = await Promise.all([matrix, doubled].map((a) => factorise(symbolic, a, host)));
    for (const which of [0, 1, 0, 1]) {
      const x = b.map((value) => value * (which + 1));
      factors[which].solve(x);
      expect(greatestDifference(x, exact)).toBeLessThan(1e-12);
    }
    expect(() => factors[0].solve(new Float64Array(3))).toThrow(RangeError);
    factors[0].release();
    expect(() => factors[0].solve(b.slice())).toThrow(/released/);
  });

  test('refuses a matrix of another pattern', async () => {
    const symbolic = analysePattern(pattern);
    await expect(factorise(symbolic, springChain(5, 1), host)).rejects.toThrow(/pattern/);
  });

  test('reports progress that rises from 0 to 1', async () => {
    const symbolic = analysePattern(pattern, coordinates, { roundMilliseconds: 0 });
    const reports = [];
    await factorise(symbolic, matrix, host, { onProgress: (...report) => reports.push(report) });
    const fractions = reports.map(([, fraction]) => fraction);
    expect(new Set(reports.map(([stage]) => stage))).toEqual(new Set(['Factorising']));
    expect(fractions.length).toBeGreaterThan(10);
    expect(fractions).toEqual(fractions.toSorted((x, y) => x - y));
    expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
  });

  test.each([
    [1, oneThread],
    [2, host],
  ])('stops on %d threads when the event loop cancels it', async (_, on) => {
    const symbolic = analysePattern(pattern, coordinates, { ...FINE, roundMilliseconds: 0 });
    const controller = new AbortController();
    setTimeout(() => controller.abort(new Error('cancelled')));
    const { signal } = controller;
    await expect(factorise(symbolic, matrix, on, { signal })).rejects.toThrow('cancelled');
    expect(greatestDifference(await solved(symbolic, matrix, on, b), exact)).toBeLessThan(1e-12);
  });

  test.each([0, -1, NaN, Infinity])('names the equation whose diagonal is %d', async (value) => {
    const symbolic = analysePattern(pattern, coordinates, FINE);
    for (const equation of [0, 500, 1001, exact.length - 1]) {
      const broken = { pattern, values: matrix.values.slice() };
      setDiagonal(broken, equation, value);
      for (const on of [oneThread, fourThreads]) {
        const error = await factorise(symbolic, broken, on).catch((reason) => reason);
        expect(error).toBeInstanceOf(SingularMatrixError);
        expect(error.equation).toBe(equation);
      }
    }
    // The next factor is computed in the memory that the failures left behind.
    const x = await solved(symbolic, matrix, fourThreads, b);
    expect(greatestDifference(x, exact)).toBeLessThan(1e-12);
  });
});

describe('pivots', () => {
  test('a chain that nothing holds is singular', async () => {
    const matrix = springChain(50, 0);
    await expect(factorise(analysePattern(matrix.pattern), matrix, host)).rejects.toThrow(
      SingularMatrixError,
    );
  });

  test('a nearly free pair of equations has the smallest pivot ratio', async () => {
    const { points, cells } = shuffled(brickGrid([6, 6, 6], 8));
    const free = 100;
    const others = cells.map((cell) => cell.filter((node) => node !== free));
    const matrix = dominantMatrix(
      patternOf(
        points.map(() => 2),
        others,
      ),
    );
    const at = matrix.pattern.valueStart[matrix.pattern.columnStart[free]];
    matrix.values.set([4e6, -4e6, -4e6, 4e6 + 1], at);
    const factor = await factorise(analysePattern(matrix.pattern), matrix, host);
    expect(factor.smallestPivotEquation).toBe(2 * free + 1);
    expect(factor.smallestPivotRatio * (4e6 + 1)).toBeCloseTo(1, 8);
  });
});
