import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import * as made from './fixtures.ts';
import { fingerprint, open, refusal, scratchFolder, solvedProject } from './scratch.ts';

const { address, incrementEvent, meshEvent, model, progressEvent, valuesOf } = made;

const places = ({ increments }) => increments.map(({ step, increment }) => `${step}.${increment}`);

function going(events) {
  const { path } = solvedProject();
  const store = open(path);
  const { id } = store.beginRun();
  store.appendToRun(id, [meshEvent]);
  events.forEach((event) => store.appendToRun(id, [event]));
  return { store, id, path };
}

function inDatabase(path, work) {
  const database = new Sqlite(path);
  const result = work(database);
  database.close();
  return result;
}

function looseArrays(path) {
  const owners = ['fields', 'attachments', 'mesh_arrays', 'regions'];
  const owned = owners.map((table) => `SELECT array_id FROM ${table}`).join(' EXCEPT ');
  return inDatabase(path, (db) => db.prepare(`SELECT id FROM arrays EXCEPT ${owned}`).all());
}

test('progress and a heat balance come back exactly, with or without fields and a balance', () => {
  const { balance, ...heatOnly } = progressEvent(1, 1, { isSnapshot: false }).increment;
  const heatBalance = {
    scope: 'model',
    flows: [{ name: 'Film', flow: 0.1 }],
    stored: 0.1,
    error: 0,
  };
  const increment = { ...heatOnly, heatBalance };
  const { store, id } = going([{ type: 'increment', increment }]);
  expect(store.readRun(id).increments).toStrictEqual([increment]);
});

test('only the latest restart state is kept, whatever the number and sizes of its arrays', () => {
  const { store, id, path } = going([]);
  [[5, 0, 300_000], [7], [1, 2]].forEach((lengths, at) => {
    const event = progressEvent(1, at + 1);
    event.increment.restart.arrays = lengths.map((length) => valuesOf(at, length));
    store.appendToRun(id, [event]);
    expect(store.readRestart(id)).toEqual(event.increment.restart);
  });
  expect(looseArrays(path)).toEqual([]);
});

test('a restart state is stored with its increment or not at all', () => {
  const { store, id } = going([progressEvent(1, 1)]);
  const broken = progressEvent(1, 2);
  broken.increment.restart.arrays.push([1, 2, 3]);
  expect(() => store.appendToRun(id, [broken])).toThrow(TypeError);
  expect(places(store.readRun(id))).toEqual(['1.1']);
  expect(store.readRestart(id)).toEqual(progressEvent(1, 1).increment.restart);
});

test('an increment that comes again replaces the first', () => {
  const again = progressEvent(1, 1, { collapseFactor: 2 });
  const { store, id, path } = going([progressEvent(1, 1, { isSnapshot: false }), again, again]);
  expect(store.readRun(id).increments).toMatchObject([
    { progress: { collapseFactor: 2 }, fields: [{}, {}] },
  ]);
  expect(looseArrays(path)).toEqual([]);
});

test('resuming drops what came after the last snapshot, and keeps the input of the run', () => {
  const later = [progressEvent(1, 3, { isSnapshot: false }), incrementEvent({ step: 2 })];
  const { store, id, path } = going([progressEvent(1, 1), progressEvent(1, 2), ...later]);
  expect(store.readRun(id).resumesFrom).toBeNull();
  expect(() => open(path).resumeRun(id)).toThrow(refusal('run-in-progress'));
  store.finishRun(id, 'failed', [{ code: 'disk-full', message: '', remedy: '' }]);
  store.saveDocument(made.otherDocument);
  expect(store.readRun(id).resumesFrom).toEqual({ step: 1, increment: 2 });

  expect(store.resumeRun(id)).toMatchObject({
    id,
    status: 'running',
    faults: [],
    finishedAt: null,
  });
  expect(places(store.readRun(id))).toEqual(['1.1', '1.2']);
  expect(store.readRunModel(id)).toEqual(model);
  expect(open(path).readRun(id).status).toBe('running');
  expect(looseArrays(path)).toEqual([]);
});

test('a completed run, or one without a restart state, is not resumed', () => {
  const { store, id } = going([incrementEvent()]);
  store.finishRun(id, 'cancelled');
  expect(() => store.resumeRun(1)).toThrow(/it is completed/);
  expect(() => store.resumeRun(id)).toThrow(refusal('cannot-resume'));
  expect(() => store.resumeRun(9)).toThrow(refusal('no-such-run'));
  expect(store.listStandings().map(({ status }) => status)).toEqual(['completed', 'cancelled']);
});

const longer = {
  ...model.document,
  steps: [...model.document.steps, { type: 'static', name: 'Third' }],
};

