import type { IncrementRecord, OpenProject, RunRecord, StoredMesh } from '../../main/app/bridge.ts';
import type { LogLine } from '../../solver/analysis/run-events.ts';
import type { Model, ModelDocument } from '../../solver/model/document.ts';
import { request } from '../bridge.ts';
import * as steps from '../editing/history.ts';
import { SaveQueue, type SaveStatus } from '../editing/save-queue.ts';
import { countRows } from '../editing/table-rows.ts';
import { Preview } from '../model/preview.svelte.ts';
import { withRecords, withStandings } from './runs.ts';

const mostRowsAtEveryKey = 2000;
/** In milliseconds. */
const typingPause = 600;
/** A picture that is asked for meanwhile waits for no more records than these. */
const recordsAtOnce = 250;

/** An open project. Every change of its document is saved and previewed. */
export class Project {
  readonly path: string;
  readonly readOnly: boolean;
  readonly preview: Preview;
  meshes: Model['meshes'];
  runs: readonly RunRecord[];
  notes: readonly LogLine[];
  saveStatus = $state.raw<SaveStatus>({ type: 'saved' });

  #history: steps.History<ModelDocument>;
  readonly #fillings: Record<number, Promise<void>> = {};

  readonly saves = new SaveQueue<ModelDocument>(
    async (document) => {
      const standings = await request('saveDocument', document);
      this.runs = withStandings(this.runs, standings);
    },
    (status) => {
      // A failure stays on show until a save has got through.
      if (status.type !== 'saving' || this.saveStatus.type !== 'failed') {
        this.saveStatus = status;
      }
    },
  );

  constructor({ path, readOnly, model, runs, notes }: OpenProject) {
    this.path = path;
    this.readOnly = readOnly;
    this.meshes = $state.raw(model.meshes);
    this.runs = $state.raw(runs);
    this.notes = $state.raw(notes);
    this.#history = $state.raw(steps.startHistory(model.document));
    this.preview = new Preview(model.meshes);
    this.preview.update(model.document);
  }

  get document(): ModelDocument {
    return this.#history.present;
  }

  get canUndo(): boolean {
    return this.#history.past.length > 0;
  }

  get canRedo(): boolean {
    return this.#history.future.length > 0;
  }

  /** Edits that name the same field in `typingIn`, one after the other, are one step to undo. */
  edit(document: ModelDocument, typingIn?: string): void {
    if (document !== this.document) {
      this.#move(steps.record(this.#history, document, typingIn));
    }
  }

  /** Makes a mesh that is already on disk known here, before an edit names it. */
  takeMesh({ name, mesh, notes }: StoredMesh): void {
    this.meshes = { ...this.meshes, [name]: mesh };
    this.notes = notes;
    this.preview.setMeshes(this.meshes);
  }

  /** Reads the balance and the progress of every increment, if the run came as an outline. */
  fillOutline(run: number): Promise<void> {
    return (this.#fillings[run] ??= this.#fill(run));
  }

  async #fill(run: number): Promise<void> {
    const known = this.runs.find(({ id }) => id === run);
    // The last is whole already, and a run that is going may replace it.
    const places = known?.isOutline ? known.increments.slice(0, -1) : [];
    const records: IncrementRecord[] = [];
    for (let at = 0; at < places.length; at += recordsAtOnce) {
      const page = places.slice(at, at + recordsAtOnce);
      const span = { first: page[0], last: page[page.length - 1] };
      records.push(...(await request('readIncrements', run, span)));
    }
    this.runs = withRecords(this.runs, run, records);
  }

  /** Waits until every edit is on disk, or throws the reason why it is not. */
  async requireSaved(): Promise<void> {
    await this.saves.settle();
    if (this.saveStatus.type === 'failed') {
      throw this.saveStatus.error;
    }
  }

  beforeTyping(field: string): ModelDocument {
    return steps.beforeTyping(this.#history, field);
  }

  endTyping(): void {
    this.#history = steps.endTyping(this.#history);
  }

  undo(): void {
    this.#move(steps.undo(this.#history));
  }

  redo(): void {
    this.#move(steps.redo(this.#history));
  }

  #move(history: steps.History<ModelDocument>): void {
    if (this.readOnly || history === this.#history) {
      return;
    }
    this.#history = history;
    // Copying long tables to the worker and to the disk at every key would make typing lag.
    const isSlow =
      history.typingIn !== undefined && countRows(history.present) > mostRowsAtEveryKey;
    const delay = isSlow ? typingPause : 0;
    this.saves.save(history.present, delay);
    this.preview.update(history.present, delay);
  }
}
