import type { Graph } from './graph.ts';
import { SEPARATOR, separationCost } from './separator.ts';

/** Coordinates that differ by less than this share of their range lie in one plane. */
const ROUNDING = 1e-7;

/** A plane after the vertices of some rank along an axis. */
interface Plane {
  readonly axis: number;
  readonly rank: number;
  readonly cost: number;
}

/**
 * Cuts parts of a graph by planes normal to the global axes, without a look at their edges. The
 * separator is the vertices up to the plane that have a neighbour beyond it, which in a regular mesh
 * is exactly one layer of cell faces.
 */
export class PlaneCutter {
  private readonly weights: Int32Array;
  /** For each vertex and axis, how many different coordinates are less than its own. */
  private readonly ranks: Int32Array;
  /** The greatest rank of the vertex and its neighbours. */
  private readonly reaches: Int32Array;
  /** For each plane that is tried, the weights of the ranks and of the reaches just before it. */
  private readonly tallies: Int32Array;

  constructor(graph: Graph, coordinates: Float64Array) {
    this.weights = graph.weights;
    this.ranks = new Int32Array(coordinates.length);
    this.reaches = new Int32Array(coordinates.length);
    this.tallies = new Int32Array(4 * graph.vertexCount + 4);
    for (let axis = 0; axis < 3; axis++) {
      rankAlong(coordinates, axis, this.ranks);
    }
    lowerHubs(graph, this.ranks);
    for (let v = 0; v < graph.vertexCount; v++) {
      findReach(graph, this.ranks, v, this.reaches);
    }
  }

  /** Writes the sides of the best cut. If `isFlat`, the whole separator lies in the plane. */
  cut(vertices: Int32Array, sides: Uint8Array): { cost: number; isFlat: boolean } {
    const { ranks, reaches } = this;
    const { axis, rank, cost } = [0, 1, 2]
      .map((along) => this.bestPlane(vertices, along))
      .reduce((best, next) => (next.cost < best.cost ? next : best));
    let lowest = rank;
    let highest = 0;
    for (let i = 0; i < vertices.length; i++) {
      const v = vertices[i];
      const own = ranks[3 * v + axis];
      sides[v] = own > rank ? 1 : reaches[3 * v + axis] > rank ? SEPARATOR : 0;
      if (sides[v] === SEPARATOR) {
        lowest = Math.min(lowest, own);
        highest = Math.max(highest, own);
      }
    }
    return { cost, isFlat: highest <= lowest };
  }

  private bestPlane(vertices: Int32Array, axis: number): Plane {
    const { weights, ranks, reaches, tallies } = this;
    let lowest = ranks.length;
    let highest = 0;
    let total = 0;
    for (let i = 0; i < vertices.length; i++) {
      lowest = Math.min(lowest, ranks[3 * vertices[i] + axis]);
      highest = Math.max(highest, ranks[3 * vertices[i] + axis]);
      total += weights[vertices[i]];
    }
    // Ranks are taken together until there are at most two planes for each vertex.
    const shift = 32 - Math.clz32((highest - lowest) / (2 * vertices.length));
    const last = (highest - lowest) >> shift;
    tallies.fill(0, 0, 2 * last + 2);
    for (let i = 0; i < vertices.length; i++) {
      const v = vertices[i];
      tallies[2 * ((ranks[3 * v + axis] - lowest) >> shift)] += weights[v];
      tallies[2 * Math.min((reaches[3 * v + axis] - lowest) >> shift, last) + 1] += weights[v];
    }
    let best = 0;
    let cost = Infinity;
    for (let plane = 0, entered = 0, left = 0; plane < last; plane++) {
      entered += tallies[2 * plane];
      left += tallies[2 * plane + 1];
      const candidate = separationCost(left, total - entered, entered - left);
      if (candidate < cost) {
        cost = candidate;
        best = plane;
      }
    }
    return { axis, rank: lowest + ((best + 1) << shift) - 1, cost };
  }
}

function rankAlong(coordinates: Float64Array, axis: number, ranks: Int32Array): void {
  const starts = rankStarts(coordinates, axis);
  for (let at = axis; at < coordinates.length; at += 3) {
    let rank = 0;
    for (let length = starts.length; length > 1; length -= length >> 1) {
      // A product in place of a branch, which the processor would mispredict half the time.
      rank += (length >> 1) * Number(starts[rank + (length >> 1)] <= coordinates[at]);
    }
    ranks[at] = rank;
  }
}

/** The least coordinate of each rank. */
function rankStarts(coordinates: Float64Array, axis: number): Float64Array {
  const sorted = new Float64Array(coordinates.length / 3);
  for (let v = 0; v < sorted.length; v++) {
    sorted[v] = coordinates[3 * v + axis];
  }
  sorted.sort();
  const rounding = ROUNDING * (sorted[sorted.length - 1] - sorted[0]);
  let count = 1;
  for (let v = 1; v < sorted.length; v++) {
    if (sorted[v] > sorted[count - 1] + rounding) {
      sorted[count++] = sorted[v];
    }
  }
  return sorted.subarray(0, count);
}

/**
 * A vertex with a great many neighbours would lend them all its reach. Ranked before them, it falls
 * into the separator of any plane that they lie beyond.
 */
function lowerHubs({ vertexCount, start }: Graph, ranks: Int32Array): void {
  const mostNeighbours = 10 * Math.sqrt(vertexCount);
  for (let v = 0; v < vertexCount; v++) {
    if (start[v + 1] - start[v] > mostNeighbours) {
      ranks.fill(0, 3 * v, 3 * v + 3);
    }
  }
}

function findReach(
  { start, neighbours }: Graph,
  ranks: Int32Array,
  v: number,
  reaches: Int32Array,
): void {
  let x = ranks[3 * v];
  let y = ranks[3 * v + 1];
  let z = ranks[3 * v + 2];
  const end = start[v + 1];
  for (let edge = start[v]; edge < end; edge++) {
    const at = 3 * neighbours[edge];
    x = greater(x, ranks[at]);
    y = greater(y, ranks[at + 1]);
    z = greater(z, ranks[at + 2]);
  }
  reaches[3 * v] = x;
  reaches[3 * v + 1] = y;
  reaches[3 * v + 2] = z;
}

/** Without a branch. */
function greater(a: number, b: number): number {
  return a - ((a - b) & ((a - b) >> 31));
}