test('a continuation is a run of its own with the earlier results, and the first run stays', () => {
  const { store, id } = going([progressEvent(1, 4), progressEvent(2, 4)]);
  store.finishRun(id, 'completed');
  expect(() => store.continueRun(id)).toThrow(/no further steps/);
  store.saveDocument(longer);
  const before = store.readRun(id);
  expect(store.listStandings().map(({ canContinue }) => canContinue)).toEqual([false, true]);

  const next = store.continueRun(id);
  expect(next).toMatchObject({ id: 3, isCurrent: true, stepNames: ['First', 'Second', 'Third'] });
  expect(store.readRun(3).increments).toEqual(before.increments);
  expect(store.readField(address(3, { increment: 4 })).values).toEqual(valuesOf(4));
  store.appendToRun(3, [progressEvent(3, 1)]);
  expect(store.readRun(id)).toEqual(before);
  expect(store.readRestart(id)).toEqual(progressEvent(2, 4).increment.restart);
  expect([id, 3].map((run) => store.readRunModel(run).document)).toEqual([model.document, longer]);
});

test('a model from elsewhere with another mesh is refused, and changes nothing', () => {
  const { store, id, path } = going([progressEvent(2, 4)]);
  store.finishRun(id, 'completed');
  const before = fingerprint(join(path, '..'));
  const bar = {
    ...made.importedMesh,
    coordinates: made.importedMesh.coordinates.map((x) => 2 * x),
  };
  expect(() => store.continueRun(id, { document: longer, meshes: { bar } })).toThrow(/mesh has/);
  expect(fingerprint(join(path, '..'))).toEqual(before);
  store.continueRun(id, { ...model, document: longer });
  expect(store.readModel().document).toEqual(longer);
});

test('the steps of a run have their stored histories spelt out', () => {
  const store = open(solvedProject().path);
  const histories = [{ name: 'Cycle', steps: [{ type: 'creep', name: 'Hold' }] }];
  const steps = [{ type: 'history', name: 'Life', history: 'Cycle', cycles: 2 }];
  store.saveDocument(parseDocument({ histories, steps }));
  expect(store.beginRun().stepNames).toEqual(['Life 1: Hold', 'Life 2: Hold']);
});

test('a history has the rows that were asked for, and reads no other chunk', () => {
  const length = 3 * 100_000;
  const snapshot = (increment) => incrementEvent({ increment, endsStep: false, length });
  const bare = progressEvent(1, 2, { isSnapshot: false });
  const { store, id, path } = going([snapshot(1), bare, snapshot(3)]);
  // The last row lies across the first two chunks. The third chunk is spoilt.
  const rows = [70_000, 0, Math.floor(2 ** 17 / 3)];
  inDatabase(path, (db) =>
    db.exec(`UPDATE array_chunks SET crc32 = 0 WHERE first_value = ${2 ** 18}`),
  );
  const request = { run: id, name: 'displacement', location: 'node', layer: '', rows };
  const rowsOf = (values) => rows.flatMap((row) => [...values.subarray(3 * row, 3 * row + 3)]);
  expect(store.readHistory(request)).toEqual({
    dimension: 'length',
    snapshots: [1, 3].map((increment) => ({ step: 1, increment, time: 1 })),
    components: ['ux', 'uy', 'uz'],
    values: Float64Array.from([1, 3].flatMap((increment) => rowsOf(valuesOf(increment, length)))),
  });
  const after = { step: 1, increment: 1 };
  expect(store.readHistory({ ...request, after }).snapshots).toMatchObject([{ increment: 3 }]);
  expect(() => store.readHistory({ ...request, rows: [99_999] })).toThrow(
    refusal('project-damaged'),
  );
  expect(() => store.readHistory({ ...request, rows: [100_000] })).toThrow(refusal('no-such-row'));
});

test('a run of an earlier version stays current when its document only gains defaults', () => {
  const folder = scratchFolder();
  const path = join(folder, 'old.strainbook');
  copyFileSync(join(import.meta.dirname, '../../archive/format-1/thick-tube.strainbook'), path);
  const before = fingerprint(folder);
  const store = open(path);
  const { document } = store.readModel();
  expect(document).toMatchObject({ amplitudes: [], histories: [] });
  store.saveDocument(document);
  expect(fingerprint(folder)).toEqual(before);
  store.saveDocument({ ...document, parameters: [{ name: 'unused', value: 1 }] });
  expect(store.readRun(1).isCurrent).toBe(false);
  store.saveDocument({ ...document, title: 'Renamed' });
  expect(store.readRun(1)).toMatchObject({
    isCurrent: true,
    resumesFrom: null,
    canContinue: false,
  });
});

test.each([
  [{ initialConditions: [{ type: 'nodal-temperatures', name: 'Start' }] }, false, false],
  [{ initialConditions: [{ type: 'stress', name: 'Start' }] }, true, false],
  [{ steps: [{ type: 'static', name: 'Far', deformation: 'total-lagrangian' }] }, false, true],
])(
  'a run of %j knows how it starts and deforms',
  (document, hasInitialState, isLargeDeformation) => {
    const store = open(solvedProject().path);
    store.saveDocument(parseDocument(document));
    expect(store.beginRun()).toMatchObject({ hasInitialState, isLargeDeformation });
  },
);
