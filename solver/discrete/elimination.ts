import type { Bend } from './bend.ts';
import { RowSum, SparseRows, widened } from '../linalg/sparse-rows.ts';

/** Σ coefficient · unknown = value. */
export interface LinearRow {
  /** The first is made to depend on the others, if its coefficient allows. */
  readonly unknowns: readonly number[];
  readonly coefficients: readonly number[];
  readonly value: number;
  /** How exact the coefficients are, beside the largest. Less than this constrains nothing. */
  readonly slack: number;
  /** What it gains under large deformation. Elimination takes no notice of it. */
  readonly bend?: Bend;
}

/** What is left of a row that the earlier rows and the held unknowns already decide. */
export interface Remainder {
  /** On held unknowns. */
  readonly terms: ReadonlyMap<number, number>;
  readonly value: number;
  /** The summed size of the values that went into `value`. */
  readonly valueSize: number;
  /** The earlier rows that it was combined with. */
  readonly rows: readonly number[];
}

/** Row k of `shares` is the derivative of `dependents[k]` by the unknowns that it follows. */
export interface Expansions {
  readonly dependents: readonly number[];
  readonly shares: SparseRows;
}

const rounding = 1e-13;

/** All eliminations share it, since it is as long as the unknowns are many. */
const sum = new RowSum();

/**
 * Sparse Gaussian elimination of linear constraints, one row after another. Each row makes one
 * unknown depend on others, through chains of any length and in any order.
 */
export class Elimination {
  private readonly isHeld: (unknown: number) => boolean;
  private readonly unitOf: (unknown: number) => number;
  /** U in C = L U. Each of these pivot rows is solved for its pivot: u_pivot = value − Σ terms. */
  private readonly upper = new SparseRows();
  /** For each pivot row, the earlier ones and how much of each was taken away. */
  private readonly lower = new SparseRows();
  private readonly pivots: number[] = [];
  private readonly values: number[] = [];
  /** The pivot's coefficient before its row was divided by it. */
  private readonly divisors: number[] = [];
  /** The pivot row of each row that was added, or −1. */
  private readonly pivotRowOfRow: number[] = [];
  private readonly rowOfPivotRow: number[] = [];
  /** One more than the pivot row of each unknown. */
  private deciders = new Int32Array(64);
  /** A heap of the pivot rows that are still to be taken away. */
  private readonly waiting: number[] = [];

  /** A held unknown never depends. `unitOf` is the displacement that one unit of an unknown is worth. */
  constructor(isHeld: (unknown: number) => boolean, unitOf: (unknown: number) => number) {
    this.isHeld = isHeld;
    this.unitOf = unitOf;
  }

  isDependent(unknown: number): boolean {
    return this.pivotRowOf(unknown) >= 0;
  }

  /** The unknown that a row decides, by the row's place. */
  pivotOf(row: number): number | undefined {
    return this.pivotRowOfRow[row] < 0 ? undefined : this.pivots[this.pivotRowOfRow[row]];
  }

  hasPivotsOf(other: Elimination): boolean {
    const { pivots } = this;
    return other.pivots.length === pivots.length && pivots.every((own) => other.isDependent(own));
  }

  /** Answers the remainder if the row decides no new unknown. It decides `preferred`, if it can. */
  add(
    { unknowns, coefficients, value: given, slack }: LinearRow,
    preferred: number = unknowns[0],
  ): Remainder | undefined {
    const { upper, lower } = this;
    let size = 0;
    sum.clear();
    for (let k = 0; k < unknowns.length; k++) {
      this.addTerm(unknowns[k], coefficients[k]);
      size = Math.max(size, Math.abs(coefficients[k]) / this.unitOf(unknowns[k]));
    }
    this.substitute();
    let value = given;
    let valueSize = Math.abs(given);
    for (let at = lower.starts[lower.count]; at < lower.termCount; at++) {
      const share = lower.values[at] * this.values[lower.columns[at]];
      value -= share;
      valueSize += Math.abs(share);
    }
    const place = this.choosePivot(preferred, slack * size);
    this.pivotRowOfRow.push(place < 0 ? -1 : upper.count);
    if (place < 0) {
      return this.takeRemainder(value, valueSize);
    }
    const pivot = sum.columns[place];
    const divisor = sum.values[place];
    this.deciders = widened(this.deciders, pivot);
    this.deciders[pivot] = upper.count + 1;
    for (let k = 0; k < sum.count; k++) {
      const unknown = sum.columns[k];
      const isFelt = Math.abs(sum.values[k]) / this.unitOf(unknown) > rounding * size;
      if (isFelt && !this.isDependent(unknown)) {
        upper.push(unknown, sum.values[k] / divisor);
      }
    }
    upper.endRow();
    lower.endRow();
    this.pivots.push(pivot);
    this.divisors.push(divisor);
    this.values.push(value / divisor);
    this.rowOfPivotRow.push(this.pivotRowOfRow.length - 1);
    return undefined;
  }

  /** Gives the rows other values, in the order in which they were added. */
  setValues(rowValues: Float64Array): void {
    const { lower, values } = this;
    for (let index = 0; index < lower.count; index++) {
      let value = rowValues[this.rowOfPivotRow[index]];
      for (let at = lower.starts[index]; at < lower.starts[index + 1]; at++) {
        value -= lower.values[at] * values[lower.columns[at]];
      }
      values[index] = value / this.divisors[index];
    }
  }

