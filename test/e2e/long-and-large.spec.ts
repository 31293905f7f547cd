import { join } from 'node:path';
import { commandLine, expect, keepScreenshot, test } from './launch.ts';
import { bar } from './nonlinear-models.ts';
import { expectNear, expectSolved, importModel, readout, sliderOf } from './result-controls.ts';
import { writeFile } from './shell-models.ts';

const hardening = { type: 'bilinear', plasticModulus: 1e4 };

test('a stored long run has its picture, and then its curve and balance', async ({
  start,
  home,
}) => {
  const increments = { type: 'fixed', count: 300 };
  const model = bar(hardening, [{ type: 'static', name: 'Pull', increments }]);
  const project = join(home, 'long.strainbook');
  expect(commandLine('run', writeFile(home, 'long.json', model), '--out', project).status).toBe(0);
  const { page } = await start({ files: [project] });
  await page.getByRole('tab', { name: 'Results' }).click();
  await expectSolved(page, 'Run 1 · Pull');
  await expect(readout(page, 'Maximum value')).toHaveText('300 MPa');
  await expectNear(readout(page, 'Elastic limit factor'), 200 / 300, 1e-4);
  await expect(page.getByText(/^300 increments in/)).toBeVisible();

  await sliderOf(page).fill('99');
  await expect(readout(page, 'Maximum value')).toHaveText('100 MPa');
  await expectNear(readout(page.getByRole('region', { name: 'Ask' }), 'Force'), 1000, 1e-5);
  await expect(page.getByRole('row', { name: /^Applied loads/ })).toContainText(/1.?000/);
  await keepScreenshot(page, 'long-run-reopened');
});

test('a large model is drawn with its marks, by a worker', async ({ start }) => {
  const app = await start();
  const { page } = app;
  const shape = { type: 'rectangle', lengthX: 100, lengthY: 50, nx: 180, ny: 90, cells: 'quad4' };
  const model = bar(hardening, [{ type: 'static', name: 'Pull' }]);
  await importModel(app, { ...model, parts: [{ name: 'Bar', shape }] });
  await expect(page.getByRole('list', { name: 'Key' })).toHaveText(/Supports\s*Loads/);
  await keepScreenshot(page, 'large-model');
});
