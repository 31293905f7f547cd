import { copyFileSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expectAccessible } from './accessibility.ts';
import { expect, keepScreenshot, test } from './launch.ts';
import { cube, writeFile } from './shell-models.ts';

const hostile = '=1+1 "<script>throw 1</script>"';

test('runs are compared, restored, recomputed, checked, deleted and found again', async ({
  start,
  home,
}) => {
  const running = await start();
  const { page } = running;
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const box = (name: string) => page.getByRole('textbox', { name, exact: true });
  const show = (name: string) => page.getByRole('tab', { name, exact: true }).click();
  const outline = page.getByRole('navigation', { name: 'Outline' });
  const runs = page.getByRole('tabpanel', { name: 'Runs' });
  const row = (name: RegExp | string) => runs.getByRole('row', { name });
  const solve = async (run: number) => {
    await button('Run').click();
    await expect(page.getByRole('figure', { name: 'Legend' })).toContainText(`Run ${run}`);
  };

  await test.step('project data leaves a run up to date, and an edit of the input does not', async () => {
    await running.chooseFile(writeFile(home, 'cube.json', cube('Pressed cube', 3)));
    await page.getByRole('button', { name: 'Import deck' }).click();
    await solve(1);
    await show('Model');
    await outline.getByRole('button', { name: 'Model settings' }).click();
    await box('Author').fill('Zoë Müller');
    await box('Notes').fill(hostile);
    await box('Tags').pressSequentially('steel, <b>');
    await keepScreenshot(page, 'archive-project-data');
    await show('Runs');
    await expect(row(/^Run 1/)).toContainText('Up to date');
    await show('Model');
    await outline.getByRole('button', { name: 'Press', exact: true }).click();
    await box('Pressure').fill('0.12 GPa');
    await show('Results');
    await expect(page.getByText('Out of date.')).toBeVisible();
    await button('Undo').click();
    await show('Results');
    await expect(page.getByText('Out of date.')).toBeHidden();
    await button('Redo').click();
    await solve(2);
  });

  await test.step('compare', async () => {
    await show('Runs');
    await expect(row(/^Run 1/)).toContainText(/completed\s*Out of date.*\d kB/);
    await runs.getByRole('checkbox', { name: 'Choose all runs' }).check();
    await button('Compare').click();
    await expect(row(/Load "Press" › Pressure/)).toContainText(/100 MPa\s*0.12 GPa = 120 MPa/);
    await expect(row(/von Mises: greatest/)).toContainText(/100\s*120\s*20\s*MPa\s*20/);
    await expect(row(/"Base": force along Z/)).toContainText(/10000\s*12000\s*2000\s*N/);
    await expect(runs.getByRole('figure', { name: /Load against displacement/ })).toBeVisible();
    await keepScreenshot(page, 'archive-compare');
    await expectAccessible(page);
    await runs.getByRole('figure', { name: /Load against/ }).scrollIntoViewIfNeeded();
    await keepScreenshot(page, 'archive-compare-curves');
    await runs.getByLabel('Units on show').selectOption('in-lbf-psi');
    await expect(row(/von Mises: greatest/)).toContainText(/14504\s*17405\s*2900.8\s*psi/);
  });

  await test.step('restore, and undo that', async () => {
    await button('Restore model of run 1').click();
    await expect(row(/^Run 1/)).toContainText('Up to date');
    await show('Model');
    await expect(box('Tags')).toHaveValue('steel, <b>');
    await button('Undo').click();
    await expect(box('Pressure')).toHaveValue('0.12 GPa');
    await show('Runs');
    await expect(row(/^Run 2/)).toContainText('Up to date');
  });

  const project = join(running.projects, 'cube.strainbook');
  await test.step('recompute and check, which change nothing', async () => {
    const before = readFileSync(project);
    await button('Recompute and compare run 1').click();
    await expect(runs.getByText(/^Run 1 is reproduced/)).toBeVisible();
    await keepScreenshot(page, 'archive-recompute');
    await button('Check integrity').click();
    await expect(runs.getByText('No damage was found.')).toBeVisible();
    expect(readFileSync(project).equals(before)).toBe(true);
  });

  await test.step('a damaged run is found, deleted, and its room given back', async () => {
    new Sqlite(project)
      .exec(
        `UPDATE array_chunks SET crc32 = 0 WHERE array_id IN
           (SELECT array_id FROM fields WHERE run_id = 1 AND name = 'displacement')`,
      )
      .close();
    await button('Check integrity').click();
    await expect(row(/Run 1, step 1, increment 1: displacement/)).toBeVisible();
    await keepScreenshot(page, 'archive-damage');
    await runs.getByRole('checkbox', { name: 'Run 2' }).uncheck();
    await button('Delete…').click();
    await page
      .getByRole('dialog', { name: 'Delete run 1?' })
      .getByText('Delete', { exact: true })
      .click();
    await expect(runs.getByRole('checkbox', { name: 'Run 1' })).toBeHidden();
    const { size } = statSync(project);
    await button('Compact').click();
    await expect(runs.getByText(/^Compacting saved/)).toBeVisible();
    expect(statSync(project).size).toBeLessThan(size);
    await button('Check integrity').click();
    await expect(runs.getByText('No damage was found.')).toBeVisible();
  });

  const cards = page.getByRole('list', { name: 'Projects in the folder' }).getByRole('listitem');
  const search = page.getByRole('searchbox', { name: 'Search the projects' });
  await test.step('the start page searches a folder, with thumbnails', async () => {
    await button('Close project').click();
    await expect(
      page.getByRole('region', { name: 'Recent projects' }).locator('img'),
    ).toBeVisible();
    await keepScreenshot(page, 'archive-start');
    const older = join(home, 'documents', '2019', 'tubes');
    mkdirSync(older, { recursive: true });
    const tube = join(older, 'tube.strainbook');
    copyFileSync(join(import.meta.dirname, '../archive/format-1/thick-tube.strainbook'), tube);
    const before = readFileSync(tube);
    writeFile(older, 'broken.strainbook', 'Not a database');
    expect(await running.request('openProject', tube)).toMatchObject({ ok: false });
    expect(await running.request('projectThumbnail', tube)).toMatchObject({ value: null });

    await show('Find a project');
    await expect(cards).toHaveCount(1);
    await running.chooseFile(join(home, 'documents'));
    await button('Choose folder…').click();
    await expect(cards).toHaveCount(3);
    await expect(cards.locator('img')).toHaveCount(2);
    await expect(cards.filter({ hasText: 'broken' })).toContainText('is not a Strainbook project');
    await keepScreenshot(page, 'archive-folder');
    await expectAccessible(page);
    expect(readFileSync(tube).equals(before)).toBe(true);
    for (const words of ['muller STEEL', '<script>']) {
      await search.fill(words);
      await expect(cards).toHaveText([/Pressed cube.*Zoë Müller.*1 run.*steel\s*<b>/]);
    }
    await running.close();
  });

  await test.step('the folder is remembered, and its projects open', async () => {
    const { page } = await start();
    await page.getByRole('searchbox', { name: 'Search the projects' }).fill('2019 tube.strainbook');
    await page.getByRole('button', { name: /tubes.tube\.strainbook/ }).click();
    await page.getByRole('tab', { name: 'Runs' }).click();
    await expect(page.getByRole('row', { name: /^Run 1/ })).toContainText(/Up to date.*m-N-Pa/);
  });
});
