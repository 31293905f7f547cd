// A study's results lie among the project's attachments: its header under `study/ID`, and the
// outcome of each variant under `study/ID/INDEX`.
import { z } from 'zod';
import { ModelError } from '../../solver/base/errors.ts';
import type { UnitSystem } from '../../solver/base/units.ts';
import { documentSchema } from '../../solver/model/document.ts';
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
import { faultsSchema, outcomeSchema } from './outcome-schema.ts';

const prefix = 'study/';

const headerSchema = z.object({
  id: z.int().min(1),
  study: studySchema,
  document: documentSchema,
  programVersion: z.string(),
  startedAt: z.string(),
  status: z.enum(['running', 'completed', 'failed', 'cancelled', 'interrupted']),
  faults: faultsSchema,
});

const damage = {
  code: 'damaged-study',
  message: 'Some of its stored runs cannot be read, so none is shown.',
  remedy: 'Run the study again.',
};

function recordFrom(header: StudyHeader, values: readonly unknown[]): StudyRecord {
  const outcomes = z.array(outcomeSchema).safeParse(values).data;
  const gaugeCount = header.document.review?.gauges?.length;
  if (!outcomes?.every(({ gauges }) => gauges.length === gaugeCount)) {
    return { ...header, status: 'failed', faults: [damage], outcomes: [] };
  }
  const status = header.status === 'running' ? 'interrupted' : header.status;
  return { ...header, status, outcomes: outcomes.sort((a, b) => a.index - b.index) };
}

/** One that is stored as running is shown as interrupted. Whoever runs it knows better. */
export async function readStudies(project: Project): Promise<StudyRecord[]> {
  const attachments = await project.readAttachments(prefix);
  const byStudy = Map.groupBy(attachments, ({ name }) => name.split('/')[1]);
  const records = [...byStudy].flatMap(([id, own]): StudyRecord | [] => {
    // A newer program may have kinds of study that this one does not know.
    const header = headerSchema.safeParse(own.find(({ name }) => name === prefix + id)?.value).data;
    const runs = own.filter(({ name }) => name !== prefix + id).map(({ value }) => value);
    return header === undefined ? [] : recordFrom(header, runs);
  });
  return records.sort((a, b) => a.id - b.id);
}

export async function freeStudyId(project: Project): Promise<number> {
  const attachments = await project.readAttachments(prefix);
  return (
    attachments.reduce((most, { name }) => Math.max(most, parseInt(name.split('/')[1]) || 0), 0) + 1
  );
}

async function removalOf(project: Project, { id }: StudyRecord): Promise<Record<string, null>> {
  const runs = await project.readAttachments(`${prefix}${id}/`);
  const names = [prefix + id, ...runs.map(({ name }) => name)];
  return Object.fromEntries(names.map((name) => [name, null]));
}

export async function deleteStudy(project: Project, record: StudyRecord): Promise<void> {
  await project.writeAttachments(await removalOf(project, record));
}

/** The results that it `replaces` go in the same transaction. */
export async function writeHeader(
  project: Project,
  header: StudyHeader,
  replaces?: StudyRecord,
): Promise<void> {
  await project.writeAttachments({
    ...(replaces && (await removalOf(project, replaces))),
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
