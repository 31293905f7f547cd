import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { incrementEvent, meshEvent, model, otherDocument, valuesOf } from '../project/fixtures.ts';
import { fingerprint, open, solvedProject } from '../project/scratch.ts';
import { workplace } from './commands.ts';

function solved() {
  const { folder, path } = solvedProject();
  return { ...workplace({}, folder), store: open(path) };
}

const exportField = 'export bar.strainbook --field displacement --out u.csv';

test('a CSV file has every digit, and exporting changes no byte of the project', async () => {
  const { type, csv, folder } = solved();
  const before = fingerprint(folder);
  expect(await type(exportField)).toMatchObject({ status: 0, stdout: '' });
  expect(csv('u.csv').rows.flatMap(({ ux, uy, uz }) => [ux, uy, uz])).toEqual([...valuesOf(1)]);
  expect(fingerprint(folder)).toMatchObject(before);
  expect((await type(exportField)).stderr).toContain('[file-exists]');
  expect((await type(`${exportField} --force`)).status).toBe(0);
});

test('an older run is exported only on request, with word that the model has changed', async () => {
  const { type, store, read } = solved();
  store.saveDocument(otherDocument);
  store.finishRun(store.beginRun().id, 'failed');
  const latest = await type(exportField);
  expect(latest).toMatchObject({ status: 2, stderr: expect.stringContaining('--run 1') });
  const older = await type(`${exportField} --run 1`);
  expect(older).toMatchObject({ status: 0, stderr: expect.stringContaining('model has changed') });

  await type('export bar.strainbook --out now.json');
  await type('export bar.strainbook --run 1 --out then.json');
  expect(JSON.parse(read('now.json')).parameters).toEqual(otherDocument.parameters);
  expect(JSON.parse(read('then.json')).parameters).toEqual([]);
});

test('neither an earlier step nor half a step stands in for an unfinished one', async () => {
  const { type, store, info } = solved();
  const { id } = store.beginRun();
  store.appendToRun(id, [meshEvent, incrementEvent()]);
  store.appendToRun(id, [incrementEvent({ step: 2, endsStep: false })]);
  store.finishRun(id, 'cancelled');
  const last = await type(exportField);
  expect(last).toMatchObject({ status: 2, stderr: expect.stringContaining('[step-unfinished]') });
  const first = await type(`${exportField} --step 1`);
  expect(first).toMatchObject({ status: 0, stderr: expect.stringMatching(/warning.*cancelled/) });
  const { steps } = (await info('bar.strainbook')).runs[1];
  expect(steps.map(({ completed }) => completed)).toEqual([true, false]);
});

test('a series is written whole or not at all', async () => {
  const { type, read, folder } = solved();
  mkdirSync(join(folder, 'bar-2-1.vtu'));
  expect((await type('export bar.strainbook --out bar.pvd --force')).status).toBe(2);
  expect(readdirSync(folder)).toEqual(['bar-2-1.vtu', 'bar.strainbook']);

  expect((await type('export bar.strainbook --out all.pvd')).status).toBe(0);
  expect(read('all.pvd').match(/all-[\d-]+\.vtu/g)).toEqual(['all-1-1.vtu', 'all-2-1.vtu']);
  await type('export bar.strainbook --step 1 --out first.vtu');
  expect(read('first.vtu')).toBe(read('all-1-1.vtu'));
});

test('info gives runs, steps and balance, as JSON and as text', async () => {
  const { type, info, store } = solved();
  const { balance } = incrementEvent().increment;
  const unrecorded = { factorisations: null, solutions: null, cutbacks: null, seconds: null };
  const counts = { increments: 1, snapshots: 1, iterations: 1, factor: 1, ...unrecorded };
  const step = { completed: true, fields: ['displacement', 'reaction'], balance, ...counts };
  expect(await info('bar.strainbook')).toEqual({
    title: model.document.title,
    runs: [
      {
        id: 1,
        status: 'completed',
        startedAt: expect.stringMatching(/^\d{4}-.*Z$/),
        finishedAt: expect.stringMatching(/^\d{4}-.*Z$/),
        programVersion: expect.stringMatching(/^\d+\.\d+\.\d+/),
        units: 'mm-N-MPa',
        inputChecksum: expect.stringMatching(/^[0-9a-f]{64}$/),
        isCurrent: true,
        resumesFrom: null,
        canContinue: false,
        steps: [
          { step: 1, name: 'First', time: 1, ...step },
          { step: 2, name: 'Second', time: 2, ...step },
        ],
        faults: [],
        log: [{ level: 'warning', text: 'Mind.' }],
      },
    ],
  });

  store.saveDocument({ ...otherDocument, title: 'Red \x1b[31m' });
  const { stdout } = await type('info bar.strainbook');
  expect(stdout).toMatch(/Run 1: completed; the model has changed[^]*warning: Mind/);
  expect(stdout).toMatch(/Fx \(N\)[^]*Wall +-1 +-2 +-3 +-4 +-5 +-6/);
  expect(stdout).not.toContain('\x1b');
});

test.each([
  ['', /Usage/],
  ['solve', /unknown command/],
  ['run', /missing required argument/],
  ['run bar.json', /--out/],
  ['run absent.json --out p.strainbook', /\[cannot-read]/],
  ['run absent.json --out absent/p.strainbook', /\[cannot-write]/],
  ['run bar.strainbook --out bar.strainbook --force', /\[same-file]/],
  ['run bar.strainbook --threads 0', /whole number/],
  ['run bar.strainbook --resume', /\[cannot-resume]/],
  ['run bar.strainbook --resume --out p.strainbook', /exclude/],
  ['run bar.strainbook --run 1', /--resume/],
  ['run bar.json --continue', /not a project/],
  ['info absent.strainbook', /\[project-missing]/],
  ['export bar.strainbook --out u.csv', /--field/],
  ['export bar.strainbook --out u.xlsx', /\.csv, \.vtu/],
  ['export bar.strainbook --out u.vtu --field stress', /--field does not apply/],
  ['export bar.strainbook --out u.csv --field strength', /displacement and reaction/],
  [`${exportField} --step 3`, /\[no-such-step]/],
  [`${exportField} --run 2`, /\[no-such-run]/],
])('"strainbook %s" is refused with status 2, and writes nothing', async (line, message) => {
  const { type, folder } = solved();
  const before = fingerprint(folder);
  expect(await type(line)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
  expect(fingerprint(folder)).toEqual(before);
});
