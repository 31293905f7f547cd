import { totalWeight, type Graph } from './graph.ts';
import { separationCost } from './separator.ts';

/**
 * The cost of the best separator among the fronts that spread through a connected graph from one
 * vertex. They follow a bent or wound shape, which a plane cuts in several places.
 */
export function sweepCost(graph: Graph, seed: number): number {
  const { vertexCount, start, neighbours, weights } = graph;
  const total = totalWeight(graph);
  const levels = new Int32Array(vertexCount);
  const queue = new Int32Array(vertexCount);
  let best = Infinity;
  let reached = 0;
  levels[seed] = 1;
  queue[0] = seed;
  for (let head = 0, tail = 1, level = 1; head < tail; level++) {
    let front = 0;
    for (const levelEnd = tail; head < levelEnd; head++) {
      const v = queue[head];
      const end = start[v + 1];
      let leadsOn = 0; // negative once a neighbour lies in the next level
      for (let edge = start[v]; edge < end; edge++) {
        const u = neighbours[edge];
        if (levels[u] === 0) {
          levels[u] = level + 1;
          queue[tail++] = u;
        }
        leadsOn |= level - levels[u];
      }
      reached += weights[v];
      front += leadsOn < 0 ? weights[v] : 0;
    }
    best = Math.min(best, separationCost(reached - front, total - reached, front));
  }
  return best;
}
