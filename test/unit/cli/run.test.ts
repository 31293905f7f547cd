import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cube, step } from '../formats/inp-fixtures.ts';
import { fingerprint } from '../project/scratch.ts';
import { barModel, E, nu, workplace } from './commands.ts';

/** Uniform stress is in every element's space, so only rounding is left. */
function expectUniaxial({ rows }, stress) {
  expect(rows.length).toBeGreaterThan(7);
  for (const { x, y, z, ux, uy, uz } of rows) {
    expect(ux).toBeCloseTo((stress * x) / E, 13);
    expect(uy).toBeCloseTo((-nu * stress * y) / E, 13);
    expect(uz).toBeCloseTo((-nu * stress * z) / E, 13);
  }
}

test("a model is solved, and each step's exported values are Hooke's law", async () => {
  const { type, csv, folder } = workplace({ 'bar.json': barModel() });
  const run = await type('run bar.json --out bar.strainbook --threads 2');
  expect(run).toMatchObject({ status: 0, stdout: '' });
  expect(run.stderr).toMatch(
    /Step 1, "Pull"[^]*Loads +5000 [^]*Reactions +-5000 [^]*Step 2, "Push"/,
  );
  expect(readdirSync(folder)).toEqual(['bar.json', 'bar.strainbook']);

  await Promise.all([
    type('export bar.strainbook --field displacement --step 1 --out pull.csv'),
    type('export bar.strainbook --field displacement --out push.csv'),
    type('export bar.strainbook --field stress --out stress.csv'),
    type('export bar.strainbook --field reaction --step 1 --out reaction.csv'),
  ]);
  expect(csv('pull.csv').header).toBe('node,x,y,z,ux,uy,uz');
  expectUniaxial(csv('pull.csv'), 50);
  expectUniaxial(csv('push.csv'), -20);
  expect(csv('stress.csv').header).toBe('node,x,y,z,sxx,syy,szz,sxy,syz,szx,mises');
  for (const { sxx, mises } of csv('stress.csv').rows) {
    expect([sxx, mises]).toEqual([expect.closeTo(-20, 9), expect.closeTo(20, 9)]);
  }
  expect(csv('reaction.csv').header).toBe('node,x,y,z,rx,ry,rz');
  expect(csv('reaction.csv').rows.reduce((sum, { rx }) => sum + rx, 0)).toBeCloseTo(-5000, 7);
});

test.each(['json', 'inp'])('a model exported as .%s solves to the same answer', async (ending) => {
  const { type, csv } = workplace({ 'bar.json': barModel() });
  await type('run bar.json --out bar.strainbook');
  expect((await type(`export bar.strainbook --out again.${ending}`)).status).toBe(0);
  expect((await type(`run again.${ending} --out again.strainbook`)).status).toBe(0);
  await type('export again.strainbook --field displacement --out u.csv');
  expectUniaxial(csv('u.csv'), -20);
});

const deck = `*INCLUDE, INPUT=mesh/bar.inp
*MATERIAL, NAME=STEEL
*ELASTIC
${E}, ${nu}
*SOLID SECTION, ELSET=EALL, MATERIAL=STEEL
*BOUNDARY
LEFT-NODES, 1, 1
FRONT-NODES, 2, 2
BOTTOM-NODES, 3, 3
*STEP
*STATIC
*BOUNDARY
RIGHT-NODES, 1, 1, 0.05
*END STEP
`;

test('a generated mesh is included in a deck from the folder of that deck', async () => {
  const { type, csv, folder } = workplace();
  mkdirSync(join(folder, 'decks/mesh'), { recursive: true });
  writeFileSync(join(folder, 'decks/bar.INP'), deck);
  const missing = await type('run decks/bar.INP --out bar.strainbook');
  expect(missing.status).toBe(2);
  expect(missing.stderr).toMatch(/bar\.INP:1: .*bar\.inp/);

  await type('mesh coarsening --nx 4 --ny 1 --nz 2 --length-x 100 --out decks/mesh/bar.inp');
  expect((await type('run decks/bar.INP --out bar.strainbook')).status).toBe(0);
  await type('export bar.strainbook --field displacement --out u.csv');
  expectUniaxial(csv('u.csv'), (E * 0.05) / 100);
});

test('a project gains a run, or gives its model to a new project', async () => {
  const { type, info } = workplace({ 'bar.json': barModel() });
  await type('run bar.json --out bar.strainbook');
  expect((await type('run bar.strainbook --threads 1')).status).toBe(0);
  expect((await type('run bar.strainbook --out new.strainbook')).status).toBe(0);
  const { runs } = await info('bar.strainbook');
  expect(runs.map(({ id, status }) => [id, status])).toEqual([
    [1, 'completed'],
    [2, 'completed'],
  ]);
  expect(runs[1].steps[0].balance.applied.force[0]).toBeCloseTo(5000, 8);
  expect((await info('new.strainbook')).runs).toHaveLength(1);
});

const heldInFirstStep = barModel().constraints.map((entry) => ({ ...entry, steps: ['Pull'] }));

