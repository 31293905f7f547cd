import { expect, keepScreenshot, test } from './launch.ts';

test('one action refines the mesh, and flags the peak in a sharp corner', async ({ start }) => {
  const { page } = await start();
  await page.getByRole('button', { name: /Bracket with a sharp corner/ }).click();
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  const refine = page.getByRole('button', { name: 'Refine and check the maximum' });
  await expect(refine).toBeEnabled();
  await keepScreenshot(page, 'refinement-action');
  await refine.click();

  await expect(page.getByRole('row', { name: /^4 8 / })).toContainText('Completed');
  await expect(page.getByRole('row', { name: /Peak stress Does not converge/ })).toBeVisible();
  await expect(page.getByText(/at \(20, 20, 0\) mm.*mark of a singularity/)).toBeVisible();
  await expect(page.getByRole('heading', { name: /against element size/ })).toBeVisible();
  await keepScreenshot(page, 'refinement-singular');

  // The example's own study has the deflection too, which does converge.
  await page.getByRole('button', { name: /Finer meshes/ }).click();
  await page.getByRole('button', { name: 'Run study' }).click();
  await expect(page.getByRole('row', { name: /^4 8 / })).toContainText('Completed');
  await expect(page.getByRole('row', { name: /Tip deflection Converges mm/ })).toBeVisible();
  await keepScreenshot(page, 'refinement-both');
});
