import type { Cliques } from '../linalg/block-matrix.ts';
import { eliminationFlops } from '../linalg/elimination-tree.ts';

/** The number of equations of each node, and the sets of nodes that are all coupled. */
export interface Unknowns {
  readonly weights: Int32Array;
  readonly cliques: Cliques;
}

export interface RoughSize {
  /** These two are of the lower triangles. */
  readonly matrixEntries: number;
  readonly factorEntries: number;
  /** The multiplications and additions of one Cholesky factorisation. */
  readonly flops: number;
}

/** A piece of the mesh: first the nodes that only it has, then those of the cuts round it. */
interface Domain {
  readonly nodes: Int32Array;
  readonly innerCount: number;
}

/** The nodes whose cliques all lie below it go to one half, and those with all above to the other. */
interface Plane {
  readonly axis: number;
  readonly place: number;
}

/** Below this many cuts one half stands for both, which keeps the time linear. */
const fullDepth = 3;
/** The factor of fewer nodes decides nothing, and one half stands for both from the first cut. */
const fewNodes = 2000;
const medianSamples = 63;
const matrixSamples = 500;

/** The k-th of a series of indices below `count` that falls in step with no period of a regular mesh. */
export function scattered(k: number, count: number): number {
  return Math.floor(count * ((k * Math.SQRT2) % 1));
}

/**
 * For each node and axis, the least and the greatest middle of its cliques. Middles are those of the
 * cliques' boxes, so that the cells that fill one brick stay together.
 */
function reachesOf({ weights, cliques }: Unknowns, coordinates: Float64Array): Float64Array {
  const reaches = new Float64Array(6 * weights.length).fill(Infinity);
  for (let clique = 0; clique + 1 < cliques.offsets.length; clique++) {
    addReaches(cliques, clique, coordinates, reaches);
  }
  return reaches;
}

/** The greatest is kept negated, so that one starting value serves both. */
function addReaches(
  { offsets, members }: Cliques,
  clique: number,
  coordinates: Float64Array,
  reaches: Float64Array,
): void {
  const end = offsets[clique + 1];
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = offsets[clique]; at < end; at++) {
      const place = coordinates[3 * members[at] + axis];
      low = place < low ? place : low;
      high = place > high ? place : high;
    }
    const middle = low + high;
    for (let at = offsets[clique]; at < end; at++) {
      const own = 6 * members[at] + 2 * axis;
      reaches[own] = middle < reaches[own] ? middle : reaches[own];
      reaches[own + 1] = -middle < reaches[own + 1] ? -middle : reaches[own + 1];
    }
  }
}

/** Halves a mesh by planes again and again, and sums what the cuts cost to eliminate. */
class Dissection {
  factorEntries = 0;
  flops = 0;
  private readonly weights: Int32Array;
  private readonly reaches: Float64Array;
  private readonly sample = new Float64Array(medianSamples);

  constructor(unknowns: Unknowns, coordinates: Float64Array) {
    const { weights } = unknowns;
    this.weights = weights;
    this.reaches = reachesOf(unknowns, coordinates);
    const nodes = new Int32Array(weights.length);
    let count = 0;
    for (let node = 0; node < weights.length; node++) {
      if (weights[node] > 0 && this.reaches[6 * node] < Infinity) {
        nodes[count++] = node;
      }
    }
    this.add(
      { nodes: nodes.subarray(0, count), innerCount: count },
      count < fewNodes ? fullDepth : 0,
      1,
    );
  }

  /** Takes a cut's columns as full down to the border. The domain stands for `copies` of itself. */
  private add(domain: Domain, depth: number, copies: number): void {
    const plane = this.bestPlane(domain);
    const halves = plane ? [0, 1].map((side) => this.halfOf(domain, plane, side)) : [];
    const inners = halves.map(({ nodes, innerCount }) => this.weightOf(nodes, 0, innerCount));
    const inner = inners.reduce((sum, own) => sum + own, 0);
    const { nodes, innerCount } = domain;
    const cut = this.weightOf(nodes, 0, innerCount) - inner;
    const border = this.weightOf(nodes, innerCount, nodes.length);
    this.factorEntries += copies * ((cut * (cut + 1)) / 2 + cut * border);
    this.flops += copies * eliminationFlops(cut, border);
    if (depth < fullDepth) {
      halves.forEach((half) => this.add(half, depth + 1, copies));
    } else if (plane) {
      // The chance of a half is its share, so that the sum is right on average.
      const side = scattered(innerCount + depth, inner) < inners[0] ? 0 : 1;
      this.add(halves[side], depth + 1, (copies * inner) / inners[side]);
    }
  }

