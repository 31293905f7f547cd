import { momentOnVector } from '../../base/finite-rotation.ts';
import { cross, minus, plus, turned, unitAxes, unitVector } from '../../base/vectors.ts';
import type { Vector } from '../../base/vectors.ts';
import { along, normalise, product, type Plane } from '../face-point.ts';
import type { ContactPoints } from '../points.ts';
import type { Configuration, Foot, Target } from '../site.ts';
import type { Face } from '../surface.ts';
import { ProfileFeet, type Approach } from './profile-feet.ts';
import type { SweptProfile } from './shape.ts';

/** The node that moves an obstacle. */
export interface Mount {
  readonly node: number;
  /** Its undeformed place. */
  readonly pivot: Vector;
  /** 1 for each axis along which the obstacle follows it. */
  readonly slides: Vector;
  /** The carriers of its displacement and, if the obstacle turns, of its rotation. */
  readonly carrier: number;
  readonly rotation?: number;
}

export function vectorOf(values: Float64Array, carrier: number): Vector {
  return [values[3 * carrier], values[3 * carrier + 1], values[3 * carrier + 2]];
}

export function turnedBy(vector: Vector, rotation: Vector): Vector {
  const axis = unitVector(rotation);
  return axis ? turned(vector, axis, Math.hypot(...rotation)) : vector;
}

/** A rigid body, as what points are projected on. */
export class Obstacle implements Target {
  readonly shape: SweptProfile;
  readonly mount?: Mount;
  /** Those that move it. */
  readonly carriers: Int32Array;
  /** As it was last placed: its node, and its rotation vector. */
  pivot: Vector = [0, 0, 0];
  rotation: Vector = [0, 0, 0];
  /** The turn in space that each component of that vector makes. */
  readonly spins = new Float64Array(9);
  /** The u and v of the point last given to `locate`. */
  readonly located = new Float64Array(2);
  configuration!: Configuration;
  private readonly feet: ProfileFeet;
  private readonly plane: Plane = { origin: new Float64Array(3), axes: new Float64Array(9) };
  /** The direction of u at that point, which is radial if the profile is revolved. */
  private readonly first = new Float64Array(3);
  private readonly outward = new Float64Array(2);
  private readonly resting = new Float64Array(2);
  private readonly position = new Float64Array(3);
  /** Since the last increment: the middle of the faces' motions less its own, and its turn. */
  private drift: Vector = [0, 0, 0];
  private turn: Vector = [0, 0, 0];
  private readonly motion = new Float64Array(3);
  private readonly approach: Approach = { u: 0, v: 0, spread: 0 };
  private readonly foot: Foot = { gap: 0, normal: new Float64Array(3) };

  /** What starts deeper than `depth` behind its surface does not face it. */
  constructor(shape: SweptProfile, depth: number, mount?: Mount) {
    this.shape = shape;
    this.mount = mount;
    this.carriers = Int32Array.from([mount?.carrier ?? [], mount?.rotation ?? []].flat());
    this.feet = new ProfileFeet(shape, depth);
  }

  place(configuration: Configuration): void {
    const { shape, mount, plane } = this;
    this.configuration = configuration;
    [this.pivot, this.rotation] = this.poseIn(configuration.positions);
    const arm = turnedBy(minus(shape.origin, mount?.pivot ?? [0, 0, 0]), this.rotation);
    plane.origin.set(plus(this.pivot, arm));
    [...shape.axes, cross(...shape.axes)].forEach((axis, k) => {
      plane.axes.set(turnedBy(axis, this.rotation), 3 * k);
      momentOnVector(this.rotation, unitAxes[k]).forEach((own, i) => (this.spins[3 * i + k] = own));
    });
    this.noteMotions(configuration);
  }

  /** The place of its node and its rotation vector, in some positions of the carriers. */
  poseIn(positions: Float64Array): [Vector, Vector] {
    const { mount } = this;
    const rest: Vector = [0, 0, 0];
    if (mount === undefined) {
      return [rest, rest];
    }
    const at = (i: number): number =>
      mount.slides[i] === 1 ? positions[3 * mount.carrier + i] : mount.pivot[i];
    const rotation = mount.rotation === undefined ? rest : vectorOf(positions, mount.rotation);
    return [[at(0), at(1), at(2)], rotation];
  }

  /** Finds where a point lies in the plane of the profile. */
  locate(position: Float64Array, at = 0): Float64Array {
    const { plane, located, first } = this;
    const u = along(plane, 0, position, at);
    const w = this.shape.isRevolved ? along(plane, 2, position, at) : 0;
    const isOff = w !== 0 || (this.shape.isRevolved && u < 0);
    for (let i = 0; i < 3; i++) {
      first[i] = isOff ? u * plane.axes[i] + w * plane.axes[6 + i] : plane.axes[i];
    }
    located[0] = isOff ? normalise(first) : u;
    located[1] = along(plane, 1, position, at);
    return located;
  }

  /** Writes the components of a direction along u and v, at the point that was last located. */
  resolve(direction: ArrayLike<number>, components: Float64Array): Float64Array {
    const { first } = this;
    const { axes } = this.plane;
    components[0] = direction[0] * first[0] + direction[1] * first[1] + direction[2] * first[2];
    components[1] = direction[0] * axes[3] + direction[1] * axes[4] + direction[2] * axes[5];
    return components;
  }

