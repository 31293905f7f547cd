import { cellArray } from './cell-space.ts';
import { DeformationGradients } from './deformation-gradients.ts';
import { integrateForces, type Geometry, type Kinematics } from './kinematics.ts';
import { SolidIntegrals } from './solid-integrals.ts';
import { integrateStiffness } from './stiffness-integral.ts';
import { columnOf, componentOf, rowOf, type StrainMeasure } from './strain-measure.ts';

/**
 * Virtual work on the deformed cell, with the linear strain matrix B of its present shape:
 * f = ∫ Bᵀ σ dv and K_ab = ∫ B_aᵀ c B_b dv + I ∫ ∇N_a · σ ∇N_b dv, with c = F F F F : D / J.
 * The law keeps its state in the undeformed body, so no stress rate has to be integrated.
 */
export class UpdatedLagrangian implements StrainMeasure {
  private readonly cell: Kinematics;
  private readonly isSymmetric: boolean;
  private readonly motion: DeformationGradients;
  /** Gradients by the present coordinates, and present volumes. */
  private readonly present: Geometry;
  /** On the present shape. */
  private readonly integrals?: SolidIntegrals;
  private readonly cauchy: Float64Array;
  private readonly moduli: Float64Array;
  private readonly work: Float64Array;
  /** What turns a gradient by the undeformed coordinates into one by the present ones. */
  private readonly chain = new Float64Array(9);
  /** σ = T S / J, and T D. */
  private readonly push = new Float64Array(36);
  private readonly half = new Float64Array(36);

  constructor(cell: Kinematics, isSymmetric: boolean) {
    const { dimension, slotCount, pointCount, space } = cell;
    this.cell = cell;
    this.isSymmetric = isSymmetric;
    this.motion = new DeformationGradients(
      cell,
      space && new SolidIntegrals(space, cell, isSymmetric),
    );
    const gradients = cellArray(space, cell.gradients.length);
    const volumes = cellArray(space, pointCount);
    this.present = { dimension, slotCount, pointCount, gradients, volumes };
    this.integrals = space && new SolidIntegrals(space, this.present, isSymmetric);
    this.cauchy = cellArray(space, 6 * pointCount);
    this.moduli = cellArray(space, 36 * pointCount);
    this.work = cellArray(space, (space ? 81 : 18) * pointCount);
  }

  measure(displacements: Float64Array, strains: Float64Array): boolean {
    if (!this.motion.measure(displacements, strains)) {
      return false;
    }
    const { gradients: G, volumes, slotCount, pointCount } = this.cell;
    const { chain, present } = this;
    for (let q = 0; q < pointCount; q++) {
      present.volumes[q] = volumes[q] * this.motion.determinants[q];
      this.findChain(q);
      for (let a = 0, at = 3 * q; a < slotCount; a++, at += 3 * pointCount) {
        for (let i = 0; i < 3; i++) {
          present.gradients[at + i] =
            chain[3 * i] * G[at] + chain[3 * i + 1] * G[at + 1] + chain[3 * i + 2] * G[at + 2];
        }
      }
    }
    return true;
  }

  trueStresses(stresses: Float64Array, strains: Float64Array, cauchy: Float64Array): boolean {
    return this.motion.trueStresses(stresses, strains, cauchy);
  }

  integrateForces(stresses: Float64Array, forces: Float64Array): void {
    this.pushStresses(stresses);
    if (this.integrals !== undefined) {
      this.integrals.stressForces(this.cauchy, forces);
    } else {
      integrateForces(this.present, this.cauchy, forces);
    }
  }

  integrateStiffness(
    stresses: Float64Array,
    tangents: Float64Array,
    firstSlot: number,
    stiffness: Float64Array,
  ): void {
    for (let q = 0; q < this.cell.pointCount; q++) {
      this.pushTangent(q, tangents);
    }
    this.pushStresses(stresses);
    if (this.integrals !== undefined) {
      this.integrals.expandTangents(this.moduli, this.work);
      this.addGeometricModuli(this.work);
      this.integrals.moduliStiffness(this.work, firstSlot, stiffness);
      return;
    }
    integrateStiffness(
      this.present,
      this.moduli,
      this.work,
      stiffness,
      firstSlot,
      this.isSymmetric,
    );
    for (let b = firstSlot; b < this.cell.slotCount; b++) {
      this.addGeometricStiffness(b, stiffness);
    }
  }

