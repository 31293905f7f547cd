// Where supports hold both sides in some direction, as on a plane of symmetry, they settle how the
// sides move there. A row keeps small shares of free nodes nearby, and to meet it by those alone
// would take a great traction that is none in truth.
import { dot, plus, unitAxes, unitVector, type Vector } from '../base/vectors.ts';
import type { LinearRow } from '../discrete/elimination.ts';
import { directionOfFreedom } from '../discrete/node-freedoms.ts';
import type { CompiledContact } from './compile.ts';
import { product } from './face-point.ts';
import type { ContactPoints } from './points.ts';

/** A gap that the free nodes change by less than this, for a unit motion, is not theirs to close. */
const leastFreedom = 0.02;

/** Adds a direction to some that are at right angles, unless they span it. */
function span(directions: Vector[], direction: Vector): void {
  const rest = directions.reduce((left, own) => plus(left, own, -dot(left, own)), direction);
  if (Math.hypot(...rest) > 1e-3 * Math.hypot(...direction)) {
    directions.push(unitVector(rest) as Vector);
  }
}

export class HeldPoints {
  /** Those of the last points whose gap the supports alone settle. */
  readonly settled = new Set<number>();
  /** By carrier: the directions in which it is held. */
  private readonly held = new Map<number, Vector[]>();
  private readonly freedoms: Int32Array;
  private readonly ownCarriers: ReadonlySet<number>;

  /** `unknowns` has three for each carrier. The rows that count are those on a single carrier. */
  constructor(
    { freedoms, site }: CompiledContact,
    unknowns: Int32Array,
    prescribed: Float64Array,
    rows: readonly LinearRow[],
  ) {
    this.freedoms = freedoms;
    this.ownCarriers = new Set(site.own.nodes);
    const slots = new Map<number, number>();
    unknowns.forEach((unknown, slot) => {
      slots.set(unknown, slot);
      if (unknown >= 0 && !Number.isNaN(prescribed[unknown])) {
        this.hold(Math.floor(slot / 3), unitAxes[slot % 3]);
      }
    });
    for (const { unknowns: own, coefficients } of rows) {
      const places = own.map((unknown) => slots.get(unknown) ?? NaN);
      const carrier = Math.floor(places[0] / 3);
      if (places.every((slot) => Math.floor(slot / 3) === carrier)) {
        const add = (sum: Vector, slot: number, k: number): Vector =>
          plus(sum, unitAxes[slot % 3], coefficients[k]);
        this.hold(carrier, places.reduce(add, [0, 0, 0]));
      }
    }
  }

  /** Changes the rows of points that have just been measured. */
  adapt(points: ContactPoints): void {
    this.settled.clear();
    for (let point = 0; point < points.count; point++) {
      const directions = this.held.get(points.nodes[point]);
      directions?.forEach((direction) => this.leaveToSupports(points, point, direction));
      if (directions !== undefined && this.freedomOfGap(points, point) < leastFreedom) {
        this.settled.add(point);
      }
    }
  }

  private hold(carrier: number, direction: Vector): void {
    const directions = this.held.get(carrier) ?? [];
    span(directions, direction);
    this.held.set(carrier, directions);
  }

  /** The square of what is left of a vector without the held directions of a carrier. */
  private freeSquare(carrier: number, vector: Vector): number {
    const directions = this.held.get(carrier) ?? [];
    return directions.reduce((left, own) => left - dot(own, vector) ** 2, dot(vector, vector));
  }

  private freedomOfGap({ offsets, carriers, rows }: ContactPoints, point: number): number {
    let squares = 0;
    for (let entry = offsets[point]; entry < offsets[point + 1]; entry++) {
      const at = 9 * entry;
      squares += this.freeSquare(carriers[entry], [rows[at], rows[at + 1], rows[at + 2]]);
    }
    return Math.sqrt(Math.max(squares, 0));
  }

  /** If the other side is held in this direction too, the held nodes take the shares of the free. */
  private leaveToSupports(points: ContactPoints, point: number, direction: Vector): void {
    const { offsets, carriers, rows, frames, nodes } = points;
    const entries = Array.from(
      { length: offsets[point + 1] - offsets[point] },
      (_, at) => offsets[point] + at,
    ).filter((entry) => directionOfFreedom(this.freedoms[carriers[entry]]) === 0);
    const isOwn = (entry: number): boolean => this.ownCarriers.has(carriers[entry]);
    const isHeld = (entry: number): boolean => this.freeSquare(carriers[entry], direction) < 1e-6;
    const shareOf = (entry: number): number => product(rows, 9 * entry, frames, 9 * point);
    const opposite = entries.filter((entry) => !isOwn(entry));
    const holding = opposite.filter(isHeld).sort((a, b) => shareOf(b) - shareOf(a));
    const heldShare = holding.reduce((sum, entry) => sum + shareOf(entry), 0);
    const own = entries.find((entry) => carriers[entry] === nodes[point]);
    if (own === undefined || (opposite.length > 0 && heldShare < 0.5)) {
      return;
    }
    const along = Float64Array.from(direction);
    // Across a curved face the pressure has true shares in this direction.
    const firstRow = Math.abs(product(frames, 9 * point, along, 0)) > 0.9 ? 0 : 3;
    for (const entry of entries.filter((other) => !isHeld(other))) {
      const heir = isOwn(entry) ? own : holding[0];
      for (let at = firstRow; at < 9; at += 3) {
        const part = product(rows, 9 * entry + at, along, 0);
        for (let i = 0; i < 3; i++) {
          rows[9 * entry + at + i] -= part * along[i];
          rows[9 * heir + at + i] += part * along[i];
        }
      }
    }
  }
}
