import type { Fault } from '../../solver/base/errors.ts';
import type { JoinedMesh } from '../../solver/mesh/mesh.ts';
import type { ShapeFact } from '../../solver/mesh/shapes/shape.ts';
import type { Model, ModelDocument, ResolvedDocument } from '../../solver/model/document.ts';
import type { Evaluated } from '../../solver/model/parameter-values.ts';
import type { Findings } from './findings.ts';
import { MeshChecks } from './checks.svelte.ts';
import type { MatrixFigures, PreviewAnswer, PreviewJob } from './preview-messages.ts';
import { PreviewRunner } from './preview-runner.ts';

/** A figure of one part: the last one that was valid, and whether the part has gone bad since. */
export interface LastGood<Value> {
  readonly value: Value;
  readonly isStale: boolean;
}

type PerPart<Value> = readonly (LastGood<Value> | undefined)[];

export interface Check {
  readonly document: ModelDocument;
  /** Undefined if the check itself broke down. */
  readonly resolved: ResolvedDocument | undefined;
  readonly parameters: readonly (Evaluated | undefined)[];
  readonly faults: readonly Fault[];
  readonly findings?: Findings;
}

function keepGood<Value>(
  old: PerPart<Value>,
  fresh: readonly (Value | undefined)[],
): PerPart<Value> {
  return fresh.map((value, part) => {
    const earlier = old.length === fresh.length ? old[part] : undefined;
    return value === undefined
      ? earlier && { ...earlier, isStale: true }
      : { value, isStale: false };
  });
}

const meshInputs = ['parts', 'selections', 'parameters', 'units'] as const;
const markInputs = ['constraints', 'contacts', 'sections', 'loads', 'parameters', 'units'] as const;

function share(
  keys: readonly (keyof ModelDocument)[],
  one: ModelDocument | undefined,
  other: ModelDocument,
): boolean {
  return keys.every((key) => one?.[key] === other[key]);
}

function startWorker(): Worker {
  return new Worker(new URL('./preview-worker.ts', import.meta.url), { type: 'module' });
}

/** What the worker has found out about the document: its mesh, its figures and its faults. */
export class Preview {
  /** The last mesh that could be made. */
  mesh = $state.raw<JoinedMesh>();
  isMeshStale = $state(false);
  counts = $state.raw<PerPart<readonly ShapeFact[]>>([]);
  matrices = $state.raw<PerPart<MatrixFigures>>([]);
  /** The last finished check, which may be of an earlier document. */
  check = $state.raw<Check>();
  /** An evaluated document that is replaced only when its supports or loads change. */
  marked = $state.raw<ResolvedDocument>();
  activity = $state<'meshing' | 'checking'>();
  readonly checks: MeshChecks;

  readonly #runner: PreviewRunner;
  /** The document whose mesh and matrices are both here. */
  #meshed: ModelDocument | undefined;
  #newest: PreviewJob | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #awaitingCheck: ((check: Check) => void)[] = [];

  constructor(meshes: Model['meshes']) {
    this.checks = new MeshChecks(meshes);
    this.#runner = new PreviewRunner(startWorker, meshes, (answer, job) => this.#take(answer, job));
  }

  /** Waits `delay` milliseconds for a newer document. */
  update(document: ModelDocument, delay = 0): void {
    const needsMesh = !share(meshInputs, this.#meshed, document);
    const job = { document, needsMesh };
    this.#newest = job;
    this.activity = needsMesh ? 'meshing' : 'checking';
    clearTimeout(this.#timer);
    if (delay === 0) {
      this.#runner.submit(job);
    } else {
      this.#timer = setTimeout(() => this.#runner.submit(job), delay);
    }
  }

  /** The check of the newest document, once it is there. */
  checked(): Promise<Check> {
    return this.activity === undefined && this.check !== undefined
      ? Promise.resolve(this.check)
      : new Promise((resolve) => this.#awaitingCheck.push(resolve));
  }

  /** They count from the next update on. */
  setMeshes(meshes: Model['meshes']): void {
    this.#meshed = undefined;
    this.#runner.setMeshes(meshes);
    this.checks.setMeshes(meshes);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#runner.stop();
    this.checks.stop();
  }

  #take(answer: PreviewAnswer, job: PreviewJob): void {
    if (job !== this.#newest) {
      return;
    }
    const { document } = job;
    switch (answer.type) {
      case 'counts':
        this.counts = keepGood(this.counts, answer.counts);
        break;
      case 'mesh':
        this.#meshed = undefined;
        this.isMeshStale = answer.mesh === undefined && document.parts.length > 0;
        this.mesh = this.isMeshStale ? this.mesh : answer.mesh;
        break;
      case 'matrices':
        this.#meshed = document;
        this.matrices = keepGood(this.matrices, answer.matrices);
        this.activity = 'checking';
        break;
      case 'checked':
        this.#conclude({ ...answer, document });
        break;
      case 'failed': {
        const message = `The model could not be checked: ${answer.cause}`;
        const remedy =
          'If the mesh is very large, use fewer divisions. Run checks the model again.';
        const faults = [{ code: 'preview-failed', message, remedy }];
        this.isMeshStale ||= this.activity === 'meshing';
        this.#conclude({ document, resolved: undefined, parameters: [], faults });
      }
    }
  }

  #conclude(check: Check): void {
    if (this.marked === undefined || !share(markInputs, this.check?.document, check.document)) {
      this.marked = check.resolved;
    }
    this.check = check;
    this.activity = undefined;
    this.#awaitingCheck.splice(0).forEach((resolve) => resolve(check));
  }
}
