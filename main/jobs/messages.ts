import type { RunEvent } from '../../solver/analysis/run-events.ts';
import { ModelError, type Fault } from '../../solver/base/errors.ts';
import type { IterationReport, MemoryAtHand } from '../../solver/base/host.ts';
import type { RestartState } from '../../solver/discrete/snapshot.ts';
import type { Model } from '../../solver/model/document.ts';
import type { EndStatus } from '../project/records.ts';

export interface Outcome {
  readonly status: EndStatus;
  /** Why a run failed: its model was refused, it did not converge, or the machine let it down. */
  readonly cause?: 'model' | 'convergence' | 'machine';
  readonly faults: readonly Fault[];
  /** Where an error of our own arose. It names this machine's folders, so it is not stored. */
  readonly stack?: string;
}

export interface JobInput {
  readonly model: Model;
  readonly threads?: number;
  readonly memory?: MemoryAtHand;
  /** What the project has kept of the last run's substructures. */
  readonly condensed?: readonly Float64Array[];
  /** Where it goes on from. */
  readonly restart?: RestartState;
  /** Whether anybody wants to hear of each iteration. */
  readonly reportsIterations?: boolean;
}

/** What is known of a job while its input is still read. */
export interface Outlook {
  readonly threads?: number;
  /** A guess will do. */
  readonly nodeCount: number;
}

export function importedNodeCount({ meshes }: Model): number {
  return Object.values(meshes).reduce((sum, { nodeLabels }) => sum + nodeLabels.length, 0);
}

export type SupervisorMessage =
  | ({ readonly type: 'prepare' } & Outlook)
  | ({ readonly type: 'start' } & JobInput)
  /** The event that was awaited is on the disk, so the job may go on. */
  | { readonly type: 'stored' }
  | { readonly type: 'cancel' };

export type JobMessage =
  | { readonly type: 'progress'; readonly stage: string; readonly fraction: number }
  | { readonly type: 'iterations'; readonly reports: readonly IterationReport[] }
  /** After an event that `isAwaited`, the job sends no other until it hears `stored`. */
  | { readonly type: 'event'; readonly event: RunEvent; readonly isAwaited: boolean }
  | { readonly type: 'end'; readonly outcome: Outcome };

/** The job's end of the line to its supervisor. */
export interface JobPort {
  /** `handOver` lists memory that the job no longer needs, which a thread need not copy. */
  send(message: JobMessage, handOver?: ArrayBuffer[]): void;
  listen(listener: (message: SupervisorMessage) => void): void;
  /** Lets a thread end, and give its memory back while its last snapshot is still written. */
  close?(): void;
}

/** The memory of an event's snapshot. Only one thread at a time needs it, and none once it is stored. */
export function snapshotBuffers(event: RunEvent): ArrayBuffer[] {
  if (event.type !== 'increment') {
    return [];
  }
  const { fields, restart } = event.increment;
  const arrays = [...fields.map(({ values }) => values), ...(restart?.arrays ?? [])];
  const whole = arrays.filter(({ buffer, byteLength }) => byteLength === buffer.byteLength);
  const buffers = new Set(whole.map(({ buffer }) => buffer));
  return [...buffers].filter((buffer) => buffer instanceof ArrayBuffer);
}

/** How a run ends when it is not the model's fault. */
export function breakdown(error: unknown): Outcome {
  if (error instanceof ModelError) {
    return { status: 'failed', cause: 'machine', faults: error.faults };
  }
  const fault = unforeseenFault(error);
  const stack = error instanceof Error && fault.code === 'internal-error' ? error.stack : undefined;
  return { status: 'failed', cause: 'machine', faults: [fault], stack };
}

/** An error that nobody foresaw, as something that the user can pass on. */
function unforeseenFault(error: unknown): Fault {
  const text = error instanceof Error ? error.message : String(error);
  if (/allocation failed|out of memory|could not allocate|memory limit/i.test(text)) {
    return {
      code: 'out-of-memory',
      message: `The solver ran out of memory (${text}).`,
      remedy: 'Close other programs, or use a coarser mesh.',
    };
  }
  return {
    code: 'internal-error',
    message: `Strainbook failed with an error of its own (${text}).`,
    remedy: 'Please report it, together with the model.',
  };
}
