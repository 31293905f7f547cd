import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { prepareRestore } from '../../../main/archive/restoring.ts';
import { measureProject } from '../../../main/archive/run-sizes.ts';
import { compact, deleteRuns } from '../../../main/archive/upkeep.ts';
import { replaceModel } from '../../../main/project/model-table.ts';
import { resolvePiece } from '../../../solver/model/resolve.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { gaugeSchema } from '../../../solver/model/review/gauges.ts';
import * as fixtures from '../project/fixtures.ts';
import { fingerprint, open, otherProcess, refusal, solvedProject } from '../project/scratch.ts';

const { address, addRun, importedMesh, incrementEvent, meshEvent, model } = fixtures;
const { otherDocument, progressEvent, valuesOf } = fixtures;
const ids = (store) => store.listStandings().map(({ id }) => id);
const ask = (store, query) => store.file.read((database) => database.prepare(query).pluck().all());
const commandLine = join(import.meta.dirname, '../../../dist/cli.js');

function addLargeRun(store, length) {
  const { id } = store.beginRun();
  store.appendToRun(id, [meshEvent, incrementEvent({ length })]);
  store.finishRun(id, 'cancelled');
}

test('a continued run keeps the results that it shares with a deleted one', () => {
  const store = open(solvedProject().path);
  const { id } = store.beginRun();
  const condensed = { type: 'condensed', matrices: [valuesOf(7, 21)] };
  store.appendToRun(id, [meshEvent, condensed, progressEvent(1, 4), progressEvent(2, 4)]);
  store.finishRun(id, 'completed');
  const steps = [...model.document.steps, { type: 'static', name: 'Third' }];
  store.saveDocument({ ...model.document, steps });
  const continued = store.continueRun(id).id;
  store.appendToRun(continued, [progressEvent(3, 4)]);
  store.finishRun(continued, 'completed');
  const sharedOf = (run) => measureProject(store).runs.find((own) => own.run === run).sharedBytes;
  deleteRuns(store, [1]);
  // Two snapshots of two fields, beside the mesh.
  expect(sharedOf(continued)).toBeGreaterThan(4 * valuesOf(4).byteLength);

  deleteRuns(store, [id]);
  expect(sharedOf(continued)).toBe(0);
  expect(store.readField(address(continued, { increment: 4 })).values).toEqual(valuesOf(4));
  expect(store.readRunMesh(continued).coordinates).toEqual(importedMesh.coordinates);
  expect(store.readRunModel(continued).meshes).toEqual({ bar: expect.anything() });
  expect(store.readRestart(continued).arrays).toEqual([valuesOf(4, 40)]);
  expect(store.readCondensed()).toEqual(condensed.matrices);
  expect(ask(store, 'PRAGMA foreign_key_check')).toEqual([]);
});

test('with its last run gone, a project holds its model alone, and numbers go on', () => {
  const store = open(solvedProject().path);
  store.writeAttachments({ study: { kept: true } });
  store.saveDocument(otherDocument);
  addRun(store);
  deleteRuns(store, [2, 1]);
  compact(store);
  const counts = ['models', 'meshes', 'fields', 'steps', 'arrays'].map(
    (table) => ask(store, `SELECT count(*) FROM ${table}`)[0],
  );
  expect(counts).toEqual([1, 1, 0, 0, 6 + importedMesh.regions.length]);
  expect(ask(store, 'PRAGMA foreign_key_check')).toEqual([]);
  expect(store.readModel().meshes.bar.connectivity).toEqual(importedMesh.connectivity);
  expect(store.readAttachments('study')).toHaveLength(1);
  expect(addRun(store)).toBe(3);
});

test('nothing is deleted if one run is unknown, a run is going, or the project is read-only', async () => {
  const { path } = solvedProject();
  const store = open(path);
  expect(() => deleteRuns(store, [1, 5])).toThrow(refusal('no-such-run'));
  const readOnly = open(path, { readOnly: true });
  expect(() => deleteRuns(readOnly, [1])).toThrow(refusal('project-read-only'));
  expect(() => compact(readOnly)).toThrow(refusal('project-read-only'));
  await otherProcess('hold', path).spoke;
  expect(() => deleteRuns(store, [2])).toThrow(refusal('run-in-progress'));
  expect(() => compact(store)).toThrow(refusal('run-in-progress'));
  expect(ids(store)).toEqual([1, 2]);
  expect(ask(store, 'PRAGMA foreign_keys')).toEqual([1]);
});

