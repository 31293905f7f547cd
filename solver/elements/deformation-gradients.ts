import { cellArray } from './cell-space.ts';
import type { Kinematics } from './kinematics.ts';
import type { SolidIntegrals } from './solid-integrals.ts';
import { columnOf, rowOf, squaredVolumeChange } from './strain-measure.ts';

/**
 * F = I + ∂u/∂X at the points of a cell, and Green's strain. In plane stress and in a bar, F lacks
 * the stretch across the material, which only the law knows and on which no stress works.
 */
export class DeformationGradients {
  /** Nine numbers a point, by rows. */
  readonly values: Float64Array;
  /** det F, or the stretch of a bar. */
  readonly determinants: Float64Array;
  private readonly cell: Kinematics;
  private readonly integrals?: SolidIntegrals;

  constructor(cell: Kinematics, integrals?: SolidIntegrals) {
    this.integrals = integrals;
    this.cell = cell;
    this.values = cellArray(cell.space, 9 * cell.pointCount);
    this.determinants = new Float64Array(cell.pointCount);
  }

  /** Overwrites `strains`. Answers false if a point is turned inside out. */
  measure(displacements: Float64Array, strains: Float64Array): boolean {
    const { values: F, cell, integrals } = this;
    integrals?.displacementGradients(displacements, F);
    for (let q = 0, at = 0; q < cell.pointCount; q++, at += 9) {
      if (integrals === undefined) {
        this.displacementGradient(q, displacements);
      }
      // E = (H + Hᵀ + Hᵀ H) / 2 keeps the digits of a small strain, which Fᵀ F − I would lose.
      for (let m = 0; m < 6; m++) {
        const i = at + rowOf[m];
        const j = at + columnOf[m];
        const linear = F[i + 3 * columnOf[m]] + F[j + 3 * rowOf[m]];
        const sum = linear + F[i] * F[j] + F[i + 3] * F[j + 3] + F[i + 6] * F[j + 6];
        strains[6 * q + m] = m < 3 ? sum / 2 : sum;
      }
      F[at] += 1;
      F[at + 4] += 1;
      F[at + 8] += 1;
      this.determinants[q] = cell.axes ? this.stretch(q, cell.axes) : this.determinant(at);
      const crossesAxis = cell.dimension === 2 && F[at + 8] <= 0;
      if (!(this.determinants[q] > 0) || crossesAxis) {
        return false;
      }
    }
    return true;
  }

  /** Writes `scale` F S Fᵀ at point `q`. */
  pushForward(q: number, stresses: Float64Array, scale: number, pushed: Float64Array): void {
    const F = this.values;
    const xx = scale * stresses[6 * q];
    const yy = scale * stresses[6 * q + 1];
    const zz = scale * stresses[6 * q + 2];
    const xy = scale * stresses[6 * q + 3];
    const yz = scale * stresses[6 * q + 4];
    const zx = scale * stresses[6 * q + 5];
    for (let m = 0; m < 6; m++) {
      const i = 9 * q + 3 * rowOf[m];
      const j = 9 * q + 3 * columnOf[m];
      pushed[6 * q + m] =
        F[i] * (xx * F[j] + xy * F[j + 1] + zx * F[j + 2]) +
        F[i + 1] * (xy * F[j] + yy * F[j + 1] + yz * F[j + 2]) +
        F[i + 2] * (zx * F[j] + yz * F[j + 1] + zz * F[j + 2]);
    }
  }

  /** σ = F S Fᵀ / J, with the volume ratio J of the law's strain, which has the stretch across. */
  trueStresses(stresses: Float64Array, strains: Float64Array, cauchy: Float64Array): boolean {
    for (let q = 0; q < this.cell.pointCount; q++) {
      const squared = 1 + squaredVolumeChange(strains, 6 * q);
      if (!(squared > 0 && strains[6 * q + 2] > -0.5)) {
        return false;
      }
      this.pushForward(q, stresses, 1 / Math.sqrt(squared), cauchy);
    }
    return true;
  }

  private displacementGradient(q: number, u: Float64Array): void {
    const { gradients, slotCount, pointCount, dimension } = this.cell;
    const H = this.values;
    for (let i = 0; i < 3; i++) {
      let x = 0;
      let y = 0;
      let z = 0;
      for (let a = 0, at = 3 * q; a < slotCount && i < dimension; a++, at += 3 * pointCount) {
        const value = u[dimension * a + i];
        x += value * gradients[at];
        y += value * gradients[at + 1];
        z += value * gradients[at + 2];
      }
      H[9 * q + 3 * i] = x;
      H[9 * q + 3 * i + 1] = y;
      H[9 * q + 3 * i + 2] = z;
    }
    if (dimension === 2) {
      // The third gradient of a plane cell stretches Z, with the displacement along X.
      H[9 * q + 8] = H[9 * q + 2];
      H[9 * q + 2] = 0;
      H[9 * q + 5] = 0;
    }
  }

  private determinant(at: number): number {
    const F = this.values;
    return (
      F[at] * (F[at + 4] * F[at + 8] - F[at + 5] * F[at + 7]) +
      F[at + 1] * (F[at + 5] * F[at + 6] - F[at + 3] * F[at + 8]) +
      F[at + 2] * (F[at + 3] * F[at + 7] - F[at + 4] * F[at + 6])
    );
  }

  private stretch(q: number, axes: Float64Array): number {
    const F = this.values;
    let sum = 0;
    for (let row = 9 * q; row < 9 * q + 9; row += 3) {
      sum +=
        (F[row] * axes[3 * q] + F[row + 1] * axes[3 * q + 1] + F[row + 2] * axes[3 * q + 2]) ** 2;
    }
    return Math.sqrt(sum);
  }
}
