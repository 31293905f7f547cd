import type { Host, ParallelTask, Thread } from '../base/host.ts';
import { sharedInt32 } from '../base/shared-arrays.ts';
import type { PendingField, SnapshotWriter } from '../discrete/snapshot-writer.ts';
import { writeAtNodes, writeAtPoints } from './point-values.ts';

interface FieldJob extends PendingField {
  /** Among the fields of the snapshot. */
  readonly place: number;
  readonly isAtNodes: boolean;
  /** The first row of each cell. */
  readonly offsets: Int32Array;
}

interface FieldTaskInput {
  readonly jobs: readonly FieldJob[];
  /** The next job that no thread has taken. */
  readonly next: Int32Array;
}

interface MadeField {
  readonly place: number;
  readonly values: Float64Array<ArrayBuffer>;
}

/** With fewer numbers than this, a message to a worker costs more than it saves. */
const lengthForThreads = 1e6;

/**
 * A thread makes whole fields and gives them away. Shared memory would let threads split a field, but
 * it is freed so late that a long run's snapshots would pile up.
 */
export const fieldTask: ParallelTask<FieldTaskInput, MadeField[]> = {
  name: 'cell-fields',
  run({ jobs, next }, { kernels }): MadeField[] {
    const made: MadeField[] = [];
    for (let at = Atomics.add(next, 0, 1); at < jobs.length; at = Atomics.add(next, 0, 1)) {
      const values = new Float64Array(jobs[at].length);
      write(jobs[at], values, kernels);
      made.push({ place: jobs[at].place, values });
    }
    return made;
  },
  handOver: (made) => made.map(({ values }) => values.buffer),
};

function write(job: FieldJob, values: Float64Array, kernels: WebAssembly.Module): void {
  for (const part of job.parts) {
    if (job.isAtNodes) {
      writeAtNodes(part, job.offsets, values, kernels);
    } else {
      writeAtPoints(part, job.offsets, values);
    }
  }
}

/** Writes the pending fields of a snapshot. The caller's thread does `meanwhile` before it joins in. */
export async function finishFields(
  snapshot: SnapshotWriter,
  { pool }: Host,
  meanwhile: () => void,
): Promise<void> {
  const { fields, mesh, pending } = snapshot;
  const all = [...pending].map(([place, own]): FieldJob => {
    const isAtNodes = fields[place].location === 'element-node';
    return { ...own, place, isAtNodes, offsets: isAtNodes ? mesh.cellOffsets : mesh.pointOffsets };
  });
  const isOpenToAll = ({ place, parts }: FieldJob): boolean =>
    fields[place].values.length === 0 &&
    parts.every(({ values }) => !(values.buffer instanceof ArrayBuffer));
  const input = { jobs: all.filter(isOpenToAll), next: sharedInt32(1) };
  const length = input.jobs.reduce((sum, job) => sum + job.length, 0);
  const threadCount = length < lengthForThreads ? 1 : Math.min(pool.size, input.jobs.length + 1);
  const lead = (thread: Thread): MadeField[] => {
    meanwhile();
    for (const job of all.filter((own) => !input.jobs.includes(own))) {
      const field = fields[job.place];
      const values = field.values.length > 0 ? field.values : new Float64Array(job.length);
      write(job, values, thread.kernels);
      fields[job.place] = { ...field, values };
    }
    return fieldTask.run(input, thread);
  };
  for (const { place, values } of (await pool.run(fieldTask, input, threadCount, lead)).flat()) {
    fields[place] = { ...fields[place], values };
  }
  pending.clear();
}
