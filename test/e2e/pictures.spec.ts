import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { PNG } from 'pngjs';
import { expectAccessible } from './accessibility.ts';
import { expect, keepScreenshot, test } from './launch.ts';
import { countContourBands, shareOfColour, shareOfEdges } from './pixels.ts';
import {
  choose,
  expectSettled,
  expectSolved,
  importModel,
  legendOf,
  press,
  readout,
} from './result-controls.ts';

const materials = [
  { name: 'Steel', elasticity: { type: 'isotropic', youngsModulus: 200000, poissonsRatio: 0 } },
];
const block = {
  type: 'block',
  cells: 'hex8',
  lengthX: 20,
  lengthY: 10,
  lengthZ: 10,
  nx: 4,
  ny: 2,
  nz: 2,
};

/** Two bars of 100 MPa and 40 MPa, each half of one that is twice as long: ux = σ x / E. */
const bars = {
  title: 'Two bars',
  parts: [
    { name: 'Near', shape: block },
    { name: 'Far', shape: block, position: [0, 15, 0] },
  ],
  materials,
  sections: [{ type: 'solid', name: 'All', regions: ['Near', 'Far'], material: 'Steel' }],
  constraints: [{ type: 'fixed', name: 'Middle', regions: ['Near.left', 'Far.left'] }],
  loads: [
    { type: 'total-force', name: 'Large', regions: ['Near.right'], force: [10000, 0, 0] },
    { type: 'total-force', name: 'Small', regions: ['Far.right'], force: [-4000, 0, 0] },
  ],
  steps: [{ type: 'static', name: 'Pull' }],
};

const tube = {
  parts: [
    {
      name: 'Wall',
      shape: { type: 'rectangle', lengthX: 5, lengthY: 20, nx: 2, ny: 2 },
      position: [10, 0, 0],
    },
  ],
  materials,
  sections: [{ type: 'axisymmetric', name: 'All', regions: ['Wall'], material: 'Steel' }],
  constraints: [{ type: 'roller', name: 'Middle', regions: ['Wall.bottom'] }],
  loads: [{ type: 'pressure', name: 'Inside', regions: ['Wall.left'], pressure: 10 }],
  steps: [{ type: 'static', name: 'Press' }],
};

const colours = {
  above: '#f531e0',
  below: '#4a4a4a',
  tension: '#b2182b',
  compression: '#14489c',
  load: '#ee660c',
};

function expectShare(view: Locator, colour: keyof typeof colours) {
  return expect.poll(async () => shareOfColour(await view.screenshot(), colours[colour]), {
    message: colour,
  });
}

