// The real app with a million unknowns: from the deck to its results on show and exported.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { cellIn, choose, press, turnTo, typePlace } from '../e2e/result-controls.ts';
import { distortedBlock } from './large-decks.ts';
import { measure } from './measure.ts';
import { awaitRest, takeLongest } from './window-probe.ts';
import { printRow, withApp } from './window.ts';

const cli = join(import.meta.dirname, '../../dist/cli.js');

/** Runs in the app's main process. The solver's peak can be had only while its process lives. */
function watchProcesses({ app }) {
  const watch = { solver: 0, all: 0, stall: 0, last: performance.now() };
  Object.assign(globalThis, { watch });
  setInterval(() => {
    const metrics = app.getAppMetrics();
    const solver = metrics.find(({ name }) => name === 'Strainbook solver');
    const all = metrics.reduce((sum, { memory }) => sum + memory.workingSetSize, 0);
    watch.solver = Math.max(watch.solver, (solver?.memory.peakWorkingSetSize ?? 0) * 1.024e-3);
    watch.all = Math.max(watch.all, all * 1.024e-3);
    watch.stall = Math.max(watch.stall, performance.now() - watch.last - 100);
    watch.last = performance.now();
  }, 100).unref();
}

function takeWatched() {
  const watched = { ...globalThis.watch };
  Object.assign(globalThis.watch, { solver: 0, all: 0, stall: 0 });
  return watched;
}

/** What a user does with a large deck, by title. `point` lies in the body. */
export function largeDeckWork({ page, chooseFile }, deck, folder, point) {
  const rest = (awaited = {}) => page.evaluate(awaitRest, awaited);
  const save = async (name) => {
    await chooseFile(join(folder, name));
    await press(page, `Export ${name.split('.')[1].toUpperCase()}`);
    await rest({ shown: name });
  };
  return {
    async 'Importing and checking the deck'() {
      await chooseFile(deck);
      await press(page, 'Import deck or mesh…');
      await rest({ shown: 'chosen automatically' });
    },
    async 'Solving, storing and showing the contours'() {
      await press(page, 'Run');
      await rest({ shown: 'Solved in' });
      await page.getByRole('figure', { name: 'Legend' }).waitFor();
      await rest();
    },
    async 'Changing to integration points and back'() {
      for (const label of ['At integration points', 'Averaged at nodes']) {
        await choose(page, 'Values', label);
        await rest();
      }
    },
    async 'Cutting the picture'() {
      await press(page, 'Add a cut plane');
      await rest({ shown: 'Cut at' });
    },
    async 'Probing a point'() {
      await press(page, 'Ask');
      await typePlace(page, 'Point', ...point);
      await rest({ shown: `Stress at (${point.join(', ')})` });
    },
    async 'Summing the forces through a section'() {
      await turnTo(page, 'Cut');
      await typePlace(page, 'Normal', 0, 0, 1);
      await typePlace(page, 'Point', ...point);
      await rest({ shown: 'Mean normal stress' });
    },
    async 'Exporting the displacements as CSV'() {
      await choose(page, 'Field', 'Displacement');
      await rest();
      await save('window.csv');
    },
    'Exporting all fields as VTU': () => save('window.vtu'),
  };
}

/** Does each piece of work, and prints its row. */
export async function timeWork({ app, page }, title, works) {
  await app.evaluate(watchProcesses);
  printRow(
    title,
    'Took',
    "Solver's peak",
    'All processes',
    'Longest task',
    'Longest stall of the app',
  );
  printRow(...Array(6).fill('---'));
  for (const [name, work] of Object.entries(works)) {
    const start = performance.now();
    await work();
    const seconds = (performance.now() - start) / 1000;
    const { task } = await page.evaluate(takeLongest);
    const { solver, all, stall } = await app.evaluate(takeWatched);
    const memory = [solver, all].map((size) => (size > 0 ? `${size.toFixed(0)} MB` : ''));
    const waits = [task, stall].map((time) =>
      time < 50 ? 'under 50 ms' : `${time.toFixed(0)} ms`,
    );
    printRow(name, `${seconds.toFixed(1)} s`, ...memory, ...waits);
  }
}

function displacementsIn(path) {
  const rows = readFileSync(path, 'utf8').trim().split('\n').slice(1);
  return rows.flatMap((row) => row.split(',').slice(4, 7).map(Number));
}

export async function benchMillionWindow(folder, { threads }) {
  const deck = join(folder, 'million.inp');
  writeFileSync(deck, distortedBlock(44));
  await withApp(async (running) => {
    await timeWork(
      running,
      'A million unknowns',
      largeDeckWork(running, deck, folder, [50, 50, 50]),
    );
    // All that is above the section is held by it, and the deck pushes on the top with 10,000.
    const carried = await cellIn(running.page, 'Through the cut', 'Normal force').innerText();
    expect(parseFloat(carried) / -10_000).toBeCloseTo(1, 2);
  });
  for (const line of [
    `run million.inp --out million.strainbook --force --threads ${threads}`,
    'export million.strainbook --field displacement --out line.csv --force',
  ]) {
    measure(folder, threads, process.execPath, cli, ...line.split(' '));
  }
  const [ours, theirs] = ['window.csv', 'line.csv'].map((name) =>
    displacementsIn(join(folder, name)),
  );
  const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const gap = largest(theirs.map((value, at) => value - ours[at])) / largest(theirs);
  console.log(`\nIts displacements differ from the command line's by ${gap.toExponential(0)}.`);
  // The two runs may have other numbers of threads, which may change the rounding and no more.
  expect(gap).toBeLessThan(1e-9);
}
