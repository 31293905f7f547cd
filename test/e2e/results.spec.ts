import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import Database from 'better-sqlite3';
import { PNG } from 'pngjs';
import { expect, test } from './launch.ts';
import { choose, importModel, legendOf } from './result-controls.ts';

/** A 100 × 20 × 10 bar on three rollers, pulled with 10 kN and then with 30 kN. */
const bar = {
  version: 1,
  title: 'Bar',
  units: 'mm-N-MPa',
  parts: [
    {
      name: 'Bar',
      shape: { type: 'block', lengthX: 100, lengthY: 20, lengthZ: 10, nx: 5, ny: 2, nz: 2 },
    },
  ],
  materials: [
    { name: 'Steel', elasticity: { type: 'isotropic', youngsModulus: 2e5, poissonsRatio: 0.3 } },
  ],
  sections: [{ type: 'solid', name: 'All', regions: ['Bar'], material: 'Steel' }],
  constraints: [
    { type: 'roller', name: 'Wall', regions: ['left'] },
    { type: 'roller', name: 'Symmetry', regions: ['front', 'bottom'] },
  ],
  loads: [
    { type: 'total-force', name: 'Pull', regions: ['right'], force: [1e4, 0, 0] },
    { type: 'total-force', name: 'More', regions: ['right'], force: [2e4, 0, 0], steps: ['Proof'] },
  ],
  steps: [
    { type: 'static', name: 'Service' },
    { type: 'static', name: 'Proof' },
  ],
};

async function solve(page: Page, run: number) {
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await expect(legendOf(page)).toContainText(`Run ${run} · Proof`, { timeout: 60_000 });
}

/** Looks from the front, and gives the pixel at which the undeformed bar has each x. */
async function lookFromFront(page: Page) {
  await choose(page, 'Field', 'Displacement');
  await choose(page, 'Component', 'X');
  await choose(page, 'Deformation', 'Off');
  const results = page.getByRole('tabpanel', { name: 'Results' });
  await results.getByRole('button', { name: 'Front view' }).click();
  const [left, right] = await Promise.all(
    ['Min', 'Max'].map(async (kind) => {
      const dot = (await results.locator(`.${kind} circle`).boundingBox())!;
      return { x: dot.x + dot.width / 2, y: dot.y + dot.height / 2 };
    }),
  );
  // Both flags are on the top edge.
  const perMillimetre = (right.x - left.x) / 100;
  return (x: number) => ({ x: left.x + x * perMillimetre, y: left.y + 2.5 * perMillimetre });
}

/** The legend's band, counted from the lowest, whose colour is nearest to a pixel's. */
async function bandAt(page: Page, { x, y }: { x: number; y: number }) {
  const { data } = PNG.sync.read(await page.screenshot({ clip: { x, y, width: 1, height: 1 } }));
  const colours = await legendOf(page)
    .locator('.bar span')
    .evaluateAll((bands) => bands.map((band) => getComputedStyle(band).backgroundColor));
  const gaps = colours
    .reverse()
    .map((colour) => Math.hypot(...colour.match(/\d+/g)!.map((value, i) => +value - data[i])));
  return Math.min(...gaps) < 25 ? gaps.indexOf(Math.min(...gaps)) : undefined;
}

test('the results of a pulled bar are those of the closed form', async ({ start }) => {
  const app = await start();
  const { page } = app;
  const maximum = page.getByLabel('Maximum value');
  await importModel(app, bar);
  await page.getByRole('tab', { name: 'Results' }).click();
  await expect(page.getByText('No results yet')).toBeVisible();
  await solve(page, 1);

  await test.step('a uniform stress F/A is one value, and its other components are zero', async () => {
    await expect(legendOf(page)).toContainText(/von Mises, MPa\s*150 MPa\s*everywhere/);
    await choose(page, 'Step', 'Service');
    await expect(maximum).toHaveText('50 MPa');
    await choose(page, 'Values', 'Unaveraged');
    await choose(page, 'Component', 'Shear XY');
    await expect(legendOf(page)).toContainText(/Shear XY, MPa\s*0 MPa\s*everywhere.*Unaveraged/s);
  });

  await test.step('the wall carries the load', async () => {
    const balance = page.getByRole('region', { name: 'Balance' });
    const cellsOf = (name: RegExp) => balance.getByRole('row', { name }).getByRole('cell');
    await expect(balance.getByRole('status')).toHaveText('In balance');
    await expect(cellsOf(/^Applied/)).toHaveText(['10000', '0', '0', '0', '50000', '-100000']);
    await expect(cellsOf(/^Wall/)).toHaveText(['-10000', '0', '0', '0', '-50000', '100000']);
  });

  await test.step('the colours and the pointer show u = Fx/EA', async () => {
    const pixelAt = await lookFromFront(page);
    await expect(maximum).toHaveText('0.025 mm');
    await expect(page.getByRole('group', { name: 'Maximum' })).toContainText('at (100, 0, 10) mm');
    await expect(legendOf(page).getByRole('listitem')).toHaveCount(11);
    // Ten bands of 10 mm, and so two in each element.
    for (const x of [1, 9, 11, 29, 31, 55, 89, 91]) {
      await expect.poll(() => bandAt(page, pixelAt(x))).toBe(Math.floor(x / 10));
    }
    await page.mouse.move(pixelAt(62).x, pixelAt(62).y);
    await expect(page.getByRole('tooltip')).toContainText(/Node \d+: 0.015 mm/);
    expect(parseFloat(await page.getByRole('tooltip').innerText())).toBeCloseTo(0.0155, 4);
  });

  await test.step('the scale of the deformation is always stated', async () => {
    const scale = page.getByRole('textbox', { name: 'Deformation scale' });
    await expect(legendOf(page)).toContainText('Undeformed');
    await scale.fill('250');
    await scale.fill('much');
    await expect(scale).toHaveAttribute('aria-invalid', 'true');
    await expect(legendOf(page)).toContainText('Deformation × 250');
    await scale.blur();
    await choose(page, 'Deformation', 'True scale');
    await expect(scale).toHaveValue('1');
  });

  await test.step('the exports are of the step and the field on show', async () => {
    for (const format of ['CSV', 'VTU', 'PVD']) {
      const path = join(app.home, `bar.${format.toLowerCase()}`);
      await app.chooseFile(path);
      await page.getByRole('button', { name: `Export ${format}` }).click();
      await expect(page.getByRole('region', { name: 'Export' })).toContainText(`Saved ${path}`);
    }
    const read = (name: string) => readFileSync(join(app.home, name), 'utf8');
    const [header, ...rows] = read('bar.csv').trimEnd().split('\n');
    expect(header).toBe('node,x,y,z,ux,uy,uz,unit,length_unit,values');
    expect(Math.max(...rows.map((row) => Number(row.split(',')[4])))).toBeCloseTo(0.025, 12);
    expect(read('bar.vtu')).toContain('NumberOfCells="20"');
    expect(read('bar.pvd').match(/<DataSet/g)).toHaveLength(2);
  });
});

