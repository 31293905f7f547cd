import type { Steps } from '../../base/steps.ts';
import { connectedPieces, identityOrder, subgraph, type Graph } from './graph.ts';
import { orderByMinimumDegree } from './minimum-degree.ts';
import { multilevelSeparator } from './multilevel-separator.ts';
import { planeSeparator } from './plane-separator.ts';
import { Random } from './random.ts';
import { SEPARATOR, SeparatorRefiner, type Separation } from './separator.ts';
import { sweepCost } from './sweep.ts';

/** Parts up to this size are ordered by minimum degree. */
const LEAF_VERTICES = 80;
/** Most of the arithmetic is decided by the parts that have at least this share of the vertices. */
const DECISIVE_SHARE = 1 / 6;

/**
 * Makes an order of elimination in which each separator follows the two halves that it separates.
 * `coordinates`, three for each vertex, only offer further separators to choose from.
 *
 * The order begins as the graph's own. What becomes of a stretch of it depends on nothing but that
 * stretch, so any thread may take any of them at any time.
 */
export class Dissector {
  private readonly whole: Graph;
  private readonly coordinates?: Float64Array;
  private readonly local: Int32Array;
  private readonly refiner: SeparatorRefiner;
  /** The edges of the part in hand. */
  private readonly neighbours: Int32Array;

  constructor(whole: Graph, coordinates?: Float64Array) {
    this.whole = whole;
    this.coordinates = coordinates;
    this.local = new Int32Array(whole.vertexCount).fill(-1);
    this.refiner = new SeparatorRefiner(whole.vertexCount);
    this.neighbours = new Int32Array(whole.start[whole.vertexCount] + 1);
  }

  /** Arranges a stretch within itself, but for the parts of it that `handOver` accepts. */
  *arrange(stretch: Int32Array, handOver?: (part: Int32Array) => boolean): Steps {
    const stretches = [stretch];
    for (let vertices = stretches.pop(); vertices !== undefined; vertices = stretches.pop()) {
      if (vertices.length <= LEAF_VERTICES) {
        orderByMinimumDegree(this.whole, vertices, this.local);
        continue;
      }
      for (const part of yield* this.split(vertices)) {
        if (!handOver?.(part)) {
          stretches.push(part);
        }
      }
      yield;
    }
  }

  /** Moves a separator to the end of a stretch, and returns the parts before it. */
  private *split(vertices: Int32Array): Steps<Int32Array[]> {
    const { whole, coordinates, refiner } = this;
    const isDecisive = vertices.length >= DECISIVE_SHARE * whole.vertexCount;
    const graph =
      vertices.length === whole.vertexCount
        ? whole
        : subgraph(whole, vertices, this.local, this.neighbours);
    const cut = coordinates && planeSeparator(graph, vertices, coordinates);
    const isFlat = cut !== undefined && cut.isFlat && cut.cost < Infinity;
    const plane = cut && (isFlat && !isDecisive ? cut : refiner.refine(graph, cut.sides));
    // A plane that refinement cannot improve follows the cells of a regular mesh.
    const isRegular = plane !== undefined && plane.cost === cut?.cost && plane.cost < Infinity;
    if (isRegular && !isDecisive) {
      return halves(vertices, plane, identityOrder(vertices.length));
    }
    yield;
    const pieces = connectedPieces(graph);
    if (pieces.length > 1) {
      return rearrange(vertices, pieces);
    }
    const [visits] = pieces;
    if (isRegular && isFlat && plane.cost <= sweepCost(graph, visits[visits.length - 1])) {
      return halves(vertices, plane, visits);
    }
    const multilevel = yield* multilevelSeparator(graph, refiner, new Random());
    const best = plane !== undefined && plane.cost <= multilevel.cost ? plane : multilevel;
    // Without a separator the graph is close to a clique, and any order does as well as another.
    return best.cost < Infinity ? halves(vertices, best, visits) : [];
  }
}

/** Rearranges `vertices` side by side, each side in the order of `visits`. */
function halves(vertices: Int32Array, { sides }: Separation, visits: Int32Array): Int32Array[] {
  const sets = [0, 1, SEPARATOR].map((side) => verticesOn(side, sides, visits));
  return rearrange(vertices, sets).slice(0, 2);
}

function verticesOn(side: number, sides: Uint8Array, visits: Int32Array): Int32Array {
  const set = new Int32Array(visits.length);
  let count = 0;
  for (let i = 0; i < visits.length; i++) {
    if (sides[visits[i]] === side) {
      set[count++] = visits[i];
    }
  }
  return set.subarray(0, count);
}

/** Rearranges `vertices` set by set, and returns the stretch that each set now takes. */
function rearrange(vertices: Int32Array, sets: readonly Int32Array[]): Int32Array[] {
  const before = vertices.slice();
  let count = 0;
  return sets.map((set) => {
    for (let i = 0; i < set.length; i++) {
      vertices[count++] = before[set[i]];
    }
    return vertices.subarray(count - set.length, count);
  });
}
