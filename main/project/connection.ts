import { Worker } from 'node:worker_threads';
import type { LogLine, RunEvent } from '../../solver/analysis/run-events.ts';
import { ModelError, type Fault } from '../../solver/base/errors.ts';
import type { Field, RestartState, ResultMesh } from '../../solver/discrete/snapshot.ts';
import type { Mesh } from '../../solver/mesh/mesh.ts';
import type { Model, ModelDocument } from '../../solver/model/document.ts';
import { entryPath } from '../files/entry-path.ts';
import type { Exported, ExportOrder } from '../files/export-file.ts';
import type { WriteOptions } from '../files/output-files.ts';
import type { Attachment, AttachmentChanges } from './attachment-table.ts';
import type { OpenOptions } from './project-file.ts';
import type {
  EndStatus,
  FieldAddress,
  FieldHistory,
  HistoryRequest,
  RunRecord,
  RunStanding,
  RunSummary,
} from './records.ts';
import type { ServiceAnswer, ServiceName, ServiceParameters } from './services.ts';
import type { Project } from './store.ts';

export interface Call {
  readonly id: number;
  readonly method:
    'open' | 'create' | 'exportFile' | 'serve' | Exclude<keyof Project, 'path' | 'readOnly'>;
  readonly parameters: readonly unknown[];
}

/** Cloning an error drops its class and fields, so a refusal travels as its faults. */
export type Outcome =
  { readonly value: unknown } | { readonly faults: readonly Fault[] } | { readonly error: Error };

export type Reply = Outcome & Pick<Call, 'id'>;

/** A `ProjectStore` on a thread of its own, which takes up calls in the order they were made. */
export class ProjectConnection implements Project {
  readonly path: string;
  readOnly = false;
  private readonly worker = new Worker(entryPath('project', 'connection-entry'));
  private readonly waiting = new Map<number, PromiseWithResolvers<unknown>>();
  private callCount = 0;
  private ended: Error | undefined;
  private closing: Promise<void> | undefined;

  static create(path: string, model: Model, options?: WriteOptions): Promise<ProjectConnection> {
    return new ProjectConnection(path).start('create', path, model, options);
  }

  static open(path: string, options?: OpenOptions): Promise<ProjectConnection> {
    return new ProjectConnection(path).start('open', path, options);
  }

  private constructor(path: string) {
    this.path = path;
    this.worker.on('message', (reply: Reply) => this.settle(reply));
    this.worker.on('messageerror', (error: Error) => this.end(error));
    this.worker.on('error', (error: Error) => this.end(error));
    this.worker.on('exit', () => this.end(new Error(`The project "${path}" is closed.`)));
  }

  readTitle(): Promise<string> {
    return this.call('readTitle');
  }

  readModel(): Promise<Model> {
    return this.call('readModel');
  }

  readDocument(run?: number): Promise<ModelDocument> {
    return this.call('readDocument', run);
  }

  saveDocument(document: ModelDocument): Promise<void> {
    return this.call('saveDocument', document);
  }

  addMesh(wanted: string, mesh: Mesh): Promise<string> {
    return this.call('addMesh', wanted, mesh);
  }

  readCondensed(): Promise<Float64Array[]> {
    return this.call('readCondensed');
  }

  readAttachments(prefix: string): Promise<Attachment[]> {
    return this.call('readAttachments', prefix);
  }

  writeAttachments(changes: AttachmentChanges): Promise<void> {
    return this.call('writeAttachments', changes);
  }

  listRuns(): Promise<RunRecord[]> {
    return this.call('listRuns');
  }

  listStandings(): Promise<RunStanding[]> {
    return this.call('listStandings');
  }

  readLog(run: number): Promise<LogLine[]> {
    return this.call('readLog', run);
  }

  readRestart(run: number): Promise<RestartState | undefined> {
    return this.call('readRestart', run);
  }

  readHistory(request: HistoryRequest): Promise<FieldHistory> {
    return this.call('readHistory', request);
  }

  readRun(run: number): Promise<RunRecord> {
    return this.call('readRun', run);
  }

  readRunSummary(run: number): Promise<RunSummary> {
    return this.call('readRunSummary', run);
  }

  readRunModel(run: number): Promise<Model> {
    return this.call('readRunModel', run);
  }

  readRunMesh(run: number): Promise<ResultMesh | null> {
    return this.call('readRunMesh', run);
  }

  readField(address: FieldAddress): Promise<Field> {
    return this.call('readField', address);
  }

  beginRun(): Promise<RunSummary> {
    return this.call('beginRun');
  }

  resumeRun(run: number): Promise<RunSummary> {
    return this.call('resumeRun', run);
  }

  continueRun(earlier: number, model?: Model): Promise<RunSummary> {
    return this.call('continueRun', earlier, model);
  }

  appendToRun(run: number, events: readonly RunEvent[], spent: ArrayBuffer[] = []): Promise<void> {
    return this.send('appendToRun', [run, events, spent], spent);
  }

  finishRun(run: number, status: EndStatus, faults?: readonly Fault[]): Promise<void> {
    return this.call('finishRun', run, status, faults);
  }

  copyTo(path: string, options?: WriteOptions): Promise<void> {
    return this.call('copyTo', path, options);
  }

  exportFile(order: ExportOrder, path: string, options?: WriteOptions): Promise<Exported> {
    return this.call('exportFile', order, path, options);
  }

  /** Does one of the `services` on the connection's thread. */
  serve<Name extends ServiceName>(
    name: Name,
    ...parameters: ServiceParameters<Name>
  ): Promise<ServiceAnswer<Name>> {
    return this.call('serve', name, ...parameters);
  }

  /** Throws the project away for a new one at its path. The thread keeps the code that it has loaded. */
  async recreate(model: Model): Promise<void> {
    await this.call('close');
    await this.start('create', this.path, model, { overwrite: true });
  }

  /** Waits for the calls that were made before it. Closing twice does no harm. */
  close(): Promise<void> {
    this.closing ??= this.closeNow();
    return this.closing;
  }

  private async closeNow(): Promise<void> {
    try {
      if (this.ended === undefined) {
        await this.call('close');
      }
    } finally {
      await this.worker.terminate();
    }
  }

  private async start(method: 'open' | 'create', ...parameters: unknown[]): Promise<this> {
    try {
      this.readOnly = await this.call(method, ...parameters);
      return this;
    } catch (error) {
      await this.worker.terminate();
      throw error;
    }
  }

  private call<T>(method: Call['method'], ...parameters: unknown[]): Promise<T> {
    return this.send(method, parameters, []);
  }

  private async send<T>(
    method: Call['method'],
    parameters: unknown[],
    handOver: ArrayBuffer[],
  ): Promise<T> {
    if (this.ended !== undefined || this.closing !== undefined) {
      throw this.ended ?? new Error(`The project "${this.path}" is closed.`);
    }
    const id = ++this.callCount;
    this.worker.postMessage({ id, method, parameters } satisfies Call, handOver);
    const answer = Promise.withResolvers<unknown>();
    this.waiting.set(id, answer);
    return (await answer.promise) as T;
  }

  private settle(reply: Reply): void {
    const answer = this.waiting.get(reply.id);
    this.waiting.delete(reply.id);
    if ('value' in reply) {
      answer?.resolve(reply.value);
    } else {
      answer?.reject('faults' in reply ? new ModelError(reply.faults) : reply.error);
    }
  }

  private end(error: Error): void {
    this.ended ??= error;
    this.waiting.forEach((answer) => answer.reject(error));
    this.waiting.clear();
  }
}
