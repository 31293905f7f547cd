import { roundMilliseconds } from '../base/ranges.ts';
import { sharedInt32 } from '../base/shared-arrays.ts';
import { spatialOrder } from '../base/spatial-order.ts';
import { colourCliques } from './colouring.ts';

/**
 * Cells in runs that threads take one after another. A batch waits for the earlier ones with which it
 * shares a node, so no lock is needed, and every sum has the same order whatever the number of threads.
 */
export interface Batches {
  /** Batch b has the cells of `sequence` from `starts[b]` up to `starts[b + 1]`. */
  readonly sequence: Int32Array;
  readonly starts: Int32Array;
  /** For each batch, how many of the first ones must be done before it begins. */
  readonly awaited: Int32Array;
}

/** Enough for many threads to find work in each colour. */
const wantedBatchCount = 256;
const smallestSize = 8;
const largestSize = 128;

/**
 * Makes each batch a compact region, so that its nodes and its part of the matrix stay in the cache.
 * They are sorted by colour, so that those that follow each other seldom touch.
 */
export function planBatches(
  nodes: Int32Array,
  nodesPerCell: number,
  coordinates: Float64Array,
): Batches {
  const cellCount = nodes.length / nodesPerCell;
  const nodeCount = coordinates.length / 3;
  const size = Math.min(
    Math.max(Math.ceil(cellCount / wantedBatchCount), smallestSize),
    largestSize,
  );
  const count = Math.ceil(cellCount / size);
  const nearby = spatialOrder(centresOf(nodes, nodesPerCell, coordinates));
  const members = reorderedCells(nodes, nodesPerCell, nearby);
  const offsets = new Int32Array(count + 1).map((_, at) =>
    Math.min(at * size * nodesPerCell, nodes.length),
  );
  const { order } = colourCliques({ offsets, members }, nodeCount);
  const sequence = sharedInt32(cellCount);
  const starts = sharedInt32(count + 1);
  const awaited = sharedInt32(count);
  const lastUsers = new Int32Array(nodeCount);
  order.forEach((run, batch) => {
    const cells = nearby.subarray(run * size, (run + 1) * size);
    sequence.set(cells, starts[batch]);
    starts[batch + 1] = starts[batch] + cells.length;
    awaited[batch] = takeOver(
      members.subarray(offsets[run], offsets[run + 1]),
      lastUsers,
      batch + 1,
    );
  });
  return { sequence, starts, awaited };
}

/** Marks some nodes as those of `user`, and answers the latest one that had any of them before. */
function takeOver(nodes: Int32Array, lastUsers: Int32Array, user: number): number {
  let latest = 0;
  for (let at = 0; at < nodes.length; at++) {
    latest = Math.max(latest, lastUsers[nodes[at]]);
  }
  for (let at = 0; at < nodes.length; at++) {
    lastUsers[nodes[at]] = user;
  }
  return latest;
}

function centresOf(
  nodes: Int32Array,
  nodesPerCell: number,
  coordinates: Float64Array,
): Float64Array {
  const centres = new Float64Array((3 * nodes.length) / nodesPerCell);
  for (let to = 0, at = 0; to < centres.length; to += 3) {
    let x = 0;
    let y = 0;
    let z = 0;
    for (const end = at + nodesPerCell; at < end; at++) {
      x += coordinates[3 * nodes[at]];
      y += coordinates[3 * nodes[at] + 1];
      z += coordinates[3 * nodes[at] + 2];
    }
    centres[to] = x / nodesPerCell;
    centres[to + 1] = y / nodesPerCell;
    centres[to + 2] = z / nodesPerCell;
  }
  return centres;
}

/** The nodes of the cells that `order` names, in shared memory. */
export function reorderedCells(
  nodes: Int32Array,
  nodesPerCell: number,
  order: Int32Array,
): Int32Array {
  const reordered = sharedInt32(order.length * nodesPerCell);
  for (let index = 0; index < order.length; index++) {
    const from = order[index] * nodesPerCell;
    for (let a = 0; a < nodesPerCell; a++) {
      reordered[index * nodesPerCell + a] = nodes[from + a];
    }
  }
  return reordered;
}

/** The places in a tally: the next batch to take, 1 after a failure, and a mark for each batch that is done. */
export const tallyPlace = { next: 0, failed: 1, done: 2 } as const;

/** A batch takes milliseconds. A thread that has not finished one in this time has died. */
const patienceInMilliseconds = 120_000;

/** One thread's share of a round. `work` does a range of the sequence, and answers false if it failed. */
export function takeBatches(
  { starts, awaited }: Batches,
  tally: Int32Array,
  work: (first: number, end: number) => boolean,
): void {
  const stopAt = Date.now() + roundMilliseconds;
  let knownDone = 0;
  do {
    const batch = Atomics.add(tally, tallyPlace.next, 1);
    if (batch >= awaited.length) {
      return;
    }
    let isSound = false;
    try {
      for (; knownDone < awaited[batch]; knownDone++) {
        waitForMark(tally, tallyPlace.done + knownDone);
      }
      isSound =
        Atomics.load(tally, tallyPlace.failed) === 0 && work(starts[batch], starts[batch + 1]);
    } finally {
      if (!isSound) {
        Atomics.store(tally, tallyPlace.failed, 1);
      }
      if (Atomics.exchange(tally, tallyPlace.done + batch, mark.done) === mark.watched) {
        Atomics.notify(tally, tallyPlace.done + batch);
      }
    }
  } while (Atomics.load(tally, tallyPlace.failed) === 0 && Date.now() < stopAt);
}

const mark = { open: 0, watched: 1, done: 2 } as const;

function waitForMark(tally: Int32Array, at: number): void {
  for (let spins = 0; Atomics.load(tally, at) !== mark.done; spins++) {
    if (spins > 2000) {
      Atomics.compareExchange(tally, at, mark.open, mark.watched);
      if (Atomics.wait(tally, at, mark.watched, patienceInMilliseconds) === 'timed-out') {
        throw new Error('A solver thread stopped while it evaluated elements.');
      }
    }
  }
}
