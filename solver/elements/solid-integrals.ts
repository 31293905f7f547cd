import { workLength, type CellKernels, type CellSpace } from './cell-space.ts';
import type { Geometry } from './kinematics.ts';

/**
 * The sums over the slots and points of a solid cell, by the kernels. Every array must lie in the
 * cell's space. Each method overwrites its last one.
 */
export class SolidIntegrals {
  private readonly kernels: CellKernels;
  private readonly slotCount: number;
  private readonly pointCount: number;
  private readonly isSymmetric: boolean;
  private readonly gradients: number;
  private readonly volumes: number;
  private readonly work: number;

  constructor(space: CellSpace, cell: Geometry, isSymmetric: boolean) {
    this.kernels = space.kernels;
    this.slotCount = cell.slotCount;
    this.pointCount = cell.pointCount;
    this.isSymmetric = isSymmetric;
    this.gradients = cell.gradients.byteOffset;
    this.volumes = cell.volumes.byteOffset;
    this.work = space.array(workLength(cell.slotCount, cell.pointCount)).byteOffset;
  }

  displacementGradients(u: Float64Array, H: Float64Array): void {
    const { kernels, gradients, slotCount, pointCount, work } = this;
    kernels.displacementGradients(
      gradients,
      slotCount,
      pointCount,
      u.byteOffset,
      H.byteOffset,
      work,
    );
  }

  smallStrains(u: Float64Array, strains: Float64Array): void {
    const { kernels, gradients, slotCount, pointCount, work } = this;
    kernels.smallStrains(gradients, slotCount, pointCount, u.byteOffset, strains.byteOffset, work);
  }

  stressForces(stresses: Float64Array, forces: Float64Array): void {
    const { kernels, gradients, volumes, slotCount, pointCount, work } = this;
    kernels.stressForces(
      gradients,
      volumes,
      slotCount,
      pointCount,
      stresses.byteOffset,
      forces.byteOffset,
      work,
    );
  }

  nominalForces(P: Float64Array, forces: Float64Array): void {
    const { kernels, gradients, slotCount, pointCount, work } = this;
    kernels.nominalForces(gradients, slotCount, pointCount, P.byteOffset, forces.byteOffset, work);
  }

  tangentStiffness(tangents: Float64Array, firstSlot: number, stiffness: Float64Array): void {
    const { kernels, gradients, volumes, slotCount, pointCount, isSymmetric, work } = this;
    kernels.tangentStiffness(
      gradients,
      volumes,
      slotCount,
      pointCount,
      tangents.byteOffset,
      firstSlot,
      isSymmetric,
      stiffness.byteOffset,
      work,
    );
  }

  expandTangents(tangents: Float64Array, moduli: Float64Array): void {
    const { kernels, volumes, pointCount } = this;
    kernels.expandTangents(volumes, pointCount, tangents.byteOffset, moduli.byteOffset);
  }

  moduliStiffness(moduli: Float64Array, firstSlot: number, stiffness: Float64Array): void {
    const { kernels, gradients, slotCount, pointCount, isSymmetric, work } = this;
    kernels.moduliStiffness(
      gradients,
      slotCount,
      pointCount,
      moduli.byteOffset,
      firstSlot,
      isSymmetric,
      stiffness.byteOffset,
      work,
    );
  }
}
