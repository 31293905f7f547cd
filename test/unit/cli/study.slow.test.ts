import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { arm, bendingStress, tipDeflection } from '../studies/models.ts';
import { workplace } from './commands.ts';

const [deflection, stress] = arm.review.gauges;
const gauges = [
  { ...deflection, name: '=Tip' },
  { ...stress, name: 'Stress' },
];
const files = { 'arm.json': { ...arm, review: { gauges } } };

describe('strainbook study', { timeout: 240_000 }, () => {
  test("a cantilever's deflection follows its depth, past a refused run", async () => {
    const { type, read } = workplace(files);
    const line = 'study arm.json --vary depth=1;0;1,5in --units in-lbf-psi --json --out runs.csv';
    const { status, stdout } = await type(line);
    const [thin, refused, thick] = JSON.parse(stdout).studies[0].runs;
    expect(status).toBe(3);
    expect(refused).toMatchObject({
      status: 'failed',
      cause: 'model',
      gauges: { '=Tip': { value: null } },
    });
    for (const { parameters, gauges } of [thin, thick]) {
      const exact = tipDeflection(1000, 25.4 * parameters.depth.value) / 25.4;
      expect(gauges['=Tip'].unit).toBe('in');
      expect(Math.abs(gauges['=Tip'].value / exact - 1)).toBeLessThan(0.01);
    }
    expect(read('runs.csv')).toMatch(
      /^Run,"depth \(in\)","'=Tip \(in\)","Stress \(psi\)",Status.*\n1,1,/,
    );
  });

  test('finds the depth that meets a stress, keeps it, and shows it without a change', async () => {
    const kept = { ...arm.review.studies[2], name: 'Depth', value: '30 ksi' };
    const { type, folder } = workplace({
      'one.json': { ...arm, review: { ...arm.review, studies: [kept] } },
    });
    expect((await type('study one.json --out arm.strainbook')).status).toBe(0);
    const bytes = readFileSync(join(folder, 'arm.strainbook'));
    const { stdout } = await type('study arm.strainbook Depth --show --json');
    const [{ found, isCurrent }] = JSON.parse(stdout).studies;
    // The tolerance of the search, and as much again for the mesh.
    expect(Math.abs(bendingStress(1000, found.parameters.depth.value) / 206.843 - 1)).toBeLessThan(
      2e-3,
    );
    expect(isCurrent).toBe(true);
    expect(readFileSync(join(folder, 'arm.strainbook')).equals(bytes)).toBe(true);
  });

  test('is cancelled, leaves nothing behind, and is continued', async () => {
    const { type, startUntil, folder } = workplace({
      ...files,
      'rows.csv': 'depth (cm)\n2\n3\n4\n',
    });
    mkdirSync(join(folder, 'scratch'));
    vi.stubEnv('TMPDIR', join(folder, 'scratch'));
    const flags = '--table rows.csv --keep Rows --jobs 1';
    const { child, ended } = await startUntil(
      `study arm.json ${flags} --out arm.strainbook`,
      /Run 1,/,
    );
    vi.unstubAllEnvs();
    child.kill('SIGINT');
    expect(await ended).toMatchObject({
      status: 130,
      stdout: expect.stringContaining('cancelled after 1 of 3'),
    });
    expect(readdirSync(join(folder, 'scratch'))).toEqual([]);
    const { status, stderr } = await type(`study arm.strainbook ${flags} --continue`);
    expect(status).toBe(0);
    expect(stderr).toMatch(
      /20 mm: completed earlier[^]*30 mm: completed in[^]*40 mm: completed in/,
    );
  });

  test('replaces a project only with one that has answers', async () => {
    const { type, read, folder } = workplace({ ...files, 'old.strainbook': 'Earlier work' });
    const sweep = (depth) =>
      type(`study arm.json --vary depth=${depth} --out old.strainbook --force`);
    expect(await sweep(0)).toMatchObject({
      status: 3,
      stderr: expect.stringContaining('left as it was'),
    });
    expect(read('old.strainbook')).toBe('Earlier work');
    expect((await sweep(20)).status).toBe(0);
    expect((await type('study old.strainbook --show')).status).toBe(0);
    expect(readdirSync(folder).sort()).toEqual(['arm.json', 'old.strainbook']);
    expect((await type('study old.strainbook --show --force')).stderr).toContain('needs --out');
  });

  test.each([
    ['', 'has no studies'],
    ['--vary dept=1', 'unknown-parameter'],
    ['--vary depth=1 --gauge Strain', 'unknown-gauge'],
    ['--vary depth=1 --refine', 'exclude one another'],
    ['--vary depth=1 --keep Mine', 'needs a project'],
    ['--vary depth=1 --continue', 'needs results'],
    ['--target Stress=1', 'only with --find'],
    ['--show', 'no stored results'],
  ])('refuses "%s" before it solves or writes', async (flags, words) => {
    const { type, folder } = workplace(files);
    const { status, stderr } = await type(`study arm.json ${flags} --out runs.csv`);
    expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
    expect(existsSync(join(folder, 'runs.csv'))).toBe(false);
  });
});
