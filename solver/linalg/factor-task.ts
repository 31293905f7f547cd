import type { ParallelTask, Thread } from '../base/host.ts';
import { openHeap, PIVOT_BYTES, sliversFor } from './dense-kernels.ts';
import { claimJob, closeRound, countDown, waitForZero, type JobBoard } from './job-board.ts';
import { placeEntries } from './panel-entries.ts';
import { PanelPart } from './panel-part.ts';
import type { PanelStorage } from './panel-storage.ts';
import { panelSlivers } from './panels.ts';
import type { Symbolic } from './symbolic.ts';

export interface Pivoting {
  /** Each row and column is multiplied by its scale. */
  readonly scales: Float64Array;
  /** A pivot below `negligible` is given the size `replacement`. */
  readonly negligible: number;
  readonly replacement: number;
}

export interface FactorInput {
  readonly symbolic: Symbolic;
  readonly storage: PanelStorage;
  readonly values: Float64Array;
  readonly upper?: Float64Array;
  /** Absent for Cholesky's method. The scales are in the order of elimination. */
  readonly pivoting?: Pivoting;
  readonly memories: readonly WebAssembly.Memory[];
  readonly board: JobBoard;
}

export interface FactorOutput {
  /** A pivot that cannot be used, with its column in the order of elimination. */
  failure?: { readonly job: number; readonly column: number };
  growth: number;
}

/** One round of a left-looking factorisation. */
export const factorTask: ParallelTask<FactorInput, FactorOutput> = {
  name: 'factorise',
  run(input: FactorInput, thread: Thread): FactorOutput {
    const { symbolic, board } = input;
    const heaps = input.memories.map((memory) => openHeap(thread.kernels, memory));
    const part = new PanelPart(symbolic.panels, input.storage, heaps, thread.index);
    const endTime = performance.now() + symbolic.granularity.roundMilliseconds;
    const output: FactorOutput = { growth: 0 };
    for (let job = claimJob(board); job >= 0; job = claimJob(board)) {
      const outcome = runJob(input, part, job, output);
      if (outcome >= 0) {
        output.failure = { job, column: outcome };
      }
      if (outcome !== FINISHED || performance.now() >= endTime) {
        closeRound(board);
      }
    }
    return output;
  },
};

const FINISHED = -1;
/** A later round starts the job afresh. A job of whole subtrees never waits or gives up. */
const GIVEN_UP = -2;

/**
 * Returns one of the above, or else the first column whose pivot failed. Such a job still runs to
 * its end, because others that are under way wait for it.
 */
function runJob(input: FactorInput, part: PanelPart, job: number, output: FactorOutput): number {
  const { symbolic, values, upper = values, pivoting, board } = input;
  const { blocks, panels, schedule } = symbolic;
  const entries = { blocks, values, upper, scales: pivoting?.scales };
  const { start, source } = panels.updates;
  const firstSliver = schedule.firstSliver[job];
  const patience = symbolic.granularity.patienceMilliseconds;
  let outcome = FINISHED;
  for (let panel = schedule.firstPanel[job]; panel < schedule.endPanel[job]; panel++) {
    const endSliver = Math.min(schedule.endSliver[job], panelSlivers(panels, panel));
    part.begin(panel, firstSliver, endSliver);
    placeEntries(part, entries);
    for (let update = start[panel]; update < start[panel + 1]; update++) {
      if (!waitForZero(board.openParts, source[update], patience)) {
        return GIVEN_UP;
      }
      part.applyUpdate(update);
    }
    if (firstSliver === 0) {
      const failed = factorDiagonal(part, pivoting);
      if (failed >= 0 && outcome === FINISHED) {
        outcome = panels.firstColumn[panel] + failed;
      }
      countDown(board.openDiagonals, panel);
    } else if (!waitForZero(board.openDiagonals, panel, patience)) {
      return GIVEN_UP;
    }
    const firstBelow = Math.max(firstSliver, sliversFor(part.width));
    output.growth = Math.max(output.growth, solveSlivers(part, firstBelow, endSliver, pivoting));
    countDown(board.openParts, panel);
  }
  board.finishedJobs[job] = 1;
  return outcome;
}

function factorDiagonal(part: PanelPart, pivoting?: Pivoting): number {
  const { heap, address, width, work } = part;
  if (pivoting === undefined) {
    return heap.kernels.factorDiagonal(address, width);
  }
  const { negligible, replacement } = pivoting;
  const pivots = address - width * PIVOT_BYTES;
  const upper = address + part.upperOffset;
  const columns = work + part.space.right;
  return heap.kernels.factorPivoted(
    address,
    upper,
    width,
    pivots,
    negligible,
    replacement,
    columns,
  );
}

/** Returns the growth, which Cholesky's method does not have. */
function solveSlivers(part: PanelPart, first: number, end: number, pivoting?: Pivoting): number {
  const { address, width } = part;
  const { kernels } = part.heap;
  if (pivoting === undefined) {
    kernels.solveSlivers(address, width, first, end);
    return 0;
  }
  const pivots = address - width * PIVOT_BYTES;
  const upper = address + part.upperOffset;
  const growth = kernels.solvePivotedSlivers(address, upper, width, first, end, pivots, false);
  if (upper === address) {
    return growth;
  }
  return Math.max(
    growth,
    kernels.solvePivotedSlivers(upper, address, width, first, end, pivots, true),
  );
}
