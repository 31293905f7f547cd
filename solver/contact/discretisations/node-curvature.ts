import type { ContactPoints } from '../points.ts';
import type { FaceTarget } from '../targets/face-target.ts';
import { FootRates, zeros } from '../targets/foot-rates.ts';
import type { Spot } from './contact-nodes.ts';
import type { NodePass } from './node-pass.ts';

/** With a gap below this share of a face, the form of the distance is a quotient of roundings. */
const leastGap = 1e-10;

/** The geometric tangent of the nodes of one pass on faces. The areas count as constant. */
export class NodeCurvature {
  private readonly pass: NodePass;
  private readonly target: FaceTarget;
  private readonly rates: FootRates;
  private readonly isSolid: boolean;
  /** Whether it is derived from the distance vector, and not from the gap. */
  private readonly isOfDistance: boolean;
  private readonly vector = new Float64Array(3);
  /** The rates of the normal and of the two tangents. */
  private frameRates = new Float64Array(0);
  private vectorRates = new Float64Array(0);
  private scratch = new Float64Array(0);

  constructor(pass: NodePass, target: FaceTarget, isSolid: boolean, isOfDistance: boolean) {
    this.pass = pass;
    this.target = target;
    this.rates = new FootRates(target);
    this.isSolid = isSolid;
    this.isOfDistance = isOfDistance;
  }

  /** The arguments are those of `Discretisation.addCurvature`. */
  add(
    points: ContactPoints,
    point: number,
    traction: Float64Array,
    matrix: Float64Array,
    changes?: Float64Array,
  ): void {
    const { pass, rates } = this;
    const index = points.keys[point] - pass.settings.firstKey;
    const members = pass.nodes.points[index];
    const chief = pass.nodes.spots[members[0].spot];
    const carriers = points.carriers.subarray(points.offsets[point], points.offsets[point + 1]);
    for (const member of members) {
      const foot = pass.project(member, chief);
      if (foot === undefined) {
        continue;
      }
      const share = member.share / pass.totals[index];
      const weight = share * points.weights[point];
      rates.measure(pass.nodes.spots[member.spot].node, carriers);
      const isPlain = this.target.feet.length === 1 && Math.abs(foot.gap) > leastGap * chief.size;
      if (this.isOfDistance && isPlain) {
        rates.addDistanceRates((-weight * traction[0]) / foot.gap, matrix);
        continue;
      }
      this.turnFrame(chief, carriers);
      this.combine(traction[0], traction[1], traction[2]);
      rates.addRowRates(this.vector, this.vectorRates, -weight, matrix);
      if (changes !== undefined) {
        this.addChanges(carriers, share, changes);
      }
    }
  }

  /** The slips are the rows times the motion of the increment, so they change with the rows too. */
  private addChanges(carriers: Int32Array, share: number, changes: Float64Array): void {
    const { rates } = this;
    const { size, gap, motion } = rates;
    const { frame, configuration } = this.pass;
    for (let column = 0; column < size; column++) {
      changes[column] += share * gap[column];
      for (let i = 0; i < 3; i++) {
        changes[column] -= share * frame[i] * motion[i * size + column];
      }
    }
    for (let slip = 1; slip < (this.isSolid ? 3 : 2); slip++) {
      const scratch = (this.scratch = zeros(this.scratch, size * size));
      this.combine(0, Number(slip === 1), Number(slip === 2));
      rates.addRowRates(this.vector, this.vectorRates, -share, scratch);
      for (let row = 0; row < size; row++) {
        const at = 3 * carriers[Math.floor(row / 3)] + (row % 3);
        const moved = configuration.positions[at] - configuration.start[at];
        for (let column = 0; column < size; column++) {
          changes[slip * size + column] += moved * scratch[row * size + column];
        }
      }
    }
  }

  /** Sets `vector` and its rates from its components in the frame. */
  private combine(normal: number, first: number, second: number): void {
    const { frameRates } = this;
    const { frame } = this.pass;
    const length = 3 * this.rates.size;
    this.vectorRates = zeros(this.vectorRates, length);
    for (let i = 0; i < 3; i++) {
      this.vector[i] = normal * frame[i] + first * frame[3 + i] + second * frame[6 + i];
    }
    for (let at = 0; at < length; at++) {
      this.vectorRates[at] =
        normal * frameRates[at] +
        first * frameRates[length + at] +
        second * frameRates[2 * length + at];
    }
  }

  /** The tangents tilt with the normal, and spin about it with the line to the node's neighbour. */
  private turnFrame({ node, neighbour }: Spot, carriers: Int32Array): void {
    const { size, normal } = this.rates;
    const { frame, configuration } = this.pass;
    const { positions } = configuration;
    const rates = (this.frameRates = zeros(this.frameRates, 9 * size));
    let rise = 0;
    let run = 0;
    for (let i = 0; i < 3; i++) {
      rise += frame[i] * (positions[3 * neighbour + i] - positions[3 * node + i]);
      run += frame[3 + i] * (positions[3 * neighbour + i] - positions[3 * node + i]);
    }
    for (let column = 0; column < size; column++) {
      let first = 0;
      let second = 0;
      for (let i = 0; i < 3; i++) {
        first += frame[3 + i] * normal[i * size + column];
        second += frame[6 + i] * normal[i * size + column];
      }
      const carrier = carriers[Math.floor(column / 3)];
      const end = Number(carrier === neighbour) - Number(carrier === node);
      const spin = this.isSolid ? (end * frame[6 + (column % 3)] - rise * second) / run : 0;
      for (let i = 0; i < 3; i++) {
        rates[i * size + column] = normal[i * size + column];
        rates[(3 + i) * size + column] = spin * frame[6 + i] - first * frame[i];
        rates[(6 + i) * size + column] = -spin * frame[3 + i] - second * frame[i];
      }
    }
  }
}
