import { expect, test } from 'vitest';
import { outlineRuns, readIncrements } from '../../../main/project/run-outlines.ts';
import { withAdvance, withRecords } from '../../../renderer/shell/runs.ts';
import { meshEvent, progressEvent } from './fixtures.ts';
import { open, solvedProject } from './scratch.ts';

/** After a short run, one of two steps in which every third increment is a snapshot. */
function longRun() {
  const store = open(solvedProject().path);
  const { id } = store.beginRun();
  const events = Array.from({ length: 70 }, (_, k) =>
    progressEvent(1 + Math.floor(k / 36), 1 + (k % 36), { count: 36, isSnapshot: k % 3 === 2 }),
  );
  store.appendToRun(id, [meshEvent, ...events]);
  return { store, whole: store.readRun(id) };
}

test('a long run opens with the places and fields of its increments, and whole ends', () => {
  const { store, whole } = longRun();
  const [short, long] = outlineRuns(store);
  expect(short).toEqual(store.readRun(1));
  const increments = whole.increments.map((own, k) =>
    k < 68 ? { ...own, balance: undefined, progress: undefined } : own,
  );
  expect(long).toEqual({ ...whole, increments, isOutline: true });
});

test('the records that are read later make the run whole, though it has gone on meanwhile', () => {
  const { store, whole } = longRun();
  const outlines = outlineRuns(store);
  const span = { first: { step: 1, increment: 1 }, last: { step: 2, increment: 33 } };
  const records = readIncrements(store, 2, span);
  expect(records).toEqual(whole.increments.slice(0, 69));

  store.appendToRun(2, [progressEvent(2, 35, { count: 36 })]);
  const newer = store.readRun(2);
  const advance = { run: 2, increments: newer.increments.slice(-1), log: [], logStart: 0 };
  const runs = withRecords(withAdvance(outlines, advance), 2, records);
  expect(runs[1].increments).toEqual(newer.increments);
  expect(runs[1].isOutline).toBe(false);
});
