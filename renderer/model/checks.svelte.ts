import type { Fault } from '../../solver/base/errors.ts';
import type { MemoryAtHand } from '../../solver/base/host.ts';
import type { JoinedMesh } from '../../solver/mesh/mesh.ts';
import type { NumberingReport } from '../../solver/mesh/numbering-report.ts';
import type { CellQuality, QualityMeasure } from '../../solver/mesh/quality.ts';
import type { NumberingGoal } from '../../solver/mesh/renumber.ts';
import type { Model, ModelDocument } from '../../solver/model/document.ts';
import { memoryShortage, type MemoryEstimate } from '../../solver/model/memory-shortage.ts';
import { request } from '../bridge.ts';
import type { ChecksAnswer, ChecksJob } from './checks-job.ts';
import { PreviewRunner } from './preview-runner.ts';

/** A document that has been meshed and checked, and the part of it that is on show. */
export interface Settled {
  readonly document: ModelDocument;
  readonly mesh: JoinedMesh;
  readonly isReadyToRun: boolean;
  readonly part: number | undefined;
}

/** Milliseconds without an edit before the work starts. */
const pause = 300;
const mostNodesUnasked = 120_000;

function startWorker(): Worker {
  return new Worker(new URL('./checks-worker.ts', import.meta.url), { type: 'module' });
}

/**
 * Renumbering, quality and memory. They have a worker of their own, so that the preview never waits
 * for them. Each figure keeps what it was made from, and stays until a newer one comes.
 */
export class MeshChecks {
  quality = $state.raw<{ mesh: JoinedMesh; values: CellQuality }>();
  numbering = $state.raw<{ mesh: JoinedMesh; part: number; report: NumberingReport }>();
  memory = $state.raw<{ document: ModelDocument; estimate: MemoryEstimate }>();
  failure = $state<string>();
  #atHand = $state.raw<MemoryAtHand>();

  /** What is tried on a part that is not renumbered. */
  trialGoal = $state<NumberingGoal>('bandwidth');
  measure = $state<QualityMeasure>('scaledJacobian');
  isContourShown = $state(false);
  /** The quality and numbering of a larger mesh wait to be asked for. */
  allowedNodes = $state(mostNodesUnasked);

  readonly #runner: PreviewRunner<ChecksJob, ChecksAnswer>;
  #newest: { job: ChecksJob; mesh: JoinedMesh } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(meshes: Model['meshes']) {
    this.#runner = new PreviewRunner(startWorker, meshes, (answer, job) => this.#take(answer, job));
  }

  /** Why the document does not fit in memory, or may not, if that is known. */
  shortageOf(document: ModelDocument): Fault | undefined {
    const { memory } = this;
    return memory?.document === document && this.#atHand
      ? memoryShortage(memory.estimate, this.#atHand)
      : undefined;
  }

  /** Other programs may have been closed or opened. Where it cannot be had, a run says why. */
  async measureMemory(): Promise<void> {
    this.#atHand = await request('memoryAtHand').catch(() => undefined);
  }

  goalOf(document: ModelDocument, part: number): NumberingGoal {
    const { numbering = 'given' } = document.parts[part];
    return numbering === 'given' ? this.trialGoal : numbering;
  }

  hasNumbering(mesh: JoinedMesh | undefined, part: number, goal: NumberingGoal): boolean {
    const { numbering } = this;
    return numbering?.mesh === mesh && numbering?.part === part && numbering.report.goal === goal;
  }

  /** Works out what is lacking, unless another call comes soon. Undefined stands for an edit. */
  update(settled: Settled | undefined): void {
    clearTimeout(this.#timer);
    if (settled === undefined) {
      return;
    }
    const { document, mesh, isReadyToRun } = settled;
    const part = mesh.nodeLabels.length <= this.allowedNodes ? settled.part : undefined;
    const wanted = part === undefined ? undefined : { part, goal: this.goalOf(document, part) };
    // The answer comes during the pause.
    void this.measureMemory();
    this.#timer = setTimeout(() => {
      const needsEstimate = isReadyToRun && this.memory?.document !== document;
      const job: ChecksJob = {
        document,
        needsQuality: wanted !== undefined && this.quality?.mesh !== mesh,
        numberingOf:
          wanted && this.hasNumbering(mesh, wanted.part, wanted.goal) ? undefined : wanted,
        memoryBytes: needsEstimate ? (this.#atHand?.memoryBytes ?? Infinity) : undefined,
      };
      if (job.needsQuality || job.numberingOf || needsEstimate) {
        this.#newest = { job, mesh };
        this.failure = undefined;
        this.#runner.submit(job);
      }
    }, pause);
  }

  setMeshes(meshes: Model['meshes']): void {
    this.#runner.setMeshes(meshes);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#runner.stop();
  }

  #take(answer: ChecksAnswer, job: ChecksJob): void {
    if (job !== this.#newest?.job) {
      return;
    }
    const { mesh } = this.#newest;
    if (answer.type === 'quality') {
      this.quality = { mesh, values: answer.quality };
    } else if (answer.type === 'numbering' && job.numberingOf) {
      this.numbering = { mesh, part: job.numberingOf.part, report: answer.report };
    } else if (answer.type === 'estimate') {
      this.memory = { document: job.document, estimate: answer.estimate };
    } else if (answer.type === 'failed') {
      this.failure = answer.cause;
    }
  }
}
