import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine, expect, keepScreenshot, test } from './launch.ts';
import { expectNear, expectSettled, legendOf } from './result-controls.ts';
import { writeFile } from './shell-models.ts';

function solved(folder: string, example: string) {
  const model = JSON.parse(readFileSync(`resources/examples/${example}.json`, 'utf8'));
  const project = join(folder, `${example}.strainbook`);
  const run = commandLine('run', writeFile(folder, 'model.json', model), '--out', project);
  expect(run.status).toBe(0);
  return project;
}

test('a bolt keeps its length after the first step, and its force is listed', async ({
  start,
  home,
}) => {
  const { page } = await start({ files: [solved(home, 'bolted-joint')] });
  await page.getByRole('tab', { name: 'Model' }).click();
  await page.getByText('M10', { exact: true }).first().click();
  await expect(page.getByRole('textbox', { name: 'Force' })).toHaveValue('25 kN');
  await expect(page.getByRole('checkbox', { name: 'The first step' })).toBeChecked();
  await expect(page.getByText('Checking the model')).toBeHidden({ timeout: 30_000 });
  await keepScreenshot(page, 'bolt-form');
  await page.getByText('Tighten', { exact: true }).first().click();
  await expect(page.getByPlaceholder('length kept')).toBeVisible();
  await keepScreenshot(page, 'bolt-steps');
  await page.getByRole('tab', { name: 'Results' }).click();
  const area = page.getByRole('table', { name: 'Bolts' }).getByRole('cell').nth(3);
  await expectNear(area, 25 * Math.PI, 1e-4);
  await expectSettled(page);
  await keepScreenshot(page, 'bolt-results');
});

test('a run on a smooth surface has a picture', async ({ start, home }) => {
  const { page } = await start({ files: [solved(home, 'press-and-slide')] });
  await page.getByRole('tab', { name: 'Results' }).click();
  await expect(legendOf(page)).toContainText('Stress');
  await expectSettled(page);
  await keepScreenshot(page, 'smooth-results');
});
