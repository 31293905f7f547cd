import type { Page } from '@playwright/test';
import { expectAccessible } from './accessibility.ts';
import { expect, keepScreenshot, test } from './launch.ts';
import { shareOfColour } from './pixels.ts';
import { cellIn, choose, expectNear, expectSettled, press } from './result-controls.ts';
import { writeFile } from './shell-models.ts';
import { steel } from '../support/solve.ts';

const named = (role) => (page: Page, name: string) => page.getByRole(role, { name, exact: true });
const [button, box, region] = ['button', 'textbox', 'region'].map(named);
const problems = (page: Page) => region(page, 'Problems');
const legend = (page: Page) => page.getByRole('figure', { name: 'Contact legend' });
const form = (page: Page) => page.getByRole('complementary', { name: 'Properties' });

async function fill(page: Page, values: Record<string, string | number>) {
  for (const [name, value] of Object.entries(values)) {
    await box(page, name).fill(String(value));
  }
}

async function add(page: Page, noun: string, kind: string) {
  await button(page, `Add ${noun}`).click();
  await page.getByRole('menuitem', { name: kind, exact: true }).click();
}

async function chooseFace(page: Page, field: string, face: string) {
  const picker = page.getByRole('group', { name: field, exact: true });
  await picker.getByRole('combobox').selectOption({ label: face });
}

test('a pin in a lug, from shapes to the pressure graph', async ({ start }) => {
  const { page } = await start();
  const [force, thickness, bore, pin] = [10_000, 10, 30, 29.8];

  await test.step('a lug, and a pin with clearance in its bore', async () => {
    await region(page, 'New project').getByRole('button', { name: 'Lug', exact: true }).click();
    await choose(page, 'Material', 'Structural steel');
    await fill(page, { 'Hole diameter': bore, Thickness: thickness });
    await expect(page.getByRole('img', { name: 'Model view' })).toBeVisible();
    await add(page, 'part', 'Disc');
    await fill(page, { Name: 'Pin', Diameter: pin, 'N arc': 8, 'Position X': 0 });
  });

  await test.step('their pair is proposed, and shows its gap', async () => {
    await expect(problems(page)).toContainText('Pin.outer and Lug.bore are about 0.1 mm apart');
    const accept = problems(page).getByRole('button', { name: 'Add contact', exact: true });
    await accept.hover();
    await keepScreenshot(page, 'contact-1-proposed');
    await accept.click();
    await expect(box(page, 'Friction')).toBeFocused();
    await expect(legend(page)).toContainText(/Least\s*0\.1\s*Greatest\s*0\.1/);
    await keepScreenshot(page, 'contact-2-gap');
    await expectAccessible(page);
  });

  await test.step('the lug is held, and only a force drives the pin', async () => {
    await add(page, 'support', 'Fixed');
    await chooseFace(page, 'Regions', 'Lug.base');
    await add(page, 'load', 'Point force');
    await chooseFace(page, 'Nodes', 'Pin.centre');
    await fill(page, { 'Force on each node X': force });
    await expect(problems(page)).toContainText('Contacts: Pin on Lug');
    await button(page, 'Run').click();
  });

  await press(page, 'Graph along the interface');
  await expect(page.getByRole('figure', { name: 'Pressure along the interface' })).toBeVisible();
  await expect(region(page, 'Balance')).toContainText('In balance');
  // Hertz's two half-planes, in plane stress. The lug's head wraps round the pin, and so spreads it.
  const hertz = Math.sqrt(((force / thickness) * 105_000 * (2 / pin - 2 / bore)) / Math.PI);
  await expectNear(cellIn(page, 'Contact "Pin on Lug"', 'Peak pressure'), hertz, 0.25);
  await expectSettled(page);
  await keepScreenshot(page, 'contact-3-graph');
  await expectAccessible(page);
});

