import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expectAccessible } from './accessibility.ts';
import { commandLine, expect, keepScreenshot, test } from './launch.ts';
import { cellIn, choose, expectNear, expectSettled, legendOf } from './result-controls.ts';
import { press, readout, turnTo, typePlace } from './result-controls.ts';
import { writeFile } from './shell-models.ts';

const size = { lengthX: 60, lengthY: 10, lengthZ: 10, nx: 6, ny: 2, nz: 2 };

const bar = {
  title: 'Bar',
  parts: [{ name: 'Bar', shape: { type: 'block', ...size } }],
  materials: [
    { name: 'Steel', elasticity: { type: 'isotropic', youngsModulus: 2e5, poissonsRatio: 0.3 } },
  ],
  sections: [{ type: 'solid', name: 'All', regions: ['Bar'], material: 'Steel' }],
  constraints: [
    { type: 'roller', name: '=End', regions: ['left'] },
    { type: 'roller', name: 'Sides', regions: ['back', 'bottom'] },
  ],
  loads: [{ type: 'total-force', name: 'Pull', regions: ['right'], force: [1e4, 0, 0] }],
  steps: [{ type: 'static', name: 'Load' }],
};

test('a bar under 10 kN reads 100 MPa wherever it is asked, and 14,504 psi', async ({
  start,
  home: folder,
}) => {
  const project = join(folder, 'bar.strainbook');
  expect(commandLine('run', writeFile(folder, 'bar.json', bar), '--out', project).status).toBe(0);
  const { page, chooseFile } = await start({ files: [project] });
  const panel = page.getByRole('region', { name: 'Ask' });
  const view = page.getByRole('img', { name: 'Result view' });
  const saved = async (title: string) => {
    const path = join(folder, `${Date.now()}.csv`);
    await chooseFile(path);
    await press(page, `Save ${title} as CSV`);
    await expect(() => readFileSync(path)).toPass();
    return readFileSync(path, 'utf8');
  };
  await page.getByRole('tab', { name: 'Results' }).click();
  await expect(legendOf(page)).toContainText('MPa');
  await press(page, 'Ask');

  await test.step('a click probes, and a point outside gives no number', async () => {
    await view.click();
    await expect(cellIn(page, /^Stress at/, 'von Mises')).toHaveText('100');
    await typePlace(page, 'Point', 30, 12, 5);
    await expect(panel.getByRole('alert')).toContainText('(30, 12, 5) mm is outside the body');
    await expect(panel.getByRole('table')).toBeHidden();
    await typePlace(page, 'Point', '2,5 cm', 3);
    await expect(panel.getByRole('table', { name: 'Stress at (25, 3, 5) mm' })).toBeVisible();
    await keepScreenshot(page, 'ask-probe');
    await expectAccessible(page);
    await turnTo(page, 'Cut');
    await typePlace(page, 'Point', 33, 0);
  });

  for (const [system, unit, stress] of [
    ['mm-N-MPa', 'MPa', 100],
    ['in-lbf-psi', 'psi', 14503.774],
  ] as const) {
    await test.step(`legend, probe, cut and CSV agree in ${unit}`, async () => {
      const text = String(Math.round(stress));
      await page.getByRole('combobox', { name: 'Units on show' }).selectOption(system);
      await expect(legendOf(page)).toContainText(unit);
      await expectNear(legendOf(page).getByRole('listitem').first(), stress, 1e-4);
      await expectNear(readout(page, 'Maximum value'), stress, 1e-4);
      await turnTo(page, 'Probe');
      for (const column of [1, 2, 3]) {
        await expect(cellIn(page, /^Stress at/, 'Normal XX', column)).toHaveText(text);
      }
      await expect(
        panel.getByRole('columnheader', { name: `Averaged ${unit}`, exact: true }),
      ).toBeVisible();
      await turnTo(page, 'Cut');
      await expect(cellIn(page, 'Through the cut', 'Mean normal stress')).toHaveText(text);
      const [, value, symbol] = /"Mean normal stress",(.*),(.*)/.exec(
        await saved('Through the cut'),
      )!;
      expect([Number(value), symbol]).toEqual([expect.closeTo(stress, 3), unit]);
    });
  }

  await test.step('a kept question is answered on the command line too', async () => {
    await keepScreenshot(page, 'ask-cut');
    await press(page, 'Keep');
    await press(page, 'Edit the question');
    await panel.getByRole('textbox', { name: 'Name' }).fill('<b>Shank</b>');
    await expect(panel.getByRole('article', { name: '<b>Shank</b>' })).toContainText('14504');
    await turnTo(page, 'Extremes');
    await press(page, 'Gauge');
    await expect(cellIn(page, 'Gauges', 'Largest von Mises')).toHaveText('14504');
    await keepScreenshot(page, 'ask-kept');
    await page.getByRole('combobox', { name: 'Units on show' }).selectOption('mm-N-MPa');
    expect(commandLine('ask', project).stdout).toMatch(
      /<b>Shank<\/b>.*Mean normal stress +100 +MPa/s,
    );
  });

  await test.step('the reactions and the balance are saved, with a name as text', async () => {
    await turnTo(page, 'Reactions');
    await expect(cellIn(page, /^Reactions/, '=End')).toHaveText('-10000');
    await keepScreenshot(page, 'ask-reactions');
    expect(await saved('Balance')).toMatch(/"Fx \(N\)".*\n"'=End",-(10000|9999\.9)/s);
  });

  await test.step('a line across the bar has only membrane stress', async () => {
    await turnTo(page, 'Linearise');
    await typePlace(page, 'From', 35, 0, 0);
    await typePlace(page, 'To', 35, 0, 10);
    await expect(cellIn(page, 'Linearised stress', 'Membrane')).toHaveText('100');
    await expect(cellIn(page, 'Linearised stress', 'Bending, start')).toHaveText('0');
    await keepScreenshot(page, 'ask-linearise');
  });

  await test.step('a path has its graph, and the view jumps to an extreme', async () => {
    await choose(page, 'Field', 'Displacement');
    await choose(page, 'Component', 'X');
    await turnTo(page, 'Path');
    await typePlace(page, 'Point 1', 0, 0, 10);
    await typePlace(page, 'Point 2', 40, 0, 10);
    await expect(cellIn(page, 'Displacement, X', 'End', 2)).toHaveText('0.02');
    expect(await saved('Values along the path')).toContain(
      '"Distance (mm)","Displacement, X (mm)"',
    );
    await keepScreenshot(page, 'ask-path');
    await turnTo(page, 'Extremes');
    await expect(cellIn(page, 'Displacement, X', 'Maximum')).toHaveText('0.03');
    await press(page, 'Go to the maximum');
    await expectSettled(page);
    // The legend keeps 130 pixels at the left.
    const frame = (await view.boundingBox())!;
    const ring = (await page.locator('.ink circle').first().boundingBox())!;
    expect(ring.x + ring.width / 2).toBeCloseTo(frame.x + (frame.width + 130) / 2, -1);
    expect(ring.y + ring.height / 2).toBeCloseTo(frame.y + frame.height / 2, -1);
    await keepScreenshot(page, 'ask-extremes');
  });
});
