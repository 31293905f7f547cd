import { expect, keepScreenshot, test } from './launch.ts';
import { choose, expectSolved, press, readout } from './result-controls.ts';
import { cube, writeFile } from './shell-models.ts';

test('a model too large for the direct solver is refused, and the iterative one runs', async ({
  start,
  home,
}) => {
  const model = { ...cube('Cube', 14), solver: 'direct' };
  const files = [writeFile(home, 'cube.json', model)];
  const { page, solverProcesses } = await start({ files, env: { STRAINBOOK_MEMORY: '350MB' } });
  const problems = page.getByRole('region', { name: 'Problems' });
  await expect(problems).toContainText(/does not fit in memory.* direct solver, and 350 MB/);
  await expect(problems).toContainText('automatic or iterative, which needs only');
  await press(page, 'Run');
  await expect(problems).toContainText('The model cannot run yet');
  expect(await solverProcesses()).toEqual([]);
  await keepScreenshot(page, 'not-enough-memory');

  // Run has led to the setting.
  await choose(page, 'Solver', 'Iterative (multigrid)');
  await expect(problems).toContainText(/Solver\s*Iterative, as set/);
  await press(page, 'Run');
  await expectSolved(page, 'Run 1');
  await expect(page.getByRole('region', { name: 'Log' })).toContainText('solved iteratively');
  await expect(page.getByText(/1\smultigrid set-up/)).toBeVisible();
  await expect(readout(page, 'Maximum value')).toHaveText('100 MPa');
  await expect(readout(page, 'Minimum value')).toHaveText('100 MPa');
  await keepScreenshot(page, 'iterative-run');
});
