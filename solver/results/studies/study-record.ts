// The results of a study as a project keeps them, and what they come to beside today's model.
import { describeFault, ModelError, type Fault } from '../../base/errors.ts';
import { shownSystem, type UnitSystem } from '../../base/units.ts';
import { counted, listInWords } from '../../base/wording.ts';
import type { ModelDocument } from '../../model/document.ts';
import type { Study } from '../../model/review/studies.ts';
import type { Finding } from '../findings.ts';
import type { StudyPlan, VariantOutcome } from './contract.ts';
import { planStudy } from './kinds.ts';
import { failureWarnings, outcomeIn, runWarnings } from './outcomes.ts';
import { changesSince } from './study-age.ts';

export interface StudyHeader {
  /** From 1. */
  readonly id: number;
  readonly study: Study;
  /** The model whose variants were solved. Its review has the gauges that were read. */
  readonly document: ModelDocument;
  readonly programVersion: string;
  /** ISO 8601, in UTC. */
  readonly startedAt: string;
  /** `completed`: every variant was tried. `interrupted`: the program ended before the study. */
  readonly status: 'running' | 'completed' | 'failed' | 'cancelled' | 'interrupted';
  /** Why the study itself failed. */
  readonly faults: readonly Fault[];
}

export interface StudyRecord extends StudyHeader {
  /** In the order of their index. */
  readonly outcomes: readonly VariantOutcome[];
}

export interface StudyResults {
  readonly finding: Finding;
  /** What has changed since, such as "the model". Empty if the results are current. */
  readonly changes: readonly string[];
  /** As stored: the outcome that answers a search. */
  readonly answer: VariantOutcome | undefined;
  /** Missing for a search, which does not know it beforehand. */
  readonly runCount: number | undefined;
}

function endWarnings({ status, faults, outcomes }: StudyRecord, plan: StudyPlan): string[] {
  const reached = plan.isSearch
    ? counted(outcomes.length, 'run')
    : `${outcomes.length} of ${counted(plan.runCount, 'run')}`;
  const ends = { failed: 'failed', cancelled: 'was cancelled', interrupted: 'was interrupted' };
  return status === 'running' || status === 'completed'
    ? []
    : [[`The study ${ends[status]} after ${reached}.`, ...faults.map(describeFault)].join(' ')];
}

/** What is left of a finding whose kind refuses the outcomes. The study's own faults say why. */
const nothing = { tables: [], charts: [], notes: [], warnings: [] };

function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof ModelError) {
      return undefined;
    }
    throw error;
  }
}

/** `study` is the one of today's `document` that the record belongs to, if there is one. */
export async function resultsOf(
  record: StudyRecord,
  today: { document: ModelDocument; study?: Study; units?: UnitSystem },
): Promise<StudyResults> {
  const { document, study, units } = today;
  const charts = study?.type === record.study.type && 'charts' in study ? study.charts : undefined;
  const drawn = study ? { ...record.study, charts } : record.study;
  const plan = await planStudy(drawn, record.document);
  const change = { from: record.document.units, to: shownSystem(record.document.units, units) };
  const stored = record.outcomes;
  const outcomes = stored.map((outcome) => outcomeIn(outcome, change));
  const view = { outcomes, stored, change };
  const own = (stored.length > 0 && unlessRefused(() => plan.finding(view))) || nothing;
  const changes = changesSince(record, document, study);
  const verb = changes.length > 1 ? 'have' : 'has';
  const age = `These results are out of date: ${listInWords(changes)} ${verb} changed since.`;
  const date = `${record.startedAt.slice(0, 16).replace('T', ' ')} UTC`;
  const finding = {
    ...own,
    title: (study ?? record.study).name,
    notes: [...own.notes, `Solved on ${date} by Strainbook ${record.programVersion}.`],
    warnings: [
      ...(changes.length > 0 ? [age] : []),
      ...endWarnings(record, plan),
      ...own.warnings,
      ...failureWarnings(outcomes),
      ...runWarnings(outcomes),
    ],
  };
  const answer = unlessRefused(() => plan.answer?.(stored));
  return { finding, changes, answer, runCount: plan.isSearch ? undefined : plan.runCount };
}