test.each([
  ['broken JSON', 'in.json', '{ "parts": [', /in\.json:1/],
  ['an unknown keyword', 'in.inp', '*NODE\n1, 0, 0, 0\n*WISHFUL\n', /in\.inp:3: .*WISHFUL/],
  ['a value out of range', 'in.inp', cube.replace('0.3', '0.5') + step(''), /in\.inp:20: .*0\.5/],
  ['a missing material', 'in.json', barModel({}, { materials: [] }), /Steel/],
  ['a body set free in step 2', 'in.json', barModel({}, { constraints: heldInFirstStep }), /"Bar"/],
])('%s leaves no project, and spares the one that --force would replace', async (...row) => {
  const [, name, content, message] = row;
  const { type, folder } = workplace({ [name]: content, 'old.strainbook': 'Years of work.' });
  const before = fingerprint(folder);
  for (const out of ['new.strainbook', 'old.strainbook --force']) {
    const { status, stderr } = await type(`run ${name} --out ${out}`);
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
    expect(fingerprint(folder)).toEqual(before);
  }
});

test('a file is replaced only with --force', async () => {
  const { type, read, info, folder } = workplace({
    'bar.json': barModel(),
    'p.strainbook': 'Old.',
  });
  const refused = await type('run bar.json --out p.strainbook');
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
  expect(read('p.strainbook')).toBe('Old.');
  expect((await type('run bar.json --out p.strainbook --force')).status).toBe(0);
  expect((await info('p.strainbook')).runs[0].status).toBe('completed');
  expect(readdirSync(folder)).toEqual(['bar.json', 'p.strainbook']);
});

/** A force that overflows finds no equilibrium. */
const overflow = step('*CLOAD\nTOP, 1, 1e308');

test('without convergence, --force replaces a file only if an increment was stored', async () => {
  const { type, info, folder } = workplace({
    'first.inp': cube + overflow,
    'second.inp': cube + step('*CLOAD\nTOP, 1, 1.') + overflow,
    'p.strainbook': 'Years of work.',
  });
  const before = fingerprint(folder);
  const empty = await type('run first.inp --out p.strainbook --force');
  expect(empty).toMatchObject({ status: 3, stderr: expect.stringContaining('left as it was') });
  expect(fingerprint(folder)).toEqual(before);
  expect((await type('run second.inp --out p.strainbook --force')).status).toBe(3);
  expect((await info('p.strainbook')).runs[0].status).toBe('failed');
});

// Far more steps than can be solved before the test has sent its signal.
const steps = ['Pull', 'Push', ...Array(3000).keys()].map((n) => ({
  type: 'static',
  name: `${n}`,
}));
const longModel = { 'long.json': barModel({}, { steps }) };
const runLong = 'run long.json --out p.strainbook';

test.each([
  ['SIGINT', 130, 'cancelled'],
  ['SIGKILL', null, 'interrupted'],
])('%s keeps the steps that were finished', async (signal, exit, status) => {
  const { startUntil, info, type, csv, folder } = workplace(longModel);
  const { child, ended } = await startUntil(runLong, /Step 1, /);
  child.kill(signal);
  expect((await ended).status).toBe(exit);
  expect((await info('p.strainbook')).runs[0].status).toBe(status);
  expect(readdirSync(folder)).toEqual(['long.json', 'p.strainbook']);
  await type('export p.strainbook --field displacement --step 1 --out u.csv');
  expectUniaxial(csv('u.csv'), 50);
});

test('Ctrl+C is heard in the middle of a small deck, which has no thread of its own', async () => {
  const { startUntil, info } = workplace({
    'long.inp': cube + step('*CLOAD\nTOP, 1, 1.').repeat(1200),
  });
  const { child, ended } = await startUntil('run long.inp --out p.strainbook', /Step 1, /);
  child.kill('SIGINT');
  expect((await ended).status).toBe(130);
  expect((await info('p.strainbook')).runs[0].status).toBe('cancelled');
});

test('a small deck that includes a large mesh is solved', async () => {
  const { type, csv } = workplace({ 'bar.inp': deck.replace('mesh/bar', 'mesh') });
  await type('mesh block --length-x 100 --nx 60 --ny 5 --nz 5 --cells hex8 --out mesh.inp');
  expect((await type('run bar.inp --out bar.strainbook')).status).toBe(0);
  await type('export bar.strainbook --field displacement --out u.csv');
  expect(csv('u.csv').rows).toHaveLength(61 * 6 * 6);
  expectUniaxial(csv('u.csv'), 100);
});

test('a run is cancelled when its launcher goes away', async () => {
  const { startUntil, info } = workplace(longModel);
  const { child, ended } = await startUntil(runLong, /Step 1, /, ['pipe', 'pipe', 'pipe', 'ipc']);
  child.disconnect();
  expect((await ended).status).toBe(130);
  expect((await info('p.strainbook')).runs[0].status).toBe('cancelled');
});

test('a cancelled run does not replace the old file', async () => {
  const { startUntil, folder } = workplace({ ...longModel, 'p.strainbook': 'Old.' });
  const before = fingerprint(folder);
  const { child, ended } = await startUntil(`${runLong} --force`, /Step 1, /);
  child.kill('SIGINT');
  expect((await ended).status).toBe(130);
  expect(fingerprint(folder)).toEqual(before);
});
