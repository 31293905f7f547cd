import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { appCommand, commandLine, expect, keepScreenshot, test } from './launch.ts';
import { shareOfEdges } from './pixels.ts';
import { barDeck, runStatuses, solvedCube, writeFile } from './shell-models.ts';

test('a deck is refused with file and line, and once mended it runs', async ({ start, home }) => {
  const { page, projects, chooseFile, chooseMenuItem } = await start();
  await chooseFile(writeFile(home, 'bar.inp', barDeck('*RADIATE')));
  await page.getByRole('button', { name: 'Import deck' }).click();
  const refusal = page.getByRole('dialog');
  await expect(refusal).toContainText('bar.inp:26');
  await expect(refusal).toContainText('*RADIATE');
  await keepScreenshot(page, 'deck-refused');
  await refusal.getByRole('button', { name: 'Close' }).last().click();
  expect(readdirSync(projects)).toEqual([]);

  writeFile(home, 'bar.inp', barDeck());
  await chooseMenuItem('import');
  await expect(page.getByRole('navigation', { name: 'Outline' })).toContainText('RUBBER');
  await keepScreenshot(page, 'deck-imported');
  await chooseMenuItem('run');
  await page.getByRole('combobox', { name: 'Field' }).selectOption({ label: 'Displacement' });
  const greatest = page.getByRole('status', { name: 'Maximum value' });
  await expect.poll(async () => parseFloat(await greatest.innerText())).toBe(0.04); // F L / (E A)
});

test('a double-clicked project opens, and looking leaves its bytes alone', async ({
  start,
  home,
}) => {
  const project = solvedCube(home, 'Archived');
  const before = readFileSync(project);
  const { page, close } = await start({ files: [project] });
  // The picture is asked for at once, while Chromium may still be looking for a GPU.
  const picture = page.getByRole('img', { name: 'Model view' });
  // The canvas is replaced if its first context is lost.
  await expect(async () => expect(await shareOfEdges(picture)).toBeGreaterThan(0.003)).toPass();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await page.getByRole('tab', { name: 'Results' }).click();
  await expect(page.getByRole('figure', { name: 'Legend' })).toBeVisible();
  await close();
  expect(readFileSync(project).equals(before)).toBe(true);
});

test('a double-clicked file that is no project is refused', async ({ start, home }) => {
  const { page } = await start({ files: [writeFile(home, 'notes.strainbook', 'Just notes.')] });
  await expect(page.getByRole('dialog')).toContainText('is not a Strainbook project');
});

test('a second start hands its file to the first, one window a project', async ({
  start,
  home,
}) => {
  const [one, other] = ['One', 'Other'].map((title) => solvedCube(home, title));
  const { app, page } = await start();
  await expect(page.getByRole('region', { name: 'New project' })).toBeVisible();
  const startAgain = async (file: string) => {
    const { executablePath, args } = appCommand({ home, files: [file] });
    const [status] = await once(spawn(executablePath, args, { stdio: 'ignore' }), 'exit');
    expect(status).toBe(0);
  };
  const titles = () => Promise.all(app.windows().map((each) => each.title()));

  await startAgain(one);
  await expect.poll(titles).toEqual(['One – Strainbook']);
  await startAgain(one);
  await startAgain(other);
  await expect.poll(titles).toEqual(['One – Strainbook', 'Other – Strainbook']);
});

