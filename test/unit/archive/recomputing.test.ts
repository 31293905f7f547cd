import { readdirSync } from 'node:fs';
import { parse } from 'node:path';
import { expect, test } from 'vitest';
import { judgeRecomputation } from '../../../main/archive/recomputation-verdict.ts';
import { withSolverOf } from '../../../main/archive/recomputing.ts';
import { fingerprint, open } from '../project/scratch.ts';
import { archived, archiveFolder, rowsOf, solve, tamper } from './solved.ts';

const names = readdirSync(archiveFolder).map((file) => parse(file).name);

/** Judges an archived project, after `script`, against today's solution of its input. */
async function judged(name, script = '', tolerance = undefined) {
  const [stored, fresh] = [archived(name), archived(name)];
  const run = await solve(open(fresh.path));
  tamper(stored.path, script);
  const before = fingerprint(stored.folder);
  const other = { path: fresh.path, run };
  const verdict = await judgeRecomputation(open(stored.path), 1, other, tolerance);
  expect(fingerprint(stored.folder)).toEqual(before);
  return verdict;
}

test.each(names)('%s is reproduced', async (name) => {
  expect(await judged(name)).toMatchObject({ passed: true, warnings: [] });
});

test('a run that was only factorised is so again, and one that iterated keeps its setting', () => {
  const store = open(archived('cycled-bar').path);
  const [record, model] = [store.readRun(1), store.readRunModel(1)];
  expect(withSolverOf(record, model).document.solver).toBe('direct');
  record.increments.at(-1).progress.effort.multigridSetups = 1;
  expect(withSolverOf(record, model).document).toEqual(model.document);
});

// Its second step takes the bar back from 300 MPa, which is the largest stress of the run.
const stress = `(SELECT array_id FROM fields WHERE name = 'stress' AND step = 1
  AND location = 'integration-point' ORDER BY increment DESC)`;
const changed = `UPDATE array_chunks SET bytes = scaled(bytes, 6, 1.000001) WHERE array_id = ${stress}`;
const forged = `${changed}; UPDATE array_chunks SET crc32 = crc(bytes);
  UPDATE runs SET program_version = '0.0.9'`;

test('one value that is off by a millionth is found, with its place and both versions', async () => {
  const verdict = await judged('cycled-bar', forged);
  expect(verdict.summary).toBe(
    'Run 1 is not reproduced: it differs in "Stress at integration points".',
  );
  expect(verdict.tables[0].rows[0]).toEqual([
    'Stress at integration points',
    'Differs',
    ...[3e-4, 300.0003, 300].map((value) => expect.closeTo(value, 7)),
    'MPa',
    expect.any(Number),
    'Step 1, increment 4: sxx at element 1, integration point 2',
  ]);
  const [then, now] = rowsOf(verdict, 'The two runs')['Version of Strainbook'];
  expect([then, now]).toEqual(['0.0.9', expect.stringMatching(/^\d+\.\d+/)]);
});

test('a difference within the tolerance passes, and is listed all the same', async () => {
  const { passed, tables } = await judged('cycled-bar', forged, 1e-5);
  expect(passed).toBe(true);
  expect(tables[0].rows[0].slice(0, 2)).toEqual([
    'Stress at integration points',
    'Within tolerance',
  ]);
});

test.each([
  ['a damaged field', changed, /stored "Stress at integration points" is damaged/],
  [
    'a changed reaction',
    `UPDATE increments SET balance = json_set(balance, '$.reaction.force[0]', 1) WHERE increment = 2`,
    /differs in "Forces in the balance"/,
  ],
  [
    'a changed curve between snapshots',
    `UPDATE attachments SET value = json_set(value, '$.traces[0].displacement', 7)
     WHERE name = 'progress' AND step = 1 AND increment = 1`,
    /differs in "Load curves: displacement"/,
  ],
  [
    'a lost increment',
    'DELETE FROM increments WHERE step = 2 AND increment = 1',
    /stored run lacks a recomputed increment: step 2, increment 1\./,
  ],
  [
    'a value that is no number',
    `UPDATE array_chunks SET bytes = scaled(scaled(bytes, 0, 1e999), 0, 0) WHERE array_id = ${stress};
     UPDATE array_chunks SET crc32 = crc(bytes)`,
    /differs in "Stress at integration points"/,
  ],
  [
    'another end',
    `UPDATE runs SET status = 'failed'`,
    /is failed, but the recomputation is completed/,
  ],
])('it reports %s', async (_, script, expected) => {
  const { passed, summary, warnings } = await judged('cycled-bar', script);
  expect([summary, ...warnings].join('\n')).toMatch(expected);
  expect(passed).toBe(false);
});

test('a run that was cancelled is compared as far as it got', async () => {
  const script = `DELETE FROM increments WHERE step > 1; UPDATE runs SET status = 'cancelled'`;
  const { passed, summary, notes } = await judged('cycled-bar', script);
  expect([passed, summary]).toEqual([true, expect.stringContaining('in 4 increments')]);
  expect(notes.at(-1)).toContain('as far as it got');
});
