import { addLocalMatrix, type Assembly } from '../discrete/assembly.ts';
import { directionOfFreedom, type NodeFreedoms } from '../discrete/node-freedoms.ts';
import type { UnknownLayout, UnknownSet } from '../discrete/unknowns.ts';
import type { Cliques } from '../linalg/block-matrix.ts';
import type { Enforcement } from './enforcement/enforcement.ts';
import { withRoom } from './points.ts';
import type { Responses } from './responses.ts';
import type { Discretisation } from './site.ts';

/**
 * Conditions that repeat each other, or a support, would make the tangent singular without it. It is
 * in no answer. With much less, the shear at a plane of symmetry jumps about from mere rounding.
 */
const redundancyShare = 1e-4;

/** Where the carriers of a pair are among the unknowns. */
export class CarrierUnknowns {
  /** Three a carrier, with −1 for one that the model lacks. */
  readonly unknowns: Int32Array;
  readonly owners: Int32Array;
  /** The displacement that one unit of a carrier counts for. */
  readonly units: Float64Array;

  constructor(carriers: Int32Array, layout: UnknownLayout, freedoms: NodeFreedoms) {
    this.unknowns = new Int32Array(3 * carriers.length).map((_, at) =>
      freedoms.unknownOf(carriers[Math.floor(at / 3)] + (at % 3)),
    );
    // A plane model has displacements along X, and rotations about Z.
    const anyUnknown = (carrier: number): number =>
      this.unknowns[3 * carrier + (directionOfFreedom(carriers[carrier]) === 0 ? 0 : 2)];
    this.owners = carriers.map((_, carrier) => layout.ownerOf(anyUnknown(carrier)));
    this.units = Float64Array.from(carriers, (_, carrier) => layout.unitOf(anyUnknown(carrier)));
  }

  gather(values: Float64Array, motions: Float64Array): void {
    const { unknowns } = this;
    for (let at = 0; at < unknowns.length; at++) {
      motions[at] = unknowns[at] < 0 ? 0 : values[unknowns[at]];
    }
  }
}

/** Adds the forces w Bᵀ t of a pair's points, and their tangent w Bᵀ D B. */
export class PairEquations {
  /** It is replaced when a closed point needs more room. */
  couplings!: Cliques;
  private readonly carriers: CarrierUnknowns;
  private readonly responses: Responses;
  private readonly enforcement: Enforcement;
  private readonly multipliers?: UnknownSet;
  /** A weight for the multipliers of keys that have no point. */
  private readonly idleWeight: number;
  /** Points whose keys lie in one run of this length share their room and their local matrix. */
  private readonly runLength: number;
  /** By run: the owners that have room together, and those that it had when the room was made. */
  private rooms = new Map<number, ReadonlySet<number>>();
  private lastOwners = new Map<number, readonly number[]>();
  /** The owners of the local matrix, and by carrier the first column of each, or −1. */
  private readonly owners: number[] = [];
  private readonly members: number[] = [];
  private readonly firstColumns: Int32Array;
  /** The local column of each column of B. */
  private columns = new Int32Array(0);
  private rows = new Float64Array(0);
  private local = new Float64Array(0);

  constructor(
    carriers: CarrierUnknowns,
    responses: Responses,
    enforcement: Enforcement,
    idleWeight: number,
  ) {
    this.carriers = carriers;
    this.responses = responses;
    this.enforcement = enforcement;
    this.multipliers = enforcement.multipliers;
    this.idleWeight = idleWeight;
    this.runLength = (!this.multipliers && responses.discretisation.runLength) || 1;
    this.firstColumns = new Int32Array(carriers.owners.length).fill(-1);
    this.couple();
  }

  /** Points that are about to close get room too, so that the matrix is seldom ordered again. */
  makeRoom(): void {
    const { responses } = this;
    const { points, motions } = responses;
    const isClosed = (point: number): boolean => responses.isClosed(point);
    let hasRoom = true;
    this.forEachRun(isClosed, (run) => {
      const room = this.rooms.get(run);
      hasRoom &&= room !== undefined && this.owners.every((owner) => room.has(owner));
    });
    if (hasRoom) {
      return;
    }
    const owners = new Map<number, readonly number[]>();
    this.forEachRun(
      (point) => isClosed(point) || motions[3 * point] < points.sizes[point],
      (run) => owners.set(run, [...this.owners]),
    );
    this.rooms = new Map(
      [...owners].map(([run, own]) => [
        run,
        new Set([...own, ...(this.lastOwners.get(run) ?? [])]),
      ]),
    );
    this.lastOwners = owners;
    this.couple();
  }

