import { expect, test } from 'vitest';
import { readVariant } from '../../../main/studies/variant-readings.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { startingGauges } from '../../../solver/results/studies/starting-gauges.ts';
import { pulledBar, solvedStore } from '../report/projects.ts';

test('an extreme that is read after unloading names the peak that it has passed', async () => {
  const steps = [
    { type: 'static', name: 'On' },
    { type: 'static', name: 'Off', loads: [{ load: 'Pull', factor: 0.1 }] },
  ];
  const review = {
    quantities: [{ type: 'envelope', name: 'Worst' }],
    gauges: [
      { type: 'extreme', name: 'Last' },
      { type: 'extreme', name: 'Named', step: 'Off' },
      { type: 'extreme', name: 'Enveloped', field: 'Worst' },
      { type: 'extreme', name: 'Whole', overRun: true },
    ],
  };
  const { store } = await solvedStore(pulledBar({ steps, review }));
  const { gauges, warnings } = await readVariant(store, 1, 1);
  expect(gauges.map(({ reading }) => reading?.value)).toEqual(
    [10, 10, 100, 100].map((stress) => expect.closeTo(stress, 8)),
  );
  expect(warnings).toEqual([
    expect.stringMatching(/^"Last": .* reaches 100 MPa in "On".*"overRun"/),
  ]);
});

test('the starting gauges read the peak, and not what is left after unloading', async () => {
  const steps = [
    { type: 'static', name: 'On' },
    { type: 'static', name: 'Off', loads: [{ load: 'Pull', factor: 0.1 }] },
  ];
  const review = { gauges: startingGauges(parseDocument(pulledBar({ steps }))) };
  const { store } = await solvedStore(pulledBar({ steps, review }));
  const { gauges, warnings } = await readVariant(store, 1, 1);
  expect(gauges[0].reading?.value).toBeCloseTo(100, 8);
  expect(warnings).toEqual([]);
});
