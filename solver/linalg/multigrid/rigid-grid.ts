import type { Aggregates } from './aggregates.ts';
import type { Arena } from './arena.ts';
import { createRows } from './block-rows.ts';
import type { CoarseGrid } from './corner-grid.ts';
import { arrangeNodes, nodeTrait, type ArrangedNodes } from './nodes.ts';

export interface RigidGrid extends CoarseGrid {
  /** For the rotation of an aggregate, the node of its displacement. Otherwise −1. */
  readonly partners: Int32Array;
}

/** A rigid motion that adds less than this share of itself to the earlier ones is left out. */
const leastNovelty = 1e-6;

/** Writes how a node moves in the six rigid motions about a centre, as three rows of six. */
function rigidMotions(
  { positions, directions, traits }: ArrangedNodes,
  node: number,
  centres: Float64Array,
  aggregate: number,
  motions: Float64Array,
): void {
  motions.fill(0);
  for (let axis = 0; axis < 3; axis++) {
    if (((directions[node] >> axis) & 1) === 0) {
      continue;
    }
    if (traits[node] & nodeTrait.rotation) {
      motions[7 * axis + 3] = 1;
      continue;
    }
    const next = (axis + 1) % 3;
    const last = (axis + 2) % 3;
    motions[7 * axis] = 1;
    motions[6 * axis + 3 + next] = positions[3 * node + last] - centres[3 * aggregate + last];
    motions[6 * axis + 3 + last] = centres[3 * aggregate + next] - positions[3 * node + next];
  }
}

/** The centres, and the squared sizes about them. */
function measure(
  { count, positions }: ArrangedNodes,
  aggregates: Aggregates,
): { centres: Float64Array; sizes: Float64Array } {
  const { aggregateOf } = aggregates;
  const members = new Int32Array(aggregates.count);
  const centres = new Float64Array(3 * aggregates.count);
  const sizes = new Float64Array(aggregates.count);
  for (let node = 0; node < count; node++) {
    const own = aggregateOf[node];
    members[own]++;
    for (let axis = 0; axis < 3; axis++) {
      const arm = positions[3 * node + axis] - centres[3 * own + axis];
      centres[3 * own + axis] += arm / members[own];
      sizes[own] += arm * (positions[3 * node + axis] - centres[3 * own + axis]);
    }
  }
  return { centres, sizes };
}

/** Bit k is set if an aggregate's motion k is independent of those before it. Spoils `products`. */
function independentMotions(products: Float64Array, size: number): number {
  const whole = [0, 0, 0, size, size, size].map((least, k) => Math.max(least, products[7 * k]));
  let bits = 0;
  for (let k = 0; k < 6; k++) {
    if (products[7 * k] > leastNovelty * whole[k]) {
      bits |= 1 << k;
      for (let i = k + 1; i < 6; i++) {
        for (let j = k + 1; j <= i; j++) {
          products[6 * i + j] -= (products[6 * i + k] * products[6 * j + k]) / products[7 * k];
        }
      }
    }
  }
  return bits;
}

function motionsOfAggregates(
  fine: ArrangedNodes,
  { count, aggregateOf }: Aggregates,
  centres: Float64Array,
  sizes: Float64Array,
): Uint8Array {
  const products = new Float64Array(36 * count);
  const motions = new Float64Array(18);
  for (let node = 0; node < fine.count; node++) {
    const own = aggregateOf[node];
    rigidMotions(fine, node, centres, own, motions);
    // An angle counts for the displacement that it gives over the aggregate.
    const weight = fine.traits[node] & nodeTrait.rotation ? sizes[own] || 1 : 1;
    for (let i = 0; i < 6; i++) {
      for (let j = 0; j <= i; j++) {
        products[36 * own + 6 * i + j] +=
          weight *
          (motions[i] * motions[j] +
            motions[6 + i] * motions[6 + j] +
            motions[12 + i] * motions[12 + j]);
      }
    }
  }
  return Uint8Array.from(sizes, (size, own) =>
    independentMotions(products.subarray(36 * own, 36 * own + 36), size),
  );
}

/** Each aggregate moves as a rigid body, with one node for its displacement and one for its rotation. */
export function rigidGrid(arena: Arena, fine: ArrangedNodes, aggregates: Aggregates): RigidGrid {
  const { aggregateOf } = aggregates;
  const { centres, sizes } = measure(fine, aggregates);
  const bits = motionsOfAggregates(fine, aggregates, centres, sizes);
  const loneness = new Uint8Array(aggregates.count);
  aggregateOf.forEach((own, node) => (loneness[own] |= fine.traits[node] & nodeTrait.lone));
  // Half 2a is the displacement of aggregate a, and half 2a + 1 its rotation.
  const directionsOf = (half: number): number => (bits[half >> 1] >> (3 * (half & 1))) & 7;
  const halves = Int32Array.from({ length: 2 * aggregates.count }, (_, half) => half).filter(
    (half) => directionsOf(half) !== 0,
  );
  const nodes = arrangeNodes({
    positions: new Float64Array(3 * halves.length).map(
      (_, at) => centres[3 * (halves[Math.floor(at / 3)] >> 1) + (at % 3)],
    ),
    directions: Uint8Array.from(halves, directionsOf),
    traits: Uint8Array.from(halves, (half) => loneness[half >> 1] | (half & nodeTrait.rotation)),
  });
  const nodeOfHalf = new Int32Array(2 * aggregates.count).fill(-1);
  halves.forEach((half, origin) => (nodeOfHalf[half] = nodes.rankOf[origin]));
  const partners = nodes.originOf.map((origin) =>
    halves[origin] & 1 ? nodeOfHalf[halves[origin] - 1] : -1,
  );

  const start = arena.integers(fine.count + 1);
  aggregateOf.forEach((own, node) => {
    start[node + 1] = (nodeOfHalf[2 * own] < 0 ? 0 : 1) + (nodeOfHalf[2 * own + 1] < 0 ? 0 : 1);
  });
  const interpolation = createRows(arena, start);
  const { columns, blocks } = interpolation;
  const motions = new Float64Array(18);
  for (let node = 0, entry = 0; node < fine.count; node++) {
    const own = aggregateOf[node];
    rigidMotions(fine, node, centres, own, motions);
    for (let half = 0; half < 2; half++) {
      if (nodeOfHalf[2 * own + half] >= 0) {
        for (let i = 0; i < 3; i++) {
          for (let j = 0, k = 3 * half; j < 3; j++, k++) {
            blocks[9 * entry + 3 * i + j] = ((bits[own] >> k) & 1) * motions[6 * i + k];
          }
        }
        columns[entry++] = nodeOfHalf[2 * own + half];
      }
    }
  }
  return { nodes, interpolation, partners };
}