  /** Adds the forces on the carriers, three a carrier. */
  addCarrierForces(forces: Float64Array): void {
    const { points, tractions } = this.responses;
    const { offsets, carriers, rows, weights } = points;
    for (let point = 0; point < points.count; point++) {
      const pressure = weights[point] * tractions[3 * point];
      const first = weights[point] * tractions[3 * point + 1];
      const second = weights[point] * tractions[3 * point + 2];
      const end = this.responses.isClosed(point) ? offsets[point + 1] : 0;
      for (let entry = offsets[point]; entry < end; entry++) {
        for (let i = 0; i < 3; i++) {
          const at = 9 * entry + i;
          forces[3 * carriers[entry] + i] +=
            first * rows[at + 3] + second * rows[at + 6] - pressure * rows[at];
        }
      }
    }
  }

  forEachGap(visit: (owner: number, gap: number) => void): void {
    const { responses } = this;
    const { count, offsets, carriers } = responses.points;
    for (let point = 0; point < count; point++) {
      const gap = responses.isClosed(point) ? -Infinity : responses.motions[3 * point];
      for (let entry = offsets[point]; entry < offsets[point + 1]; entry++) {
        visit(this.carriers.owners[carriers[entry]], gap);
      }
    }
  }

  /** The equation of a multiplier m is w (t − k m) = 0. */
  addMultipliers(unknowns: Float64Array, forces: Float64Array, tangent?: Assembly): void {
    const { multipliers: set, responses } = this;
    if (set === undefined) {
      return;
    }
    const { points, tractions } = responses;
    const count = set.componentCount;
    const weights = new Float64Array(set.ownerCount).fill(this.idleWeight);
    for (let point = 0; point < points.count; point++) {
      const key = points.keys[point];
      weights[key] = points.weights[point];
      for (let i = 0; i < count; i++) {
        forces[set.firstUnknown + key * count + i] += weights[key] * tractions[3 * point + i];
      }
    }
    const local = new Float64Array(count * count);
    weights.forEach((weight, key) => {
      const slope = -weight * this.enforcement.stiffness;
      for (let i = 0; i < count; i++) {
        const unknown = set.firstUnknown + key * count + i;
        forces[unknown] += slope * unknowns[unknown];
        local[i * count + i] = slope * (1 + redundancyShare);
      }
      if (tangent !== undefined) {
        addLocalMatrix(tangent, Int32Array.of(set.firstOwner + key), local, count);
      }
    });
  }

  /** `curved` adds how the rows change, where they do. */
  addTangent(tangent: Assembly, curved?: Discretisation): void {
    const isClosed = (point: number): boolean => this.responses.isClosed(point);
    this.forEachRun(isClosed, (_, first, end, size) => {
      this.local = withRoom(this.local, size * size).fill(0, 0, size * size);
      for (let point = first; point < end; point++) {
        if (isClosed(point)) {
          const count = this.writeRows(point, size);
          this.addProduct(point, count, size);
          this.addCurvature(point, count, size, tangent.matrix.upper !== undefined, curved);
        }
      }
      addLocalMatrix(tangent, Int32Array.from(this.owners), this.local, size);
    });
  }

  /**
   * Lays out the local matrix of the chosen points of each run that has any, and calls `visit` with
   * the run, the range of its points, and the size of that matrix.
   */
  private forEachRun(
    isChosen: (point: number) => boolean,
    visit: (run: number, first: number, end: number, size: number) => void,
  ): void {
    const { owners, members, firstColumns, multipliers, runLength } = this;
    const { count, keys, offsets, carriers } = this.responses.points;
    const { unknowns } = this.carriers;
    for (let first = 0, end = 0; first < count; first = end) {
      const run = Math.floor(keys[first] / runLength);
      let size = 0;
      let isAnyChosen = false;
      owners.length = members.length = 0;
      for (; end < count && Math.floor(keys[end] / runLength) === run; end++) {
        if (!isChosen(end)) {
          continue;
        }
        isAnyChosen = true;
        for (let entry = offsets[end]; entry < offsets[end + 1]; entry++) {
          const carrier = carriers[entry];
          if (firstColumns[carrier] < 0) {
            firstColumns[carrier] = size;
            members.push(carrier);
            owners.push(this.carriers.owners[carrier]);
            for (let i = 0; i < 3; i++) {
              size += unknowns[3 * carrier + i] < 0 ? 0 : 1;
            }
          }
        }
      }
      if (isAnyChosen) {
        owners.push(...(multipliers ? [multipliers.firstOwner + run] : []));
        visit(run, first, end, size + (multipliers?.componentCount ?? 0));
      }
      members.forEach((carrier) => (firstColumns[carrier] = -1));
    }
  }