  /**
   * Given the point's `face`, it minds how that lay at first. Under small deformation it opposes what
   * it did then, however its cell is drawn out.
   */
  project(
    position: Float64Array,
    outward: Float64Array,
    size: number,
    face?: Face,
  ): Foot | undefined {
    const { feet, foot, first } = this;
    const { axes } = this.plane;
    const { reach, isLarge } = this.configuration;
    const located = this.locate(position);
    const resting = this.resolve(face?.normal ?? outward, this.resting);
    const facing = isLarge ? this.resolve(outward, this.outward) : resting;
    if (
      !feet.find(located, facing, this.approachAt(position), resting) ||
      feet.foot.gap > reach + 2 * size
    ) {
      return undefined;
    }
    foot.gap = feet.foot.gap;
    for (let i = 0; i < 3; i++) {
      foot.normal[i] = feet.foot.normalU * first[i] + feet.foot.normalV * axes[3 + i];
      this.position[i] = position[i];
    }
    return foot;
  }

  /** How the normal of the last foot changes as its point moves by `motion`. */
  normalChange(motion: Vector): Vector {
    const { normalU, normalV, bend } = this.feet.foot;
    const [first, second] = [vectorOf(this.first, 0), vectorOf(this.plane.axes, 1)];
    const hoop = cross(first, second);
    const tangent = plus(plus([0, 0, 0], first, normalV), second, -normalU);
    // On the axis the surface bends alike in all directions.
    const radius = this.located[0];
    const hoopBend = radius * Math.abs(bend) > 1e-6 || bend === 0 ? -normalU / (radius || 1) : bend;
    const turn = (way: Vector, rate: number): number =>
      -rate * (way[0] * motion[0] + way[1] * motion[1] + way[2] * motion[2]);
    const inPlane = plus([0, 0, 0], tangent, turn(tangent, bend));
    return this.shape.isRevolved ? plus(inPlane, hoop, turn(hoop, hoopBend)) : inPlane;
  }

  /** The arm reaches to the point and not to its foot, so that moments balance across a gap. */
  addRows(points: ContactPoints, share: number): void {
    const { carriers, position } = this;
    const frame = 9 * (points.count - 1);
    const slides = carriers.length > 0 ? points.rowsAt(carriers[0]) : -1;
    const turns = carriers.length > 1 ? points.rowsAt(carriers[1]) : -1;
    for (let row = 0; row < 9 && slides >= 0; row += 3) {
      const factor = row === 0 ? share : -share;
      const to = turns < 0 ? -1 : turns + row;
      this.addForce(points.rows, slides + row, to, position, 0, points.frames, frame + row, factor);
    }
  }

  /**
   * Gives a point, which has entries of zeros for the obstacle, the rows with which the
   * obstacle balances the others.
   */
  balanceRows({ offsets, carriers, rows }: ContactPoints, point: number): void {
    const { positions } = this.configuration;
    const own = carriers.subarray(offsets[point], offsets[point + 1]);
    const [slides, turns = -1] = this.carriers.map((at) => 9 * (offsets[point] + own.indexOf(at)));
    own.forEach((carrier, entry) => {
      for (let row = 0; row < 9 && !this.carriers.includes(carrier); row += 3) {
        const from = 9 * (offsets[point] + entry) + row;
        const to = turns < 0 ? -1 : turns + row;
        this.addForce(rows, slides + row, to, positions, 3 * carrier, rows, from, -1);
      }
    });
  }

  private noteMotions({ positions, start }: Configuration): void {
    const low = [Infinity, Infinity, Infinity];
    const high = [-Infinity, -Infinity, -Infinity];
    for (let at = 0; at < positions.length; at++) {
      if (!this.carriers.includes(Math.floor(at / 3))) {
        low[at % 3] = Math.min(low[at % 3], positions[at] - start[at]);
        high[at % 3] = Math.max(high[at % 3], positions[at] - start[at]);
      }
    }
    const [pivot, rotation] = this.poseIn(start);
    const middle = (i: number): number => (low[i] + high[i]) / 2;
    this.drift = minus([middle(0), middle(1), middle(2)], minus(this.pivot, pivot));
    this.turn = minus(this.rotation, rotation).reduce<Vector>(
      (sum, angle, k) => plus(sum, vectorOf(this.spins, k), angle),
      [0, 0, 0],
    );
    this.approach.spread = Math.hypot(...high.map((own, i) => own - low[i])) / 2;
  }

  private approachAt(position: Float64Array): Approach {
    const { approach, motion, drift, turn, pivot } = this;
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3;
      const k = (i + 2) % 3;
      motion[i] =
        drift[i] - turn[j] * (position[k] - pivot[k]) + turn[k] * (position[j] - pivot[j]);
    }
    approach.u = product(motion, 0, this.first, 0);
    approach.v = product(motion, 0, this.plane.axes, 3);
    return approach;
  }

  /** Adds the work of a force at a place to a row of the displacement, and to one of the rotation. */
  private addForce(
    rows: Float64Array,
    slides: number,
    turns: number,
    places: Float64Array,
    place: number,
    forces: Float64Array,
    force: number,
    factor: number,
  ): void {
    const { pivot, spins } = this;
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3;
      const k = (i + 2) % 3;
      const moment =
        (places[place + j] - pivot[j]) * forces[force + k] -
        (places[place + k] - pivot[k]) * forces[force + j];
      rows[slides + i] += factor * forces[force + i] * (this.mount as Mount).slides[i];
      for (let component = 0; component < 3 && turns >= 0; component++) {
        rows[turns + component] += factor * moment * spins[3 * component + i];
      }
    }
  }
}
