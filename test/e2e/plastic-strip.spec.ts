import { expect, keepScreenshot, test } from './launch.ts';
import { strip, yieldStress } from './nonlinear-models.ts';
import {
  choose,
  expectNear,
  expectSettled,
  expectSolved,
  importModel,
  legendOf,
  press,
  readout,
  sliderOf,
  typePoint,
} from './result-controls.ts';

// CalculiX 2.20 on the same mesh of CPS8R, 0.01 thick, in 20 increments a step. Stress and strain are
// along Y at the integration point next to the edge of the hole. It agrees to 0.5 %, as its plane
// cells are thin solids.
const loaded = { stress: 239.99, strain: 0.0100626 };
const unloaded = { stress: -161.54, strain: 0.0042343, atEdge: -182.33, peeq: 0.0065848 };
const reversed = { stress: -239.89, strain: -0.0101707, peeq: 0.0198671 };
const share = 0.005;

test('a plate with a hole is pulled past yield and unloaded, and keeps a residual stress', async ({
  start,
}) => {
  test.setTimeout(300_000);
  const app = await start();
  const { page } = app;
  const graphs = page.getByRole('region', { name: 'Ask' });
  const box = (name: string) => page.getByRole('textbox', { name, exact: true });
  const outline = page.getByRole('navigation', { name: 'Outline' });
  await importModel(app, strip);

  await test.step('the alloy gets a yield stress, and the history an unloading', async () => {
    await outline.getByRole('button', { name: 'Alloy', exact: true }).click();
    await page.getByRole('combobox', { name: 'Plasticity' }).selectOption('mises');
    await page.getByRole('combobox', { name: 'Hardening', exact: true }).selectOption('perfect');
    await box('Yield stress').fill(`${yieldStress} MPa`);
    await outline.getByRole('button', { name: 'Load', exact: true }).click();
    await press(page, 'Add unloading');
    await box('Step, row 2').fill('Unload');
    await box('Increments, row 1').fill('20');
    await box('Increments, row 2').fill('20');
  });
  await press(page, 'Run');
  await expectSolved(page, 'Run 1 · Unload');
  await expect(page.getByRole('region', { name: 'Time' })).toContainText('Tension × 0');
  await keepScreenshot(page, 'strip-solved');

  await test.step('the summary has the elastic limit of Köppe and Lenz', async () => {
    // They give 0.5 of the net section's yield load, and a fine mesh 0.453 at the very edge.
    await expectNear(readout(page, 'Elastic limit factor'), 0.48 / 0.8, 0.05);
    await expect(page.getByRole('group', { name: 'Effort' })).toContainText(
      /40 increments.*\d+\siterations, \d+\sfactorisation/s,
    );
  });

  await test.step('the legend and the deformation hold still while the slider moves', async () => {
    const figures = async () => {
      await expectSettled(page);
      const scale = await page.getByRole('textbox', { name: 'Deformation scale' }).inputValue();
      return [scale, ...(await legendOf(page).getByRole('listitem').allInnerTexts())];
    };
    const atEnd = await figures();
    await sliderOf(page).press('Home');
    await expect(legendOf(page)).toContainText('Time 0.05 s');
    expect(await figures()).toEqual(atEnd);
    await sliderOf(page).press('PageUp');
    await expect(sliderOf(page)).toHaveAttribute('aria-valuetext', 'Load, increment 20');
    expect(await figures()).toEqual(atEnd);
    await expectNear(readout(graphs, 'Force'), 4 * yieldStress, 1e-5);
  });

  await test.step('no integration point is past the yield stress, and some are at it', async () => {
    await choose(page, 'Values', 'At integration points');
    await expectNear(readout(page, 'Maximum value'), yieldStress, 3e-4);
    await choose(page, 'Field', 'Plastic zone');
    const classes = legendOf(page).getByRole('listitem');
    await expect(classes).toHaveText([
      /Yielding\s+[1-9]\d+/,
      /Yielded before\s+0/,
      /Never yielded/,
    ]);
    await keepScreenshot(page, 'strip-zone');
    await sliderOf(page).press('End');
    await expect(classes).toHaveText([
      /Yielding\s+0/,
      /Yielded before\s+[1-9]\d+/,
      /Never yielded/,
    ]);
    await choose(page, 'Field', 'Equivalent plastic strain');
    await expectNear(readout(page, 'Maximum value'), unloaded.peeq, share);
  });

  await test.step('the edge of the hole is left in compression', async () => {
    await choose(page, 'Field', 'Stress');
    await choose(page, 'Component', 'Normal YY');
    await choose(page, 'Values', 'Averaged at nodes');
    await expectNear(readout(page, 'Minimum value'), unloaded.atEdge, share);
    await expect(page.getByRole('group', { name: 'Minimum' })).toContainText('at (5, 0) mm');
    await typePoint(page, 5, 0);
    await expectNear(readout(graphs, 'Stress, Normal YY'), unloaded.atEdge, share);
  });

  const expectState = async ({ stress, strain }) => {
    await expectNear(readout(graphs, 'Stress, Normal YY'), stress, share);
    await expectNear(readout(graphs, 'Strain, Normal YY'), strain, share);
  };

  await test.step('the hysteresis curve there rises to yield and comes back elastically', async () => {
    await choose(page, 'Values', 'At integration points');
    await press(page, 'Stress against strain');
    await expect(
      graphs.getByRole('img', { name: 'Stress, Normal YY (MPa) against Strain, Normal YY' }),
    ).toBeVisible();
    await expectState(unloaded);
    await keepScreenshot(page, 'strip-loop');
    await press(page, 'Table');
    await graphs.getByRole('button', { name: 'Load, increment 20', exact: true }).click();
    await expectNear(
      graphs.locator('[aria-current="true"]').getByRole('cell').last(),
      loaded.stress,
      share,
    );
    await keepScreenshot(page, 'strip-table');
    await press(page, 'Table');
    await expectState(loaded);
  });

  await test.step('the run is continued into compression, where the edge yields in reverse', async () => {
    await page.getByRole('tab', { name: 'Model' }).click();
    await box('Step, row 2').click();
    await press(page, 'Add stage');
    await box('Step, row 3').fill('Compress');
    await box('Tension, row 3').fill('-1');
    await box('Increments, row 3').fill('20');
    await press(page, 'Continue');
    await expectSolved(page, 'Run 2 · Compress');
    await expect(page.getByRole('group', { name: 'Effort' })).toContainText('60 increments');
    await expectState(reversed);
    await choose(page, 'Field', 'Equivalent plastic strain');
    await expectNear(readout(page, 'Maximum value'), reversed.peeq, share);
  });

  await test.step('the continued run still holds the residual stress', async () => {
    await choose(page, 'Step', 'Unload');
    await choose(page, 'Field', 'Stress');
    await choose(page, 'Values', 'Averaged at nodes');
    await choose(page, 'Range of the legend', 'Of this snapshot');
    await expectNear(readout(graphs, 'Stress, Normal YY'), unloaded.atEdge, share);
    await expect(legendOf(page).getByRole('listitem').first()).not.toHaveText(/^[23]\d\d/);
    await keepScreenshot(page, 'plastic-run');
  });

  await test.step('coordinates may be typed by way of the hole', async () => {
    await typePoint(page, 1);
    await expect(graphs).toContainText('The point (1, 0) mm is outside the body');
    await expect(graphs.getByRole('figure')).toBeHidden();
    await expect(box('Point X')).toHaveValue('1');
    await box('Point Y').fill('17');
    await page.keyboard.press('Enter');
    await expect(graphs).toContainText(/element \d+ at \(1, 17\) mm/);
  });
});
