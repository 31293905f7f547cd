import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, keepScreenshot, test, type RunningApp } from './launch.ts';
import { cube, runStatuses, writeFile } from './shell-models.ts';

/** Starts a run that is far from its end when this returns. */
async function startLongRun({ page, home, projects, chooseFile, solverProcesses }: RunningApp) {
  await chooseFile(writeFile(home, 'large.json', { ...cube('Large cube', 22), solver: 'direct' }));
  await page.getByRole('button', { name: 'Import deck' }).click();
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  const progress = page.getByRole('progressbar', { name: 'Run progress' });
  await expect.poll(() => progress.evaluate((bar) => bar.value)).toBeGreaterThan(0);
  const processes = await solverProcesses();
  expect(processes).toHaveLength(1);
  return { solver: processes[0], project: join(projects, 'large.strainbook') };
}

function isAlive(pid: number) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

test('Cancel ends the solver and records the run as cancelled', async ({ start }) => {
  const running = await start();
  const { page } = running;
  const { solver, project } = await startLongRun(running);
  await keepScreenshot(page, 'running');
  await page.getByRole('button', { name: 'Cancel' }).click();

  await expect(page.getByRole('status', { name: 'Run 1 was cancelled' })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Run', exact: true })).toBeEnabled();
  await expect.poll(() => isAlive(solver)).toBe(false);
  expect(runStatuses(project)).toEqual(['cancelled']);
});

test('killing the solver leaves the window alive and the project whole', async ({ start }) => {
  const running = await start();
  const { page } = running;
  const { solver, project } = await startLongRun(running);
  process.kill(solver, 'SIGKILL');

  await expect(page.getByRole('alert', { name: 'Run 1 was interrupted' })).toBeVisible();
  await keepScreenshot(page, 'solver-killed');
  await page
    .getByRole('navigation', { name: 'Outline' })
    .getByRole('button', { name: 'Cube', exact: true })
    .click();
  for (const name of ['NX', 'NY', 'NZ']) {
    await page.getByRole('textbox', { name, exact: true }).fill('2');
  }
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await expect(page.getByRole('figure', { name: 'Legend' })).toBeVisible();
  await running.close();
  expect(runStatuses(project)).toEqual(['interrupted', 'completed']);
});

test('quitting during a run ends it, records it, and leaves one file', async ({ start }) => {
  const running = await start();
  const { solver, project } = await startLongRun(running);
  await running.close();

  await expect.poll(() => isAlive(solver)).toBe(false);
  expect(readdirSync(running.projects)).toEqual(['large.strainbook']);
  expect(runStatuses(project)).toEqual(['cancelled']);
});
