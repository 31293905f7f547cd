// Which results belong to which of a document's studies.
import type { ModelDocument } from '../../model/document.ts';
import type { Study } from '../../model/review/studies.ts';

interface Results {
  readonly id: number;
  readonly study: Study;
}

export function sortedJson(value: unknown): string {
  return JSON.stringify(value, (_, own: unknown) =>
    typeof own === 'object' && own !== null && !Array.isArray(own)
      ? Object.fromEntries(Object.entries(own).sort(([a], [b]) => (a < b ? -1 : 1)))
      : own,
  );
}

/** Without what cannot change its results. */
export function essenceOf(study: Study): string {
  return sortedJson({ ...study, name: '', charts: undefined });
}

/** The results of one of a document's studies. They follow it through a change of its name. */
export function recordOf<Own extends Results>(
  study: Study,
  records: readonly Own[],
  studies: readonly Study[],
): Own | undefined {
  const isUnclaimed = (record: Own): boolean =>
    studies.every(({ name }) => name !== record.study.name);
  return (
    records.findLast((record) => record.study.name === study.name) ??
    records.findLast((own) => isUnclaimed(own) && essenceOf(own.study) === essenceOf(study))
  );
}

/** The study of today's document that these are the results of, if there is one. */
export function studyOf(
  record: Results,
  records: readonly Results[],
  { review }: ModelDocument,
): Study | undefined {
  const studies = review?.studies ?? [];
  return studies.find((study) => recordOf(study, records, studies)?.id === record.id);
}
