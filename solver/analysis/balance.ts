import { momentInSpace } from '../base/finite-rotation.ts';
import { cross, minus, plus, scaled, unitAxes, type Vector } from '../base/vectors.ts';
import { vectorAt } from '../discrete/bend.ts';
import { directionOfFreedom, nodeOfFreedom } from '../discrete/node-freedoms.ts';
import type { Balance, ConstraintResult, Resultant } from '../discrete/snapshot.ts';
import { positionOf } from '../mesh/locator.ts';
import type { ConstraintAction } from './constraint-forces.ts';
import type { Problem } from './problem.ts';

/** A run whose imbalance is larger than this is marked. */
export const balanceTolerance = 1e-6;

/** Sums forces on unknowns, with their moments about a point. */
class ForceSum {
  /** Σ|f|, which says how much cancels in the sums. */
  size = 0;
  private force: Vector = [0, 0, 0];
  private moment: Vector = [0, 0, 0];
  private readonly problem: Problem;
  /** The unknowns by which the nodes have moved, under large deformation. */
  private readonly moved?: Float64Array;
  private readonly origin: Vector;

  constructor(problem: Problem, moved?: Float64Array, origin: Vector = [0, 0, 0]) {
    this.problem = problem;
    this.moved = moved;
    this.origin = origin;
  }

  addAll(forces: { forEach(add: (force: number, unknown: number) => void): void }): this {
    forces.forEach((force, unknown) => force === 0 || this.add(unknown, force));
    return this;
  }

  resultant(): Resultant {
    const { force, moment } = this;
    // Round a whole ring, radial forces and all moments cancel.
    return this.problem.space === 'axisymmetric'
      ? { force: [0, force[1], 0], moment: [0, 0, 0] }
      : { force, moment };
  }

  private add(unknown: number, force: number): void {
    const { freedoms, layout } = this.problem;
    const freedom = freedoms.freedomOf(unknown);
    this.size += Math.abs(force) / layout.unitOf(unknown);
    if (freedom < 0) {
      return; // no rigid motion has a share in it
    }
    const node = nodeOfFreedom(freedom);
    const direction = directionOfFreedom(freedom);
    const vector = scaled(unitAxes[direction % 3], force);
    const motion =
      this.moved && vectorAt(freedoms.tripletOf(node, direction < 3 ? 0 : 3), this.moved);
    if (direction < 3) {
      const arm = minus(
        plus(positionOf(this.problem.mesh, node), motion ?? [0, 0, 0]),
        this.origin,
      );
      this.force = plus(this.force, vector);
      this.moment = plus(this.moment, cross(arm, vector));
    } else {
      this.moment = plus(this.moment, motion ? momentInSpace(motion, vector) : vector);
    }
  }
}

/**
 * Compares the loads with the reactions. `scales` has the largest displacement, and a force that
 * gives a scale where all else is zero. Under large deformation the nodes have `moved`.
 */
export function checkBalance(
  problem: Problem,
  loads: Float64Array,
  actions: readonly ConstraintAction[],
  scales: { readonly motion: number; readonly force: number },
  moved?: Float64Array,
): Balance {
  const { min, max, diagonal } = problem.bounds;
  const applied = new ForceSum(problem, moved).addAll(loads);
  const reaction = new ForceSum(problem, moved);
  // The imbalance takes its moments about the model's corner, so its place does not matter.
  const imbalance = new ForceSum(problem, moved, [min[0], min[1], min[2]]).addAll(loads);
  const supports = actions.map(({ name, role, forces, violation, penalty }): ConstraintResult => {
    reaction.addAll(forces);
    imbalance.addAll(forces);
    return {
      name,
      ...(role === 'joint' ? { role } : {}),
      ...new ForceSum(problem, moved).addAll(forces).resultant(),
      ...(violation === undefined ? {} : { error: violation / (scales.motion || 1) }),
      ...(penalty === undefined ? {} : { penalty }),
    };
  });
  const { force, moment } = imbalance.resultant();
  const miss = Math.hypot(...force, Math.hypot(...moment) / (diagonal || 1));
  const scale = Math.max(applied.size + reaction.size, scales.force);
  return {
    scope: problem.space === 'axisymmetric' ? 'revolution' : 'model',
    applied: applied.resultant(),
    reaction: reaction.resultant(),
    scale: { force: scale, moment: scale * Math.max(Math.hypot(...min), Math.hypot(...max)) },
    error: scale === 0 ? 0 : miss / scale,
    supports,
  };
}
