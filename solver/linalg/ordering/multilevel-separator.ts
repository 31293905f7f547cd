import type { Steps } from '../../base/steps.ts';
import { coarsen } from './coarsening.ts';
import { totalWeight, type Graph } from './graph.ts';
import type { Random } from './random.ts';
import type { Separation, SeparatorRefiner } from './separator.ts';

/** Graphs from this size get several tries, which share the costly first levels. */
const MANY_TRIES_FROM = 2000;
const TRIES = 4;
const COARSEST_VERTICES = 60;
/** How many separators are grown in the coarsest graph. */
const SEEDS = 3;

/**
 * Separates a connected graph by the multilevel method of Karypis and Kumar ("A fast and high
 * quality multilevel scheme for partitioning irregular graphs"): coarsen it, separate the coarsest
 * graph, and refine that separator at each level on the way back.
 */
export function multilevelSeparator(
  whole: Graph,
  refiner: SeparatorRefiner,
  random: Random,
): Steps<Separation> {
  const maximumWeight = Math.ceil((2 * totalWeight(whole)) / COARSEST_VERTICES);
  const unitWeights = new Int32Array(whole.start[whole.vertexCount]).fill(1);
  const branchBelow = whole.vertexCount < MANY_TRIES_FROM ? 0 : whole.vertexCount / 6;
  return separate(whole, unitWeights, branchBelow, { refiner, random, maximumWeight });
}

interface Means {
  readonly refiner: SeparatorRefiner;
  readonly random: Random;
  readonly maximumWeight: number;
}

function* separate(
  graph: Graph,
  edgeWeights: Int32Array,
  branchBelow: number,
  means: Means,
): Steps<Separation> {
  const { refiner, random, maximumWeight } = means;
  const tries: Separation[] = [];
  if (graph.vertexCount < branchBelow) {
    while (tries.length < TRIES) {
      tries.push(yield* separate(graph, edgeWeights, 0, means));
    }
    return bestOf(tries);
  }
  if (graph.vertexCount > COARSEST_VERTICES) {
    yield;
    const coarse = coarsen(graph, edgeWeights, maximumWeight, random);
    if (coarse.vertexCount < 0.9 * graph.vertexCount) {
      const found = yield* separate(coarse, coarse.edgeWeights, branchBelow, means);
      if (found.cost < Infinity) {
        yield;
        return refiner.refine(graph, project(found.sides, coarse.coarseOf));
      }
    }
  }
  while (tries.length < SEEDS) {
    tries.push(refiner.grow(graph, random.below(graph.vertexCount)));
  }
  return bestOf(tries);
}

function bestOf(tries: readonly Separation[]): Separation {
  return tries.reduce((best, next) => (next.cost < best.cost ? next : best));
}

function project(coarseSides: Uint8Array, coarseOf: Int32Array): Uint8Array {
  const sides = new Uint8Array(coarseOf.length);
  for (let v = 0; v < sides.length; v++) {
    sides[v] = coarseSides[coarseOf[v]];
  }
  return sides;
}