test('an edit makes a run out of date, and a new run takes its place', async ({ start }) => {
  const app = await start();
  const { page } = app;
  const results = page.getByRole('tabpanel', { name: 'Results' });
  await importModel(app, bar);
  await solve(page, 1);
  await expect(results.getByText('Out of date')).toBeHidden();

  await page.getByRole('tab', { name: 'Model' }).click();
  await page.getByLabel('NX').fill('4');
  await page.getByRole('tab', { name: 'Results' }).click();
  await expect(results.getByText('Out of date')).toBeVisible();

  await solve(page, 2);
  await expect(results.getByText('Out of date')).toBeHidden();
  await page.getByRole('combobox', { name: 'Run', exact: true }).selectOption('1');
  await expect(legendOf(page)).toContainText('Run 1');
  await expect(results.getByText('Out of date')).toBeVisible();
  await solve(page, 3);
});

test('a failed run shows why, and no picture', async ({ start }) => {
  const app = await start();
  const { page } = app;
  await importModel(app, { ...bar, constraints: bar.constraints.slice(1) });
  // The Run button would refuse this model, but a project may hold such a run from the command line.
  await app.request('startRun');
  await page.getByRole('tab', { name: 'Results' }).click();
  const results = page.getByRole('tabpanel', { name: 'Results' });
  await expect(results.getByRole('heading', { name: 'Run 1 failed' })).toBeVisible({
    timeout: 60_000,
  });
  await expect(results.getByText(/slide along X/).first()).toBeVisible();
  await expect(legendOf(page)).toBeHidden();
});

test('a run that ended early or is out of balance says so beside its results', async ({
  start,
}) => {
  const app = await start();
  const { page } = app;
  await importModel(app, bar);
  await solve(page, 1);
  await expect(page.getByText(/^Solved in/)).toBeVisible();
  await page.getByRole('button', { name: 'Close project' }).click();
  await expect(page.getByRole('region', { name: 'Recent projects' })).toContainText('Bar');

  // No sound model is out of balance, so the stored run is made into one that is.
  const path = join(app.projects, readdirSync(app.projects)[0]);
  const database = new Database(path);
  database.exec(`
    UPDATE runs SET status = 'interrupted';
    DELETE FROM increments WHERE step = 2;
    UPDATE increments SET balance = json_set(balance, '$.error', 2e-6);`);
  database.close();
  await app.chooseFile(path);
  await page.getByRole('button', { name: 'Open project…' }).click();
  await page.getByRole('tab', { name: 'Results' }).click();

  const results = page.getByRole('tabpanel', { name: 'Results' });
  await expect(results.getByText('was interrupted, with 1 of 2 steps solved')).toBeVisible();
  await expect(results.getByRole('alert')).toHaveText('Out of balance');
  await expect(page.getByLabel('Maximum value')).toHaveText('50 MPa');
});

test('without WebGL the window says so, and still gives the numbers', async ({ start }) => {
  const app = await start();
  const { page } = app;
  await page.evaluate(() => {
    const original = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (this: HTMLCanvasElement, ...given: ['2d']) {
      return given[0] === '2d' ? original.apply(this, given) : null;
    } as typeof original;
  });
  await importModel(app, bar);
  await expect(page.getByText('The 3D view needs WebGL 2')).toBeVisible();
  await solve(page, 1);
  await expect(page.getByLabel('Maximum value')).toHaveText('150 MPa');
});
