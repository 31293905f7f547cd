import { execFileSync } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { createNodeHost } from '../../../main/jobs/node-host.ts';
import { ThreadPool } from '../../../main/jobs/thread-pool.ts';
import { ModelError } from '../../../solver/base/errors.ts';
import { sharedInt32 } from '../../../solver/base/shared-arrays.ts';
import {
  analysePattern,
  analysePatternOnPool,
  factorise,
} from '../../../solver/linalg/direct-solver.ts';
import { host } from '../../support/host.ts';
import { countTask, failTask } from './pool-tasks.ts';
import { brickGrid, dominantMatrix, gridSystem } from './systems.ts';

function createPool(entry = './pool-tasks.ts') {
  const pool = new ThreadPool(3, new URL(entry, import.meta.url), host.kernels);
  onTestFinished(() => pool.close());
  return pool;
}

test('workers start when needed, share memory, and stay for the next task', async () => {
  const pool = createPool();
  const counts = sharedInt32(3);
  await pool.run(countTask, counts, 1);
  expect(pool.startedWorkers).toBe(0);
  const [first, second] = await Promise.all([3, 2].map((n) => pool.run(countTask, counts, n)));
  expect(first).toMatchObject([0, 1, 2].map((index) => ({ index, count: 3 })));
  expect(second[1].threadId).toBe(first[1].threadId);
  expect([...counts]).toEqual([3, 2, 1]);
});

test.each([
  [0, 'throw', /broken/],
  [1, 'throw', /broken/],
  [2, 'exit', /ended with code 7/],
  [2, 'fault', ModelError],
])(
  'when thread %d fails by %s the run is rejected and the pool lives on',
  async (failing, how, error) => {
    const pool = createPool();
    await expect(pool.run(failTask, { failing, how }, 3)).rejects.toThrow(error);
    const counts = sharedInt32(3);
    await pool.run(countTask, counts, 3);
    expect([...counts]).toEqual([1, 1, 1]);
  },
);

test('a factorisation is rejected when a worker dies in the middle of a job', async () => {
  const pool = createPool();
  await pool.run(countTask, sharedInt32(3), 3);
  const { pattern } = gridSystem(brickGrid([6, 6, 6], 20));
  const symbolic = analysePattern(pattern, undefined, { flopsPerThread: 1 });
  const factor = factorise(symbolic, dominantMatrix(pattern), { kernels: host.kernels, pool });
  await expect(factor).rejects.toThrow(/ended with code 9/);
});

test('so is an ordering, which would wait for ever for the part that the worker took', async () => {
  const pool = createPool();
  await pool.run(countTask, sharedInt32(3), 3);
  const { pattern } = gridSystem(brickGrid([6, 6, 6], 20));
  const analysis = analysePatternOnPool(pattern, undefined, { pool }, {}, { blocksPerThread: 1 });
  await expect(analysis).rejects.toThrow(/ended with code 8/);
});

test('a task that workers do not know is named', async () => {
  await expect(host.pool.run(countTask, sharedInt32(2), 2)).rejects.toThrow(/"count" is not in/);
});

test('a worker that cannot start rejects the run', async () => {
  await expect(createPool('./absent.ts').run(countTask, sharedInt32(2), 2)).rejects.toThrow(
    /absent/,
  );
});

test('a closed pool and impossible thread counts are refused', async () => {
  const pool = createPool();
  await expect(pool.run(countTask, sharedInt32(4), 4)).rejects.toThrow(RangeError);
  await expect(createNodeHost({ threads: 0 })).rejects.toThrow(RangeError);
  await pool.close();
  await expect(pool.run(countTask, sharedInt32(1), 1)).rejects.toThrow(/closed/);
});

test('a process waits for busy workers, and ends without closing idle ones', () => {
  const url = (path) => JSON.stringify(new URL(path, import.meta.url));
  const script = `
    import { ThreadPool } from ${url('../../../main/jobs/thread-pool.ts')};
    import { host } from ${url('../../support/host.ts')};
    import { countTask } from ${url('./pool-tasks.ts')};
    const pool = new ThreadPool(2, new URL(${url('./pool-tasks.ts')}), host.kernels);
    const counts = new Int32Array(new SharedArrayBuffer(8));
    await pool.run(countTask, counts, 2);
    await pool.run(countTask, counts, 2);
    console.log(counts.join());`;
  const options = { encoding: 'utf8', timeout: 50_000 };
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], options);
  expect(output.trim()).toBe('2,2');
});
