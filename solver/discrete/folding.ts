import type { Steps } from '../base/steps.ts';
import type { BlockMatrix, BlockPattern } from '../linalg/block-matrix.ts';
import type { Border } from '../linalg/border.ts';
import { SparseRows } from '../linalg/sparse-rows.ts';

/** Reduced columns between two chances to cancel. */
const columnsPerStep = 16;

/**
 * Folds the first groups of a matrix K onto the others, in place, which makes those Tᵀ K T. It goes
 * column by column, as Gustavson's sparse product does, and visits only what the first groups reach.
 */
export class Folding {
  private readonly pattern: BlockPattern;
  private readonly foldedCount: number;
  /** For each group, the folded groups before it that it is coupled to, and where those blocks begin. */
  private readonly crossings: SparseRows;
  /** The columns of one group, side by side, for all equations. It is zero between groups. */
  private readonly sums: Float64Array;
  /** The folded groups that have entries in `sums`. */
  private readonly touched: Int32Array;
  private readonly isTouched: Uint8Array;
  private touchedCount = 0;
  /** The group whose columns are being summed, and its size. */
  private target = 0;
  private width = 0;

  constructor(pattern: BlockPattern, foldedCount: number) {
    const { groupCount, groupStart, columnStart, rowGroups, valueStart } = pattern;
    const blocks = new SparseRows();
    for (let group = 0; group < foldedCount; group++) {
      for (let block = columnStart[group] + 1; block < columnStart[group + 1]; block++) {
        blocks.push(rowGroups[block], valueStart[block]);
      }
      blocks.endRow();
    }
    let widest = 0;
    for (let group = foldedCount; group < groupCount; group++) {
      widest = Math.max(widest, groupStart[group + 1] - groupStart[group]);
    }
    this.pattern = pattern;
    this.foldedCount = foldedCount;
    this.crossings = blocks.transposed(groupCount);
    this.sums = new Float64Array(widest * groupStart[groupCount]);
    this.touched = new Int32Array(foldedCount);
    this.isTouched = new Uint8Array(foldedCount);
  }

  /** `shares` is T: each folded equation in terms of the others. */
  *fold(matrix: BlockMatrix, shares: SparseRows): Steps {
    const { groupCount, groupStart } = this.pattern;
    const { starts } = this.crossings;
    const followers = shares.transposed(groupStart[groupCount]);
    for (let group = this.foldedCount, done = 0; group < groupCount; group++) {
      const isFollowed =
        followers.starts[groupStart[group + 1]] > followers.starts[groupStart[group]];
      if (isFollowed || starts[group + 1] > starts[group]) {
        this.foldOnto(group, matrix, false, shares, followers);
        if (matrix.upper !== undefined) {
          this.foldOnto(group, matrix, true, shares, followers);
        }
        if (++done % columnsPerStep === 0) {
          yield;
        }
      }
    }
  }

  /**
   * What `fold` leaves out of a symmetric matrix, for folded equations whose rows of T are empty:
   * their couplings to the equations that remain, and to each other.
   */
  setAside(
    { values }: BlockMatrix,
    shares: SparseRows,
    equations: readonly number[],
  ): Pick<Border, 'couplings' | 'corner'> {
    const { sums } = this;
    const { groupCount, groupStart } = this.pattern;
    const first = groupStart[this.foldedCount];
    const couplings = new SparseRows();
    const corner = new Float64Array(equations.length ** 2);
    this.target = this.foldedCount;
    this.width = 1;
    for (const equation of equations) {
      const group = this.foldedGroupOf(equation);
      const place = equation - groupStart[group];
      this.addAbove(values, group, place, 1, 0);
      this.addDiagonal(values, false, group, place, 1, 0);
      this.addBelow(values, group, place, 1, 0);
      corner.set(
        equations.map((other) => sums[other]),
        couplings.count * equations.length,
      );
      this.passOn(shares);
      for (let row = first; row < groupStart[groupCount]; row++) {
        if (sums[row] !== 0) {
          couplings.push(row - first, sums[row]);
          sums[row] = 0;
        }
      }
      couplings.endRow();
    }
    return { couplings, corner };
  }

