import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Page } from '@playwright/test';
import { expectAccessible } from './accessibility.ts';
import { commandLine, expect, keepScreenshot, pasteInto, test } from './launch.ts';

const example = JSON.parse(readFileSync('resources/examples/sizing-an-arm.json', 'utf8'));

/** M c / I of the example's arm, 300 mm from its tip, in MPa. */
const stress = (load: number, depth: number) => (6 * load * 300) / (10 * depth ** 2);

async function column(page: Page, heading: string, title = 'Runs'): Promise<string[]> {
  const table = page.getByRole('table', { name: title, exact: true });
  const headings = await table.locator('thead tr > *').allInnerTexts();
  const at = headings.findIndex((text) => text.trim() === heading);
  return at < 0 ? [] : table.locator(`tbody tr > :nth-child(${at + 1})`).allInnerTexts();
}

test('sweeps past failed runs, meets a target, and keeps the results', async ({ start, home }) => {
  test.setTimeout(180_000);
  const file = join(home, 'arm.json');
  const steps = [0.5, 1].map((factor) => ({
    type: 'static',
    name: `Times ${factor}`,
    loads: [{ load: 'Tip force', factor }],
  }));
  const review = { gauges: example.review.gauges };
  writeFileSync(file, JSON.stringify({ ...example, steps, review }));
  const running = await start();
  const { page, app } = running;
  const studies = page.getByRole('tabpanel', { name: 'Studies' });
  const button = (name: string | RegExp) => studies.getByRole('button', { name });
  const box = (name: string) => studies.getByRole('textbox', { name, exact: true });
  const untilDone = () => expect(button('Run study')).toBeEnabled({ timeout: 60_000 });
  const run = async () => {
    await button('Run study').click();
    await expect(button('Cancel study')).toBeVisible();
  };
  const addStudy = async (kind: string) => {
    await button('New study').click();
    await page.getByRole('menuitem', { name: kind }).click();
  };

  await running.chooseFile(file);
  await page.getByRole('button', { name: /^Import/ }).click();
  await page.getByRole('tab', { name: 'Studies' }).click();
  await expect(studies).toContainText('The model has the parameters depth and load.');
  await keepScreenshot(page, 'studies-welcome');

  await test.step('a pasted table, in which one run is refused', async () => {
    await button('Sweep over a table').click();
    const sheet = 'depth (cm)\tload (kN)\tRemark\n2\t0,5\tlight\n0\t1\tslip\n4\t1\theavy\n';
    await pasteInto(app, box('depth in row 1'), sheet);
    await expect(box('load in row 1')).toHaveValue('0,5 kN');
    await expect(studies).toContainText('Left out, as no parameter of the model: "Remark".');
    await run();
    await keepScreenshot(page, 'studies-going');
    await untilDone();
    expect(await column(page, 'Status')).toEqual(['Completed', 'Refused', 'Completed']);
    expect((await column(page, 'Reason'))[1]).toContain('It cannot be 0');
    const [light, slip, heavy] = await column(page, 'Bending stress MPa');
    expect(Number(light) / stress(500, 20)).toBeCloseTo(1, 3);
    expect(slip).toBe('');
    expect(Number(heavy) / stress(1000, 40)).toBeCloseTo(1, 3);
    await expect(
      studies.getByRole('img', { name: /Bending stress \(MPa\) against depth/ }),
    ).toBeVisible();
    await studies.getByLabel('Curves against').selectOption('Tip deflection');
    const curves = studies.getByRole('figure', { name: 'Bending stress against Tip deflection' });
    await expect(curves.getByRole('listitem')).toHaveText([
      'depth = 20 mm, load = 500 N',
      'depth = 40 mm, load = 1000 N',
    ]);
    await expectAccessible(page);
    await keepScreenshot(page, 'studies-table');
  });

  await test.step('a row goes into the model, and undo takes it back', async () => {
    const take = button('Take the values of run 3 into the model');
    await take.click();
    await expect(take).toHaveAttribute('aria-pressed', 'true');
    await expect(studies.getByText('Out of date', { exact: true })).toBeHidden();
    await page.getByRole('button', { name: 'Undo' }).click();
    await expect(take).toHaveAttribute('aria-pressed', 'false');
  });

  await test.step('a grid goes on past a killed process, and can be cancelled', async () => {
    await addStudy('Sweep over a grid');
    await box('Values of depth').fill('20 to 40 kN step 5');
    await expect(studies).toContainText('it is a force, but a length is needed');
    await expect(button('Run study')).toBeDisabled();
    await box('Values of depth').fill('20 to 60 mm step 1');
    await run();
    await expect
      .poll(() => running.solverProcesses(), { intervals: [20], timeout: 30_000 })
      .not.toEqual([]);
    process.kill((await running.solverProcesses())[0], 'SIGKILL');
    await expect
      .poll(async () => (await column(page, 'Status')).sort().join(), { timeout: 60_000 })
      .toMatch(/Completed,Completed,Interrupted/);
    await button('Cancel study').click();
    await untilDone();
    await expect(studies).toContainText(/The study was cancelled after \d+ of 41 runs/);
    await expect.poll(() => running.solverProcesses()).toEqual([]);
    await keepScreenshot(page, 'studies-grid');
    await box('Values of depth').fill('20 to 22 mm step 1');
    await button('Continue study').click();
    await expect
      .poll(() => column(page, 'Status'), { timeout: 60_000 })
      .toEqual(['Completed', 'Completed', 'Completed']);
    await expect(button('Continue study')).toBeHidden();
    await untilDone();
  });

  await test.step('the depth that meets a stress', async () => {
    await addStudy('Meet a target');
    await studies.getByLabel('Gauge to meet the target').selectOption('Bending stress');
    const name = studies.getByRole('group', { name: 'Bending stress' }).getByLabel('Name');
    await name.fill('=<b>Stress</b>');
    await expect(studies.getByLabel('Gauge to meet the target')).toHaveValue('=<b>Stress</b>');
    await box('Target').fill('160 MPa');
    await run();
    await untilDone();
    const [depth] = await column(page, 'depth mm', 'Value found');
    expect(stress(1000, Number(depth)) / 160).toBeCloseTo(1, 2);
    await keepScreenshot(page, 'studies-target');
    await button(/^Take depth = 33\.5\d* mm into the model/).click();
    await expect(button(/^The model has depth = 33\.5/)).toBeVisible();
  });

  await test.step('results reopen, convert, and go out of date', async () => {
    await expect(page.getByText('Saved', { exact: true })).toBeVisible();
    await page.reload();
    await page.getByRole('tab', { name: 'Studies' }).click();
    await studies.getByLabel('Units on show').selectOption('in-lbf-psi');
    await expect.poll(() => column(page, 'depth in')).toEqual(['0.7874', '0', '1.5748']);
    await button('Take the values of run 1 into the model').click();
    await button(/^Target/).click();
    await expect(studies.getByRole('alert')).toContainText(['out of date: the model has changed']);
    await expect(page.getByText('Saved', { exact: true })).toBeVisible();
    const project = join(running.projects, 'arm.strainbook');
    const { stdout } = commandLine('study', project, '--show', '--json');
    expect(JSON.parse(stdout).studies).toMatchObject([
      { name: 'Table', status: 'completed', isCurrent: true },
      { name: 'Sweep', status: 'completed', isCurrent: false },
      { name: 'Target', status: 'completed', isCurrent: false },
    ]);
    await button('Delete the study').click();
    await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
    await expect(studies.getByRole('navigation').getByRole('listitem')).toHaveText([
      /^Table/,
      /^Sweep/,
    ]);
  });

  await test.step('a model without parameters is told how to get one', async () => {
    await running.chooseFile(resolve('resources/examples/plate-past-yield.json'));
    await running.chooseMenuItem('import');
    await expect(page.getByRole('heading', { level: 1 })).toContainText('Plate with a hole');
    await page.getByRole('tab', { name: 'Studies' }).click();
    await expect(button('Sweep over a grid')).toBeDisabled();
    await keepScreenshot(page, 'studies-no-parameters');
    await button('Add a parameter').click();
    await expect(page.getByRole('tabpanel', { name: 'Model' }).getByLabel('Value')).toBeVisible();
  });
});
