import { expect, keepScreenshot, test } from './launch.ts';

test('a combination that is typed into the table is solved as the sum of its cases', async ({
  start,
}) => {
  const { page } = await start();
  await page.getByRole('button', { name: /Load cases on a propped beam/ }).click();
  await page.getByRole('navigation', { name: 'Outline' }).getByText('Live').click();
  await page.getByRole('button', { name: 'New combination' }).click();
  await page.getByLabel('Live in Combination').fill('2');
  await page.getByLabel('Dead in Combination').fill('-1');
  await expect(page.getByText('Ready to run')).toBeVisible();
  await keepScreenshot(page, 'load-cases');
  await page.getByRole('button', { name: 'Run', exact: true }).click();

  // Twice 0.05 MPa on 2000 by 50 mm, less the weight of 385.04 N.
  await expect(page.getByRole('row', { name: /Applied loads/ })).toContainText('-9615');
  await expect(page.getByLabel('Step', { exact: true })).toContainText('Combination');
});
