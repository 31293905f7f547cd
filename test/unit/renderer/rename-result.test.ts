import { expect, test } from 'vitest';
import { renameResult } from '../../../renderer/review/rename-result.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';

const document = parseDocument({
  review: {
    axes: [{ name: 'A' }],
    quantities: [
      { type: 'expression', name: 'A', formula: 'stt', axis: 'A' },
      { type: 'envelope', name: 'B', field: 'A' },
      { type: 'envelope', name: 'C', field: 'stress@A' },
    ],
  },
});

test('a new name of a result or an axis is followed, and neither is taken for the other', () => {
  expect(renameResult(document, ['review', 'quantities', 0], 'N').review?.quantities).toMatchObject(
    [{ name: 'N', axis: 'A' }, { field: 'N' }, { field: 'stress@A' }],
  );
  expect(renameResult(document, ['review', 'axes', 0], 'N').review?.quantities).toMatchObject([
    { name: 'A', axis: 'N' },
    { field: 'A' },
    { field: 'stress@N' },
  ]);
});
