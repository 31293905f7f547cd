import type { LogLine, RunEvent } from '../../solver/analysis/run-events.ts';
import { ModelError, type Fault } from '../../solver/base/errors.ts';
import type { Field, RestartState, ResultMesh } from '../../solver/discrete/snapshot.ts';
import type { Mesh } from '../../solver/mesh/mesh.ts';
import type { Model, ModelDocument } from '../../solver/model/document.ts';
import { parseDocument } from '../../solver/model/parse-document.ts';
import { refuseSameFile, type WriteOptions } from '../files/output-files.ts';
import * as attachments from './attachment-table.ts';
import { readCondensed } from './condensed-table.ts';
import type { Database } from './database.ts';
import { readHistory } from './field-history.ts';
import { findField, listIncrements } from './increment-table.ts';
import { readResultMesh } from './mesh-table.ts';
import * as models from './model-table.ts';
import { publish, writeDraft } from './new-file.ts';
import { changedElsewhere, runInProgress } from './project-errors.ts';
import { ProjectFile, type OpenOptions } from './project-file.ts';
import type {
  EndStatus,
  FieldAddress,
  FieldHistory,
  HistoryRequest,
  RunRecord,
  RunStanding,
  RunSummary,
} from './records.ts';
import { readRestart } from './restart-table.ts';
import { insertContinuation, reopenRun, standingOf } from './restarts.ts';
import { isRunLocked, lockRun, removeLock } from './run-lock.ts';
import * as runs from './run-table.ts';

/** An open project. Each method is one transaction, and blocks until that is on the disk. */
export class ProjectStore {
  readonly path: string;
  readonly readOnly: boolean;
  /** For services that have queries of their own. */
  readonly file: ProjectFile;
  /** The model that our caller last saw. Any other current model is somebody else's edit. */
  private knownModel: number;
  /** The runs that are going here, each with the function that releases its lock. */
  private readonly ownRuns = new Map<number, () => void>();

  static create(path: string, model: Model, options: WriteOptions = {}): ProjectStore {
    const checked = { document: parseDocument(model.document), meshes: model.meshes };
    publish(path, options, (draft) => {
      writeDraft(draft, (database) => models.writeFirstModel(database, checked));
    });
    return ProjectStore.open(path);
  }

  static open(path: string, options: OpenOptions = {}): ProjectStore {
    return new ProjectStore(new ProjectFile(path, options));
  }

  constructor(file: ProjectFile) {
    this.file = file;
    this.path = file.path;
    this.readOnly = file.readOnly;
    try {
      this.knownModel = file.read(models.currentModelId);
    } catch (error) {
      file.close();
      throw error;
    }
  }

  readTitle(): string {
    return this.file.read((db) => models.readTitle(db, models.currentModelId(db)));
  }

  readModel(): Model {
    return this.file.read((database) => {
      this.knownModel = models.currentModelId(database);
      return models.readModel(database, this.knownModel);
    });
  }

  /** The current document, or that of a run. It reads no mesh. */
  readDocument(run?: number): ModelDocument {
    return this.file.read((database) => {
      const id =
        run === undefined
          ? models.currentModelId(database)
          : runs.readRunRow(database, run).modelId;
      return models.readDocument(database, id);
    });
  }

  saveDocument(document: ModelDocument): void {
    const checked = parseDocument(document);
    this.knownModel = this.file.write((database) => {
      this.checkModelIsKnown(database);
      return models.replaceDocument(database, checked);
    });
  }

  /** Stores a mesh that edits may then name. Returns its name: `wanted`, with a number if taken. */
  addMesh(wanted: string, mesh: Mesh): string {
    const { name, modelId } = this.file.write((database) => {
      this.checkModelIsKnown(database);
      return models.addMesh(database, wanted, mesh);
    });
    this.knownModel = modelId;
    return name;
  }

  /** The stiffness of each substructure, as the last run left it. */
  readCondensed(): Float64Array[] {
    return this.file.read(readCondensed);
  }

  readAttachments(prefix: string): attachments.Attachment[] {
    return this.file.read((database) => attachments.readAttachments(database, prefix));
  }

  writeAttachments(changes: attachments.AttachmentChanges): void {
    this.file.write((database) => attachments.writeAttachments(database, changes));
  }

  listRuns(): RunRecord[] {
    return this.file.read((db) => runs.runIds(db).map((run) => this.recordOf(db, run)));
  }

  /** Cheap, however long the runs are. */
  listStandings(): RunStanding[] {
    return this.file.read((database) =>
      runs.runIds(database).map((run) => this.standingOf(database, runs.readRunRow(database, run))),
    );
  }

  readLog(run: number): LogLine[] {
    return this.file.read((database) => runs.readLog(database, run));
  }

  /** The state of a run's last snapshot. */
  readRestart(run: number): RestartState | undefined {
    return this.file.read((database) => readRestart(database, run));
  }

  readHistory(request: HistoryRequest): FieldHistory {
    return this.file.read((database) => readHistory(database, request));
  }

  readRun(run: number): RunRecord {
    return this.file.read((database) => this.recordOf(database, run));
  }

  /** Cheap, however long the run is. */
  readRunSummary(run: number): RunSummary {
    return this.file.read((database) => this.summaryOf(database, run));
  }

  /** The exact input of a run. */
  readRunModel(run: number): Model {
    return this.file.read((db) => models.readUsedModel(db, runs.readRunRow(db, run).modelId));
  }