test('Save As goes on in the copy, and exports land where the user says', async ({
  start,
  home,
}) => {
  const original = solvedCube(home, 'Original');
  const { page, chooseFile, chooseMenuItem, request, messages } = await start({
    files: [original],
  });
  const heading = page.getByRole('heading', { name: 'Original' });
  await expect(heading).toBeVisible();
  await chooseFile(join(home, 'Copy'));
  await chooseMenuItem('save-as');
  const copy = join(home, 'Copy.strainbook');
  await expect(heading).toHaveAttribute('title', copy);
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await expect(page.getByRole('figure', { name: 'Legend' })).toBeVisible();
  expect([original, copy].map(runStatuses)).toEqual([['completed'], ['completed', 'completed']]);

  const table = { format: 'csv', run: 1, step: 1, field: 'displacement' };
  await chooseFile(null);
  expect(await request('exportFile', table)).toEqual({ ok: true, value: null });
  await chooseFile(join(home, 'table.csv'));
  expect(await request('exportFile', table)).toEqual({ ok: true, value: join(home, 'table.csv') });
  expect(readFileSync(join(home, 'table.csv'), 'utf8')).toMatch(/^node,x,y,z,ux,uy,uz\r?\n/);

  // The dialog was given "kept", so it cannot have asked about "kept.csv".
  const kept = writeFile(home, 'kept.csv', 'precious');
  await chooseFile(join(home, 'kept'));
  expect(await request('exportFile', table)).toEqual({ ok: true, value: null });
  expect(await messages()).toEqual(['"kept.csv" already exists.']);
  expect(readFileSync(kept, 'utf8')).toBe('precious');
});

test('an example opened twice gives two projects', async ({ start }) => {
  const { page, projects } = await start();
  for (const count of [1, 2]) {
    await page.getByRole('region', { name: 'Examples' }).getByRole('button').first().click();
    await page.getByRole('button', { name: 'Close project' }).click();
    expect(readdirSync(projects)).toHaveLength(count);
  }
  await expect(
    page.getByRole('region', { name: 'Recent projects' }).getByRole('listitem'),
  ).toHaveCount(2);
  await keepScreenshot(page, 'start-page');
});

test('a window whose page has died comes back with its project', async ({ start, home }) => {
  const { app, page, messages } = await start({ files: [solvedCube(home, 'Survivor')] });
  await expect(page.getByRole('heading', { name: 'Survivor' })).toBeVisible();
  const pid = await app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getOSProcessId(),
  );
  process.kill(pid, 'SIGKILL');
  await expect.poll(messages).toEqual([expect.stringContaining('was started again')]);
  // Playwright gives up on a page that has crashed, so the main process does the looking.
  const heading = () =>
    app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(
        'document.querySelector("h1")?.textContent',
      ),
    );
  await expect.poll(heading).toBe('Survivor');
});

test('an edit that cannot be saved holds up quitting until the user decides', async ({
  start,
  home,
}) => {
  const project = solvedCube(home, 'Contested');
  const { app, page, messages } = await start({ files: [project] });
  const divisions = page.getByRole('textbox', { name: 'NX', exact: true });
  await expect(divisions).toHaveValue('2');
  const replacing = commandLine('run', join(home, 'Contested.json'), '--out', project, '--force');
  expect(replacing.status, replacing.stderr).toBe(0);
  await divisions.fill('3');
  await expect(page.getByRole('alert', { name: 'not saved' })).toBeVisible();

  await app.evaluate(({ app }) => app.quit());
  await expect.poll(messages).toEqual(['Your last edits are not saved.']);
  await expect(divisions).toHaveValue('3');

  const exit = once(app.process(), 'exit');
  await app.evaluate(({ app, dialog }) => {
    Object.assign(dialog, { showMessageBox: async () => ({ response: 1 }) });
    app.quit();
  });
  expect(await exit).toEqual([0, null]);
});

test('quitting in the middle of typing loses nothing', async ({ start, home }) => {
  const files = [solvedCube(home, 'Hasty')];
  const first = await start({ files });
  // The edit is made as the window begins to close, so its save is certain to be under way.
  await first.page.getByRole('textbox', { name: 'NX', exact: true }).evaluate((box) => {
    const edit = () => {
      box.value = '7';
      box.dispatchEvent(new Event('input', { bubbles: true }));
    };
    addEventListener('beforeunload', edit, { capture: true, once: true });
  });
  await first.close();
  const { page } = await start({ files });
  await expect(page.getByRole('textbox', { name: 'NX', exact: true })).toHaveValue('7');
});
