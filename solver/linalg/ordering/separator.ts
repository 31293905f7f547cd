import { GainQueue } from './gain-queue.ts';
import { identityOrder, type Graph } from './graph.ts';

/** The two halves are sides 0 and 1. */
export const SEPARATOR = 2;
/** The side of a vertex that does not belong to the part being split. */
export const OUTSIDE = 3;

/** A split of a graph in which no edge joins the two halves. */
export interface Separation {
  readonly sides: Uint8Array;
  readonly cost: number;
}

/** Lower is better: a light separator between halves that are about equal. */
export function separationCost(first: number, second: number, separator: number): number {
  return first === 0 || second === 0 ? Infinity : (separator + 0.5) / (first * second);
}

const MAXIMUM_PASSES = 10;
/** A half stops growing when it is this many times as heavy as the other. */
const GREATEST_IMBALANCE = 2;

/**
 * Improves separators in the manner of Fiduccia and Mattheyses. A pass moves vertices from the
 * separator into one half, each pulling in its neighbours from the other, goes on for a while
 * through worse states, and returns to the best that it saw. Passes alternate between the halves.
 */
export class SeparatorRefiner {
  private readonly queue: GainQueue;
  /** The vertices that changed side during a pass. Each does so twice at most. */
  private readonly changes: Int32Array;
  private readonly allVertices: Int32Array;
  private readonly sideWeights = new Int32Array(3);

  constructor(largestVertexCount: number) {
    this.queue = new GainQueue(largestVertexCount);
    this.allVertices = identityOrder(largestVertexCount);
    this.changes = new Int32Array(2 * largestVertexCount);
  }

  /** Changes `sides` in place. The vertices that `part` lacks must be `OUTSIDE`. */
  refine(graph: Graph, sides: Uint8Array, part = this.verticesOf(graph)): Separation {
    const { sideWeights } = this;
    this.weighSides(graph, sides, part);
    let into = sideWeights[0] < sideWeights[1] ? 0 : 1;
    for (let pass = 0; pass < MAXIMUM_PASSES; pass++) {
      this.queueSeparator(graph, sides, part, 1 - into);
      const patience = Math.min(10 + (this.queue.size >> 2), 300);
      if (!this.pass(graph, sides, into, patience) && pass > 0) {
        break;
      }
      into = 1 - into;
    }
    return { sides, cost: this.cost() };
  }

  /** Grows one half from a single vertex through the whole graph, and refines the best state. */
  grow(graph: Graph, seed: number): Separation {
    const sides = new Uint8Array(graph.vertexCount).fill(1);
    const part = this.verticesOf(graph);
    sides[seed] = SEPARATOR;
    this.weighSides(graph, sides, part);
    this.queueSeparator(graph, sides, part, 1);
    this.pass(graph, sides, 0, graph.vertexCount);
    return this.refine(graph, sides);
  }

  private verticesOf({ vertexCount }: Graph): Int32Array {
    return this.allVertices.subarray(0, vertexCount);
  }

  private weighSides({ weights }: Graph, sides: Uint8Array, part: Int32Array): void {
    this.sideWeights.fill(0);
    for (let i = 0; i < part.length; i++) {
      this.sideWeights[sides[part[i]]] += weights[part[i]];
    }
  }

  private cost(): number {
    return separationCost(this.sideWeights[0], this.sideWeights[1], this.sideWeights[SEPARATOR]);
  }

  /** Stops after `patience` moves in a row without a new best. Returns whether the cost fell. */
  private pass(graph: Graph, sides: Uint8Array, into: number, patience: number): boolean {
    const { start, neighbours, weights } = graph;
    const { queue, changes, sideWeights } = this;
    const other = 1 - into;
    let bestCost = this.cost();
    let bestCount = 0;
    let count = 0;
    let fruitless = 0;
    while (
      queue.size > 0 &&
      fruitless < patience &&
      sideWeights[into] < GREATEST_IMBALANCE * sideWeights[other]
    ) {
      const v = queue.take();
      sides[v] = into;
      sideWeights[into] += weights[v];
      sideWeights[SEPARATOR] -= weights[v];
      changes[count++] = v;
      const end = start[v + 1];
      for (let edge = start[v]; edge < end; edge++) {
        if (sides[neighbours[edge]] === other) {
          changes[count++] = neighbours[edge];
          this.pullIn(graph, sides, neighbours[edge]);
        }
      }
      const cost = this.cost();
      if (cost < bestCost) {
        bestCost = cost;
        bestCount = count;
        fruitless = 0;
      } else {
        fruitless++;
      }
    }
    while (count > bestCount) {
      const v = changes[--count];
      sideWeights[sides[v]] -= weights[v];
      sides[v] = sides[v] === SEPARATOR ? other : SEPARATOR;
      sideWeights[sides[v]] += weights[v];
    }
    return bestCount > 0;
  }

  /** A vertex's gain is its own weight less that of its neighbours in the `other` half. */
  private queueSeparator(graph: Graph, sides: Uint8Array, part: Int32Array, other: number): void {
    const { start, neighbours, weights } = graph;
    this.queue.size = 0;
    for (let i = 0; i < part.length; i++) {
      const v = part[i];
      if (sides[v] === SEPARATOR) {
        let gain = weights[v];
        const end = start[v + 1];
        for (let edge = start[v]; edge < end; edge++) {
          const u = neighbours[edge];
          gain -= weights[u] & (((sides[u] ^ other) - 1) >> 31); // a mask in place of a branch
        }
        this.queue.insert(v, gain);
      }
    }
  }

  private pullIn({ start, neighbours, weights }: Graph, sides: Uint8Array, v: number): void {
    const { queue, sideWeights } = this;
    const other = sides[v];
    const weight = weights[v];
    sides[v] = SEPARATOR;
    sideWeights[other] -= weight;
    sideWeights[SEPARATOR] += weight;
    let gain = weight;
    const end = start[v + 1];
    for (let edge = start[v]; edge < end; edge++) {
      const u = neighbours[edge];
      if (sides[u] === SEPARATOR) {
        queue.raise(u, weight);
      } else if (sides[u] === other) {
        gain -= weights[u];
      }
    }
    queue.insert(v, gain);
  }
}
