import type { ProjectSizes } from '../../main/app/bridge.ts';
import type { UnitSystem } from '../../solver/base/units.ts';
import type { ModelDocument } from '../../solver/model/document.ts';
import { entryLists } from '../../solver/model/entries.ts';
import type { Finding, Verdict } from '../../solver/results/findings.ts';
import { faultsOf, request } from '../bridge.ts';
import type { Opened, Refusal } from '../shell/session.svelte.ts';

export interface Comparison {
  readonly runs: readonly [number, number];
  /** Left out, each run is taken at its end. */
  readonly step?: number;
}

export interface Task {
  readonly label: string;
  readonly canCancel?: boolean;
}

/** Edits share what they leave alone, which is how undo finds the entry to show. */
function sharingEntries(restored: ModelDocument, present: ModelDocument): ModelDocument {
  const lists = entryLists.map((list) => {
    const known: readonly unknown[] = present[list];
    const shared = restored[list].map((entry, at) =>
      JSON.stringify(entry) === JSON.stringify(known[at]) ? known[at] : entry,
    );
    return [list, shared];
  });
  return { ...restored, ...Object.fromEntries(lists) } as ModelDocument;
}

/** The state of the Runs tab, and what can be done there. */
export class Archive {
  sizes = $state.raw<ProjectSizes>();
  task = $state.raw<Task>();
  /** What the last action came to, in a sentence. */
  news = $state<string>();
  finding = $state.raw<Finding | Verdict>();
  /** What `finding` is of, if it is a comparison. */
  comparison = $state.raw<Comparison>();
  #ticked = $state.raw<readonly number[]>([]);

  readonly #opened: Opened;
  readonly #refuse: (refusal: Refusal) => void;

  constructor(opened: Opened, refuse: (refusal: Refusal) => void) {
    this.#opened = opened;
    this.#refuse = refuse;
  }

  /** The ticked runs, the oldest first. */
  get chosen(): number[] {
    return this.#opened.project.runs.map(({ id }) => id).filter((id) => this.#ticked.includes(id));
  }

  choose(runs: readonly number[]): void {
    this.#ticked = runs;
  }

  toggle(run: number): void {
    const others = this.#ticked.filter((id) => id !== run);
    this.#ticked = others.length < this.#ticked.length ? others : [...others, run];
  }

  /** Sizes are no reason to interrupt anybody: the integrity check says what is wrong. */
  async measure(): Promise<void> {
    this.sizes = await request('measureProject').catch(() => undefined);
  }

  compare(comparison: Comparison, units: UnitSystem | undefined): Promise<void> {
    return this.#do({ label: 'Comparing' }, 'The runs cannot be compared', async () => {
      this.finding = await request('compareRuns', { ...comparison, units });
      this.comparison = comparison;
    });
  }

  restore(run: number): Promise<void> {
    const { project, editor } = this.#opened;
    return this.#do({ label: 'Restoring' }, 'The model cannot be restored', async () => {
      await project.requireSaved();
      const { document, meshes } = await request('prepareRestore', run);
      for (const [name, mesh] of Object.entries(meshes)) {
        if (!Object.hasOwn(project.meshes, name)) {
          project.takeMesh({ name, mesh, notes: project.notes });
        }
      }
      editor.select(undefined);
      editor.apply(sharingEntries(document, project.document));
      await project.requireSaved();
      this.news = `The model is now that of run ${run}. Undo brings back the one that you had.`;
    });
  }

  recompute(run: number): Promise<void> {
    const task = { label: `Recomputing run ${run}`, canCancel: true };
    return this.#do(task, 'The run cannot be recomputed', async () => {
      this.#show(undefined);
      const verdict = await request('recomputeRun', run);
      this.#show(verdict ?? undefined);
      this.news = verdict === null ? 'The recomputation was cancelled.' : undefined;
    });
  }

  cancel(): void {
    void request('cancelRecomputation');
  }

  delete(runs: readonly number[]): Promise<void> {
    const { project, solving } = this.#opened;
    return this.#do({ label: 'Deleting' }, 'The runs cannot be deleted', async () => {
      const { summary } = await request('deleteRuns', runs);
      project.runs = project.runs.filter(({ id }) => !runs.includes(id));
      if (solving.setback !== undefined && runs.includes(solving.setback.id)) {
        solving.setback = undefined;
      }
      this.#show(undefined);
      this.news = summary;
    });
  }

  compact(): Promise<void> {
    return this.#do({ label: 'Compacting' }, 'The project cannot be compacted', async () => {
      this.news = (await request('compactProject')).summary;
      await this.measure();
    });
  }

  check(): Promise<void> {
    return this.#do({ label: 'Checking' }, 'The project cannot be checked', async () => {
      this.#show(undefined);
      this.#show(await request('checkIntegrity'));
    });
  }

  #show(verdict: Verdict | undefined): void {
    this.finding = verdict;
    this.comparison = undefined;
  }

  async #do(task: Task, failure: string, work: () => Promise<void>): Promise<void> {
    if (this.task !== undefined) {
      return;
    }
    this.task = task;
    this.news = undefined;
    try {
      await work();
    } catch (error) {
      this.#refuse({ title: failure, faults: faultsOf(error) });
    } finally {
      this.task = undefined;
    }
  }
}
