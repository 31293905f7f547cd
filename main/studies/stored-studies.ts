// A study's results lie among the project's attachments: its header under `study/ID`, and the
// outcome of each variant under `study/ID/INDEX`.
import { ModelError } from '../../solver/base/errors.ts';
import type { UnitSystem } from '../../solver/base/units.ts';
import { parseDocument } from '../../solver/model/parse-document.ts';
import { studySchema } from '../../solver/model/review/studies.ts';
import type { Finding } from '../../solver/results/findings.ts';
import type { VariantOutcome } from '../../solver/results/studies/contract.ts';
import { studyOf } from '../../solver/results/studies/study-names.ts';
import {
  resultsOf,
  type StudyHeader,
  type StudyRecord,
} from '../../solver/results/studies/study-record.ts';
import type { Project } from '../project/store.ts';

const prefix = 'study/';

/** One that is stored as running is shown as interrupted. Whoever runs it knows better. */
export async function readStudies(project: Project): Promise<StudyRecord[]> {
  const attachments = await project.readAttachments(prefix);
  const byStudy = Map.groupBy(attachments, ({ name }) => name.split('/')[1]);
  const records = [...byStudy].flatMap(([id, own]): StudyRecord | [] => {
    const header = own.find(({ name }) => name === prefix + id)?.value as StudyHeader | undefined;
    // A newer program may have kinds of study that this one does not know.
    const study = studySchema.safeParse(header?.study).data;
    if (header === undefined || study === undefined) {
      return [];
    }
    const outcomes = own
      .flatMap(({ name, value }) => (name === prefix + id ? [] : (value as VariantOutcome)))
      .sort((a, b) => a.index - b.index);
    const status = header.status === 'running' ? 'interrupted' : header.status;
    return { ...header, study, document: parseDocument(header.document), status, outcomes };
  });
  return records.sort((a, b) => a.id - b.id);
}

export async function freeStudyId(project: Project): Promise<number> {
  const attachments = await project.readAttachments(prefix);
  return (
    attachments.reduce((most, { name }) => Math.max(most, parseInt(name.split('/')[1]) || 0), 0) + 1
  );
}

function removalOf({ id, outcomes }: StudyRecord): Record<string, null> {
  const names = [prefix + id, ...outcomes.map(({ index }) => `${prefix}${id}/${index}`)];
  return Object.fromEntries(names.map((name) => [name, null]));
}

export async function deleteStudy(project: Project, record: StudyRecord): Promise<void> {
  await project.writeAttachments(removalOf(record));
}

/** The results that it `replaces` go in the same transaction. */
export async function writeHeader(
  project: Project,
  header: StudyHeader,
  replaces?: StudyRecord,
): Promise<void> {
  await project.writeAttachments({
    ...(replaces && removalOf(replaces)),
    [prefix + header.id]: header,
  });
}

export async function writeOutcome(
  project: Project,
  id: number,
  outcome: VariantOutcome,
): Promise<void> {
  await project.writeAttachments({ [`${prefix}${id}/${outcome.index}`]: outcome });
}

/** What each study that has results came to. One that is out of date says so in its warnings. */
export async function studyFindings(project: Project, units?: UnitSystem): Promise<Finding[]> {
  const records = await readStudies(project);
  const document = await project.readDocument();
  return Promise.all(
    records.map(async (record) => {
      try {
        const study = studyOf(record, records, document);
        return (await resultsOf(record, { document, study, units })).finding;
      } catch (error) {
        if (!(error instanceof ModelError)) {
          throw error;
        }
        const warnings = [`Its results cannot be shown. ${error.message}`];
        return { title: record.study.name, tables: [], charts: [], notes: [], warnings };
      }
    }),
  );
}