  /** F⁻ᵀ. Along a bar, whose F is right only in that direction, F / λ² does the same. */
  private findChain(q: number): void {
    const { values: F, determinants } = this.motion;
    const determinant = determinants[q];
    for (let i = 0; i < 3; i++) {
      const next = 9 * q + 3 * ((i + 1) % 3);
      const last = 9 * q + 3 * ((i + 2) % 3);
      for (let j = 0; j < 3; j++) {
        const k = (j + 1) % 3;
        const l = (j + 2) % 3;
        this.chain[3 * i + j] = this.cell.axes
          ? F[9 * q + 3 * i + j] / determinant ** 2
          : (F[next + k] * F[last + l] - F[next + l] * F[last + k]) / determinant;
      }
    }
  }

  private pushStresses(stresses: Float64Array): void {
    for (let q = 0; q < this.cell.pointCount; q++) {
      this.motion.pushForward(q, stresses, 1 / this.motion.determinants[q], this.cauchy);
    }
  }

  private pushTangent(q: number, D: Float64Array): void {
    const { push, half, moduli } = this;
    const { values: F, determinants } = this.motion;
    for (let m = 0; m < 6; m++) {
      const i = 9 * q + 3 * rowOf[m];
      const j = 9 * q + 3 * columnOf[m];
      for (let n = 0; n < 6; n++) {
        const crossed = n < 3 ? 0 : F[i + columnOf[n]] * F[j + rowOf[n]];
        push[6 * m + n] = F[i + rowOf[n]] * F[j + columnOf[n]] + crossed;
      }
      for (let n = 0; n < 6; n++) {
        let sum = 0;
        for (let k = 0; k < 6; k++) {
          sum += push[6 * m + k] * D[36 * q + 6 * k + n];
        }
        half[6 * m + n] = sum / determinants[q];
      }
    }
    for (let m = 0; m < 6; m++) {
      for (let n = 0; n < 6; n++) {
        let sum = 0;
        for (let k = 0; k < 6; k++) {
          sum += half[6 * m + k] * push[6 * n + k];
        }
        moduli[36 * q + 6 * m + n] = sum;
      }
    }
  }

  /** Adds δ_ik σ_jl dv to A_ijkl. */
  private addGeometricModuli(A: Float64Array): void {
    const { volumes, pointCount } = this.present;
    for (let q = 0; q < pointCount; q++) {
      for (let j = 0; j < 3; j++) {
        for (let l = 0; l < 3; l++) {
          const term = volumes[q] * this.cauchy[6 * q + componentOf[3 * j + l]];
          const at = 81 * q + 9 * j + l;
          A[at] += term;
          A[at + 30] += term;
          A[at + 60] += term;
        }
      }
    }
  }

  /** Between slot `b` and those from it on. In a plane cell the third gradient belongs to X alone. */
  private addGeometricStiffness(b: number, K: Float64Array): void {
    const { gradients: g, volumes, slotCount, pointCount, dimension } = this.present;
    const { cauchy: S, work: pull } = this;
    const size = slotCount * dimension;
    for (let q = 0, s = 0, at = 3 * b * pointCount; q < pointCount; q++, s += 6, at += 3) {
      const x = g[at] * volumes[q];
      const y = g[at + 1] * volumes[q];
      const z = g[at + 2] * volumes[q];
      const couples = dimension === 3 ? 1 : 0;
      pull[3 * q] = S[s] * x + S[s + 3] * y + couples * S[s + 5] * z;
      pull[3 * q + 1] = S[s + 3] * x + S[s + 1] * y + couples * S[s + 4] * z;
      pull[3 * q + 2] = couples * (S[s + 5] * x + S[s + 4] * y) + S[s + 2] * z;
    }
    for (let a = b; a < slotCount; a++) {
      let inPlane = 0;
      let across = 0;
      for (let s = 0, at = 3 * a * pointCount; s < 3 * pointCount; s += 3, at += 3) {
        inPlane += g[at] * pull[s] + g[at + 1] * pull[s + 1];
        across += g[at + 2] * pull[s + 2];
      }
      for (let i = 0; i < dimension; i++) {
        const sum = dimension === 3 || i === 0 ? inPlane + across : inPlane;
        K[(dimension * a + i) * size + dimension * b + i] += sum;
        K[(dimension * b + i) * size + dimension * a + i] += a === b ? 0 : sum;
      }
    }
  }
}
