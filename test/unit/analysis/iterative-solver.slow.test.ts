import { expect, test } from 'vitest';
import { gapOf, logOf, pushedCube, shuffledBlock, solveBy } from '../../support/large-solids.ts';

test('the benchmark’s block is solved iteratively, to the direct solver’s answer', async () => {
  const chosen = await solveBy('automatic', shuffledBlock(20));
  const direct = await solveBy('direct', shuffledBlock(20));
  expect(logOf(chosen)).toContain('103,320 equations, solved iteratively');
  expect(gapOf(chosen, direct)).toBeLessThan(1e-9);
  expect(gapOf(chosen, direct, 'stress', 'integration-point')).toBeLessThan(1e-8);
});

test('a matrix that serves many steps is factorised after all', async () => {
  const factors = Array.from({ length: 30 }, (_, at) => at + 1);
  const steps = factors.map((factor) => ({
    type: 'static',
    name: `Times ${factor}`,
    loads: [{ load: 'Side', factor }],
  }));
  const result = await solveBy('automatic', pushedCube('hex20', 13, { steps }));
  expect(logOf(result)).toMatch(/solved iteratively[^]*so many solutions.*direct solver took over/);
  const [first] = result.increments;
  result.increments.forEach((increment, at) => {
    const scaled = first.rows('displacement').map((row) => row.map((own) => factors[at] * own));
    expect(gapOf(increment, { rows: () => scaled })).toBeLessThan(1e-9);
  });
});
