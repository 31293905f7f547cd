import { dot, minus, plus, scaled, type Vector } from '../base/vectors.ts';
import { symmetricEigen } from '../linalg/dense.ts';
import { interpolationAt, positionOf, type Interpolation, type Location } from '../mesh/locator.ts';
import type { Mesh } from '../mesh/mesh.ts';

/** A leading node is held by a follower that gives it this weight. */
const holdingWeight = 0.25;
/** Weights whose sizes sum to more than this would magnify the motions of the nodes. */
const mostWeight = 5;
/** A node one link further along the chains is worth its entries in the matrix from this weight on. */
const leastFarWeight = 0.01;

/**
 * The leading nodes of a tie that could gape, each with the point that it must follow. `followed` is
 * what the followers do, and `contacts` where the leading nodes lie on their side.
 *
 * Such a node lies among followers, which follow other such nodes. Those chains would couple the
 * whole joint, so they are solved roughly, on the leading nodes nearby that are held.
 */
export function tiedBack(
  mesh: Mesh,
  followed: ReadonlyMap<number, Interpolation>,
  contacts: ReadonlyMap<number, Location>,
): Map<number, Interpolation> {
  const idle = new Map(contacts);
  for (const point of followed.values()) {
    for (const [leader, weight] of point) {
      if (weight >= holdingWeight) {
        idle.delete(leader);
      }
    }
  }
  const points = new Map<number, Interpolation>();
  const guesses = new Map<number, Interpolation>();
  const chained = new Map<number, Interpolation>();
  const exactOn = (node: number, shares: Interpolation): Interpolation | undefined =>
    madeExact(mesh, shares, positionOf(mesh, node), (idle.get(node) as Location).patch.size);
  for (const [node, location] of idle) {
    const point = interpolationAt(mesh, location, positionOf(mesh, node));
    const shares = substituted(point, followed);
    const held = shares.filter(([leader]) => !idle.has(leader));
    const isChained = held.length < shares.length;
    const guess = isChained ? exactOn(node, held) : shares;
    if (guess !== undefined) {
      guesses.set(node, guess);
      (isChained ? chained : points).set(node, isChained ? shares : point);
    }
  }
  for (const [node, shares] of chained) {
    const near = new Set(shares.map(([leader]) => leader));
    const better = substituted(shares, guesses).filter(
      ([leader, weight]) => near.has(leader) || Math.abs(weight) >= leastFarWeight,
    );
    points.set(node, exactOn(node, better) ?? (guesses.get(node) as Interpolation));
  }
  return points;
}

/** With each node that has a point of its own replaced by that. */
function substituted(point: Interpolation, own: ReadonlyMap<number, Interpolation>): Interpolation {
  const shares = new Map<number, number>();
  for (const [node, weight] of point) {
    for (const [other, share] of own.get(node) ?? [[node, 1]]) {
      shares.set(other, (shares.get(other) ?? 0) + weight * share);
    }
  }
  return [...shares];
}

/**
 * Changes weights as little as it can, each in proportion to its size, so that they give any linear
 * field at a position. Nothing if their nodes do not lie round it.
 */
function madeExact(
  mesh: Mesh,
  point: Interpolation,
  position: Vector,
  size: number,
): Interpolation | undefined {
  const arms = point.map(([node]) => scaled(minus(positionOf(mesh, node), position), 1 / size));
  const sizes = point.map(([, weight]) => Math.abs(weight));
  const total = sizes.reduce((sum, own) => sum + own, 0);
  const momentOf = (weights: readonly number[]): Vector =>
    arms.reduce((sum, arm, k) => plus(sum, arm, weights[k]), [0, 0, 0]);
  const centre = scaled(momentOf(sizes), 1 / total);
  const offsets = arms.map((arm) => minus(arm, centre));
  const spread = new Float64Array(9).map((_, at) =>
    offsets.reduce((sum, own, k) => sum + sizes[k] * own[at % 3] * own[Math.floor(at / 3)], 0),
  );
  const { values, vectors } = symmetricEigen(spread, 3);
  const lacking = point.reduce((left, [, weight]) => left - weight, 1);
  let weights = point.map(([, weight], k) => weight + (lacking * sizes[k]) / total);
  for (const k of [2, 1, 0].filter((own) => values[own] > 1e-14)) {
    const axis: Vector = [vectors[3 * k], vectors[3 * k + 1], vectors[3 * k + 2]];
    const slope = dot(momentOf(weights), axis) / values[k];
    weights = weights.map((weight, a) => weight - slope * sizes[a] * dot(offsets[a], axis));
  }
  const isExact = Math.hypot(...momentOf(weights)) <= 1e-9;
  const isTame = weights.reduce((sum, own) => sum + Math.abs(own), 0) <= mostWeight;
  return total > 0 && isExact && isTame ? point.map(([node], k) => [node, weights[k]]) : undefined;
}
