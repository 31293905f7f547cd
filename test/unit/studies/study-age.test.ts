import { expect, test } from 'vitest';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { reusableOutcomes } from '../../../solver/results/studies/study-age.ts';
import { yieldingBar } from './models.ts';

test('a study that is continued tries again what lacked memory, but no other refusal', () => {
  const document = parseDocument(yieldingBar);
  const study = { type: 'grid', name: 'Pulls', vary: [{ parameter: 'pull', values: '1; 2' }] };
  const outcomes = ['not-enough-memory', 'unrestrained-part'].map((code) => ({
    status: 'failed',
    cause: 'model',
    faults: [{ code }],
  }));
  expect(reusableOutcomes({ study, document, outcomes }, document)).toEqual([outcomes[1]]);
});