  /** Every owner has a clique of its own as well, and so keeps its equations. */
  private couple(): void {
    const { firstOwner = 0, ownerCount = 0 } = this.multipliers ?? {};
    const members = [
      ...this.carriers.owners,
      ...Array.from({ length: ownerCount }, (_, key) => firstOwner + key),
    ];
    const offsets = Array.from({ length: members.length + 1 }, (_, at) => at);
    for (const room of this.rooms.values()) {
      offsets.push(members.push(...room));
    }
    this.couplings = { offsets: Int32Array.from(offsets), members: Int32Array.from(members) };
  }

  /** Of the three directions of each of a point's entries, those that have an unknown. */
  private slotsOf(point: number): number[] {
    const { offsets, carriers } = this.responses.points;
    const slots: number[] = [];
    for (let slot = 0; slot < 3 * (offsets[point + 1] - offsets[point]); slot++) {
      const carrier = carriers[offsets[point] + Math.floor(slot / 3)];
      if (this.carriers.unknowns[3 * carrier + (slot % 3)] >= 0) {
        slots.push(slot);
      }
    }
    return slots;
  }

  /**
   * Writes B, column by column: how the closure and the two slips change with each unknown. Answers
   * how many columns it has. `size` is that of the local matrix.
   */
  private writeRows(point: number, size: number): number {
    const { offsets, carriers, rows: own } = this.responses.points;
    const { unknowns } = this.carriers;
    const rows = (this.rows = withRoom(this.rows, 3 * size));
    const columns = (this.columns = withRoom(this.columns, size));
    let count = 0;
    for (let entry = offsets[point]; entry < offsets[point + 1]; entry++) {
      let column = this.firstColumns[carriers[entry]];
      for (let i = 0; i < 3; i++) {
        if (unknowns[3 * carriers[entry] + i] >= 0) {
          rows[3 * count] = -own[9 * entry + i];
          rows[3 * count + 1] = own[9 * entry + i + 3];
          rows[3 * count + 2] = own[9 * entry + i + 6];
          columns[count++] = column++;
        }
      }
    }
    const multiplierCount = this.multipliers?.componentCount ?? 0;
    for (let i = 0; i < multiplierCount; i++) {
      rows.fill(0, 3 * count, 3 * count + 3)[3 * count + i] = 1;
      columns[count++] = size - multiplierCount + i;
    }
    return count;
  }

  private addProduct(point: number, count: number, size: number): void {
    const { rows, columns, local } = this;
    const { tangents: D, points } = this.responses;
    const weight = points.weights[point];
    const at = 9 * point;
    for (let i = 0; i < count; i++) {
      const a = weight * rows[3 * i];
      const b = weight * rows[3 * i + 1];
      const c = weight * rows[3 * i + 2];
      const closure = a * D[at] + b * D[at + 3] + c * D[at + 6];
      const first = a * D[at + 1] + b * D[at + 4] + c * D[at + 7];
      const second = a * D[at + 2] + b * D[at + 5] + c * D[at + 8];
      const row = columns[i] * size;
      for (let j = 0; j < count; j++) {
        local[row + columns[j]] +=
          closure * rows[3 * j] + first * rows[3 * j + 1] + second * rows[3 * j + 2];
      }
    }
  }

  private addCurvature(
    point: number,
    count: number,
    size: number,
    mayBeUnsymmetric: boolean,
    curved?: Discretisation,
  ): void {
    if (curved?.addCurvature === undefined) {
      return;
    }
    const { points, lawTractions } = this.responses;
    const { columns } = this;
    const slots = this.slotsOf(point);
    const full = 3 * (points.offsets[point + 1] - points.offsets[point]);
    const matrix = new Float64Array(full * full);
    const changes = mayBeUnsymmetric ? new Float64Array(3 * full) : undefined;
    curved.addCurvature(point, lawTractions.subarray(3 * point, 3 * point + 3), matrix, changes);
    slots.forEach((row, i) =>
      slots.forEach(
        (column, j) => (this.local[columns[i] * size + columns[j]] += matrix[row * full + column]),
      ),
    );
    if (changes !== undefined) {
      slots.forEach((slot, column) =>
        this.addChange(point, count, size, columns[column], changes, slot),
      );
    }
  }

  /** Adds w Bᵀ D c to a column, where c is what its closure and slips have beyond B. */
  private addChange(
    point: number,
    count: number,
    size: number,
    column: number,
    changes: Float64Array,
    slot: number,
  ): void {
    const { points, tangents } = this.responses;
    const full = changes.length / 3;
    for (let k = 0; k < 3; k++) {
      const at = 9 * point + 3 * k;
      const traction =
        tangents[at + 1] * changes[full + slot] +
        tangents[at + 2] * changes[2 * full + slot] -
        tangents[at] * changes[slot];
      for (let row = 0; row < count && traction !== 0; row++) {
        this.local[this.columns[row] * size + column] +=
          points.weights[point] * this.rows[3 * row + k] * traction;
      }
    }
  }
}
