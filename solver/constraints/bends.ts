import { cross, minus, plus, scaled, unitAxes, type Vector } from '../base/vectors.ts';
import type { Bend, Columns, Triplet } from '../discrete/bend.ts';
import { freedomOf } from '../discrete/node-freedoms.ts';
import type { MeanMotion } from '../elements/mean-motion.ts';
import { positionOf } from '../mesh/locator.ts';
import type { Mesh } from '../mesh/mesh.ts';

// How joints follow large rotations. The "unknowns" of these bends are still freedoms.

function freedomsOf(node: number, first: 0 | 3): Triplet {
  return [freedomOf(node, first), freedomOf(node, first + 1), freedomOf(node, first + 2)];
}

/** a ⊗ b, such that its contraction with a matrix A is a · A b. */
function dyad(a: Vector, b: Vector): Columns {
  return b.map((share) => scaled(a, share));
}

function sumOf(first: Columns, second: Columns, factor: number): Columns {
  return first.map((column, k) => plus(column, second[k], factor));
}

const nothing = dyad([0, 0, 0], [0, 0, 0]);

/** For the row that moves a node along `axis` as the end of an arm of `leader`. */
export function armBend(leader: number, arm: Vector, axis: Vector): Bend {
  return {
    type: 'turn',
    rotation: freedomsOf(leader, 3),
    matrix: dyad(scaled(axis, -1), arm),
    terms: [],
  };
}

/** For the row of the extension from one node to another. */
export function distanceBend(mesh: Mesh, from: number, to: number): Bend {
  const line = minus(positionOf(mesh, to), positionOf(mesh, from));
  return { type: 'distance', from: freedomsOf(from, 0), to: freedomsOf(to, 0), line };
}

/**
 * For the rows of a reference point that follows a mean motion, along X, Y and Z and then about
 * them. Its rotation R is the one that fits best, for which Σ w (R r) × (r + u) vanishes.
 */
export function meanMotionBends(
  follower: number,
  { samples, arms, lever, turnOf }: MeanMotion,
): Bend[] {
  // All is linear in the arms, so the samples are summed once: Σ w r rᵀ, and Σ w N r for each node.
  let spread = nothing;
  const moments = new Map<number, Vector>();
  samples.forEach(({ weight, nodes, shares }, s) => {
    spread = sumOf(spread, dyad(arms[s], arms[s]), weight);
    for (let a = 0; a < nodes.length; a++) {
      moments.set(nodes[a], plus(moments.get(nodes[a]) ?? [0, 0, 0], arms[s], weight * shares[a]));
    }
  });
  // The weight of the misfit about each axis in each row. Along an axis it comes through the lever.
  const directions = [...unitAxes.map((axis) => cross(lever, axis)), ...unitAxes];
  return directions.map((direction, row) => {
    const weight = scaled(turnOf(direction), -1);
    const turns = unitAxes.map((axis) => cross(axis, weight));
    const matrix = sumOf(
      row < 3 ? dyad(scaled(unitAxes[row], -1), lever) : nothing,
      spread.map((column) => cross(column, weight)),
      1,
    );
    const terms = [...moments].flatMap(([node, moment]) =>
      turns.map((turn, axis) => [freedomOf(node, axis), dyad(turn, moment)] as const),
    );
    return { type: 'turn', rotation: freedomsOf(follower, 3), matrix, terms };
  });
}
