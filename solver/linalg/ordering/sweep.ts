import { totalWeight, type Graph } from './graph.ts';
import { separationCost } from './separator.ts';

interface Sweep {
  /** From 1, and 0 for a vertex that has not been reached. */
  readonly levels: Int32Array;
  readonly queue: Int32Array;
  tail: number;
}

/**
 * The cost of the best separator among the fronts that spread through a connected graph from one
 * vertex. They follow a bent or wound shape, which a plane cuts in several places.
 */
export function sweepCost(graph: Graph, seed: number): number {
  const { vertexCount, weights } = graph;
  const total = totalWeight(graph);
  const sweep = {
    levels: new Int32Array(vertexCount),
    queue: new Int32Array(vertexCount),
    tail: 1,
  };
  sweep.levels[seed] = 1;
  sweep.queue[0] = seed;
  let best = Infinity;
  let reached = 0;
  let front = 0;
  for (let head = 0, levelEnd = 1; head < sweep.tail; head++) {
    const v = sweep.queue[head];
    reached += weights[v];
    front += spreadFrom(graph, v, sweep) ? weights[v] : 0;
    if (head + 1 === levelEnd) {
      best = Math.min(best, separationCost(reached - front, total - reached, front));
      front = 0;
      levelEnd = sweep.tail;
    }
  }
  return best;
}

/** Queues the new neighbours of a vertex. Returns whether it has any in the next level. */
function spreadFrom({ start, neighbours }: Graph, v: number, sweep: Sweep): boolean {
  const { levels, queue } = sweep;
  const level = levels[v];
  const end = start[v + 1];
  let signs = 0;
  for (let edge = start[v]; edge < end; edge++) {
    const u = neighbours[edge];
    if (levels[u] === 0) {
      levels[u] = level + 1;
      queue[sweep.tail++] = u;
    }
    signs |= level - levels[u];
  }
  return signs < 0;
}
