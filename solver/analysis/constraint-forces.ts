import { difference } from '../base/vectors.ts';
import type { Contacting } from '../discrete/contacting.ts';
import type { LinearRow } from '../discrete/elimination.ts';
import { violationOf } from '../discrete/row-springs.ts';
import type { LinkedEquations } from './linked-equations.ts';
import { heldUnknowns, type ActiveConstraint, type Conditions } from './problem.ts';

/** What one constraint does in a state of equilibrium. */
export interface ConstraintAction extends ActiveConstraint {
  /** The force that it puts on each unknown that it touches. */
  readonly forces: ReadonlyMap<number, number>;
  /** The most by which one of its rows is missed, as a displacement. A spring has none. */
  readonly violation?: number;
  readonly penalty?: number;
}

/**
 * Splits what the loads leave of the internal forces among the constraints. `correction` is the
 * next one, too small to apply.
 */
export function constraintActions(
  { loads, holderOfUnknown, constraints, linkage }: Conditions,
  { elimination, rows }: LinkedEquations,
  unitOf: (unknown: number) => number,
  unknowns: Float64Array,
  internalForces: Float64Array,
  correction: Float64Array,
): ConstraintAction[] {
  const left = difference(internalForces, loads);
  // A stiff spring's extension lies in the last digits of the unknowns. The correction has more.
  const springs = linkage.springRows.map((_, index) => {
    const { row, force, slope } = linkage.springs.stateOf(index, unknowns);
    const further = slope * violationOf(row, correction, 0);
    row.unknowns.forEach((unknown, k) => (left[unknown] += further * row.coefficients[k]));
    return { row, force: force + further };
  });
  const multipliers = elimination.transfer(left);
  const forces = constraints.map(() => new Map<number, number>());
  for (const unknown of heldUnknowns({ holderOfUnknown })) {
    forces[holderOfUnknown[unknown]].set(unknown, left[unknown]);
  }
  let nextRow = 0;
  let nextSpring = 0;
  return constraints.map((constraint, index) => {
    const own = forces[index];
    let violation = 0;
    let penalty = 0;
    const addRow = (row: LinearRow, multiplier: number): void => {
      let size = 0;
      row.unknowns.forEach((unknown, k) => {
        own.set(unknown, (own.get(unknown) ?? 0) + multiplier * row.coefficients[k]);
        size = Math.max(size, Math.abs(row.coefficients[k]) / unitOf(unknown));
      });
      violation = Math.max(violation, Math.abs(violationOf(row, unknowns)) / size);
    };
    for (const end = nextRow + constraint.rowCount; nextRow < end; nextRow++) {
      addRow(rows[nextRow], multipliers[nextRow]);
    }
    for (const end = nextSpring + constraint.springCount; nextSpring < end; nextSpring++) {
      addRow(springs[nextSpring].row, -springs[nextSpring].force);
      penalty = Math.max(penalty, linkage.springs.stiffnesses[nextSpring]);
    }
    if (constraint.isPenalty) {
      return { ...constraint, forces: own, violation, penalty };
    }
    return { ...constraint, forces: own, ...(constraint.springCount > 0 ? {} : { violation }) };
  });
}

export function contactAction(contact: Contacting): ConstraintAction {
  const { name, role } = contact;
  const forces = new Map<number, number>();
  contact.forEachForce((unknown, force) => forces.set(unknown, -force));
  return { name, role, isPenalty: false, rowCount: 0, springCount: 0, forces };
}
