import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rollerOnBlock } from '../support/hertz.ts';
import { expectAccessible } from './accessibility.ts';
import { commandLine, expect, keepScreenshot, test } from './launch.ts';
import { cellIn, choose, expectNear, expectSettled, legendOf } from './result-controls.ts';
import { press, readout, turnTo } from './result-controls.ts';
import { writeFile } from './shell-models.ts';

function solved(folder: string, model: object) {
  const project = join(folder, 'contact.strainbook');
  const run = commandLine('run', writeFile(folder, 'contact.json', model), '--out', project);
  expect(run.status).toBe(0);
  return project;
}

test("a roller's pressure is shown, plotted beside Hertz's, kept and exported", async ({
  start,
  home,
}) => {
  const model = rollerOnBlock({ type: 'plane-strain' }, 2000, { contact: { friction: 0.2 } });
  const { page, chooseFile } = await start({ files: [solved(home, model)] });
  // √(2000 E* / 50 π), with E* = 115,385 MPa.
  const peak = 1212.1;
  await page.getByRole('tab', { name: 'Results' }).click();
  await expectNear(
    page.getByRole('table', { name: 'Contacts' }).getByRole('cell').nth(4),
    peak,
    0.01,
  );

  await press(page, 'Graph along the interface');
  await expect(legendOf(page)).toContainText('Contact pressure');
  await expectNear(readout(page, 'Maximum value'), peak, 0.01);
  await choose(page, 'Hertz', 'Cylinder');
  await expectNear(cellIn(page, 'Contact "Seat"', "Hertz's peak pressure"), peak, 1e-3);
  await expectSettled(page);
  await keepScreenshot(page, 'contact-graph');
  await expectAccessible(page);
  // The view has zoomed to the zone, whose band runs through the middle of it.
  const view = page.getByRole('img', { name: 'Result view' });
  const { width, height } = (await view.boundingBox())!;
  await view.hover({ position: { x: width / 2 + 65, y: height / 2 } });
  // That is half-way out, give or take an element.
  await expectNear(page.getByRole('tooltip'), peak * Math.sqrt(0.75), 0.08);

  await page.getByRole('combobox', { name: 'Units on show' }).selectOption('in-lbf-psi');
  await expectNear(cellIn(page, 'Contact "Seat"', "Hertz's peak pressure"), 145.04 * peak, 1e-3);
  await press(page, 'Keep');
  await choose(page, 'Field', 'Contact state');
  await expect(legendOf(page)).toContainText(/Sticking\s*[1-9]/);
  await turnTo(page, 'History');
  await choose(page, 'Plotted quantity', 'Contact Seat');
  await choose(page, 'Plotted component', 'Peak pressure');
  await expectNear(cellIn(page, 'Seat, peak pressure', 'Last'), 145.04 * peak, 0.01);
  await keepScreenshot(page, 'contact-state');

  const path = join(home, 'points.csv');
  await chooseFile(path);
  await press(page, 'CSV of the contact points');
  await expect(() => expect(readFileSync(path, 'utf8')).toContain('Sticking,psi,in')).toPass();
});
