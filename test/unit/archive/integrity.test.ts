import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'node:path';
import { expect, test } from 'vitest';
import { checkIntegrity } from '../../../main/archive/integrity.ts';
import { deleteRuns } from '../../../main/archive/upkeep.ts';
import { fingerprint, open } from '../project/scratch.ts';
import { archived, archiveFolder, solve, tamper } from './solved.ts';

const names = readdirSync(archiveFolder).map((file) => parse(file).name);

async function damageOf(path) {
  const { passed, tables } = await checkIntegrity(open(path));
  expect(passed).toBe(false);
  return tables[0].rows.map((cells) => cells.join(' / ')).join('\n');
}

test.each(names)('%s is sound, and checking leaves its bytes', async (name) => {
  const { folder, path } = archived(name);
  const before = fingerprint(folder);
  expect(await checkIntegrity(open(path))).toMatchObject({ passed: true });
  expect(fingerprint(folder)).toEqual(before);
});

test("a model that took an old run's digest stays sound when that run is deleted", async () => {
  const store = open(archived('pressed-block').path);
  store.saveDocument({ ...store.readDocument(), author: 'A. Checker' });
  await solve(store);
  deleteRuns(store, [1]);
  store.saveDocument({ ...store.readDocument(), notes: 'Signed.' });
  expect(store.listStandings()).toMatchObject([{ id: 2, isCurrent: true }]);
  expect(await checkIntegrity(store)).toMatchObject({ passed: true });
});

const stress = `(SELECT array_id FROM fields WHERE name = 'stress' AND step = 2 AND location = 'element-node')`;
const coordinates = `(SELECT array_id FROM mesh_arrays JOIN runs USING (mesh_id) WHERE name = 'coordinates')`;

test.each([
  [
    'a changed value',
    `UPDATE array_chunks SET bytes = scaled(bytes, 2, 1.001) WHERE array_id = ${stress}`,
    /Run 1, step 2, increment 1: stress at each element node \/ The values .* are not those/,
  ],
  ['a lost chunk', `DELETE FROM array_chunks WHERE array_id = ${stress}`, /stress.*incomplete/],
  [
    'a field cut short, checksum and all',
    `UPDATE array_chunks SET bytes = substr(bytes, 49), crc32 = crc(substr(bytes, 49))
     WHERE array_id = ${stress}; UPDATE arrays SET length = length - 6 WHERE id = ${stress}`,
    /Run 1 \/ The stress of step 2, increment 1 does not fit the mesh/,
  ],
  [
    'a moved node, checksum and all',
    `UPDATE array_chunks SET bytes = scaled(bytes, 4, 2) WHERE array_id = ${coordinates};
     UPDATE array_chunks SET crc32 = crc(bytes)`,
    /The mesh of run 1 \/ Mesh \d is not the one that was stored/,
  ],
  [
    'a changed input',
    `UPDATE models SET document = json_set(document, '$.materials[0].elasticity.poissonsRatio', 0.2)`,
    /The input of run 1 \/ Model 1 is not as it was stored/,
  ],
  ['a broken document', `UPDATE models SET document = '{"title'`, /input of run 1.*cannot be read/],
  ['a lost field', `DELETE FROM fields WHERE array_id = ${stress}`, /lacks some of its fields/],
  ['a lost array', `DELETE FROM arrays WHERE id = ${stress}`, /"fields" refer to rows of "arrays"/],
  ['a lost step', 'DELETE FROM increments WHERE step = 2', /completed, but step 2 has no end/],
  ['a broken balance', `UPDATE increments SET balance = '{'`, /balance of step 1, increment 1/],
  ['other units', `UPDATE runs SET units = 'm-N-Pa'`, /units are not those of its input/],
])('it finds %s', async (_, script, expected) => {
  const { path } = archived('pressed-block');
  tamper(path, script);
  expect(await damageOf(path)).toMatch(expected);
});

test('it finds one flipped bit of a result in the file', async () => {
  const { path } = archived('pressed-block');
  const address = { run: 1, step: 1, increment: 1, location: 'node', layer: '' };
  const store = open(path);
  const { values } = store.readField({ ...address, name: 'displacement' });
  store.close();
  const bytes = readFileSync(path);
  bytes[bytes.indexOf(Buffer.from(values.buffer, 800, 64))] ^= 1;
  writeFileSync(path, bytes);
  expect(await damageOf(path)).toMatch(/step 1, increment 1: displacement at each node/);
});

test('a page that is overwritten is reported, whichever it is', async () => {
  const { path } = archived('pressed-block');
  const sound = readFileSync(path);
  for (let start = 65536; start < sound.length; start += 65536) {
    writeFileSync(path, Buffer.from(sound).fill(0xaa, start, start + 65536));
    const outcome = await Promise.try(() => open(path)).then(
      async (store) => (await checkIntegrity(store)).summary,
      (error) => error.message,
    );
    expect(outcome, `the page at ${start}`).toMatch(/is damaged/);
  }
});

test('it passes a forged value, and says that it would', async () => {
  const { path } = archived('pressed-block');
  tamper(
    path,
    `UPDATE array_chunks SET bytes = scaled(bytes, 2, 2) WHERE array_id = ${stress};
     UPDATE array_chunks SET crc32 = crc(bytes)`,
  );
  const { passed, notes } = await checkIntegrity(open(path));
  expect(passed).toBe(true);
  expect(notes[0]).toContain('not against forgery');
});
