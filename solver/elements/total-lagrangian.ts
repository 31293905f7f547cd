import { cellArray } from './cell-space.ts';
import { DeformationGradients } from './deformation-gradients.ts';
import type { Kinematics } from './kinematics.ts';
import { SolidIntegrals } from './solid-integrals.ts';
import { mirrorLowerTriangle } from './stiffness-integral.ts';
import { componentOf, type StrainMeasure } from './strain-measure.ts';

/** The row and column of F that direction i changes through gradient j, at 3 i + j. */
const solidEntries = { rows: [0, 0, 0, 1, 1, 1, 2, 2, 2], columns: [0, 1, 2, 0, 1, 2, 0, 1, 2] };
const planeEntries = { rows: [0, 0, 2, 1, 1], columns: [0, 1, 2, 0, 1] };

/**
 * Virtual work on the undeformed cell: f_a = ∫ F S ∇N_a dV and K_ab = ∫ ∇N_a · A · ∇N_b dV, where
 * A_iJkL = F_iI D_IJKL F_kK + δ_ik S_JL holds the material and the geometric stiffness.
 */
export class TotalLagrangian implements StrainMeasure {
  private readonly cell: Kinematics;
  private readonly isSymmetric: boolean;
  private readonly integrals?: SolidIntegrals;
  private readonly motion: DeformationGradients;
  private readonly entries: typeof solidEntries;
  /** F S dV, 9 a point, and A dV, 81 a point, both in the order of `entries`. */
  private readonly nominal: Float64Array;
  private readonly moduli: Float64Array;
  private readonly stressSlopes = new Float64Array(6);
  /** A ∇N_b dV for one slot: at each point a column of nine for each direction. */
  private readonly columns: Float64Array;

  constructor(cell: Kinematics, isSymmetric: boolean) {
    this.cell = cell;
    this.isSymmetric = isSymmetric;
    this.integrals = cell.space && new SolidIntegrals(cell.space, cell, isSymmetric);
    this.motion = new DeformationGradients(cell, this.integrals);
    this.entries = cell.dimension === 3 ? solidEntries : planeEntries;
    this.nominal = cellArray(cell.space, 9 * cell.pointCount);
    this.moduli = cellArray(cell.space, 81 * cell.pointCount);
    this.columns = new Float64Array(27 * cell.pointCount);
  }

  measure(displacements: Float64Array, strains: Float64Array): boolean {
    return this.motion.measure(displacements, strains);
  }

  trueStresses(stresses: Float64Array, strains: Float64Array, cauchy: Float64Array): boolean {
    return this.motion.trueStresses(stresses, strains, cauchy);
  }

  integrateForces(stresses: Float64Array, forces: Float64Array): void {
    const { gradients, volumes, slotCount, pointCount, dimension } = this.cell;
    const P = this.nominal;
    for (let q = 0; q < pointCount; q++) {
      for (let e = 0; e < this.entries.rows.length; e++) {
        P[9 * q + e] = volumes[q] * this.workOn(e, q, stresses, 6 * q);
      }
    }
    if (this.integrals !== undefined) {
      this.integrals.nominalForces(P, forces);
      return;
    }
    for (let a = 0; a < slotCount; a++) {
      for (let i = 0; i < dimension; i++) {
        let sum = 0;
        for (let s = 3 * i, at = 3 * a * pointCount; s < P.length; s += 9, at += 3) {
          sum += P[s] * gradients[at] + P[s + 1] * gradients[at + 1] + P[s + 2] * gradients[at + 2];
        }
        forces[dimension * a + i] = sum;
      }
    }
  }

  integrateStiffness(
    stresses: Float64Array,
    tangents: Float64Array,
    firstSlot: number,
    stiffness: Float64Array,
  ): void {
    const { slotCount, pointCount, dimension } = this.cell;
    for (let q = 0; q < pointCount; q++) {
      this.findModuli(q, stresses, tangents);
    }
    if (this.integrals !== undefined) {
      this.integrals.moduliStiffness(this.moduli, firstSlot, stiffness);
      return;
    }
    for (let b = firstSlot; b < slotCount; b++) {
      this.findColumns(b);
      for (let a = this.isSymmetric ? b : firstSlot; a < slotCount; a++) {
        if (dimension === 3) {
          this.solidBlock(a, b, stiffness);
        } else {
          this.planeBlock(a, b, stiffness);
        }
      }
    }
    if (this.isSymmetric) {
      mirrorLowerTriangle(stiffness, slotCount * dimension, firstSlot * dimension);
    }
  }

