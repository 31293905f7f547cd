import { parseDocument } from '../../solver/model/parse-document.ts';
import { gaugeSchema } from '../../solver/model/review/gauges.ts';
import { questionSchema } from '../../solver/model/review/questions.ts';
import { memorySource } from '../../solver/results/memory-source.ts';
import { answer } from '../../solver/results/questions/answer.ts';
import { readGauge } from '../../solver/results/questions/read-gauge.ts';
import { solve } from './solve.ts';

/** Solves a document, and gives the means to question its run. */
export async function questioned(document, meshes = {}) {
  const { mesh, increments } = await solve(document, meshes);
  const source = memorySource(parseDocument(document), mesh, increments);
  return {
    source,
    ask: (question, place) =>
      answer(source, questionSchema.parse({ name: 'Q', ...question }), place),
    read: (gauge, place) => readGauge(source, gaugeSchema.parse({ name: 'G', ...gauge }), place),
  };
}

/** A cell of a table, by the text that starts its row and by its column's label or place. */
export function cellOf({ columns, rows }, row, column) {
  const at =
    typeof column === 'number' ? column : columns.findIndex(({ label }) => label === column);
  const found = rows.find(([name]) => name === row)?.[at];
  if (found === undefined) {
    throw new Error(`The table has no "${column}" of "${row}".`);
  }
  return found;
}
