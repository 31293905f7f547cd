import { product } from '../face-point.ts';
import { withRoom } from '../points.ts';
import type { FaceTarget, Trial } from './face-target.ts';

/** The array with at least this length, and zeros up to it. */
export function zeros(values: Float64Array<ArrayBuffer>, length: number): typeof values {
  return withRoom(values, length).fill(0, 0, length);
}

/**
 * How the last foot of a target changes with the carriers of a contact point. A rate has three
 * columns for each carrier, and the rates of a vector follow each other component by component.
 */
export class FootRates {
  size = 0;
  gap = new Float64Array(0);
  /** Of the normal into the target. */
  normal = new Float64Array(0);
  /** Of the material point under the foot, less that of the projected node. */
  motion = new Float64Array(0);
  private readonly target: FaceTarget;
  private carriers!: Int32Array;
  /** For each of the faces that share the foot: the rates of ξ, of η and of its weight. */
  private shifts = new Float64Array(0);
  /** Of x − x_s, x_ξ and x_η on one face, at fixed natural coordinates. */
  private fixed = new Float64Array(0);
  /** The rates of the normals of all faces, each times its weight. */
  private turns = new Float64Array(0);
  /** H_αβ = x_α · x_β − d · x_αβ of the last face. */
  private readonly metric = new Float64Array(3);
  private readonly motions = new Float64Array(27 * 9);
  private readonly second = new Float64Array(12 * 12);
  private readonly columns = new Int32Array(27);
  private readonly sum = new Float64Array(3);

  constructor(target: FaceTarget) {
    this.target = target;
  }

  /** `node` is the carrier that was projected. */
  measure(node: number, carriers: Int32Array): void {
    const { feet } = this.target;
    const size = (this.size = 3 * carriers.length);
    this.carriers = carriers;
    this.gap = zeros(this.gap, size);
    this.normal = zeros(this.normal, 3 * size);
    this.motion = zeros(this.motion, 3 * size);
    this.turns = zeros(this.turns, 3 * size);
    this.shifts = zeros(this.shifts, 3 * size * feet.length);
    feet.forEach((foot, index) => {
      this.writeFixed(foot, 3 * carriers.indexOf(node));
      this.addFace(foot, 3 * size * index);
    });
    if (feet.length > 1) {
      this.addWeights();
    }
    this.turnNormal();
  }

  /** Adds `factor` times the rate of `motion`ᵀ v, for a vector v that has these rates. */
  addRowRates(
    vector: Float64Array,
    rates: Float64Array,
    factor: number,
    matrix: Float64Array,
  ): void {
    const { size, motion, motions, shifts, columns } = this;
    for (let row = 0; row < size; row++) {
      for (let i = 0; i < 3; i++) {
        const share = factor * motion[i * size + row];
        for (let column = 0; column < size && share !== 0; column++) {
          matrix[row * size + column] += share * rates[i * size + column];
        }
      }
    }
    this.target.feet.forEach((foot, index) => {
      const count = this.visit(foot);
      for (let slot = 0; slot < count; slot++) {
        // The shares of x_ξ and x_η go with the rates of ξ and η, and that of x with the weight's.
        for (let kind = 0; kind < 3; kind++) {
          const at = 27 * Math.floor(slot / 3) + 9 * ((kind + 1) % 3) + (slot % 3);
          const along =
            vector[0] * motions[at] + vector[1] * motions[at + 3] + vector[2] * motions[at + 6];
          const share = factor * along * (kind < 2 ? foot.weight : 1);
          for (let column = 0; column < size; column++) {
            matrix[columns[slot] * size + column] +=
              share * shifts[(3 * index + kind) * size + column];
          }
        }
      }
      this.addSecondMotions(vector, factor * foot.weight, matrix);
    });
  }

  /**
   * For a foot on one face: adds `factor` times the second derivative of ½ |x_s − x|², with ξ
   * condensed out, less the product of the gap's first derivatives.
   */
  addDistanceRates(factor: number, matrix: Float64Array): void {
    const { size, motion, gap, shifts, metric } = this;
    for (let i = 0; i < size; i++) {
      const first = metric[0] * shifts[i] + metric[1] * shifts[size + i];
      const second = metric[1] * shifts[i] + metric[2] * shifts[size + i];
      for (let j = 0; j < size; j++) {
        let entry = -gap[i] * gap[j] - first * shifts[j] - second * shifts[size + j];
        for (let at = 0; at < 3 * size; at += size) {
          entry += motion[at + i] * motion[at + j];
        }
        matrix[i * size + j] += factor * entry;
      }
    }
    this.visit(this.target.feet[0]);
    this.addSecondMotions(this.target.closest.offset, -factor, matrix);
  }

  /** Moves to a face's foot, and answers how many of `columns` its nodes have. */
  private visit(foot: Trial): number {
    const { sheet } = this.target.closest;
    this.target.visit(foot);
    sheet.writeMotions(this.motions);
    for (let slot = 0; slot < 3 * sheet.nodes.length; slot++) {
      this.columns[slot] =
        3 * this.carriers.indexOf(sheet.nodes[Math.floor(slot / 3)]) + (slot % 3);
    }
    return 3 * sheet.nodes.length;
  }

