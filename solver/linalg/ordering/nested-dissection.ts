import { spatialOrder } from '../../base/spatial-order.ts';
import type { Steps } from '../../base/steps.ts';
import { connectedPieces, identityOrder, subgraph, type Graph } from './graph.ts';
import { orderByMinimumDegree } from './minimum-degree.ts';
import { multilevelSeparator } from './multilevel-separator.ts';
import { PlaneCutter } from './plane-separator.ts';
import { Random } from './random.ts';
import { OUTSIDE, SEPARATOR, SeparatorRefiner, type Separation } from './separator.ts';
import { sweepCost } from './sweep.ts';

/** Parts up to this size are ordered by minimum degree. */
const LEAF_VERTICES = 80;
/** Most of the arithmetic is decided by the parts that have at least this share of the vertices. */
const DECISIVE_SHARE = 1 / 6;

interface PlaneSeparation extends Separation {
  readonly isFlat: boolean;
  /** A plane that refinement cannot improve follows the cells of a regular mesh. */
  readonly isRegular: boolean;
}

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
  private readonly cutter?: PlaneCutter;
  private readonly sides: Uint8Array;
  private readonly local: Int32Array;
  private readonly refiner: SeparatorRefiner;
  /** The edges of the part in hand. */
  private readonly neighbours: Int32Array;

  constructor(whole: Graph, coordinates?: Float64Array) {
    this.whole = whole;
    this.coordinates = coordinates;
    this.cutter = coordinates && new PlaneCutter(whole, coordinates);
    this.sides = new Uint8Array(whole.vertexCount).fill(OUTSIDE);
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
    const isWhole = vertices.length === whole.vertexCount;
    const isDecisive = vertices.length >= DECISIVE_SHARE * whole.vertexCount;
    const plane = this.cutByPlane(vertices, isDecisive);
    if (plane?.isRegular && (!isDecisive || (plane.isFlat && this.cutsOnce(vertices, plane)))) {
      // Vertices that lie near each other should be so in the order, whatever their numbers.
      const nearby = isWhole && coordinates ? spatialOrder(coordinates) : undefined;
      return halves(vertices, plane, nearby ?? identityOrder(vertices.length));
    }
    yield;
    const graph = isWhole ? whole : subgraph(whole, vertices, this.local, this.neighbours);
    const pieces = connectedPieces(graph);
    if (pieces.length > 1) {
      return rearrange(vertices, pieces);
    }
    const [visits] = pieces;
    const farthest = visits[visits.length - 1];
    if (plane?.isRegular && plane.isFlat && plane.cost <= sweepCost(graph, farthest)) {
      return halves(vertices, plane, visits);
    }
    const multilevel = yield* multilevelSeparator(graph, refiner, new Random());
    const best = plane !== undefined && plane.cost <= multilevel.cost ? plane : multilevel;
    // Without a separator the graph is close to a clique, and any order does as well as another.
    return best.cost < Infinity ? halves(vertices, best, visits) : [];
  }

  /** Its sides go by the places in `vertices`. */
  private cutByPlane(vertices: Int32Array, isDecisive: boolean): PlaneSeparation | undefined {
    if (this.cutter === undefined) {
      return undefined;
    }
    const cut = this.cutter.cut(vertices, this.sides);
    const { isFlat } = cut;
    const { cost } =
      isFlat && !isDecisive ? cut : this.refiner.refine(this.whole, this.sides, vertices);
    const sides = takeSides(vertices, this.sides);
    return { sides, cost, isFlat, isRegular: cost === cut.cost && cost < Infinity };
  }

  /** Whether the separator is in one piece. */
  private cutsOnce(vertices: Int32Array, { sides }: Separation): boolean {
    const separator = vertices.filter((_, i) => sides[i] === SEPARATOR);
    const graph = subgraph(this.whole, separator, this.local, this.neighbours);
    return connectedPieces(graph).length <= 1;
  }
}

/** Lists the sides of some vertices, and leaves them outside. */
function takeSides(vertices: Int32Array, sides: Uint8Array): Uint8Array {
  const taken = new Uint8Array(vertices.length);
  for (let i = 0; i < vertices.length; i++) {
    taken[i] = sides[vertices[i]];
    sides[vertices[i]] = OUTSIDE;
  }
  return taken;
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
