import { dot, plus, scaled, type Vector } from '../base/vectors.ts';
import type { UnknownSet } from '../discrete/unknowns.ts';

/** Nodes whose motion turns a bolt's axis: it points along its first direction plus Σ share · u. */
export type Guide = readonly (readonly [node: number, share: number])[];

/** The jump d = δ n at the section of a bolt, where δ is its adjustment and n its axis. */
export class Shortening {
  /** The nodes that lie ahead of the section. */
  readonly ahead: ReadonlySet<number>;
  /** All that the jump can depend on: the adjustment, and then the displacements of the guide. */
  readonly unknowns: readonly number[];
  /** Those that it now depends on. */
  active: readonly number[] = [];
  jump: Vector = [0, 0, 0];
  /** Three numbers for each of those. */
  readonly rates: Float64Array;
  private readonly axis: Vector;
  private readonly guide: Guide;
  private readonly dimension: number;
  private direction: Vector;
  private stretch = 1;
  private adjustment = 0;

  constructor(
    adjustment: number,
    { ahead, axis }: { ahead: ReadonlySet<number>; axis: Vector },
    guide: Guide,
    { firstUnknown, componentCount }: UnknownSet,
  ) {
    const ofNode = (node: number): number[] =>
      Array.from({ length: componentCount }, (_, i) => firstUnknown + componentCount * node + i);
    this.ahead = ahead;
    this.axis = axis;
    this.direction = axis;
    this.guide = guide;
    this.dimension = componentCount;
    this.unknowns = [adjustment, ...guide.flatMap(([node]) => ofNode(node))];
    this.rates = new Float64Array(3 * this.unknowns.length);
  }

  follow(values: Float64Array, isLarge: boolean): void {
    const line: [number, number, number] = [...this.axis];
    this.active = isLarge ? this.unknowns : this.unknowns.slice(0, 1);
    for (let column = 1; column < this.active.length; column++) {
      line[this.axisOf(column)] += this.shareOf(column) * values[this.active[column]];
    }
    this.stretch = Math.hypot(...line);
    this.direction = scaled(line, 1 / this.stretch);
    this.adjustment = values[this.active[0]];
    this.jump = scaled(this.direction, this.adjustment);
    this.rates.set(this.direction);
    for (let column = 1; column < this.active.length; column++) {
      this.rates.set(scaled(this.turnOf(column), this.adjustment), 3 * column);
    }
  }

  /** The second derivative of `force` · d by two of the active unknowns. */
  curvature(force: Float64Array, first: number, second: number): number {
    const pull: Vector = [force[0], force[1], force[2]];
    if (first === 0 || second === 0) {
      return first === second ? 0 : dot(pull, this.turnOf(first + second));
    }
    const [one, other] = [this.turnOf(first), this.turnOf(second)];
    const stretching = (column: number): number =>
      (this.shareOf(column) * this.direction[this.axisOf(column)]) / this.stretch;
    const crossed = dot(pull, one) * stretching(second) + dot(pull, other) * stretching(first);
    return -this.adjustment * (crossed + dot(pull, this.direction) * dot(one, other));
  }

  private axisOf(column: number): number {
    return (column - 1) % this.dimension;
  }

  private shareOf(column: number): number {
    return this.guide[Math.floor((column - 1) / this.dimension)][1];
  }

  /** The derivative of n by one of the guide's unknowns. */
  private turnOf(column: number): Vector {
    const axis = this.axisOf(column);
    const along: Vector = [Number(axis === 0), Number(axis === 1), Number(axis === 2)];
    const square = plus(along, this.direction, -this.direction[axis]);
    return scaled(square, this.shareOf(column) / this.stretch);
  }
}