  private addSecondMotions(vector: Float64Array, factor: number, matrix: Float64Array): void {
    const { second, columns, size } = this;
    const { sheet } = this.target.closest;
    const count = sheet.writeSecondMotions ? 3 * sheet.nodes.length : 0;
    sheet.writeSecondMotions?.(vector, second);
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++) {
        matrix[columns[i] * size + columns[j]] += factor * second[i * count + j];
      }
    }
  }

  private writeFixed(foot: Trial, nodeColumn: number): void {
    const { size, motions, columns } = this;
    const fixed = (this.fixed = zeros(this.fixed, 9 * size));
    const count = this.visit(foot);
    for (let slot = 0; slot < count; slot++) {
      for (let row = 0; row < 9; row++) {
        fixed[row * size + columns[slot]] +=
          motions[27 * Math.floor(slot / 3) + 3 * row + (slot % 3)];
      }
    }
    for (let i = 0; i < 3; i++) {
      fixed[i * size + nodeColumn + i] -= 1;
    }
  }

  /** H_αβ δξ^β = x_α · δ(x_s − x) + g n · δx_α, and δn = −x^α (n · δx_α + n · x_αβ δξ^β). */
  private addFace({ weight, gap }: Trial, first: number): void {
    const { size, fixed, shifts, metric } = this;
    const { sheet, bends } = this.target.closest;
    const { frame } = sheet;
    sheet.writeBends(bends);
    const a = product(frame, 0, frame, 0);
    const b = product(frame, 0, frame, 3);
    const c = product(frame, 3, frame, 3);
    const bendA = product(frame, 6, bends, 0);
    const bendB = product(frame, 6, bends, 3);
    const bendC = product(frame, 6, bends, 6);
    metric[0] = a - gap * bendA;
    metric[1] = b - gap * bendB;
    metric[2] = c - gap * bendC;
    const determinant = metric[0] * metric[2] - metric[1] ** 2;
    const along = (axis: number, vector: number, column: number): number =>
      frame[3 * axis] * fixed[3 * vector * size + column] +
      frame[3 * axis + 1] * fixed[(3 * vector + 1) * size + column] +
      frame[3 * axis + 2] * fixed[(3 * vector + 2) * size + column];
    for (let column = 0; column < size; column++) {
      const pullXi = gap * along(2, 1, column) - along(0, 0, column);
      const pullEta = gap * along(2, 2, column) - along(1, 0, column);
      const xi = (metric[2] * pullXi - metric[1] * pullEta) / determinant;
      const eta = (metric[0] * pullEta - metric[1] * pullXi) / determinant;
      const tiltXi = along(2, 1, column) + bendA * xi + bendB * eta;
      const tiltEta = along(2, 2, column) + bendB * xi + bendC * eta;
      const turnXi = (c * tiltXi - b * tiltEta) / (a * c - b * b);
      const turnEta = (a * tiltEta - b * tiltXi) / (a * c - b * b);
      shifts[first + column] = xi;
      shifts[first + size + column] = eta;
      this.gap[column] -= weight * along(2, 0, column);
      for (let i = 0; i < 3; i++) {
        this.motion[i * size + column] += weight * fixed[i * size + column];
        this.turns[i * size + column] += weight * (turnXi * frame[i] + turnEta * frame[3 + i]);
      }
    }
  }

  /** The weights are w_f / Σ w, with w_f = 1 − (depth_0 − depth_f) / band. */
  private addWeights(): void {
    const { size, shifts } = this;
    const { feet, band, closest } = this.target;
    const depthRate = (index: number, column: number): number => {
      const { rim } = feet[index];
      const at = 3 * size * index + column;
      return rim === undefined ? 0 : rim[1] * shifts[at] + rim[2] * shifts[at + size];
    };
    for (let column = 0; column < size; column++) {
      let total = 0;
      for (let index = 0; index < feet.length; index++) {
        const rate = (feet[0].weight * (depthRate(index, column) - depthRate(0, column))) / band;
        shifts[(3 * index + 2) * size + column] = rate;
        total += rate;
      }
      for (let index = 0; index < feet.length; index++) {
        shifts[(3 * index + 2) * size + column] -= feet[index].weight * total;
      }
    }
    feet.forEach((foot, index) => {
      this.target.visit(foot);
      for (let column = 0; column < size; column++) {
        const rate = shifts[(3 * index + 2) * size + column];
        this.gap[column] += rate * foot.gap;
        for (let i = 0; i < 3; i++) {
          this.turns[i * size + column] -= rate * closest.sheet.frame[6 + i];
        }
      }
    });
  }

  /** The foot's normal is the mean of those of the faces, scaled to the length 1. */
  private turnNormal(): void {
    const { size, turns, sum, target } = this;
    sum.fill(0);
    for (const foot of target.feet) {
      target.visit(foot);
      for (let i = 0; i < 3; i++) {
        sum[i] += foot.weight * target.closest.sheet.frame[6 + i];
      }
    }
    const squares = product(sum, 0, sum, 0);
    for (let column = 0; column < size; column++) {
      const stretch =
        sum[0] * turns[column] + sum[1] * turns[size + column] + sum[2] * turns[2 * size + column];
      for (let i = 0; i < 3; i++) {
        this.normal[i * size + column] =
          (turns[i * size + column] - (stretch * sum[i]) / squares) / Math.sqrt(squares);
      }
    }
  }
}
