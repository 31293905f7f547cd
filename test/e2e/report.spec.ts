import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expectAccessible } from './accessibility.ts';
import { commandLine, expect, keepScreenshot, test } from './launch.ts';
import { writeFile } from './shell-models.ts';

const bar = {
  title: 'Bar <script>alert(1)</script>',
  parts: [
    {
      name: 'Bar',
      shape: { type: 'block', lengthX: 100, lengthY: 10, lengthZ: 10, nx: 4, ny: 1, nz: 1 },
    },
  ],
  materials: [
    { name: 'Steel', elasticity: { type: 'isotropic', youngsModulus: 2e5, poissonsRatio: 0.3 } },
  ],
  sections: [{ type: 'solid', name: 'All', regions: ['Bar'], material: 'Steel' }],
  constraints: [{ type: 'roller', name: 'Rollers', regions: ['left', 'front', 'bottom'] }],
  loads: [{ type: 'total-force', name: 'Pull', regions: ['right'], force: ['10 kN', 0, 0] }],
  steps: [{ type: 'static', name: 'Load' }],
};

test('one press writes the report as PDF and HTML, in the units on show', async ({
  start,
  home,
}) => {
  const project = join(home, 'bar.strainbook');
  expect(
    commandLine('run', writeFile(home, 'bar.json', JSON.stringify(bar)), '--out', project).status,
  ).toBe(0);
  const { app, page, chooseFile, chooseMenuItem } = await start({ files: [project] });
  const dialog = page.getByRole('dialog');
  const pdf = join(home, 'bar.pdf');
  const pdfText = () => execFileSync('pdftotext', [pdf, '-'], { encoding: 'utf8' });
  const ownPage = writeFile(home, 'bar.html', 'Not a report');

  await chooseFile(pdf);
  await page.getByRole('button', { name: 'Report', exact: true }).click();
  await expect(dialog).toContainText('The report of run 1 is written', { timeout: 30_000 });
  await keepScreenshot(page, 'report-written');
  await expectAccessible(page);
  expect(pdfText()).toContain('100 MPa');
  expect(pdfText()).toContain(bar.title);
  expect(readFileSync(ownPage, 'utf8')).toBe('Not a report');
  const html = join(home, 'bar 2.html');
  await app.evaluate(({ shell }) => {
    shell.openPath = async (path) => (Object.assign(shell, { opened: path }), '');
  });
  await dialog.getByRole('button', { name: 'Open HTML' }).click();
  await expect.poll(() => app.evaluate(({ shell }) => Reflect.get(shell, 'opened'))).toBe(html);

  await page.getByRole('tab', { name: 'Results' }).click();
  await chooseMenuItem('units-in-lbf-psi');
  await chooseMenuItem('report');
  await expect(dialog).toContainText('bar 2.html', { timeout: 30_000 });
  expect(readFileSync(html, 'utf8')).toContain('14,504 psi');
  await dialog.getByRole('button', { name: 'Close' }).click();

  // The command line that comes with the app finds its fonts too.
  const again = join(home, 'again.pdf');
  expect(commandLine('report', project, '--units', 'in-lbf-psi', '--out', again).status).toBe(0);
  expect(execFileSync('pdftotext', [again, '-'], { encoding: 'utf8' })).toBe(pdfText());

  await chooseFile(join(home, 'missing', 'bar.pdf'));
  await chooseMenuItem('report');
  await expect(dialog).toContainText('The report cannot be written');
});
