import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { createNodeHost } from '../../../main/jobs/node-host.ts';
import { DirectSolution } from '../../../solver/analysis/direct-solution.ts';
import { finishSteps } from '../../../solver/base/steps.ts';
import { analysePattern, analysePatternOnPool } from '../../../solver/linalg/direct-solver.ts';
import { eliminationTree } from '../../../solver/linalg/elimination-tree.ts';
import { graphOfPattern, identityOrder } from '../../../solver/linalg/ordering/graph.ts';
import { multilevelSeparator } from '../../../solver/linalg/ordering/multilevel-separator.ts';
import { Dissector } from '../../../solver/linalg/ordering/nested-dissection.ts';
import { Random } from '../../../solver/linalg/ordering/random.ts';
import { SEPARATOR, SeparatorRefiner } from '../../../solver/linalg/ordering/separator.ts';
import { host } from '../../support/host.ts';
import { randomModels } from './random-models.ts';
import {
  brickGrid,
  dominantMatrix,
  gridSystem,
  patternOf,
  shuffled,
  tetrahedronGrid,
} from './systems.ts';

function nestedDissection(graph, coordinates) {
  const order = identityOrder(graph.vertexCount);
  finishSteps(new Dissector(graph, coordinates).arrange(order));
  return order;
}

function neighboursOf({ start, neighbours }, vertex) {
  return [...neighbours.subarray(start[vertex], start[vertex + 1])];
}

test('column counts agree with eliminating the graph vertex by vertex', () => {
  fc.assert(
    fc.property(randomModels(120), ({ sizes, cliques, coordinates }) => {
      const graph = graphOfPattern(patternOf(sizes, cliques));
      const { order, rowsBelow } = eliminationTree(graph, nestedDissection(graph, coordinates));
      const adjacent = sizes.map((_, v) => new Set(neighboursOf(graph, v)));
      const expected = [...order].map((v) => {
        const rest = [...adjacent[v]];
        for (const u of rest) {
          rest.forEach((other) => adjacent[u].add(other));
          adjacent[u].delete(u);
          adjacent[u].delete(v);
        }
        return rest.reduce((sum, u) => sum + sizes[u], 0);
      });
      expect([...rowsBelow]).toEqual(expected);
    }),
  );
});

test('nested dissection names every vertex once', () => {
  fc.assert(
    fc.property(randomModels(1500), ({ sizes, cliques, coordinates }) => {
      const order = nestedDissection(graphOfPattern(patternOf(sizes, cliques)), coordinates);
      expect(order.sort().join()).toBe(identityOrder(sizes.length).join());
    }),
  );
});

test('a shuffled bar is separated by one cross-section near its middle', () => {
  const graph = graphOfPattern(gridSystem(shuffled(brickGrid([7, 7, 41], 8))).pattern);
  const refiner = new SeparatorRefiner(graph.vertexCount);
  const { sides } = finishSteps(multilevelSeparator(graph, refiner, new Random()));
  const [first, second, separator] = [0, 1, SEPARATOR].map((side) =>
    [...sides.keys()].filter((v) => sides[v] === side),
  );
  expect(first.flatMap((v) => neighboursOf(graph, v)).some((u) => sides[u] === 1)).toBe(false);
  expect(separator).toHaveLength(8 * 8);
  expect(Math.abs(first.length - second.length)).toBeLessThan(0.1 * graph.vertexCount);
});

// The references are the same graphs ordered by METIS 5 with its default options.
test.each([
  ['20-node bricks', () => brickGrid([16, 16, 16], 20), 85.8e9, 50.3e6],
  ['10-node tetrahedra', () => tetrahedronGrid([13, 13, 13]), 68.0e9, 41.1e6],
])('a shuffled cube of %s is ordered about as well as by METIS', (_, grid, flops, entries) => {
  const { pattern, coordinates } = gridSystem(shuffled(grid()));
  for (const symbolic of [analysePattern(pattern, coordinates), analysePattern(pattern)]) {
    expect(symbolic.ordering).toBe('nested-dissection');
    expect(symbolic.flops).toBeLessThan(1.1 * flops);
    expect(symbolic.factorEntries).toBeLessThan(1.1 * entries);
    expect(symbolic.factorBytes).toBeLessThan(1.1 * 8 * symbolic.factorEntries);
  }
});

test('a hairpin is cut once at its bend, though a plane through both legs is flat', () => {
  const { points, cells } = brickGrid([12, 4, 61], 8);
  const isInSlot = ([x, , z]) => x > 8 && x < 16 && z < 114;
  const kept = cells.filter((cell) => !cell.some((node) => isInSlot(points[node])));
  const used = [...new Set(kept.flat())];
  const numbers = new Map(used.map((node, place) => [node, place]));
  // Turned about its long axis, so that no plane passes between the legs.
  const turned = used.map((node) => points[node]).map(([x, y, z]) => [x + 4 * y, x - 4 * y, z]);
  const { pattern, coordinates } = gridSystem({
    points: turned,
    cells: kept.map((cell) => cell.map((node) => numbers.get(node))),
  });
  const order = nestedDissection(graphOfPattern(pattern), coordinates);
  const heights = [...order.subarray(-25)].map((v) => turned[v][2]);
  expect(Math.min(...heights)).toBeGreaterThan(100);
});

