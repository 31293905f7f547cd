// The real app: its first picture of a long run, and its longest task with a large mesh.
import { existsSync, statfsSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { launch } from '../e2e/launch.ts';
import { measure, median } from './measure.ts';
import {
  awaitRest,
  holdThread,
  installProbe,
  takeLongest,
  timeFirstPicture,
} from './window-probe.ts';

const dist = join(import.meta.dirname, '../../dist');
const ratioTarget = 1.5;
/** In milliseconds. */
const taskTarget = 200;
const patience = 600_000;
/** In bytes: 2,000 snapshots of 10,000 nodes, with some to spare. */
const neededSpace = 12e9;

const [length, density, acceleration] = [1000, 8e-9, 1e7];
/** Without lateral contraction the stress is ρ g (L − x), which 8-node elements hold exactly. */
const stressAtWall = density * acceleration * length;

/** A square sheet that hangs from one edge, and takes on its weight in equal increments. */
function sheet(divisions, count) {
  const size = { lengthX: length, lengthY: length, nx: divisions, ny: divisions };
  const elasticity = { type: 'isotropic', youngsModulus: 200_000, poissonsRatio: 0 };
  const section = { regions: ['Sheet'], material: 'Steel', thickness: 1, formulation: 'reduced' };
  const controls = { increments: { type: 'fixed', count }, snapshots: { type: 'every' } };
  return {
    title: 'Hanging sheet',
    units: 'mm-N-MPa',
    parts: [{ name: 'Sheet', shape: { type: 'rectangle', ...size, cells: 'quad8' } }],
    materials: [{ name: 'Steel', elasticity, density }],
    sections: [{ type: 'plane-stress', name: 'All', ...section }],
    constraints: [{ type: 'fixed', name: 'Wall', regions: ['left'] }],
    loads: [{ type: 'gravity', name: 'Weight', acceleration: [acceleration, 0, 0] }],
    steps: [{ type: 'static', name: 'Hang', ...controls }],
  };
}

export function printRow(...cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

function verdict(text, value, target) {
  return `${text} (target ${target}: ${value <= target ? 'met' : 'MISSED'})`;
}

export async function withApp(work) {
  const running = await launch({ dist });
  try {
    running.page.setDefaultTimeout(patience);
    await running.page.evaluate(installProbe);
    return await work(running);
  } finally {
    await running.close();
  }
}

/** Waits until the results are at rest, and holds their greatest stress against the closed form. */
async function expectStress(page, loadFactor) {
  const results = page.getByRole('tabpanel', { name: 'Results' });
  await page.evaluate(awaitRest, { shown: 'Solved in' });
  const shown = await results.getByRole('status', { name: 'Maximum value' }).innerText();
  // The window shows four digits.
  expect(parseFloat(shown) / (loadFactor * stressAtWall)).toBeCloseTo(1, 3);
  // The legend spans the whole run.
  await expect(results.getByRole('figure', { name: 'Legend' })).toContainText(`${stressAtWall}`);
}

/** The sum of the peak resident sizes of all the app's processes. */
function peakMegabytes({ app }) {
  return app.evaluate(({ app }) =>
    app.getAppMetrics().reduce((sum, own) => sum + own.memory.peakWorkingSetSize * 1.024e-3, 0),
  );
}

function solvedProject(folder, count, { threads }) {
  const name = `sheet-${count}.strainbook`;
  if (!existsSync(join(folder, name))) {
    const { bavail, bsize } = statfsSync(folder);
    if (bavail * bsize < neededSpace) {
      throw new Error(`The long run needs ${neededSpace / 1e9} GB in ${folder}.`);
    }
    writeFileSync(join(folder, 'sheet.json'), JSON.stringify(sheet(58, count)));
    const words = `run sheet.json --out ${name} --threads ${threads}`.split(' ');
    measure(folder, threads, process.execPath, join(dist, 'cli.js'), ...words);
  }
  return join(folder, name);
}

function openProject(path, count) {
  return withApp(async (running) => {
    const { page } = running;
    await running.chooseFile(path);
    // The start page has work of its own, which would hide the difference.
    await page.waitForTimeout(3000);
    const milliseconds = await page.evaluate(timeFirstPicture);
    const first = await peakMegabytes(running);
    await expectStress(page, 1);
    const last = await page.getByRole('slider', { name: 'Snapshot' }).getAttribute('max');
    expect(Number(last)).toBe(count - 1);
    return { milliseconds, first, settled: await peakMegabytes(running) };
  });
}

export async function benchFirstPicture(folder, options) {
  const counts = [20, 2000];
  const paths = counts.map((count) => solvedProject(folder, count, options));
  const runs = [[], []];
  // Taking turns spreads any drift in the machine's speed over both projects.
  for (let repeat = 0; repeat < Number(options.repeats); repeat++) {
    for (const [k, count] of counts.entries()) {
      runs[k].push(await openProject(paths[k], count));
    }
  }
  printRow('10,325 nodes', '20 snapshots', '2,000 snapshots', 'Ratio');
  printRow('---', '---', '---', '---');
  printRow('File', ...paths.map((path) => `${(statSync(path).size / 1e6).toFixed(0)} MB`), '');
  for (const [title, key, unit] of [
    ['Time to the first picture', 'milliseconds', 'ms'],
    ['Peak memory by then', 'first', 'MB'],
    ['Peak memory with the graphs and the final legend', 'settled', 'MB'],
  ]) {
    const [few, many] = runs.map((own) => median(own, key));
    const ratio = verdict((many / few).toFixed(2), many / few, ratioTarget);
    printRow(title, `${few.toFixed(0)} ${unit}`, `${many.toFixed(0)} ${unit}`, ratio);
  }
}

/** What a user does with a large model, by title. Each waits until the window is at rest. */
function largeModelWork({ page, chooseFile }, path, count) {
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const choose = (name, label) =>
    page.getByRole('combobox', { name, exact: true }).selectOption({ label });
  const hover = () => page.getByRole('img', { name: 'Result view' }).hover();
  return {
    async 'Importing, meshing, checking and showing the model'() {
      await chooseFile(path);
      await press('Import deck or mesh…');
      await page.evaluate(awaitRest, { shown: 'Draw it' });
      await press('Draw it');
      await page.waitForFunction(() => window.probe.draws.length > 0);
      await page.evaluate(awaitRest, { gone: ['Meshing…', 'Checking…'] });
    },
    async 'Solving, with each snapshot shown as it comes'() {
      await press('Run');
      await expectStress(page, 1);
    },
    async 'Stepping back through the snapshots, and pointing at each'() {
      for (let increment = count - 1; increment > 0; increment--) {
        await press('Previous snapshot');
        await expectStress(page, increment / count);
        await hover();
      }
    },
    async 'Changing to unaveraged values, integration points and back'() {
      for (const label of ['Unaveraged', 'At integration points', 'Averaged at nodes']) {
        await choose('Values', label);
        await page.evaluate(awaitRest, {});
      }
      await expectStress(page, 1 / count);
    },
  };
}

export async function benchLongestTask(folder) {
  const count = 4;
  const path = join(folder, 'large.json');
  writeFileSync(path, JSON.stringify(sheet(316, count)));
  await withApp(async (running) => {
    const { page } = running;
    await page.evaluate(holdThread, 300);
    expect((await page.evaluate(takeLongest)).task, 'the probe').toBeGreaterThanOrEqual(299);
    printRow('300,833 nodes', 'Took', 'Longest task, ms', 'Longest drawing, ms');
    printRow('---', '---', '---', '---');
    for (const [title, work] of Object.entries(largeModelWork(running, path, count))) {
      const start = performance.now();
      await work();
      const seconds = (performance.now() - start) / 1000;
      const { task, drawing } = await page.evaluate(takeLongest);
      const longest = verdict(task < 50 ? 'under 50' : task.toFixed(0), task, taskTarget);
      printRow(title, `${seconds.toFixed(0)} s`, longest, drawing.toFixed(0));
    }
  });
}