  private foldOnto(
    group: number,
    { values, upper = values }: BlockMatrix,
    isTransposed: boolean,
    shares: SparseRows,
    followers: SparseRows,
  ): void {
    const { groupStart } = this.pattern;
    const below = isTransposed ? upper : values;
    const above = isTransposed ? values : upper;
    this.target = group;
    this.width = groupStart[group + 1] - groupStart[group];
    for (let column = 0; column < this.width; column++) {
      const equation = groupStart[group] + column;
      this.addAbove(above, group, column, 1, column);
      for (let at = followers.starts[equation]; at < followers.starts[equation + 1]; at++) {
        const own = this.foldedGroupOf(followers.columns[at]);
        const place = followers.columns[at] - groupStart[own];
        this.addAbove(above, own, place, followers.values[at], column);
        this.addDiagonal(values, isTransposed, own, place, followers.values[at], column);
        this.addBelow(below, own, place, followers.values[at], column);
      }
    }
    this.passOn(shares);
    this.store(below);
  }

  private foldedGroupOf(equation: number): number {
    const { groupStart } = this.pattern;
    let low = 0;
    for (let length = this.foldedCount; length > 1; length -= length >> 1) {
      low += groupStart[low + (length >> 1)] <= equation ? length >> 1 : 0;
    }
    return low;
  }

  private touch(group: number): void {
    if (this.isTouched[group] === 0) {
      this.isTouched[group] = 1;
      this.touched[this.touchedCount++] = group;
    }
  }

  /** These three add `share` times a part of column `place` of a group to a column of the sums. */
  private addAbove(
    values: Float64Array,
    group: number,
    place: number,
    share: number,
    column: number,
  ): void {
    const { sums, width } = this;
    const { groupStart } = this.pattern;
    const { starts, columns: others, values: blockStarts } = this.crossings;
    const size = groupStart[group + 1] - groupStart[group];
    for (let k = starts[group]; k < starts[group + 1]; k++) {
      const end = groupStart[others[k] + 1];
      this.touch(others[k]);
      let at = (blockStarts[k] | 0) + place;
      for (let row = groupStart[others[k]]; row < end; row++, at += size) {
        sums[row * width + column] += share * values[at];
      }
    }
  }

  private addDiagonal(
    values: Float64Array,
    isTransposed: boolean,
    group: number,
    place: number,
    share: number,
    column: number,
  ): void {
    const { groupStart, columnStart, valueStart } = this.pattern;
    const size = groupStart[group + 1] - groupStart[group];
    this.touch(group);
    for (let i = 0; i < size; i++) {
      const at =
        valueStart[columnStart[group]] + (isTransposed ? i * size + place : place * size + i);
      this.sums[(groupStart[group] + i) * this.width + column] += share * values[at];
    }
  }

  private addBelow(
    values: Float64Array,
    group: number,
    place: number,
    share: number,
    column: number,
  ): void {
    const { sums, width, target, foldedCount } = this;
    const { groupStart, columnStart, rowGroups, valueStart } = this.pattern;
    for (let block = columnStart[group] + 1; block < columnStart[group + 1]; block++) {
      const other = rowGroups[block];
      if (other < foldedCount) {
        this.touch(other);
      } else if (other < target) {
        continue;
      }
      const end = groupStart[other + 1];
      let at = valueStart[block] + place * (end - groupStart[other]);
      for (let row = groupStart[other]; row < end; row++) {
        sums[row * width + column] += share * values[at++];
      }
    }
  }

  /** Moves the folded rows of the sums to those that they follow, in the lower triangle. */
  private passOn({ starts, columns: masters, values: shares }: SparseRows): void {
    const { sums, width } = this;
    const { groupStart } = this.pattern;
    const top = groupStart[this.target];
    while (this.touchedCount > 0) {
      const group = this.touched[--this.touchedCount];
      this.isTouched[group] = 0;
      for (let row = groupStart[group]; row < groupStart[group + 1]; row++) {
        const from = row * width;
        for (let at = starts[row], end = starts[row + 1]; at < end; at++) {
          if (masters[at] >= top) {
            for (let column = 0, to = masters[at] * width; column < width; column++) {
              sums[to + column] += shares[at] * sums[from + column];
            }
          }
        }
        for (let column = 0; column < width; column++) {
          sums[from + column] = 0;
        }
      }
    }
  }

  private store(values: Float64Array): void {
    const { sums, width, target } = this;
    const { groupStart, columnStart, rowGroups, valueStart } = this.pattern;
    for (let block = columnStart[target]; block < columnStart[target + 1]; block++) {
      const end = groupStart[rowGroups[block] + 1];
      for (let column = 0, at = valueStart[block]; column < width; column++) {
        for (let row = groupStart[rowGroups[block]]; row < end; row++) {
          values[at++] += sums[row * width + column];
          sums[row * width + column] = 0;
        }
      }
    }
  }
}
