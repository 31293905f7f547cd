import { ModelError } from '../../solver/base/errors.ts';
import type { Gauge } from '../../solver/model/review/gauges.ts';
import type { Study } from '../../solver/model/review/studies.ts';
import type { VariantOutcome } from '../../solver/results/studies/contract.ts';
import type { StudyRecord } from '../../solver/results/studies/study-record.ts';
import type { ProjectConnection } from '../project/connection.ts';
import type { VariantProgress } from '../studies/variant-queue.ts';
import type { Surroundings } from './surroundings.ts';

export interface StudyOrder {
  readonly study: Study;
  /** Drafts, which go before the model's gauges of their names. */
  readonly gauges: readonly Gauge[];
  /** The id of earlier results whose runs need not be solved again. */
  readonly reuse?: number;
}

export type StudyEvent =
  /** The whole record, when a study begins and when it ends. */
  | { readonly type: 'study-changed'; readonly record: StudyRecord }
  | { readonly type: 'study-advanced'; readonly id: number; readonly outcome: VariantOutcome }
  | { readonly type: 'study-progress'; readonly progress: VariantProgress };

/** The study that one window is running. */
export class StudyRunner {
  private readonly around: Surroundings;
  private going: { name: string; abort: AbortController; ended: Promise<void> } | undefined;
  private live: StudyRecord | undefined;
  /** The results of a project that cannot store them. They last until it is closed. */
  private unstored: StudyRecord[] = [];

  constructor(around: Surroundings) {
    this.around = around;
  }

  get isRunning(): boolean {
    return this.going !== undefined;
  }

  refuseWhileRunning(): void {
    if (this.going !== undefined) {
      throw new ModelError({
        code: 'study-in-progress',
        message: `The study "${this.going.name}" is still going.`,
        remedy: 'Wait for it to end, or cancel it under Studies.',
      });
    }
  }

  async list(project: ProjectConnection): Promise<StudyRecord[]> {
    const { readStudies } = await import('../studies/stored-studies.ts');
    const stored = await readStudies(project);
    const fresh = this.live ? [...this.unstored, this.live] : this.unstored;
    // Where nothing can be stored, the earlier results of a study are still in the file.
    const isReplaced = (record: StudyRecord, at: number, all: StudyRecord[]): boolean =>
      all
        .slice(at + 1)
        .some(({ id, study }) => id === record.id || study.name === record.study.name);
    return [...stored, ...fresh].filter((...place) => !isReplaced(...place));
  }

  async delete(project: ProjectConnection, id: number): Promise<void> {
    if (id === this.live?.id) {
      this.refuseWhileRunning();
    }
    const { deleteStudy, readStudies } = await import('../studies/stored-studies.ts');
    const stored = (await readStudies(project)).find((record) => record.id === id);
    this.unstored = this.unstored.filter((record) => record.id !== id);
    if (stored !== undefined) {
      await deleteStudy(project, stored);
    }
  }

  /** Resolves once it has begun. */
  start(project: ProjectConnection, order: StudyOrder): Promise<void> {
    const { study } = order;
    const abort = new AbortController();
    const begun = this.begin(project, order, abort.signal);
    const ended = begun
      .then(({ finished }) => finished)
      .catch(() => undefined)
      .then((record) => {
        this.going = undefined;
        this.live = undefined;
        if (record !== undefined) {
          const others = this.unstored.filter((own) => own.study.name !== study.name);
          this.unstored = project.readOnly ? [...others, record] : [];
          this.around.send({ type: 'study-changed', record });
        }
      });
    this.going = { name: study.name, abort, ended };
    return begun.then(() => undefined);
  }

  async cancel(): Promise<void> {
    this.going?.abort.abort();
    await this.going?.ended;
  }

  /** For a project that is being closed. */
  async release(): Promise<void> {
    await this.cancel();
    this.unstored = [];
  }

  private async begin(
    project: ProjectConnection,
    { study, gauges: drafts, reuse }: StudyOrder,
    signal: AbortSignal,
  ): Promise<{ finished: Promise<StudyRecord> }> {
    const { launchJob, send } = this.around;
    const { startStudy } = await import('../studies/run-study.ts');
    const { document, meshes } = await project.readModel();
    const kept = (document.review?.gauges ?? []).filter((gauge) =>
      drafts.every(({ name }) => name !== gauge.name),
    );
    const review = { ...document.review, gauges: [...drafts, ...kept] };
    const records = await this.list(project);
    const spareId = Math.max(0, ...records.map(({ id }) => id)) + 1;
    const { header, finished } = await startStudy(
      { document: { ...document, review }, meshes },
      study,
      {
        launch: launchJob,
        signal,
        reuse: records.find(({ id }) => id === reuse),
        keepIn: project.readOnly ? undefined : project,
        onProgress: (progress) => send({ type: 'study-progress', progress }),
        onOutcome: (outcome) => {
          const live = this.live as StudyRecord;
          const outcomes = [...live.outcomes, outcome].sort((a, b) => a.index - b.index);
          this.live = { ...live, outcomes };
          send({ type: 'study-advanced', id: live.id, outcome });
        },
      },
    );
    const id = project.readOnly ? spareId : header.id;
    this.live = { ...header, id, outcomes: [] };
    send({ type: 'study-changed', record: this.live });
    return { finished: finished.then((record) => ({ ...record, id })) };
  }
}
