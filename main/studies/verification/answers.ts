import { answer } from '../../../solver/results/questions/answer.ts';
import type { RunSource } from '../../../solver/results/run-source.ts';
import { Unreadable } from './arithmetic.ts';
import type { Reading } from './format.ts';

/** A cell of the answer to one of the model's kept questions, as a user reads it. */
export async function readAnswer(
  source: RunSource,
  { question: name, row, column }: Extract<Reading, { type: 'answer' }>,
): Promise<number> {
  const question = source.review().review?.questions?.find((own) => own.name === name);
  if (question === undefined) {
    throw new Unreadable(`The model keeps no question "${name}".`);
  }
  const cell = (await answer(source, question)).tables
    .map(({ columns, rows }) => {
      const at = columns.findIndex(({ label }) => label === column);
      return rows.find(([first]) => first === row)?.[at];
    })
    .find((own) => typeof own === 'number');
  if (cell === undefined) {
    throw new Unreadable(`The answer to "${name}" has no "${column}" of "${row}".`);
  }
  return cell;
}