describe('on the pool', async () => {
  const hosts = await Promise.all([1, 3].map((threads) => createNodeHost({ threads })));
  afterAll(() => hosts[1].close());
  const threaded = { blocksPerThread: 1 };
  const { pattern, coordinates } = gridSystem(shuffled(tetrahedronGrid([7, 7, 7])));

  test('the analysis is the same on any number of threads', async () => {
    for (const positions of [coordinates, undefined, coordinates]) {
      const plain = analysePattern(pattern, positions);
      for (const on of hosts) {
        const { blocks, flops } = await analysePatternOnPool(pattern, positions, on, {}, threaded);
        expect(blocks.originalEquation.join()).toBe(plain.blocks.originalEquation.join());
        expect(flops).toBe(plain.flops);
      }
    }
    expect(hosts[1].pool.startedWorkers).toBe(2);
  });

  test('a cancel stops every thread, and the pool serves again', async () => {
    const controller = new AbortController();
    const { signal } = controller;
    setTimeout(() => controller.abort(new Error('cancelled')));
    const analyse = (control) =>
      analysePatternOnPool(pattern, undefined, hosts[1], control, threaded);
    await expect(analyse({ signal })).rejects.toThrow('cancelled');
    expect((await analyse({})).flops).toBe(analysePattern(pattern).flops);
  });
});

test('a slender bar keeps its own band numbering, unless that is shuffled', () => {
  const bar = brickGrid([3, 3, 100], 8);
  expect(analysePattern(gridSystem(bar).pattern).ordering).toBe('band');
  expect(analysePattern(gridSystem(shuffled(bar)).pattern).ordering).toBe('nested-dissection');
});

test('a band order of negligible cost is kept for a stiff matrix, but not for tangents', async () => {
  const { pattern, coordinates } = gridSystem(brickGrid([5, 5, 4], 20));
  const matrix = dominantMatrix(pattern);
  const job = { matrix, positions: coordinates, method: 'cholesky', host, control: {} };
  const solution = new DirectSolution(0);
  await solution.factorise(job);
  expect(solution.describe()).toMatch(/own order/);
  await solution.factoriseAnyway(job, 1);
  expect(solution.describe()).toMatch(/nested dissection/);
});

test('a group that is coupled to all others is eliminated after them', () => {
  const count = 20_000;
  const spokes = Array.from({ length: count }, (_, i) => [0, i + 1]);
  const symbolic = analysePattern(patternOf(Array(count + 1).fill(3), spokes));
  const withoutFill = 6 * (count + 1) + 9 * count;
  expect(symbolic.factorEntries).toBeLessThan(1.1 * withoutFill);
});

test('wherever such a group lies, it costs a mesh little more than its own rows', () => {
  const { points, cells } = brickGrid([14, 14, 14], 8);
  const flopsOf = (grid) => {
    const { pattern, coordinates } = gridSystem(grid);
    return analysePattern(pattern, coordinates).flops;
  };
  const spokes = points.map((_, node) => [node, points.length]);
  const alone = flopsOf({ points, cells });
  for (const at of [14, 27]) {
    const withHub = { points: [...points, [at, at, at]], cells: [...cells, ...spokes] };
    expect(flopsOf(withHub)).toBeLessThan(1.05 * alone);
  }
});

test('a dense matrix has the textbook counts', () => {
  const n = 300;
  const symbolic = analysePattern(patternOf(Array(n).fill(1), [[...Array(n).keys()]]));
  expect(symbolic.factorEntries).toBe((n * (n + 1)) / 2);
  expect(symbolic.flops).toBe((n * (n + 1) * (2 * n + 1)) / 6);
});

test('a job needs only earlier jobs, and a job of several panels needs no other', () => {
  fc.assert(
    fc.property(randomModels(600), ({ sizes, cliques, coordinates }) => {
      const granularity = { panelWidth: 6, jobSlivers: 1 };
      const { panels, schedule } = analysePattern(
        patternOf(sizes, cliques),
        coordinates,
        granularity,
      );
      const { start, source } = panels.updates;
      const open = schedule.partCounts.slice();
      for (let job = 0; job < schedule.jobCount; job++) {
        const [first, end] = [schedule.firstPanel[job], schedule.endPanel[job]];
        const needed = source.subarray(start[first], start[end]).filter((panel) => panel < first);
        expect(needed.every((panel) => end === first + 1 && open[panel] === 0)).toBe(true);
        open.subarray(first, end).forEach((_, i) => open[first + i]--);
      }
      expect(open.every((count) => count === 0)).toBe(true);
    }),
  );
});

test('coordinates of the wrong length are refused', () => {
  expect(() => analysePattern(patternOf([1, 1], []), new Float64Array(4))).toThrow(RangeError);
});
