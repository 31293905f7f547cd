import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, keepScreenshot, test } from './launch.ts';
import { choose, expectNear, expectSolved, legendOf, press, readout } from './result-controls.ts';

// Lamé's ring has radii of 50 and 100. The proof test puts 125 MPa inside and 15 MPa outside.
const hoopAtBore = (125 * 5) / 3 - (15 * 8) / 3;
const trescaAtBore = hoopAtBore + 125;

test("a ring's derived results are Lamé's, and its own can be added", async ({ start }) => {
  const app = await start();
  const { page } = app;
  await page.getByRole('button', { name: /Stress check of a ring/ }).click();
  await press(page, 'Run');
  await expectSolved(page, 'Proof');
  const result = page.getByRole('region', { name: 'Result', exact: true });
  const own = page.getByRole('region', { name: 'Own results' });
  const pick = (name: string, label: string) =>
    result.getByRole('combobox', { name, exact: true }).selectOption({ label });
  const [maximum, minimum] = [readout(page, 'Maximum value'), readout(page, 'Minimum value')];
  const legend = legendOf(page);
  const notes = page.getByRole('list', { name: 'Notes on the picture' });

  await test.step('Tresca stress and cylindrical components', async () => {
    await pick('Component', 'Tresca');
    await expectNear(maximum, trescaAtBore, 0.003);
    await pick('Axes', 'Cylindrical about Z');
    await expectNear(minimum, -125, 0.003);
    await pick('Component', 'Hoop');
    await expectNear(maximum, hoopAtBore, 0.003);
    await expect(legend).toContainText(/Stress about Z.*Hoop, MPa.*Averaged/s);
    await pick('Values', 'At integration points');
    await expect(legend).toContainText('At integration points');
    await pick('Values', 'Averaged at nodes');
  });

  await test.step('a utilisation, and its envelope over the combinations', async () => {
    await pick('Step', 'Inside');
    await pick('Field', 'Usage');
    await expectNear(maximum, 800 / 3 / (355 / 1.5), 0.003);
    await pick('Field', 'Worst usage');
    await expectNear(maximum, trescaAtBore / (355 / 1.5), 0.003);
    await expect(notes).toContainText(/The greatest of all is 1\.2\d*, in "Proof"/);
    await expect(legend).toContainText(/Limit.*Run 1 · Envelope/s);
    await keepScreenshot(page, 'derived-envelope');
  });

  await test.step('the error estimate', async () => {
    await pick('Field', 'Estimated error in energy');
    await expect(notes).toContainText(/whole model's estimated error is 0\.\d+ %/);
    await expect(legend).toContainText('For each element');
    await keepScreenshot(page, 'derived-error');
  });

  await test.step('an expression is checked, shown and exported in the units on show', async () => {
    await press(page, 'Add result');
    await page.getByRole('menuitem', { name: /Expression/ }).click();
    await own.getByRole('group', { name: 'Expression' }).getByLabel('Name').fill('<b>Sum</b>');
    const card = own.getByRole('group', { name: '<b>Sum</b>' });
    await card.getByLabel('Formula').fill('sxx + ux');
    await expect(card).toContainText('it mixes a stress with a length');
    await keepScreenshot(page, 'derived-refusal');
    await card.getByLabel('Formula').fill('(sxx + syy) * x / x');
    await press(page, 'Show <b>Sum</b>');
    await expect(legend).toContainText('<b>Sum</b>');
    await expect(notes).toContainText('No value at');
    await expect(legend).toContainText('No value');
    await expectNear(minimum, 200 / 3, 0.005);
    await keepScreenshot(page, 'derived-expression');
    await choose(page, 'Units on show', 'in, lbf, psi, °F');
    await expectNear(maximum, (200 / 3) * 145.038, 0.005);

    const path = join(app.home, 'sum.csv');
    await app.chooseFile(path);
    await press(page, 'Export CSV');
    await expect(page.getByRole('region', { name: 'Export' })).toContainText('Saved');
    const [header, first] = readFileSync(path, 'utf8').split('\n');
    expect(header).toBe('node,x,y,z,value,unit,length_unit,values');
    expect(first).toMatch(/,96\d\d\.\d+,psi,in,"Averaged at nodes"$/);
  });

  await test.step("an axis of one's own gives further components", async () => {
    await press(page, 'Add axis');
    const card = own.getByRole('group', { name: 'Axis', exact: true });
    // From far to the left, every radius runs along X.
    await card.getByRole('textbox', { name: /Point on the axis X/ }).fill('-10 km');
    await press(page, 'Show Stress about Axis');
    await expect(legend).toContainText(/Stress about Axis.*Radial, psi/s);
    await expectNear(maximum, (500 / 3) * 145.038, 0.005);
    await keepScreenshot(page, 'derived-axis');
  });

  await test.step('a new name is followed, and no edit puts the run out of date', async () => {
    await press(page, 'Edit Usage');
    await own.getByRole('group', { name: 'Usage', exact: true }).getByLabel('Name').fill('Unity');
    await own
      .getByRole('group', { name: 'Unity' })
      .getByLabel('Allowable', { exact: true })
      .fill('100 MPa');
    await press(page, 'Show Worst usage');
    await expectNear(maximum, trescaAtBore / 100, 0.003);
    await expect(page.getByText('Out of date')).toBeHidden();
    await keepScreenshot(page, 'derived-utilisation');
  });
});