  /** Sets each dependent unknown from the others. For a correction the rows' values count as 0. */
  complete(unknowns: Float64Array, isCorrection: boolean): void {
    for (let index = this.upper.count - 1; index >= 0; index--) {
      const value = isCorrection ? 0 : this.values[index];
      unknowns[this.pivots[index]] = value - this.upper.times(index, unknowns);
    }
  }

  /**
   * Moves the forces on dependent unknowns over to the others, in place. Answers the multiplier of
   * each row, such that the forces were Cᵀ λ plus what is now left.
   */
  transfer(forces: Float64Array): Float64Array {
    const { upper, lower, pivots } = this;
    const moved = new Float64Array(pivots.length);
    for (let index = 0; index < pivots.length; index++) {
      moved[index] = forces[pivots[index]];
      forces[pivots[index]] = 0;
      upper.addTo(forces, index, -moved[index]);
    }
    const multipliers = new Float64Array(this.pivotRowOfRow.length);
    for (let index = pivots.length - 1; index >= 0; index--) {
      const multiplier = moved[index] / this.divisors[index];
      multipliers[this.rowOfPivotRow[index]] = multiplier;
      lower.addTo(moved, index, -multiplier);
    }
    return multipliers;
  }

  /** In the unknowns that are neither dependent nor held. The last pivot comes first. */
  expansions(): Expansions {
    const { count, starts, columns, values } = this.upper;
    const shares = new SparseRows();
    for (let index = count - 1; index >= 0; index--) {
      sum.clear();
      for (let at = starts[index]; at < starts[index + 1]; at++) {
        const later = this.pivotRowOf(columns[at]);
        if (later >= 0) {
          const end = shares.starts[count - later];
          for (let k = shares.starts[count - later - 1]; k < end; k++) {
            sum.add(shares.columns[k], -values[at] * shares.values[k]);
          }
        } else if (!this.isHeld(columns[at])) {
          sum.add(columns[at], -values[at]);
        }
      }
      for (let k = 0; k < sum.count; k++) {
        shares.push(sum.columns[k], sum.values[k]);
      }
      shares.endRow();
    }
    return { dependents: this.pivots.toReversed(), shares };
  }

  private pivotRowOf(unknown: number): number {
    return unknown < this.deciders.length ? this.deciders[unknown] - 1 : -1;
  }

  private addTerm(unknown: number, coefficient: number): void {
    if (sum.add(unknown, coefficient) && this.isDependent(unknown)) {
      pushOnHeap(this.waiting, this.pivotRowOf(unknown));
    }
  }

  /** Takes pivot rows away until no dependent unknown is left. A row brings in only later ones. */
  private substitute(): void {
    const { starts, columns, values } = this.upper;
    while (this.waiting.length > 0) {
      const index = takeLeast(this.waiting);
      const place = sum.placeOf(this.pivots[index]);
      const multiple = sum.values[place];
      sum.values[place] = 0;
      this.lower.push(index, multiple);
      for (let at = starts[index]; at < starts[index + 1]; at++) {
        this.addTerm(columns[at], -multiple * values[at]);
      }
    }
  }

  /** Its place in the sum, or −1. */
  private choosePivot(preferred: number, least: number): number {
    const wanted = sum.placeOf(preferred);
    const wantedSize = wanted < 0 ? 0 : this.sizeAt(wanted);
    let largest = wanted;
    let largestSize = wantedSize;
    for (let place = 0; place < sum.count; place++) {
      const size = this.sizeAt(place);
      if (size > largestSize) {
        largest = place;
        largestSize = size;
      }
    }
    if (!(largestSize > least)) {
      return -1;
    }
    return wantedSize >= 0.1 * largestSize ? wanted : largest;
  }

  private sizeAt(place: number): number {
    const unknown = sum.columns[place];
    return this.isHeld(unknown) ? 0 : Math.abs(sum.values[place]) / this.unitOf(unknown);
  }

  /** Also takes back the row of L that was begun. */
  private takeRemainder(value: number, valueSize: number): Remainder {
    const { lower } = this;
    const terms = new Map<number, number>();
    const rows: number[] = [];
    for (let place = 0; place < sum.count; place++) {
      if (this.isHeld(sum.columns[place])) {
        terms.set(sum.columns[place], sum.values[place]);
      }
    }
    for (let at = lower.starts[lower.count]; at < lower.termCount; at++) {
      rows.push(this.rowOfPivotRow[lower.columns[at]]);
    }
    lower.termCount = lower.starts[lower.count];
    return { terms, value, valueSize, rows };
  }
}

function pushOnHeap(heap: number[], item: number): void {
  let at = heap.length;
  for (; at > 0 && heap[(at - 1) >> 1] > item; at = (at - 1) >> 1) {
    heap[at] = heap[(at - 1) >> 1];
  }
  heap[at] = item;
}

function takeLeast(heap: number[]): number {
  const least = heap[0];
  const item = heap[heap.length - 1];
  let at = 0;
  for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
    child += child + 1 < heap.length && heap[child + 1] < heap[child] ? 1 : 0;
    if (heap[child] >= item) {
      break;
    }
    heap[at] = heap[child];
  }
  heap[at] = item;
  heap.pop();
  return least;
}