  /** Entry `e` of F S at point `q`, for the six components of S from `at` on. */
  private workOn(e: number, q: number, S: Float64Array, at: number): number {
    const F = this.motion.values;
    const row = 9 * q + 3 * this.entries.rows[e];
    const column = 3 * this.entries.columns[e];
    return (
      F[row] * S[at + componentOf[column]] +
      F[row + 1] * S[at + componentOf[column + 1]] +
      F[row + 2] * S[at + componentOf[column + 2]]
    );
  }

  private findModuli(q: number, stresses: Float64Array, tangents: Float64Array): void {
    const { moduli, stressSlopes } = this;
    const { rows, columns } = this.entries;
    const volume = this.cell.volumes[q];
    for (let f = 0; f < rows.length; f++) {
      for (let m = 0; m < 6; m++) {
        stressSlopes[m] = this.workOn(f, q, tangents, 36 * q + 6 * m);
      }
      for (let e = 0; e < rows.length; e++) {
        const geometric =
          rows[e] === rows[f] ? stresses[6 * q + componentOf[3 * columns[e] + columns[f]]] : 0;
        moduli[81 * q + 9 * e + f] = volume * (this.workOn(e, q, stressSlopes, 0) + geometric);
      }
    }
  }

  private findColumns(b: number): void {
    const { gradients, pointCount } = this.cell;
    const { moduli: A, columns } = this;
    const entryCount = this.entries.rows.length;
    for (let q = 0, at = 3 * b * pointCount; q < pointCount; q++, at += 3) {
      const gx = gradients[at];
      const gy = gradients[at + 1];
      const gz = gradients[at + 2];
      for (let e = 0, row = 81 * q; e < entryCount; e++, row += 9) {
        columns[27 * q + e] = A[row] * gx + A[row + 1] * gy + A[row + 2] * gz;
        columns[27 * q + 9 + e] = A[row + 3] * gx + A[row + 4] * gy + A[row + 5] * gz;
        columns[27 * q + 18 + e] = A[row + 6] * gx + A[row + 7] * gy + A[row + 8] * gz;
      }
    }
  }

  private solidBlock(a: number, b: number, K: Float64Array): void {
    const { gradients, slotCount, pointCount } = this.cell;
    const c = this.columns;
    const size = 3 * slotCount;
    for (let k = 0; k < 3; k++) {
      let x = 0;
      let y = 0;
      let z = 0;
      for (let s = 9 * k, at = 3 * a * pointCount; s < c.length; s += 27, at += 3) {
        const gx = gradients[at];
        const gy = gradients[at + 1];
        const gz = gradients[at + 2];
        x += gx * c[s] + gy * c[s + 1] + gz * c[s + 2];
        y += gx * c[s + 3] + gy * c[s + 4] + gz * c[s + 5];
        z += gx * c[s + 6] + gy * c[s + 7] + gz * c[s + 8];
      }
      const top = 3 * a * size + 3 * b + k;
      K[top] = x;
      K[top + size] = y;
      K[top + 2 * size] = z;
    }
  }

  private planeBlock(a: number, b: number, K: Float64Array): void {
    const { gradients, slotCount, pointCount } = this.cell;
    const c = this.columns;
    const size = 2 * slotCount;
    for (let k = 0; k < 2; k++) {
      let x = 0;
      let y = 0;
      for (let s = 9 * k, at = 3 * a * pointCount; s < c.length; s += 27, at += 3) {
        x += gradients[at] * c[s] + gradients[at + 1] * c[s + 1] + gradients[at + 2] * c[s + 2];
        y += gradients[at] * c[s + 3] + gradients[at + 1] * c[s + 4];
      }
      K[2 * a * size + 2 * b + k] = x;
      K[(2 * a + 1) * size + 2 * b + k] = y;
    }
  }
}
