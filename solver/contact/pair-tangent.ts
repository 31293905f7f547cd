import { addLocalMatrix, type Assembly } from '../discrete/assembly.ts';
import type { CarrierUnknowns } from './pair-equations.ts';
import type { PointRuns } from './point-runs.ts';
import { withRoom } from './points.ts';
import type { Responses } from './responses.ts';
import type { Discretisation } from './site.ts';

/** Whether the tangent of a point has no entry but its first, as without friction. */
function isPressureAlone(tangents: Float64Array, at: number): boolean {
  for (let i = 1; i < 9; i++) {
    if (tangents[at + i] !== 0) {
      return false;
    }
  }
  return true;
}

/** Adds the tangent w Bᵀ D B of the closed points of a pair. */
export class PairTangent {
  private readonly carriers: CarrierUnknowns;
  private readonly responses: Responses;
  private readonly runs: PointRuns;
  /** B of the point in hand, and the local column of each of its columns. */
  private rows = new Float64Array(0);
  private columns = new Int32Array(0);
  private local = new Float64Array(0);

  constructor(carriers: CarrierUnknowns, responses: Responses, runs: PointRuns) {
    this.carriers = carriers;
    this.responses = responses;
    this.runs = runs;
  }

  /** `curved` adds how the rows change, where they do. */
  addTo(tangent: Assembly, curved?: Discretisation): void {
    const isClosed = (point: number): boolean => this.responses.isClosed(point);
    this.runs.forEach(isClosed, (_, first, end, size) => {
      this.local = withRoom(this.local, size * size).fill(0, 0, size * size);
      for (let point = first; point < end; point++) {
        if (isClosed(point)) {
          const count = this.writeRows(point, size);
          this.addProduct(point, count, size);
          this.addCurvature(point, count, size, tangent.matrix.upper !== undefined, curved);
        }
      }
      addLocalMatrix(tangent, Int32Array.from(this.runs.owners), this.local, size);
    });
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
      let column = this.runs.firstColumns[carriers[entry]];
      for (let i = 0; i < 3; i++) {
        if (unknowns[3 * carriers[entry] + i] >= 0) {
          rows[3 * count] = -own[9 * entry + i];
          rows[3 * count + 1] = own[9 * entry + i + 3];
          rows[3 * count + 2] = own[9 * entry + i + 6];
          columns[count++] = column++;
        }
      }
    }
    const multiplierCount = this.runs.multipliers?.componentCount ?? 0;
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
    if (isPressureAlone(D, at)) {
      for (let i = 0; i < count; i++) {
        const closure = weight * rows[3 * i] * D[at];
        const row = columns[i] * size;
        for (let j = 0; j < count; j++) {
          local[row + columns[j]] += closure * rows[3 * j];
        }
      }
      return;
    }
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
