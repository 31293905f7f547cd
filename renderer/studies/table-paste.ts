import { ModelError } from '../../solver/base/errors.ts';
import { listInWords } from '../../solver/base/wording.ts';
import { readStudyTable } from '../../solver/formats/study-table.ts';
import type { StudyOf } from '../../solver/model/review/studies.ts';

type TableStudy = StudyOf<'table'>;

/** Text with a heading replaces the table. Other cells go in from the one at `row` and `column`. */
export function pasteIntoTable(
  study: TableStudy,
  text: string,
  known: readonly string[],
  { row, column }: { row: number; column: number },
): { study: TableStudy; remark?: string } {
  const { parameters, rows, ignored } = readStudyTable(text, known, 'are-decimal');
  if (parameters !== undefined) {
    const names = listInWords(ignored.map((name) => `"${name}"`));
    const remark =
      ignored.length > 0 ? `Left out, as no parameter of the model: ${names}.` : undefined;
    return { study: { ...study, parameters, rows }, remark };
  }
  const width = study.parameters.length;
  if (rows.some(({ length }) => column + length > width)) {
    throw new ModelError({
      code: 'invalid-values',
      message: 'The pasted cells have more columns than the table.',
      remedy: 'Add columns first, or copy the cells with a heading of parameter names.',
    });
  }
  const merged = Array.from({ length: Math.max(study.rows.length, row + rows.length) }, (_, at) =>
    study.parameters.map(
      (__, own) => rows[at - row]?.[own - column] ?? study.rows[at]?.[own] ?? '',
    ),
  );
  return { study: { ...study, rows: merged } };
}