  /** Null if the run ended before it had a mesh. */
  readRunMesh(run: number): ResultMesh | null {
    return this.file.read((database) => {
      const { meshId } = runs.readRunRow(database, run);
      return meshId === null ? null : readResultMesh(database, meshId);
    });
  }

  readField(address: FieldAddress): Field {
    const field = this.file.read((database) => findField(database, address));
    if (field === undefined) {
      const { run, step, increment, name, location } = address;
      throw new ModelError({
        code: 'no-such-field',
        message: `Run ${run} has no ${location} field "${name}" in step ${step}, increment ${increment}.`,
        remedy: 'Choose one of the fields that the run has stored.',
      });
    }
    return field;
  }

  /** Starts a run of the current model. It counts as going until `finishRun` or `close`. */
  beginRun(): RunSummary {
    return this.begin((database) => {
      this.checkModelIsKnown(database);
      return runs.insertRun(database, this.knownModel);
    });
  }

  /** Lets a run that broke off go again. It loses the increments after its last snapshot. */
  resumeRun(run: number): RunSummary {
    return this.begin((database) => {
      reopenRun(database, run);
      return run;
    });
  }

  /**
   * Starts a run that has the results of a completed one for its first steps. It is of the current
   * model, or of `model`, which then becomes the current one.
   */
  continueRun(earlier: number, model?: Model): RunSummary {
    const checked = model && { document: parseDocument(model.document), meshes: model.meshes };
    let solved = this.knownModel;
    const run = this.begin((database) => {
      this.checkModelIsKnown(database);
      solved = checked ? models.replaceModel(database, checked) : solved;
      return insertContinuation(database, earlier);
    });
    this.knownModel = solved;
    return run;
  }

  /**
   * Stores all of the events, or none of them. `spent` is memory of theirs that the caller gives up.
   * It is freed at once, since the collector would leave a large snapshot until the next has come.
   */
  appendToRun(run: number, events: readonly RunEvent[], spent: ArrayBuffer[] = []): void {
    this.checkOwnRun(run);
    this.file.write((database) => events.forEach((event) => runs.writeEvent(database, run, event)));
    spent.forEach((buffer) => buffer.transfer(0));
  }

  /** If even this cannot be written, the run is left as an interrupted one. */
  finishRun(run: number, status: EndStatus, faults: readonly Fault[] = []): void {
    this.checkOwnRun(run);
    const end = { status, finishedAt: new Date().toISOString(), faults };
    try {
      this.file.write((database) => runs.writeEnd(database, run, end));
    } finally {
      this.release(run);
    }
  }

  /** Writes a complete copy. A run that is going is an interrupted one there. */
  copyTo(path: string, options: WriteOptions = {}): void {
    refuseSameFile(path, this.file.realPath);
    publish(path, options, (draft) => this.file.copyInto(draft));
  }

  close(): void {
    [...this.ownRuns.keys()].forEach((run) => this.release(run));
    this.file.close();
  }

  /** `start` stores a run as running, and returns its number. */
  private begin(start: (database: Database) => number): RunSummary {
    let run = 0;
    try {
      return this.file.write((database) => {
        for (const other of runs.runIds(database, 'running')) {
          if (this.isGoing(other)) {
            throw runInProgress(this.path, other);
          }
          runs.writeEnd(database, other, { status: 'interrupted', finishedAt: null, faults: [] });
        }
        run = start(database);
        this.ownRuns.set(run, lockRun(this.file.realPath, run));
        return this.summaryOf(database, run);
      });
    } catch (error) {
      this.release(run);
      throw error;
    }
  }

  private recordOf(database: Database, run: number): RunRecord {
    const summary = this.summaryOf(database, run);
    const log = runs.readLog(database, run);
    return { ...summary, log, increments: listIncrements(database, run) };
  }

  private summaryOf(database: Database, run: number): RunSummary {
    const row = runs.readRunRow(database, run);
    return runs.summaryOf(database, row, this.standingOf(database, row));
  }

  /** The caller's transaction keeps the run from ending between its row and its lock being read. */
  private standingOf(database: Database, row: runs.RunRow): RunStanding {
    const died = row.status === 'running' && !this.isGoing(row.id);
    return standingOf(database, row, died ? 'interrupted' : row.status);
  }

  /** For a run that is stored as running. Clears away the lock's file if its process died. */
  private isGoing(run: number): boolean {
    if (this.ownRuns.has(run) || isRunLocked(this.file.realPath, run)) {
      return true;
    }
    removeLock(this.file.realPath, run);
    return false;
  }

  private release(run: number): void {
    this.ownRuns.get(run)?.();
    this.ownRuns.delete(run);
  }

  private checkModelIsKnown(database: Database): void {
    if (models.currentModelId(database) !== this.knownModel) {
      throw changedElsewhere(this.path);
    }
  }

  private checkOwnRun(run: number): void {
    if (!this.ownRuns.has(run)) {
      throw new Error(`Run ${run} is not going in this connection, so it cannot be changed.`);
    }
  }
}

type Methods = Exclude<keyof ProjectStore, 'path' | 'readOnly' | 'file'>;

/** A project whose answers are awaited: a `ProjectStore`, or a `ProjectConnection` to one. */
export type Project = Pick<ProjectStore, 'path' | 'readOnly'> & {
  [Name in Methods]: (
    ...parameters: Parameters<ProjectStore[Name]>
  ) => ReturnType<ProjectStore[Name]> | Promise<ReturnType<ProjectStore[Name]>>;
};
