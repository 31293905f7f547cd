import type { MaterialPoint } from '../materials/law.ts';
import type { CellSpace } from './cell-space.ts';

/** The polynomials that a mixed cell has for its pressure and its change of volume. */
export interface PressureSpace {
  readonly degree: number;
  /** The cell's own coordinates, point by point. */
  readonly points: Float64Array;
  /** The bulk modulus that it keeps, under large deformation, against the rest of that change. */
  readonly volumeStiffness: number;
}

/**
 * How the strain of a cell follows from its displacements, for one cell after another.
 * The slots are its nodes, then any that it shares with all other cells, then its internal modes.
 * Each has one unknown for each direction.
 */
export interface Kinematics {
  readonly dimension: number;
  readonly nodeCount: number;
  readonly sharedSlotCount?: number;
  readonly slotCount: number;
  readonly pointCount: number;
  /**
   * Three numbers for slot a at point q, at 3 (a · pointCount + q): ∂N/∂x, ∂N/∂y and ∂N/∂z.
   * In a plane cell the third is N/r, which gives the hoop strain, or 0 if there is none.
   */
  readonly gradients: Float64Array;
  /** The volume that each point stands for, with the thickness or the circumference. */
  readonly volumes: Float64Array;
  /** x, y, z of each point. */
  readonly positions: Float64Array;
  /** The direction of a bar at each point. */
  readonly axes?: Float64Array;
  /** The share of each node in the temperature of each point, point by point. */
  readonly temperatureWeights: Float64Array;
  /** Set for a mixed cell. */
  readonly pressure?: PressureSpace;
  /** Set for a solid cell whose gradients and volumes lie there. Placing the cell enters it. */
  readonly space?: CellSpace;
  /** Moves on to the cell whose nodes begin at `first` in `connectivity`. */
  place(coordinates: Float64Array, connectivity: Int32Array, first: number): void;
  /** Adds forces, and stiffness if given, against modes that the points miss. Returns their energy. */
  stabilise?(displacements: Float64Array, forces: Float64Array, stiffness?: Float64Array): number;
}

/** Tells a material point where the cell's point `q` lies. */
export function placePoint({ positions, axes }: Kinematics, q: number, point: MaterialPoint): void {
  for (let i = 0; i < 3; i++) {
    point.position[i] = positions[3 * q + i];
    point.axis[i] = axes === undefined ? 0 : axes[3 * q + i];
  }
}

/** What the integrals over a cell need, on its undeformed or its deformed shape. */
export type Geometry = Pick<
  Kinematics,
  'dimension' | 'slotCount' | 'pointCount' | 'gradients' | 'volumes'
>;

/** ε = B u at point `q`. Overwrites six numbers of `strain`, from `to` on. */
export function strainAt(
  cell: Geometry,
  q: number,
  u: Float64Array,
  strain: Float64Array,
  to = 0,
): void {
  const { gradients, slotCount, pointCount, dimension } = cell;
  let xx = 0;
  let yy = 0;
  let zz = 0;
  let xy = 0;
  let yz = 0;
  let zx = 0;
  for (let a = 0, at = 3 * q; a < slotCount; a++, at += 3 * pointCount) {
    const gx = gradients[at];
    const gy = gradients[at + 1];
    const gz = gradients[at + 2];
    const ux = u[dimension * a];
    const uy = u[dimension * a + 1];
    xx += gx * ux;
    yy += gy * uy;
    xy += gy * ux + gx * uy;
    if (dimension === 3) {
      const uz = u[3 * a + 2];
      zz += gz * uz;
      yz += gz * uy + gy * uz;
      zx += gx * uz + gz * ux;
    } else {
      zz += gz * ux;
    }
  }
  strain[to] = xx;
  strain[to + 1] = yy;
  strain[to + 2] = zz;
  strain[to + 3] = xy;
  strain[to + 4] = yz;
  strain[to + 5] = zx;
}

/** f = ∫ Bᵀ σ dV, from six stresses a point. Overwrites `forces`. */
export function integrateForces(
  cell: Geometry,
  stresses: Float64Array,
  forces: Float64Array,
): void {
  const { gradients, volumes, slotCount, pointCount, dimension } = cell;
  for (let a = 0; a < slotCount; a++) {
    let fx = 0;
    let fy = 0;
    let fz = 0;
    for (let q = 0, at = 3 * a * pointCount; q < pointCount; q++, at += 3) {
      const gx = gradients[at] * volumes[q];
      const gy = gradients[at + 1] * volumes[q];
      const gz = gradients[at + 2] * volumes[q];
      const s = 6 * q;
      fx += gx * stresses[s] + gy * stresses[s + 3];
      fy += gy * stresses[s + 1] + gx * stresses[s + 3];
      if (dimension === 3) {
        fx += gz * stresses[s + 5];
        fy += gz * stresses[s + 4];
        fz += gz * stresses[s + 2] + gy * stresses[s + 4] + gx * stresses[s + 5];
      } else {
        fx += gz * stresses[s + 2];
      }
    }
    forces[dimension * a] = fx;
    forces[dimension * a + 1] = fy;
    if (dimension === 3) {
      forces[3 * a + 2] = fz;
    }
  }
}
