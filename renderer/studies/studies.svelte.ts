import type { AppEvent, VariantProgress } from '../../main/app/bridge.ts';
import type { Fault } from '../../solver/base/errors.ts';
import type { Gauge } from '../../solver/model/review/gauges.ts';
import type { Study } from '../../solver/model/review/studies.ts';
import type { StudyRecord } from '../../solver/results/studies/study-record.ts';
import { recordOf, sortedJson, studyOf } from '../../solver/results/studies/study-names.ts';
import { faultsOf, request } from '../bridge.ts';
import { freeAmong } from '../editing/entries.ts';
import { appendToReview, removeFromReview } from '../review/review-edits.ts';
import type { Project } from '../shell/project.svelte.ts';

/** One of the document's studies, or results whose study the document does not have. */
export type StudyEntry =
  | { readonly index: number; readonly study: Study; readonly record?: StudyRecord }
  | { readonly index?: undefined; readonly study: Study; readonly record: StudyRecord };

interface Hooks {
  readonly onshow: () => void;
  readonly onrefused: (title: string, faults: readonly Fault[]) => void;
}

/** The studies of an open project, their results, and the one that is going. */
export class Studies {
  records = $state.raw<readonly StudyRecord[]>([]);
  /** The place in `entries` of the one on show. */
  selected = $state(0);
  /** Of the runs that are going. */
  progress = $state.raw<readonly VariantProgress[]>([]);
  isCancelling = $state(false);
  isStarting = $state(false);
  readonly #project: Project;
  readonly #hooks: Hooks;

  readonly entries: readonly StudyEntry[] = $derived.by(() => {
    const { document } = this.#project;
    const studies = document.review?.studies ?? [];
    const loose = this.records.filter((record) => !studyOf(record, this.records, document));
    return [
      ...studies.map((study, index) => ({
        index,
        study,
        record: recordOf(study, this.records, studies),
      })),
      ...loose.map((record) => ({ study: record.study, record })),
    ];
  });

  constructor(project: Project, hooks: Hooks) {
    this.#project = project;
    this.#hooks = hooks;
  }

  get current(): StudyEntry | undefined {
    return this.entries.at(Math.min(this.selected, this.entries.length - 1));
  }

  get going(): StudyRecord | undefined {
    return this.records.find(({ status }) => status === 'running');
  }

  get isBusy(): boolean {
    return this.isStarting || this.going !== undefined;
  }

  load(): Promise<void> {
    return this.#attempt('The results of the studies cannot be read', async () => {
      this.records = await request('listStudies');
    });
  }

  /** Adds a study to the model with the gauges that it needs, as one step to undo, and shows it. */
  add(study: Study, gauges: readonly Gauge[] = []): Study {
    // The name must not lay claim to results whose study has gone.
    const taken = this.entries.map((entry) => entry.study);
    const added = { ...study, name: freeAmong(taken, study.name) };
    this.#append(added, gauges);
    return added;
  }

  /** Gives the model back the study of results that have none. */
  restore({ study, document }: StudyRecord): void {
    this.#append(study, document.review?.gauges ?? []);
  }

  /**
   * Shows and runs a study that another workspace has drafted. It is kept, with its gauges, unless
   * the project is read-only. A gauge whose name the model has is taken to be that one.
   */
  async launch(study: Study, gauges: readonly Gauge[]): Promise<void> {
    this.#hooks.onshow();
    if (this.#project.readOnly) {
      await this.start(study, gauges);
      this.selected = this.entries.findIndex(({ record }) => record?.study.name === study.name);
    } else {
      await this.start(this.add(study, gauges));
    }
  }

  /** Shows what one gauge does on finer meshes. Asked again, it reruns the same study. */
  async refine(wanted: Gauge): Promise<void> {
    const gauges = this.#project.document.review?.gauges ?? [];
    const isAlike = (own: Gauge): boolean =>
      sortedJson(own) === sortedJson({ ...wanted, name: own.name });
    const gauge = gauges.find(isAlike) ?? { ...wanted, name: freeAmong(gauges, wanted.name) };
    const place = this.entries.findIndex(
      ({ index, study }) =>
        index !== undefined && study.type === 'refinement' && `${study.gauges}` === gauge.name,
    );
    if (place < 0) {
      const name = `Refinement: ${gauge.name}`;
      return this.launch({ type: 'refinement', name, gauges: [gauge.name] }, [gauge]);
    }
    this.selected = place;
    this.#hooks.onshow();
    return this.start(this.entries[place].study);
  }

  /** With `reuse`, the runs of those results that still hold are not solved again. */
  async start(study: Study, drafts: readonly Gauge[] = [], reuse?: StudyRecord): Promise<void> {
    this.isStarting = true;
    await this.#attempt('The study cannot start', async () => {
      await this.#project.requireSaved();
      await request('startStudy', { study, gauges: [...drafts], reuse: reuse?.id });
    });
    this.isStarting = false;
  }

  async cancel(): Promise<void> {
    this.isCancelling = true;
    await this.#attempt('The study cannot be cancelled', () => request('cancelStudy'));
    this.isCancelling = false;
  }

  remove(index: number): void {
    this.#project.edit(removeFromReview(this.#project.document, 'studies', index));
  }

  deleteResults({ id }: StudyRecord): Promise<void> {
    return this.#attempt('The results cannot be deleted', async () => {
      await request('deleteStudyResults', id);
      this.records = await request('listStudies');
    });
  }

  receive(event: Extract<AppEvent, { type: `study-${string}` }>): void {
    if (event.type === 'study-changed') {
      const { record } = event;
      const studies = this.#project.document.review?.studies ?? [];
      const replaced = recordOf(record.study, this.records, studies);
      const others = this.records.filter((own) => own.id !== record.id && own !== replaced);
      this.records = [...others, record];
      this.progress = [];
    } else if (event.type === 'study-advanced') {
      const { id, outcome } = event;
      const withOutcome = (own: StudyRecord): StudyRecord => {
        const others = own.outcomes.filter(({ index }) => index !== outcome.index);
        return { ...own, outcomes: [...others, outcome].sort((a, b) => a.index - b.index) };
      };
      this.records = this.records.map((own) => (own.id === id ? withOutcome(own) : own));
      this.progress = this.progress.filter(({ index }) => index !== outcome.index);
    } else {
      const others = this.progress.filter(({ index }) => index !== event.progress.index);
      this.progress = [...others, event.progress].sort((a, b) => a.index - b.index);
    }
  }

  #append(study: Study, gauges: readonly Gauge[]): void {
    const { document } = this.#project;
    const withGauges = gauges
      .filter((gauge) => !document.review?.gauges?.some(({ name }) => name === gauge.name))
      .reduce((own, gauge) => appendToReview(own, 'gauges', gauge), document);
    this.#project.edit(appendToReview(withGauges, 'studies', study));
    this.selected = document.review?.studies?.length ?? 0;
  }

  async #attempt(failure: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.#hooks.onrefused(failure, faultsOf(error));
    }
  }
}
