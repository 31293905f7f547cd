import { cellArray, type CellSpace } from './cell-space.ts';
import type { IntegrationTable } from './integration-table.ts';

/** The isoparametric map of one cell after another, at the points of a table. */
export class CellMap {
  readonly table: IntegrationTable;
  /** x, y, z of each node less those of the first, so that a distant cell loses no digits. */
  readonly offsets: Float64Array;
  /** ∂ξ_k/∂x_i at 3 k + i, for the point last given to `jacobianAt`. */
  readonly inverse = new Float64Array(9);
  /** x, y, z of the first node. */
  readonly origin: Float64Array;
  private readonly position = new Float64Array(3);

  constructor(table: IntegrationTable, space?: CellSpace) {
    this.table = table;
    this.offsets = cellArray(space, 3 * table.topology.nodeCount);
    this.origin = cellArray(space, 3);
  }

  /** Moves on to the cell whose nodes begin at `first` in `connectivity`. */
  place(coordinates: Float64Array, connectivity: Int32Array, first: number): void {
    const { offsets, origin } = this;
    const x = (origin[0] = coordinates[3 * connectivity[first]]);
    const y = (origin[1] = coordinates[3 * connectivity[first] + 1]);
    const z = (origin[2] = coordinates[3 * connectivity[first] + 2]);
    for (let at = 0, a = first; at < offsets.length; at += 3, a++) {
      const from = 3 * connectivity[a];
      offsets[at] = coordinates[from] - x;
      offsets[at + 1] = coordinates[from + 1] - y;
      offsets[at + 2] = coordinates[from + 2] - z;
    }
  }

  /** x, y, z of a point. The array is reused. */
  positionAt(q: number): Float64Array {
    const { offsets, origin, position } = this;
    const { values, topology } = this.table;
    const { nodeCount } = topology;
    let x = 0;
    let y = 0;
    let z = 0;
    for (let at = 0, from = q * nodeCount; at < 3 * nodeCount; at += 3, from++) {
      const value = values[from];
      x += value * offsets[at];
      y += value * offsets[at + 1];
      z += value * offsets[at + 2];
    }
    position[0] = origin[0] + x;
    position[1] = origin[1] + y;
    position[2] = origin[2] + z;
    return position;
  }

  /** Writes x, y, z of all points from `to` on. */
  writePositions(positions: Float64Array, to: number): void {
    const { offsets, origin } = this;
    const { values, count, topology } = this.table;
    const { nodeCount } = topology;
    // Two points at a time share the loading of each node.
    for (let p = 0; p < count; p += 2) {
      const q = Math.min(p + 1, count - 1);
      let px = 0;
      let py = 0;
      let pz = 0;
      let qx = 0;
      let qy = 0;
      let qz = 0;
      for (let a = 0; a < nodeCount; a++) {
        const ofP = values[p * nodeCount + a];
        const ofQ = values[q * nodeCount + a];
        const x = offsets[3 * a];
        const y = offsets[3 * a + 1];
        const z = offsets[3 * a + 2];
        px += ofP * x;
        py += ofP * y;
        pz += ofP * z;
        qx += ofQ * x;
        qy += ofQ * y;
        qz += ofQ * z;
      }
      positions[to + 3 * p] = origin[0] + px;
      positions[to + 3 * p + 1] = origin[1] + py;
      positions[to + 3 * p + 2] = origin[2] + pz;
      positions[to + 3 * q] = origin[0] + qx;
      positions[to + 3 * q + 1] = origin[1] + qy;
      positions[to + 3 * q + 2] = origin[2] + qz;
    }
  }

  /** The determinant of ∂x/∂ξ at a point, or for a line its length. It also sets `inverse`. */
  jacobianAt(q: number): number {
    const { dimension } = this.table.topology;
    if (dimension === 1) {
      return this.lineJacobian(q);
    }
    return dimension === 3 ? this.solidJacobian(q) : this.planeJacobian(q);
  }

  private lineJacobian(q: number): number {
    const { offsets, inverse } = this;
    const { gradients, topology } = this.table;
    inverse.fill(0);
    for (let at = 0; at < offsets.length; at++) {
      inverse[at % 3] += offsets[at] * gradients[q * topology.nodeCount + Math.floor(at / 3)];
    }
    const length = Math.hypot(inverse[0], inverse[1], inverse[2]);
    for (let i = 0; i < 3; i++) {
      inverse[i] /= length ** 2;
    }
    return length;
  }

  private planeJacobian(q: number): number {
    const { offsets, inverse } = this;
    const { gradients, topology } = this.table;
    let xr = 0;
    let xs = 0;
    let yr = 0;
    let ys = 0;
    for (let a = 0, at = 2 * q * topology.nodeCount; a < offsets.length; a += 3, at += 2) {
      xr += offsets[a] * gradients[at];
      xs += offsets[a] * gradients[at + 1];
      yr += offsets[a + 1] * gradients[at];
      ys += offsets[a + 1] * gradients[at + 1];
    }
    const determinant = xr * ys - xs * yr;
    inverse[0] = ys / determinant;
    inverse[1] = -xs / determinant;
    inverse[3] = -yr / determinant;
    inverse[4] = xr / determinant;
    return determinant;
  }

  private solidJacobian(q: number): number {
    const { offsets, inverse } = this;
    const { gradients, topology } = this.table;
    let xr = 0;
    let xs = 0;
    let xt = 0;
    let yr = 0;
    let ys = 0;
    let yt = 0;
    let zr = 0;
    let zs = 0;
    let zt = 0;
    for (let a = 0, at = 3 * q * topology.nodeCount; a < offsets.length; a += 3, at += 3) {
      const r = gradients[at];
      const s = gradients[at + 1];
      const t = gradients[at + 2];
      const x = offsets[a];
      const y = offsets[a + 1];
      const z = offsets[a + 2];
      xr += x * r;
      xs += x * s;
      xt += x * t;
      yr += y * r;
      ys += y * s;
      yt += y * t;
      zr += z * r;
      zs += z * s;
      zt += z * t;
    }
    const determinant =
      xr * (ys * zt - yt * zs) + yr * (zs * xt - zt * xs) + zr * (xs * yt - xt * ys);
    const scale = 1 / determinant;
    inverse[0] = scale * (ys * zt - yt * zs);
    inverse[1] = scale * (zs * xt - zt * xs);
    inverse[2] = scale * (xs * yt - xt * ys);
    inverse[3] = scale * (yt * zr - yr * zt);
    inverse[4] = scale * (zt * xr - zr * xt);
    inverse[5] = scale * (xt * yr - xr * yt);
    inverse[6] = scale * (yr * zs - ys * zr);
    inverse[7] = scale * (zr * xs - zs * xr);
    inverse[8] = scale * (xr * ys - xs * yr);
    return determinant;
  }
}
