import { expectAccessible } from './accessibility.ts';
import { expect, keepScreenshot, test } from './launch.ts';
import { shareOfColour } from './pixels.ts';
import { expectSettled, importModel, legendOf, press } from './result-controls.ts';

const ink = '#4b5563';
const materials = [
  { name: 'Rubber', elasticity: { type: 'isotropic', youngsModulus: 100, poissonsRatio: 0.3 } },
];

const modelOf = (shape, section, obstacle) => ({
  parts: [{ name: 'Pad', shape }],
  materials,
  sections: [{ type: section, name: 'All', regions: ['Pad'], material: 'Rubber' }],
  constraints: [{ type: 'fixed', name: 'Ground', regions: ['Pad.bottom'] }],
  contacts: [{ type: 'obstacle', name: 'Punch', regions: ['Pad.top'], shape: obstacle }],
  steps: [{ type: 'static', name: 'Press', increments: { type: 'fixed', count: 2 } }],
});

test('a punch is outlined, set moving by a button, and drawn where it has moved to', async ({
  start,
}) => {
  const app = await start();
  const { page } = app;
  const box = (name) => page.getByRole('textbox', { name, exact: true });
  const pad = { type: 'rectangle', lengthX: 40, lengthY: 15, nx: 32, ny: 8 };
  const points = [
    { x: 12, y: 25 },
    { x: 12, y: 15 },
    { x: 28, y: 15 },
  ];
  await importModel(app, modelOf(pad, 'plane-strain', { type: 'polyline', points }));
  await page.getByRole('button', { name: /^Punch/ }).click();
  await press(page, 'Add point');
  await box('Point 4 X').fill('28');
  await box('Point 4 Y').fill('25');
  await box('Point 2 Fillet').fill('30');
  await expect(page.getByRole('complementary', { name: 'Properties' })).toContainText('too short');
  await box('Point 2 Fillet').fill('4');
  await box('Point 3 Fillet').fill('4 mm');
  await expect(page.getByText('Rigid obstacles', { exact: true })).toBeVisible();
  await expectAccessible(page);
  await keepScreenshot(page, 'obstacle-outline');

  await press(page, 'Move it');
  await box('Y').fill('-1');
  await expect(page.getByRole('region', { name: 'Problems' })).toContainText('Ready to run');
  await keepScreenshot(page, 'obstacle-stroke');
  await press(page, 'Run');
  await expect(legendOf(page)).toBeVisible({ timeout: 60_000 });
  await expectSettled(page);
  await keepScreenshot(page, 'obstacle-moved');
  const drawn = async () =>
    shareOfColour(await page.getByRole('img', { name: /view/ }).screenshot(), ink);
  // The legend's words have that ink too.
  const withPunch = await drawn();
  await page.getByRole('checkbox', { name: 'Rigid obstacles' }).uncheck();
  await expect.poll(drawn).toBeLessThan(0.75 * withPunch);
});

test('a ball is loaded by a button, and contact alone holds it', async ({ start }) => {
  const app = await start();
  const { page } = app;
  const pad = {
    type: 'block',
    cells: 'hex8',
    lengthX: 20,
    lengthY: 20,
    lengthZ: 6,
    nx: 12,
    ny: 12,
    nz: 3,
  };
  await importModel(
    app,
    modelOf(pad, 'solid', { type: 'sphere', centre: [10, 10, 16], radius: 10 }),
  );
  await page.getByRole('button', { name: /^Punch/ }).click();
  await press(page, 'Load it');
  await page.getByRole('textbox', { name: 'Force on each node Z', exact: true }).fill('-500');
  await expect(page.getByRole('region', { name: 'Problems' })).toContainText('Ready to run');
  await keepScreenshot(page, 'obstacle-ball');
  await press(page, 'Run');
  await expect(legendOf(page)).toBeVisible({ timeout: 60_000 });
  await expectSettled(page);
  await keepScreenshot(page, 'obstacle-ball-moved');
});