test('a picture is coloured, cut, mirrored, saved and recalled', async ({ start }) => {
  const running = await start();
  const { page, home, chooseFile, chooseMenuItem } = running;
  const view = page.getByRole('img', { name: 'Result view' });
  const notes = page.getByRole('list', { name: 'Notes on the picture' });
  const box = (name: string) => page.getByRole('textbox', { name, exact: true });
  const check = (name: string) => page.getByRole('checkbox', { name, exact: true });
  await importModel(running, bars);
  await press(page, 'Run');
  await expectSolved(page, 'Run 1');

  await test.step('principal arrows, and loads', async () => {
    await check('Principal arrows').check();
    await expect(notes).toContainText('Longest arrow 100 MPa');
    await expectShare(view, 'tension').toBeGreaterThan(1e-3);
    await expectShare(view, 'compression').toBeGreaterThan(1e-4);
    await check('Principal arrows').uncheck();
    await choose(page, 'Contours', 'None');
    await check('Supports and loads').check();
    await expectShare(view, 'load').toBeGreaterThan(2e-4);
    await check('Supports and loads').uncheck();
  });

  await test.step('a hidden part leaves the extremes', async () => {
    await check('Near').uncheck();
    await expect(readout(page, 'Maximum value')).toHaveText('40 MPa');
    await expect(check('Far')).toBeDisabled();
    await check('Near').check();
    await check('Far').uncheck();
  });

  await test.step('a mirror reverses the displacement across it', async () => {
    await choose(page, 'Field', 'Displacement');
    await choose(page, 'Component', 'X');
    await choose(page, 'Deformation', 'Off');
    await check('Whole part').check();
    await expect(page.getByRole('alert')).toContainText('The model has no symmetry');
    await press(page, 'Symmetry…');
    await press(page, 'Add symmetry');
    await press(page, 'Add mirror plane');
    await expect(page.getByRole('dialog')).toContainText('The model is 1/2 of the whole part.');
    await press(page, 'Done');
    await expect(readout(page, 'Minimum value')).toHaveText('-0.01 mm');
  });

  await test.step('bands, smooth colours and a range that is set', async () => {
    await check('Mesh edges').uncheck();
    await press(page, 'Front view');
    await choose(page, 'Contours', 'Smooth');
    await choose(page, 'Colours', 'Rainbow');
    await expectSettled(page);
    await expect.poll(() => shareOfEdges(view)).toBeLessThan(0.01);
    await choose(page, 'Contours', 'Bands');
    await box('Number of bands').fill('2');
    await expect.poll(() => countContourBands(view)).toBe(2);
    await box('Legend from').fill('-0,005');
    await box('Legend to').fill('-1');
    await expect(page.getByRole('alert')).toHaveText('The range must end above its start.');
    await box('Legend to').fill('0.0075');
    await expect(legendOf(page)).toContainText('Above');
    // An eighth of the length lies above the range, and a quarter below it.
    const ratio = async () => {
      const shot = await view.screenshot();
      return shareOfColour(shot, colours.above) / shareOfColour(shot, colours.below);
    };
    await expect.poll(ratio).toBeCloseTo(0.5, 1);
  });

  await test.step('the face of a cut shows the values inside', async () => {
    await press(page, 'Right view');
    await press(page, 'Add a cut plane');
    await box('Position of the cut').fill('-7');
    await expect(notes).toContainText('Cut at X = -7 mm');
    const { width, height } = (await view.boundingBox())!;
    await view.hover({ position: { x: 0.55 * width, y: 0.5 * height } });
    await expect(page.getByText('-0.0035 mm')).toBeVisible();
    await expectShare(view, 'above').toBeLessThan(1e-3);
    await press(page, 'Keep the other side');
    await expectShare(view, 'above').toBeGreaterThan(0.1);
    await page.getByRole('slider', { name: 'Move the cut plane' }).press('Home');
    await expect(box('Position of the cut')).toHaveValue('-20');
  });

  await test.step('a saved view comes back, in other units too', async () => {
    await press(page, 'Save this view');
    await box('Name of the view').fill('<b>End</b>');
    await box('Name of the view').press('Enter');
    await press(page, 'Remove the cut plane');
    await press(page, 'Left view');
    await choose(page, 'Field', 'Stress');
    await chooseMenuItem('units-in-lbf-psi');
    await chooseMenuItem('theme-dark');
    await press(page, '<b>End</b>');
    await expect(notes).toContainText('Cut at X = -0.7874 in');
    await expect(box('Legend to')).toHaveValue('2.95276e-4');
    await expectShare(view, 'above').toBeGreaterThan(0.1);
    await expectAccessible(page);
    await keepScreenshot(page, 'picture-dark');
  });

  await test.step('the PNG has the picture and its legend, on white', async () => {
    const path = join(home, 'view.png');
    await chooseFile(path);
    await press(page, 'Save the picture as PNG');
    await expect(page.getByText(`Saved ${path}`)).toBeVisible();
    const file = readFileSync(path);
    expect([...PNG.sync.read(file).data.subarray(0, 4)]).toEqual([255, 255, 255, 255]);
    expect(shareOfColour(file, colours.above)).toBeGreaterThan(0.1);
    // The lower band is out of sight on the model, so this is the legend's.
    expect(shareOfColour(file, '#1f3fe0')).toBeGreaterThan(1e-3);
  });

  await test.step('an axisymmetric model is revolved', async () => {
    await chooseMenuItem('close');
    await importModel(running, tube);
    await press(page, 'Run');
    await expectSolved(page, 'Run 1');
    await box('Legend to').fill('1');
    await check('Revolve about the axis').check();
    await box('Angle of revolution').fill('360');
    await expect(notes).toContainText('Revolved by 360°');
    await press(page, 'Front view');
    // The end of the tube is a ring of 15 and 10 mm in a fitted square.
    const { width, height } = (await view.boundingBox())!;
    const ring = ((Math.PI / 4) * (1 - (10 / 15) ** 2) * (0.78 * height) ** 2) / (width * height);
    await choose(page, 'Deformation', 'Off');
    await check('Mesh edges').uncheck();
    await check('Mark the extremes').uncheck();
    await expectSettled(page);
    await press(page, 'Fit to view');
    await expect
      .poll(async () => shareOfColour(await view.screenshot(), colours.above) / ring)
      .toBeCloseTo(1, 1);
  });
});
