import { expect, test } from 'vitest';
import { barModel, workplace } from './commands.ts';

const questions = [
  { type: 'cut', name: '=Shank', at: [40, 0, 0], step: 'Pull' },
  { type: 'probe', name: 'Beside', at: [40, 11, 0] },
];

test('ask answers in any units, writes CSV, and refuses only what has no answer', async () => {
  const { type, read } = workplace({ 'bar.json': barModel({}, { review: { questions } }) });
  await type('run bar.json --out bar.strainbook');
  const [kept, quick, misused] = await Promise.all([
    type('ask bar.strainbook --out answers.csv'),
    type('ask bar.strainbook --probe 40,5,5 --step 1 --units in-lbf-psi --json'),
    type('ask bar.strainbook --normal 1,0,0'),
  ]);
  expect([kept.status, quick.status, misused.status]).toEqual([2, 0, 2]);
  expect(kept.stderr).toContain('[outside-body]');
  expect(read('answers.csv')).toMatch(
    /^"'=Shank"\n.*"Mean normal stress",(50|49\.9999999)[\d.]*,MPa/s,
  );
  const [{ columns, rows }] = JSON.parse(quick.stdout).answers[0].tables;
  expect([columns[1].unit, rows[0][1]]).toEqual(['psi', expect.closeTo(7251.887, 3)]);
  expect(misused.stderr).toContain('--normal needs --cut');
});

test('ask does not read 1,000 as two coordinates', async () => {
  const { status, stderr } = await workplace().type('ask bar.strainbook --probe 1,000,5');
  expect([status, stderr]).toEqual([2, expect.stringContaining('nothing between thousands')]);
});

test('ask, compare and study refuse --units for a model that has none', async () => {
  const { type } = workplace({ 'bar.json': barModel({}, { units: 'none' }) });
  await type('run bar.json --out bar.strainbook');
  for (const line of [
    'ask bar.strainbook --extremes',
    'compare bar.strainbook 1 1',
    'study bar.strainbook --refine',
  ]) {
    const { status, stderr } = await type(`${line} --units in-lbf-psi`);
    expect([status, stderr]).toEqual([2, expect.stringContaining('[no-unit-system]')]);
  }
});