test('a pair of solids is checked, mended and switched before the run', async ({ start, home }) => {
  const model = {
    parts: [
      {
        name: 'Base',
        shape: { type: 'block', lengthX: 30, lengthY: 30, lengthZ: 10, nx: 5, ny: 5, nz: 2 },
        position: [-15, -15, -10],
      },
      { name: 'Punch', shape: { type: 'crowned-punch', nx: 6, ny: 6, nz: 2 } },
    ],
    materials: [steel],
    sections: [{ type: 'solid', name: 'All', regions: ['Base', 'Punch'], material: 'Steel' }],
    constraints: [
      { type: 'fixed', name: 'Floor', regions: ['Base.bottom'] },
      { type: 'displacement', name: 'Ram', regions: ['Punch.top'], x: 0, y: 0, z: -0.05 },
    ],
    contacts: [{ type: 'pair', name: 'Seat', regions: ['Punch.top'], partner: ['Base.top'] }],
    steps: ['Press', 'Lift'].map((name) => ({ type: 'static', name })),
  };
  const { page } = await start({ files: [writeFile(home, 'punch.json', model)] });
  await problems(page)
    .getByRole('button', { name: /face away from each other/ })
    .click();
  await expect(form(page)).toContainText('Its sides face away');
  await keepScreenshot(page, 'contact-4-facing-away');

  await button(page, 'Remove Punch.top').click();
  await chooseFace(page, 'First side', 'Punch.bottom');
  await page.keyboard.press('Escape');
  await expect(problems(page)).toContainText('Ready to run');
  // The corners of the foot lie 200 / (2 · 200) above its middle.
  await expect(legend(page)).toContainText(/Least\s*0\s*Greatest\s*0\.50/);
  await keepScreenshot(page, 'contact-5-solid-gap');
  await legend(page).getByRole('checkbox').uncheck();
  await press(page, 'Swap sides');
  await expect(form(page).getByRole('list', { name: 'First side' })).toContainText('Base.top');
  await keepScreenshot(page, 'contact-6-sides');
  await legend(page).getByRole('checkbox').check();

  await form(page).getByText('Interference and clearance').click();
  await fill(page, { Interference: 0.2 });
  await expect(legend(page)).toContainText('overlap');
  await form(page).locator('summary', { hasText: 'Method' }).click();
  await choose(page, 'Method', 'Own combination');
  await choose(page, 'Surface', 'Hermite');
  await expect(form(page).getByText('exist only in plane and axisymmetric')).toBeInViewport();
  await keepScreenshot(page, 'contact-7-method');
  await expectAccessible(page);
  await choose(page, 'Method', 'Default: mortar');

  const outline = page.getByRole('navigation', { name: 'Outline' });
  await outline.getByRole('button', { name: 'Lift', exact: true }).click();
  await fill(page, { 'Seat, row 2': 'off' });
  await expect(problems(page)).toContainText('Contacts: none');
  await keepScreenshot(page, 'contact-8-steps');
});

test('a run that does not converge shows its restless points', async ({ start, home }) => {
  const leaf = (name, y, lengthX) => ({
    name,
    shape: { type: 'rectangle', lengthX, lengthY: 2, nx: lengthX / 2, ny: 1 },
    position: [0, y, 0],
  });
  // Two slender leaves cannot find their zone in one iteration, and may not cut the step back.
  const increments = { type: 'automatic', first: 1, smallest: 1 };
  const model = {
    parts: [leaf('Lower', 0, 80), leaf('Upper', 2, 100)],
    materials: [steel],
    sections: [
      { type: 'plane-strain', name: 'All', regions: ['Lower', 'Upper'], material: 'Steel' },
    ],
    constraints: [{ type: 'fixed', name: 'Root', regions: ['Lower.left', 'Upper.left'] }],
    contacts: [{ type: 'pair', name: 'Leaves', regions: ['Upper.bottom'], partner: ['Lower.top'] }],
    loads: [{ type: 'total-force', name: 'Tip', regions: ['Upper.right'], force: [0, -1, 0] }],
    steps: [{ type: 'static', name: 'Load', increments, iteration: { type: 'newton', limit: 1 } }],
  };
  const { page } = await start({ files: [writeFile(home, 'leaves.json', model)] });
  await button(page, 'Run').click();
  const fault = page.getByRole('listitem').filter({ hasText: 'whose state keeps changing' });
  await fault.getByRole('button', { name: 'Show' }).first().click();
  const view = page.getByRole('img', { name: 'Model view' });
  const red = async () => shareOfColour(await view.screenshot(), '#d11f1f');
  await expect.poll(red).toBeGreaterThan(0);
  await expect(box(page, 'Name')).toHaveValue('Leaves');
  await keepScreenshot(page, 'contact-9-restless');
});
