import { cellArray, type CellSpace } from './cell-space.ts';
import type { IntegrationTable } from './integration-table.ts';
import { Isoparametric } from './isoparametric.ts';
import type { Kinematics } from './kinematics.ts';
import type { Section } from './section.ts';

/**
 * The stiffness of an hourglass mode is this factor times E V Σ|∇N|². The brick's is that of
 * CalculiX's C3D8R, found by measuring it. The quadrilateral's is that of a slice of such a brick.
 */
const hourglassFactors: Readonly<Record<number, number>> = { 2: 0.001, 3: 0.0005 };

/**
 * A linear brick or quadrilateral with one point, whose strain is the mean over the cell, and with
 * a small stiffness against the modes that have no mean strain (Flanagan and Belytschko,
 * "A uniform strain hexahedron and quadrilateral with orthogonal hourglass control").
 */
export class UniformStrain implements Kinematics {
  readonly dimension: number;
  readonly nodeCount: number;
  readonly slotCount: number;
  readonly pointCount = 1;
  readonly gradients: Float64Array;
  readonly volumes: Float64Array;
  readonly positions = new Float64Array(3);
  readonly temperatureWeights: Float64Array;
  readonly space?: CellSpace;
  private readonly exact: Isoparametric;
  private readonly modulus: number;
  /** The nodal values of ξη, and in a brick of ηζ, ζξ and ξηζ. */
  private readonly patterns: readonly Float64Array[];
  private readonly shape: Float64Array;

  /** `table` is the cell's full rule, over which the mean is taken. */
  constructor(table: IntegrationTable, section: Section, modulus: number, space?: CellSpace) {
    const { nodeCount, dimension, naturalNodes } = table.topology;
    this.dimension = dimension;
    this.nodeCount = nodeCount;
    this.slotCount = nodeCount;
    this.space = space;
    this.gradients = cellArray(space, 3 * nodeCount);
    this.volumes = cellArray(space, 1);
    this.temperatureWeights = new Float64Array(nodeCount).fill(1 / nodeCount);
    this.exact = new Isoparametric(table, section, space);
    this.modulus = modulus;
    const products = naturalNodes.map(([r, s, t]) =>
      dimension === 2 ? [r * s] : [r * s, s * t, t * r, r * s * t],
    );
    this.patterns = products[0].map((_, mode) => Float64Array.from(products, (at) => at[mode]));
    this.shape = new Float64Array(nodeCount);
  }

  place(coordinates: Float64Array, connectivity: Int32Array, first: number): void {
    const { exact, gradients, positions, nodeCount } = this;
    exact.place(coordinates, connectivity, first);
    let volume = 0;
    for (let q = 0; q < exact.pointCount; q++) {
      volume += exact.volumes[q];
    }
    this.volumes[0] = volume;
    gradients.fill(0);
    positions.fill(0);
    for (let q = 0; q < exact.pointCount; q++) {
      const share = exact.volumes[q] / volume;
      for (let i = 0; i < 3; i++) {
        positions[i] += share * exact.positions[3 * q + i];
        for (let a = 0; a < nodeCount; a++) {
          gradients[3 * a + i] += share * exact.gradients[3 * (a * exact.pointCount + q) + i];
        }
      }
    }
  }

  stabilise(displacements: Float64Array, forces: Float64Array, stiffness?: Float64Array): number {
    const { dimension, nodeCount, shape } = this;
    const modeStiffness = this.modeStiffness();
    const size = forces.length;
    let energy = 0;
    for (const pattern of this.patterns) {
      this.removeLinearPart(pattern);
      for (let i = 0; i < dimension; i++) {
        let amplitude = 0;
        let rounding = 0;
        for (let a = 0; a < nodeCount; a++) {
          amplitude += shape[a] * displacements[dimension * a + i];
          rounding += 1e-9 * Math.abs(displacements[dimension * a + i]);
        }
        // An amplitude that is only rounding must not count as hourglassing in an unstrained body.
        energy += Math.abs(amplitude) > rounding ? 0.5 * modeStiffness * amplitude ** 2 : 0;
        for (let a = 0; a < nodeCount; a++) {
          const row = dimension * a + i;
          forces[row] += modeStiffness * shape[a] * amplitude;
          for (let b = 0; b < nodeCount && stiffness !== undefined; b++) {
            stiffness[row * size + dimension * b + i] += modeStiffness * shape[a] * shape[b];
          }
        }
      }
    }
    return energy;
  }

  private modeStiffness(): number {
    let sum = 0;
    for (let a = 0; a < this.nodeCount; a++) {
      for (let i = 0; i < this.dimension; i++) {
        sum += this.gradients[3 * a + i] ** 2;
      }
    }
    return hourglassFactors[this.dimension] * this.modulus * this.volumes[0] * sum;
  }

  /** Writes γ = h − Σ (h · x_i) ∇_i N into `shape`. No linear displacement has a share in it. */
  private removeLinearPart(pattern: Float64Array): void {
    const { shape, gradients, nodeCount } = this;
    const { offsets } = this.exact.map;
    shape.set(pattern);
    for (let i = 0; i < this.dimension; i++) {
      let moment = 0;
      for (let a = 0; a < nodeCount; a++) {
        moment += pattern[a] * offsets[3 * a + i];
      }
      for (let a = 0; a < nodeCount; a++) {
        shape[a] -= moment * gradients[3 * a + i];
      }
    }
  }
}
