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
