import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Model } from '../../solver/model/document.ts';
import { meshesInUse } from '../../solver/model/references.ts';
import type { Study } from '../../solver/model/review/studies.ts';
import type { VariantOutcome } from '../../solver/results/studies/contract.ts';
import { gaugesOf, planStudy } from '../../solver/results/studies/kinds.ts';
import { reusableOutcomes } from '../../solver/results/studies/study-age.ts';
import { recordOf } from '../../solver/results/studies/study-names.ts';
import type { StudyHeader, StudyRecord } from '../../solver/results/studies/study-record.ts';
import { breakdown } from '../jobs/messages.ts';
import { programVersion } from '../project/program-version.ts';
import type { Project } from '../project/store.ts';
import { freeStudyId, readStudies, writeHeader, writeOutcome } from './stored-studies.ts';
import { VariantQueue, type QueueOptions } from './variant-queue.ts';

export interface StudyOptions extends QueueOptions {
  /** Where its results are stored as they come, in the place of its earlier ones. */
  readonly keepIn?: Project;
  /** Earlier results. The runs that would only repeat theirs are taken over, and not solved. */
  readonly reuse?: StudyRecord;
  /** Hears each outcome once it is stored. */
  readonly onOutcome?: (outcome: VariantOutcome, isReused: boolean) => void;
}

export interface RunningStudy {
  readonly header: StudyHeader;
  readonly runCount: number;
  readonly isSearch: boolean;
  /** It never rejects. */
  readonly finished: Promise<StudyRecord>;
}

/** Refuses a study that cannot be made, before anything is stored or solved. */
export async function startStudy(
  { document: whole, meshes }: Model,
  study: Study,
  options: StudyOptions,
): Promise<RunningStudy> {
  const { keepIn, reuse, onOutcome } = options;
  const plan = await planStudy(study, whole);
  const { axes, quantities, symmetry, studies = [] } = whole.review ?? {};
  const review = { axes, quantities, symmetry, gauges: gaugesOf(study, whole) };
  const document = { ...whole, review };
  const used = meshesInUse(document);
  const model = {
    document,
    meshes: Object.fromEntries(Object.entries(meshes).filter(([name]) => used.has(name))),
  };
  const header: StudyHeader = {
    id: keepIn ? await freeStudyId(keepIn) : 0,
    study,
    document,
    programVersion,
    startedAt: new Date().toISOString(),
    status: 'running',
    faults: [],
  };
  if (keepIn) {
    await writeHeader(keepIn, header, recordOf(study, await readStudies(keepIn), studies));
  }

  const reusable =
    reuse?.programVersion === programVersion ? reusableOutcomes(reuse, document) : [];
  const known = new Map(reusable.map((own) => [JSON.stringify(own.settings), own]));
  const queue = new VariantQueue(options);
  const outcomes: VariantOutcome[] = [];

  async function keep(outcome: VariantOutcome, isReused = false): Promise<void> {
    if (keepIn) {
      await writeOutcome(keepIn, header.id, outcome);
    }
    outcomes.push(outcome);
    outcomes.sort((a, b) => a.index - b.index);
    onOutcome?.(outcome, isReused);
  }

  async function solveAll(): Promise<Pick<StudyHeader, 'status' | 'faults'>> {
    for (let variants = plan.next([]); variants.length > 0; variants = plan.next(outcomes)) {
      const numbered = variants.map((own, at) => ({ ...own, index: outcomes.length + at }));
      const count = outcomes.length + variants.length;
      const unsolved = [];
      for (const variant of numbered) {
        const earlier = known.get(JSON.stringify(variant.settings));
        if (earlier === undefined) {
          unsolved.push(variant);
        } else {
          await keep({ ...earlier, index: variant.index }, true);
        }
      }
      await queue.solve({ variants: unsolved, model }, keep);
      if (outcomes.length < count) {
        return { status: 'cancelled', faults: [] };
      }
    }
    return { status: 'completed', faults: [] };
  }

  const failure = (error: unknown): Pick<StudyHeader, 'status' | 'faults'> => ({
    status: 'failed',
    faults: breakdown(error).faults,
  });

  async function finish(): Promise<StudyRecord> {
    // The caller gets the header before it hears of any run.
    await nextTurn();
    const ended = { ...header, ...(await solveAll().catch(failure)) };
    await queue.close();
    const stored = keepIn && writeHeader(keepIn, ended);
    return { ...ended, ...(await stored?.then(() => ({}), failure)), outcomes };
  }

  return { header, runCount: plan.runCount, isSearch: plan.isSearch === true, finished: finish() };
}
