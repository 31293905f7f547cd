import { expect, test } from 'vitest';
import { composeReport } from '../../../main/report/compose.ts';
import { questioned } from '../../support/questions.ts';
import { pulledBar, solvedStore } from './projects.ts';

// The bar has −200 MPa in "Push", and then 100 MPa.
const steps = [
  { type: 'static', name: 'Push', loads: [{ load: 'Pull', factor: -2 }] },
  { type: 'static', name: 'Draw', loads: [{ load: 'Pull', factor: 1 }] },
];
const ratio = (name, formula) => ({ type: 'expression', name, formula, isUtilisation: true });
const quantities = [
  ratio('Signed', 'sxx / (125 MPa)'),
  ratio('Within', 'sxx / (200 MPa)'),
  { type: 'expression', name: 'Plain', formula: 'sxx / (125 MPa)' },
  { type: 'envelope', name: 'Worst', field: 'Signed' },
];
const document = pulledBar({ steps, review: { quantities } });
const warning = (name) => expect.stringContaining(`"${name}" falls below −1`);

test('a signed utilisation below −1 warns in gauges and extremes', async () => {
  const { read, ask } = await questioned(document);
  const peak = (field, more = {}) => read({ type: 'extreme', field, ...more });
  expect(await peak('Signed', { step: 'Push' })).toMatchObject({
    value: expect.closeTo(-1.6, 8),
    warnings: [warning('Signed')],
  });
  const passing = expect.closeTo(0.8, 8);
  expect(await peak('Signed')).toMatchObject({ value: passing, warnings: [] });
  expect(await peak('Signed', { overRun: true })).toMatchObject({
    value: passing,
    warnings: [warning('Signed')],
  });
  expect(await peak('Worst')).toMatchObject({ value: passing, warnings: [warning('Worst')] });
  expect((await peak('Within', { step: 'Push' })).warnings).toEqual([]);
  expect((await peak('Plain', { step: 'Push' })).warnings).toEqual([]);
  const extremes = await ask({ type: 'extremes', field: 'Signed', step: 'Push' });
  expect(extremes.warnings).toEqual([warning('Signed')]);
});

test('the report warns of it, although the greatest value passes', async () => {
  const { store } = await solvedStore(document);
  const text = JSON.stringify((await composeReport(store, {})).report);
  expect(text).toMatch(/Signed\\" falls below −1/);
  expect(text).not.toMatch(/Within\\" falls below −1/);
});
