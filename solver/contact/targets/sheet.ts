import { FacePoint, product } from '../face-point.ts';
import type { Face } from '../surface.ts';

const iterationLimit = 30;
/** How far a face is followed beyond its rim, in natural coordinates from its centre. */
const farthest = 1.5;
const differenceStep = 1e-3;

/** A point that moves about on a surface, with all that a projection on it needs. */
export interface Sheet {
  readonly natural: Float64Array;
  readonly position: Float64Array;
  /** ∂x/∂ξ, ∂x/∂η, which for an edge is Z, and the outward unit normal. */
  readonly frame: Float64Array;
  /** The carriers that move it. */
  readonly nodes: Int32Array;
  /** How far it may lie, on this face, outside the box of the face's nodes. */
  readonly bulge?: number;
  moveTo(face: Face, xi: number, eta: number, positions: Float64Array): void;
  /** Writes x_ξξ, x_ξη and x_ηη. */
  writeBends(bends: Float64Array): void;
  /** Writes, for each of `nodes`, how x, x_ξ and x_η change with it: three matrices, by rows. */
  writeMotions(motions: Float64Array): void;
  /** If x is not linear in the nodes: writes ∂²(v · x)/∂q², with three rows a node. */
  writeSecondMotions?(vector: Float64Array, matrix: Float64Array): void;
}

/** The faces of the elements. */
export class FaceSheet implements Sheet {
  private readonly point = new FacePoint();
  private readonly beside = new FacePoint();
  private positions!: Float64Array;
  readonly natural = this.point.natural;
  readonly position = this.point.position;
  readonly frame = this.point.frame;

  get nodes(): Int32Array {
    return this.point.face.nodes;
  }

  moveTo(face: Face, xi: number, eta: number, positions: Float64Array): void {
    this.positions = positions;
    this.point.moveTo(face, xi, eta, positions);
  }

  /** The tangents are at most quadratic each way, so their central differences are exact. */
  writeBends(bends: Float64Array): void {
    const { beside, natural } = this;
    const { face } = this.point;
    bends.fill(0);
    for (let axis = 0; axis < face.topology.dimension; axis++) {
      for (let sign = -1; sign <= 1; sign += 2) {
        const step = sign * differenceStep;
        beside.moveTo(
          face,
          natural[0] + (1 - axis) * step,
          natural[1] + axis * step,
          this.positions,
        );
        for (let i = 3 * axis; i < 6; i++) {
          bends[3 * axis + i] += beside.frame[i] / (2 * step);
        }
      }
    }
  }

  writeMotions(motions: Float64Array): void {
    const { face, values, gradients } = this.point;
    const { dimension } = face.topology;
    motions.fill(0, 0, 27 * face.nodes.length);
    for (let a = 0; a < face.nodes.length; a++) {
      for (let at = 27 * a; at < 27 * a + 9; at += 4) {
        motions[at] = values[a];
        motions[at + 9] = gradients[dimension * a];
        motions[at + 18] = dimension === 2 ? gradients[2 * a + 1] : 0;
      }
    }
  }
}

/** Finds the point of a face, or of its continuation, that is closest to a position. */
export class ClosestPoint {
  readonly sheet: Sheet;
  /** From the sheet to the position. */
  readonly offset = new Float64Array(3);
  readonly bends = new Float64Array(9);

  constructor(sheet: Sheet) {
    this.sheet = sheet;
  }

  /** Along the outward normal. */
  get gap(): number {
    return product(this.offset, 0, this.sheet.frame, 6);
  }

  moveTo(face: Face, xi: number, eta: number, position: Float64Array, all: Float64Array): void {
    this.sheet.moveTo(face, xi, eta, all);
    for (let i = 0; i < 3; i++) {
      this.offset[i] = position[i] - this.sheet.position[i];
    }
  }

  /** Newton's method on (x_s − x) · x_α = 0. Answers false if it ends far beyond the rim. */
  find(face: Face, position: Float64Array, all: Float64Array): boolean {
    const { offset, bends, sheet } = this;
    const { frame, natural } = sheet;
    const centre = face.topology.family === 'triangle' ? 1 / 3 : 0;
    const reach = centre === 0 ? 2 * farthest : farthest;
    const within = (x: number): number => Math.min(Math.max(x, centre - reach), centre + reach);
    this.moveTo(face, centre, centre, position, all);
    bends.fill(0);
    for (let iteration = 0; iteration < iterationLimit; iteration++) {
      if (iteration > 1) {
        sheet.writeBends(bends);
      }
      let a = product(frame, 0, frame, 0);
      let b = product(frame, 0, frame, 3);
      let c = product(frame, 3, frame, 3);
      const bentA = a - product(offset, 0, bends, 0);
      const bentB = b - product(offset, 0, bends, 3);
      const bentC = c - product(offset, 0, bends, 6);
      // Near a centre of curvature, and beyond it, Newton's step would seek the farthest point.
      if (bentA > 0.05 * a && bentA * bentC - bentB ** 2 > 0.05 * (a * c - b * b)) {
        a = bentA;
        b = bentB;
        c = bentC;
      }
      const first = product(offset, 0, frame, 0);
      const second = face.topology.dimension === 2 ? product(offset, 0, frame, 3) : 0;
      const xi = (c * first - b * second) / (a * c - b * b);
      const eta = (a * second - b * first) / (a * c - b * b);
      const step = Math.abs(xi) + Math.abs(eta);
      if (step < 1e-13 || (iteration > 4 && step < 1e-8)) {
        return true;
      }
      const share = Math.min(1, (iteration < 10 ? 2 : 0.25) / step);
      const nextXi = within(natural[0] + share * xi);
      const nextEta = within(natural[1] + share * eta);
      if (!(step < Infinity) || (iteration > 1 && nextXi !== natural[0] + share * xi)) {
        return false;
      }
      if (iteration > 1 && nextEta !== natural[1] + share * eta) {
        return false;
      }
      this.moveTo(face, nextXi, nextEta, position, all);
    }
    return false;
  }
}