  private weightOf(nodes: Int32Array, from: number, to: number): number {
    let sum = 0;
    for (let at = from; at < to; at++) {
      sum += this.weights[nodes[at]];
    }
    return sum;
  }

  /** Nothing where no plane leaves inner nodes on both sides. */
  private bestPlane(domain: Domain): Plane | undefined {
    let best: Plane | undefined;
    let leastCost = Infinity;
    for (let axis = 0; axis < 3 && domain.innerCount > 1; axis++) {
      const plane = { axis, place: this.medianOf(domain, axis) };
      const cost = this.costOf(domain, plane);
      if (cost < leastCost) {
        best = plane;
        leastCost = cost;
      }
    }
    return best;
  }

  /** A little off the median, so that rounding does not split a layer of cells that lies at it. */
  private medianOf({ nodes, innerCount }: Domain, axis: number): number {
    const { sample, reaches } = this;
    for (let k = 0; k < medianSamples; k++) {
      const own = 6 * nodes[scattered(k, innerCount)] + 2 * axis;
      sample[k] = reaches[own] - reaches[own + 1];
    }
    sample.sort();
    const median = sample[medianSamples >> 1] / 2;
    const slack = 1e-9 * (sample[medianSamples - 1] - sample[0]);
    return median - slack > sample[0] / 2 ? median - slack : median + slack;
  }

  private costOf({ nodes, innerCount }: Domain, { axis, place }: Plane): number {
    const { reaches } = this;
    let below = 0;
    let above = 0;
    for (let at = 0; at < innerCount; at++) {
      const own = 6 * nodes[at] + 2 * axis;
      below += Number(-reaches[own + 1] <= place);
      above += Number(reaches[own] > place);
    }
    return (innerCount - below - above + 1) / (below * above);
  }

  /** `side` is 0 below the plane and 1 above it. */
  private halfOf({ nodes, innerCount }: Domain, { axis, place }: Plane, side: number): Domain {
    const { reaches } = this;
    const own = new Int32Array(nodes.length);
    let inner = 0;
    let borderStart = nodes.length;
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at];
      const isBelow = reaches[6 * node + 2 * axis] <= place;
      const isAbove = -reaches[6 * node + 2 * axis + 1] > place;
      if (side === 0 ? isBelow : isAbove) {
        own[at < innerCount && isBelow !== isAbove ? inner++ : --borderStart] = node;
      }
    }
    own.copyWithin(inner, borderStart);
    return { nodes: own.subarray(0, inner + nodes.length - borderStart), innerCount: inner };
  }
}

/** From the neighbours of a sample of the nodes. */
export function matrixEntriesOf({ weights, cliques: { offsets, members } }: Unknowns): number {
  const cliquesAt = new Map<number, number[]>();
  const isSampled = new Uint8Array(weights.length);
  for (let k = 0; k < Math.min(matrixSamples, weights.length / 8); k++) {
    const node = scattered(k, weights.length);
    isSampled[node] = 1;
    cliquesAt.set(node, []);
  }
  for (let at = 0, clique = 0; at < members.length; at++) {
    if (isSampled[members[at]] === 1) {
      while (offsets[clique + 1] <= at) {
        clique++;
      }
      cliquesAt.get(members[at])?.push(clique);
    }
  }
  const seenFrom = new Int32Array(weights.length).fill(-1);
  let sampled = 0;
  cliquesAt.forEach((own, node) => {
    let coupled = weights[node];
    for (const clique of own) {
      for (let at = offsets[clique]; at < offsets[clique + 1]; at++) {
        coupled += seenFrom[members[at]] === node ? 0 : weights[members[at]];
        seenFrom[members[at]] = node;
      }
    }
    sampled += (weights[node] * coupled) / 2;
  });
  return (sampled * weights.length) / Math.max(1, cliquesAt.size);
}

/** Sizes the matrix and its Cholesky factor without a graph, in a few passes over the cliques. */
export function roughFactorSize(unknowns: Unknowns, coordinates: Float64Array): RoughSize {
  const { factorEntries, flops } = new Dissection(unknowns, coordinates);
  return { matrixEntries: matrixEntriesOf(unknowns), factorEntries, flops };
}
