import type { Host, WorkControl } from '../base/host.ts';
import { nextTurn } from '../base/ranges.ts';
import { sharedFloat64 } from '../base/shared-arrays.ts';
import type { BlockMatrix } from './block-matrix.ts';
import { factorTask, type Pivoting } from './factor-task.ts';
import type { FactorMethod } from './factor.ts';
import { clearJobBoard, createJobBoard, openRound, type JobBoard } from './job-board.ts';
import { layOutSubstitution, PanelFactor } from './panel-factor.ts';
import { layOutWorkSpace } from './panel-part.ts';
import {
  acquireMemories,
  placePanels,
  releaseMemories,
  type PanelStorage,
} from './panel-storage.ts';
import { SingularMatrixError } from './singular-matrix-error.ts';
import type { Symbolic } from './symbolic.ts';

const STAGE = 'Factorising';

/** What one factorisation needs in shared memory, besides the panels. */
interface Desk {
  readonly board: JobBoard;
  readonly storages: Partial<Record<FactorMethod, PanelStorage>>;
  scales?: Float64Array;
}

/** Kept for the next factorisation, since the garbage collector is slow to free shared memory. */
const spareDesks = new WeakMap<Symbolic, Desk>();

/**
 * Computes all panels. `pivoting` is for the methods other than Cholesky's, with the scales in the
 * caller's numbering. `growth` is the most that an elimination below a diagonal block took from an entry.
 */
export async function eliminate(
  symbolic: Symbolic,
  matrix: BlockMatrix,
  host: Host,
  { signal, onProgress }: WorkControl,
  method: FactorMethod,
  pivoting?: Pivoting,
): Promise<{ factor: PanelFactor; growth: number }> {
  const { schedule, granularity, panels } = symbolic;
  const { originalEquation } = symbolic.blocks;
  signal?.throwIfAborted();
  const desk = spareDesks.get(symbolic) ?? {
    board: createJobBoard(schedule),
    storages: { cholesky: symbolic.storage },
  };
  spareDesks.delete(symbolic);
  const { board } = desk;
  clearJobBoard(board, schedule);
  const storage = (desk.storages[method] ??= placePanels(
    panels,
    granularity.bytesPerMemory,
    method,
  ));
  const flops = method === 'lu' ? 2 * symbolic.flops : symbolic.flops;
  const worthwhile = Math.max(
    Math.floor(flops / granularity.flopsPerThread),
    Math.min(Math.floor(flops / granularity.flopsPerStartedThread), host.pool.startedWorkers + 1),
  );
  const threadCount = Math.max(Math.min(host.pool.size, worthwhile, schedule.jobCount), 1);
  const workBytes = Math.max(
    threadCount * layOutWorkSpace(storage).bytes,
    layOutSubstitution(panels, storage).bytes,
  );
  // Values outside shared memory would be cloned for each worker in each round.
  const share = (array: Float64Array): Float64Array =>
    threadCount > 1 && array.buffer instanceof ArrayBuffer ? sharedFloat64(array) : array;
  const values = share(matrix.values);
  const upper = method === 'lu' && matrix.upper !== undefined ? share(matrix.upper) : undefined;
  const memories = acquireMemories(host, storage, workBytes);
  const input = {
    symbolic,
    storage,
    values,
    upper,
    memories,
    board,
    pivoting: pivoting && { ...pivoting, scales: permute(pivoting.scales, originalEquation, desk) },
  };
  let growth = 0;
  try {
    for (let job = openRound(board), round = 0; job >= 0; job = openRound(board), round++) {
      onProgress?.(STAGE, schedule.workBefore[job]);
      if (round > 0) {
        // With no worker to wait for, nothing else lets a request to cancel come in.
        await nextTurn();
      }
      signal?.throwIfAborted();
      const outputs = await host.pool.run(factorTask, input, threadCount);
      growth = Math.max(growth, ...outputs.map((output) => output.growth));
      // Later jobs may only have failed because they used the earliest one's result.
      const failures = outputs.flatMap((output) => output.failure ?? []);
      const [earliest] = failures.sort((a, b) => a.job - b.job);
      if (earliest !== undefined) {
        throw new SingularMatrixError(originalEquation[earliest.column]);
      }
    }
    onProgress?.(STAGE, 1);
  } catch (error) {
    releaseMemories(host, memories);
    throw error;
  } finally {
    spareDesks.set(symbolic, desk);
  }
  return { factor: new PanelFactor(symbolic, storage, memories, host), growth };
}

function permute(scales: Float64Array, originalEquation: Int32Array, desk: Desk): Float64Array {
  desk.scales ??= sharedFloat64(scales.length);
  for (let i = 0; i < scales.length; i++) {
    desk.scales[i] = scales[originalEquation[i]];
  }
  return desk.scales;
}