test('compacting gives back the room of a deleted run, under another connection too', () => {
  const { path } = solvedProject();
  const [store, other] = [open(path), open(path)];
  const small = statSync(path).size;
  addLargeRun(store, 1_000_000);
  expect(measureProject(store).runs[1].bytes / 8e6).toBeCloseTo(1, 2);
  expect(deleteRuns(store, [2]).freeBytes).toBeGreaterThan(7e6);
  const { bytesBefore, bytesAfter, summary } = compact(store);
  expect([bytesAfter, statSync(path).size]).toEqual([small, small]);
  expect(bytesBefore - bytesAfter).toBeGreaterThan(7e6);
  expect(summary).toMatch(/^Compacting saved [78]\.\d+ MB/);
  other.saveDocument(otherDocument);
  expect(store.readDocument()).toEqual(otherDocument);
});

function bloatedProject() {
  const project = solvedProject();
  const store = open(project.path);
  addLargeRun(store, 500_000);
  addLargeRun(store, 3_000_000);
  deleteRuns(store, [2]);
  store.close();
  return project;
}

function expectWhole(path) {
  const store = open(path);
  expect(ids(store)).toEqual([1, 3]);
  const { values } = store.readField(address(3));
  expect(Buffer.from(values.buffer).equals(Buffer.from(valuesOf(1, 3e6).buffer))).toBe(true);
  expect(ask(store, 'PRAGMA integrity_check')).toEqual(['ok']);
}

test('a kill while the file is being rewritten loses nothing', async () => {
  const { path } = bloatedProject();
  const { mtimeMs } = statSync(path);
  const child = spawn(process.execPath, [commandLine, 'compact', path]);
  const giveUp = performance.now() + 50_000;
  while (statSync(path).mtimeMs === mtimeMs && performance.now() < giveUp) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0.2);
  }
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect(existsSync(`${path}-journal`)).toBe(true);
  expectWhole(path);
});

test('a disk that has no room for the copy leaves the file as it was', () => {
  const { folder, path } = bloatedProject();
  const before = fingerprint(folder);
  const limited = ['-c', 'ulimit -f 4000; exec "$@"', 'sh', process.execPath, commandLine];
  const { status, stderr } = spawnSync('sh', [...limited, 'compact', path], { encoding: 'utf8' });
  expect(stderr).toMatch(/\[disk-(full|error)\]/);
  expect(status).toBe(1);
  expect(fingerprint(folder)).toEqual(before);
});

test('an edit puts a run out of date, and restoring its model keeps the project data', async () => {
  const store = open(solvedProject().path);
  const aside = { title: 'New', author: '=A', notes: '<script>', tags: ['"x"'] };
  store.saveDocument({ ...model.document, ...aside });
  expect(store.listStandings()[0].isCurrent).toBe(true);
  store.saveDocument({ ...otherDocument, ...aside, parts: [] });
  expect(store.listStandings()[0].isCurrent).toBe(false);
  const { document, meshes } = await prepareRestore(store, 1);
  expect(document).toEqual({ ...model.document, ...aside });
  expect(meshes.bar.coordinates).toEqual(importedMesh.coordinates);
  store.saveDocument(document);
  expect(store.listStandings()[0].isCurrent).toBe(true);
});

test('a restored mesh whose name was given to another comes back under a new one', async () => {
  const store = open(solvedProject().path);
  const stretched = { ...importedMesh, coordinates: importedMesh.coordinates.map((x) => 2 * x) };
  store.file.write((database) => replaceModel(database, { ...model, meshes: { bar: stretched } }));
  store.readModel();
  store.saveDocument((await prepareRestore(store, 1)).document);
  const { document, meshes } = store.readModel();
  expect(meshes[document.parts[0].shape.mesh].coordinates).toEqual(importedMesh.coordinates);
  expect(meshes.bar.coordinates).toEqual(stretched.coordinates);
});

test('the review points to the same place after a model in other units is restored', async () => {
  const store = open(solvedProject().path);
  const gauge = { type: 'point', name: 'Tip', field: 'stress', at: [2, 0, '1 cm'] };
  const review = { gauges: [gauge] };
  store.saveDocument(parseDocument({ ...model.document, units: 'in-lbf-psi', review }));
  const { document } = await prepareRestore(store, 1);
  expect(document.units).toBe('mm-N-MPa');
  const { at } = await resolvePiece(document, gaugeSchema, document.review.gauges[0]);
  expect(at).toEqual([50.8, 0, 10]);
});
