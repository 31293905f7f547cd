import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gmsh, lug } from '../support/gmsh.ts';
import { expect, keepScreenshot, test } from './launch.ts';

test('a mesh of Gmsh is loaded on a picked face, solved, replaced and solved again', async ({
  start,
  home,
}) => {
  test.slow();
  const [coarse, fine] = [20, 5].map((size) => {
    const path = join(home, size === 20 ? 'lug.msh' : 'finer.msh');
    writeFileSync(path, gmsh(lug(size), [['4.1 binary']])[0]);
    return path;
  });
  const app = await start();
  const { page } = app;
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
  const box = (name: string) => page.getByRole('textbox', { name, exact: true });
  const list = (name: string) => page.getByRole('combobox', { name, exact: true });
  const problems = page.getByRole('region', { name: 'Problems' });

  const clickFace = async (side: string, region: string) => {
    await button(`${side} view`).click();
    await page.getByRole('img', { name: 'Model view' }).click();
    await expect(button(`Remove ${region}`)).toBeVisible();
  };
  const add = async (what: string, kind: RegExp) => {
    await button(`Add ${what}`).click();
    await page.getByRole('menuitem', { name: kind }).first().click();
  };
  /** Solves, and gives the number of nodes. The wall must take the pressure on the end, 40 by 10. */
  const solve = async (run: number) => {
    await expect(problems).toContainText('Ready to run');
    await button('Run').click();
    await expect(page.getByRole('tab', { name: 'Results', selected: true })).toBeVisible({
      timeout: 60_000,
    });
    await expect(page.getByRole('region', { name: 'Balance' })).toContainText('In balance');
    const address = { run, step: 1, increment: 1, name: 'reaction', location: 'node', layer: '' };
    const values = Object.values<number>((await app.request('readField', address)).value.values);
    expect(values.reduce((sum, value, at) => sum + (at % 3 === 0 ? value : 0), 0)).toBeCloseTo(
      25 * 400,
      5,
    );
    await keepScreenshot(page, `gmsh-run-${run}`);
    await page.getByRole('tab', { name: 'Model' }).click();
    return values.length / 3;
  };

  await app.chooseFile(coarse);
  await button('Import deck or mesh…').click();
  await list('Material').selectOption({ label: 'Structural steel' });
  await page.getByRole('radio', { name: /^mm/ }).check();
  await page.getByRole('dialog').getByRole('button', { name: 'Add material' }).click();
  await keepScreenshot(page, 'gmsh-imported');

  await button('Name faces').click();
  await clickFace('Right', 'lug.face +x (100, 20, 5) 400');
  await box('Name').fill('tip');
  await add('support', /^Fixed/);
  await clickFace('Left', 'lug.wall');
  await add('load', /^Pressure/);
  await list('Add a region').selectOption({ label: 'tip' });
  await box('Pressure').fill('25');
  await button('Isometric view').click();
  await keepScreenshot(page, 'gmsh-loaded');
  const coarseNodes = await solve(1);

  await page.getByRole('group', { name: 'Parts' }).getByText('lug', { exact: true }).click();
  await app.chooseFile(fine);
  await button('Replace mesh…').click();
  await expect(list('Mesh')).toHaveValue(/finer/);
  await keepScreenshot(page, 'gmsh-replaced');
  expect(await solve(2)).toBeGreaterThan(1.5 * coarseNodes);

  await app.chooseMenuItem('undo');
  await expect(list('Mesh')).toHaveValue(/lug/);
  const currentRuns = async () =>
    (await app.request('currentProject')).value.runs.map((run) => run.isCurrent);
  await expect.poll(currentRuns).toEqual([true, false]);
  const firstMesh = (await app.request('readRunMesh', { run: 1 })).value;
  expect(Object.keys(firstMesh.nodeLabels)).toHaveLength(coarseNodes);

  await app.chooseMenuItem('add-mesh');
  await expect(box('Name')).toHaveValue('finer');
  await expect(problems).toContainText('finer section');
});
