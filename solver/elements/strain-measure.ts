import { integrateForces, strainAt, type Kinematics } from './kinematics.ts';
import { SolidIntegrals } from './solid-integrals.ts';
import { integrateStiffness } from './stiffness-integral.ts';

/** The place of the tensor's entry (i, j), at 3 i + j, among the six components. */
export const componentOf = [0, 3, 5, 3, 1, 4, 5, 4, 2] as const;
/** The two tensor indices of each of the six components. */
export const rowOf = [0, 1, 2, 0, 1, 2] as const;
export const columnOf = [0, 1, 2, 1, 2, 0] as const;

/**
 * A strain, with the virtual work of the stress that goes with it. Strains and stresses have six
 * numbers a point and tangents 36. Each method overwrites its last array. If the cell has a
 * space, the arrays must lie in it.
 */
export interface StrainMeasure {
  /** Moves on to these displacements. Answers false if they turn the cell inside out. */
  measure(displacements: Float64Array, strains: Float64Array): boolean;
  integrateForces(stresses: Float64Array, forces: Float64Array): void;
  /** The derivative of the forces, between the slots from `firstSlot` on. */
  integrateStiffness(
    stresses: Float64Array,
    tangents: Float64Array,
    firstSlot: number,
    stiffness: Float64Array,
  ): void;
  /** Cauchy's stresses, given the strains as the law has completed them. False if those have no volume. */
  trueStresses?(stresses: Float64Array, strains: Float64Array, cauchy: Float64Array): boolean;
}

export class SmallStrain implements StrainMeasure {
  private readonly cell: Kinematics;
  private readonly isSymmetric: boolean;
  private readonly work: Float64Array;
  private readonly integrals?: SolidIntegrals;

  constructor(cell: Kinematics, isSymmetric: boolean) {
    this.cell = cell;
    this.isSymmetric = isSymmetric;
    this.work = new Float64Array(18 * cell.pointCount);
    this.integrals = cell.space && new SolidIntegrals(cell.space, cell, isSymmetric);
  }

  measure(displacements: Float64Array, strains: Float64Array): boolean {
    if (this.integrals !== undefined) {
      this.integrals.smallStrains(displacements, strains);
      return true;
    }
    for (let q = 0; q < this.cell.pointCount; q++) {
      strainAt(this.cell, q, displacements, strains, 6 * q);
    }
    return true;
  }

  integrateForces(stresses: Float64Array, forces: Float64Array): void {
    if (this.integrals !== undefined) {
      this.integrals.stressForces(stresses, forces);
    } else {
      integrateForces(this.cell, stresses, forces);
    }
  }

  integrateStiffness(
    _stresses: Float64Array,
    tangents: Float64Array,
    firstSlot: number,
    stiffness: Float64Array,
  ): void {
    if (this.integrals !== undefined) {
      this.integrals.tangentStiffness(tangents, firstSlot, stiffness);
    } else {
      integrateStiffness(this.cell, tangents, this.work, stiffness, firstSlot, this.isSymmetric);
    }
  }
}

/** det (I + 2 E) − 1 for the Green strain at `at`, with all its digits however small that is. */
export function squaredVolumeChange(strains: Float64Array, at: number): number {
  const a = 2 * strains[at];
  const b = 2 * strains[at + 1];
  const c = 2 * strains[at + 2];
  const ab = strains[at + 3];
  const bc = strains[at + 4];
  const ca = strains[at + 5];
  const second = a * b + b * c + c * a - ab * ab - bc * bc - ca * ca;
  const third = a * b * c + 2 * ab * bc * ca - a * bc * bc - b * ca * ca - c * ab * ab;
  return a + b + c + second + third;
}
