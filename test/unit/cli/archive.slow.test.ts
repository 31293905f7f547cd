import { readdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { archiveFolder, projectOf, rowsOf, tamper } from '../archive/solved.ts';
import { fingerprint } from '../project/scratch.ts';
import { barModel, workplace } from './commands.ts';

async function twoRuns() {
  const title = '=1+1 "<script>"\x1b[31m';
  const store = await projectOf(barModel(), barModel({ lengthY: 20 }, { title, tags: ['rig'] }));
  store.close();
  const place = workplace({}, join(store.path, '..'));
  const json = async (line, status = 0) => {
    const answer = await place.type(`${line} --json`);
    expect(answer.status, answer.stderr).toBe(status);
    return JSON.parse(answer.stdout);
  };
  return { ...place, json, title, path: store.path };
}

test('list, compare, check and recompute only read', async () => {
  const { type, json, folder, title } = await twoRuns();
  const before = fingerprint(folder);
  expect((await json('list . --search RIG')).projects).toMatchObject([{ title, runs: 2 }]);
  expect((await json('list . --search other')).projects).toEqual([]);
  expect((await type('list .')).stdout).toContain('=1+1 "<script>"\uFFFD[31m');
  const finding = await json('compare runs.strainbook --step 1 --units in-lbf-psi');
  const [first, second, , unit] = rowsOf(finding, 'Extremes')['Stress, von Mises: greatest'];
  expect([first, second, unit]).toEqual([
    expect.closeTo(7251.89, 2),
    expect.closeTo(3625.94, 2),
    'psi',
  ]);
  expect((await type('compare runs.strainbook 2 1')).stdout).toMatch(/20 mm +10 mm/);
  expect(await json('check runs.strainbook')).toMatchObject({ passed: true });
  expect(await json('recompute runs.strainbook --run 1')).toMatchObject({ passed: true });
  expect(fingerprint(folder)).toEqual(before);
});

test('damage and a difference give status 4, and a wrong command 2', async () => {
  const { type, json, path } = await twoRuns();
  tamper(path, `UPDATE increments SET time = 7 WHERE run_id = 2 AND step = 2`);
  expect((await json('recompute runs.strainbook', 4)).summary).toContain('differs in "Time"');
  for (const line of [
    'compare runs.strainbook 1 9',
    'recompute runs.strainbook --tolerance 2',
    'check none',
    'list none',
  ]) {
    expect((await type(line)).status, line).toBe(2);
  }
  truncateSync(path, 200_000);
  expect((await json('check runs.strainbook', 4)).tables[0].rows[0][1]).toContain('cut short');
});

test('what cannot be undone needs --force', async () => {
  const { type, json, info, folder } = await twoRuns();
  const before = fingerprint(folder);
  expect(await type('delete runs.strainbook 1')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('[not-confirmed]'),
  });
  expect(fingerprint(folder)).toEqual(before);
  expect(await json('restore runs.strainbook 1')).toMatchObject({ restored: 1, previous: 2 });
  expect(await json('delete runs.strainbook 1 --force')).toMatchObject({ deleted: [1] });
  expect((await type('restore runs.strainbook 2')).stderr).toContain('[model-edited]');
  expect(await json('restore runs.strainbook 2 --force')).toMatchObject({ previous: null });
  const { bytesBefore, bytesAfter } = await json('compact runs.strainbook');
  expect(bytesAfter).toBeLessThanOrEqual(bytesBefore);
  expect((await info('runs.strainbook')).runs).toMatchObject([{ id: 2, isCurrent: true }]);
});

test.each(readdirSync(archiveFolder))('%s is recomputed where it lies', async (name) => {
  const before = fingerprint(archiveFolder);
  const { status, stdout } = await workplace({}, archiveFolder).type(`recompute ${name}`);
  expect([status, stdout]).toEqual([0, expect.stringContaining('Run 1 is reproduced')]);
  expect(fingerprint(archiveFolder)).toEqual(before);
});
