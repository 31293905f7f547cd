import { readFileSync } from 'node:fs';
import { expectAccessible } from './accessibility.ts';
import { keepScreenshot, test } from './launch.ts';
import { cellIn, choose, expectNear, expectSettled, press } from './result-controls.ts';
import { writeFile } from './shell-models.ts';

test('a joint in metres is made rough with the constants of a table', async ({ start, home }) => {
  const path = 'resources/examples/contact-interface-springs/stacked-blocks.json';
  const model = JSON.parse(readFileSync(path, 'utf8'));
  delete model.contacts[0].method;
  delete model.review;
  model.units = 'm-N-Pa';
  model.materials[0].elasticity.youngsModulus = '4 GPa';
  model.loads[0].pressure = '2 MPa';
  const { page } = await start({ files: [writeFile(home, 'blocks.json', model)] });

  const outline = page.getByRole('navigation', { name: 'Outline' });
  await outline.getByRole('button', { name: 'Joint', exact: true }).click();
  await page.locator('summary', { hasText: 'Method' }).click();
  await choose(page, 'Method', 'Rough surfaces (Altenbach, Buczkowski)');
  await keepScreenshot(page, 'rough-empty');
  await page.getByRole('textbox', { name: 'Closure c (µm)', exact: true }).first().fill('0.5');
  await keepScreenshot(page, 'rough-form');
  await expectAccessible(page);
  await press(page, 'Run');

  await press(page, 'Graph along the interface');
  await expectSettled(page);
  // 0.5 µm × √4.
  await expectNear(cellIn(page, 'Contact "Joint"', 'Largest closure'), 1e-6, 1e-3);
  await keepScreenshot(page, 'rough-results');
});
