import { BATCH_SLIVERS, solveBatch } from './cholesky';
import { COLUMN_BYTES } from './product';
import { substituteBackward, substituteForward } from './substitution';

// The record of one column's pivot. ../dense-kernels.ts describes it.
export const PIVOT_BYTES: usize = 48;
export const DIAGONAL: usize = 0;
export const COUPLING: usize = 8;
export const INVERSE_DIAGONAL: usize = 16;
export const INVERSE_COUPLING: usize = 24;
export const GROWTH: usize = 32;
export const EXCHANGE: usize = 40;
export const KIND: usize = 44;

export const SINGLE: i32 = 0;
export const PAIRED: i32 = 1;
export const REPLACED: i32 = 2;

export function exchangeAt(first: usize, second: usize): void {
  const kept = load<f64>(first);
  store<f64>(first, load<f64>(second));
  store<f64>(second, kept);
}

export function multiplyByPivots(
  from: usize,
  to: usize,
  width: i32,
  sliverCount: i32,
  pivots: usize,
  transposed: bool,
): void {
  const sliverBytes = <usize>width * COLUMN_BYTES;
  for (let sliver: usize = 0; sliver < <usize>sliverCount; sliver++) {
    const offset = sliver * sliverBytes;
    // Inlined, it loses the search for the largest product, which is not wanted here.
    inline.always(multiplySliver(from + offset, to + offset, width, pivots, DIAGONAL, transposed));
  }
}

/** A sliver times D or D⁻¹, as `field` says. Returns the largest product of an old and a new entry. */
function multiplySliver(
  from: usize,
  to: usize,
  width: i32,
  pivots: usize,
  field: usize,
  transposed: bool,
): f64 {
  let largest = f64x2.splat(0);
  const end = pivots + <usize>width * PIVOT_BYTES;
  while (pivots < end) {
    const own = v128.load64_splat(pivots + field);
    let columns: usize = 1;
    if (load<i32>(pivots, KIND) === PAIRED) {
      const next = pivots + PIVOT_BYTES;
      const other = v128.load64_splat(next + field);
      const intoFirst = v128.load64_splat((transposed ? pivots : next) + field, COUPLING);
      const intoSecond = v128.load64_splat((transposed ? next : pivots) + field, COUPLING);
      for (let at: usize = 0; at < COLUMN_BYTES; at += 16) {
        const first = v128.load(from + at);
        const second = v128.load(from + at, COLUMN_BYTES);
        const left = f64x2.relaxed_madd(second, intoFirst, f64x2.mul(first, own));
        const right = f64x2.relaxed_madd(first, intoSecond, f64x2.mul(second, other));
        v128.store(to + at, left);
        v128.store(to + at, right, COLUMN_BYTES);
        const before = f64x2.pmax(f64x2.abs(first), f64x2.abs(second));
        const after = f64x2.pmax(f64x2.abs(left), f64x2.abs(right));
        largest = f64x2.pmax(largest, f64x2.mul(before, after));
      }
      columns = 2;
    } else {
      const top = inline.always(multiplyRows(from, to, own));
      const middle = inline.always(multiplyRows(from + 16, to + 16, own));
      const bottom = inline.always(multiplyRows(from + 32, to + 32, own));
      largest = f64x2.pmax(largest, f64x2.pmax(f64x2.pmax(top, middle), bottom));
    }
    from += columns * COLUMN_BYTES;
    to += columns * COLUMN_BYTES;
    pivots += columns * PIVOT_BYTES;
  }
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}

/** Multiplies two rows of a column. Returns the sizes of the products of old and new entries. */
export function multiplyRows(from: usize, to: usize, factor: v128): v128 {
  const before = v128.load(from);
  const after = f64x2.mul(before, factor);
  v128.store(to, after);
  return f64x2.abs(f64x2.mul(before, after));
}

export function solvePivotedSlivers(
  panel: usize,
  triangle: usize,
  width: i32,
  first: i32,
  end: i32,
  pivots: usize,
  transposed: bool,
): f64 {
  const sliverBytes = <usize>width * COLUMN_BYTES;
  let growth: f64 = 0;
  for (let index = first; index < end; index += BATCH_SLIVERS) {
    const count = min(BATCH_SLIVERS, end - index);
    const batch = panel + <usize>index * sliverBytes;
    const batchEnd = batch + <usize>count * sliverBytes;
    for (let column: usize = 0; column < <usize>width; column++) {
      const other = <usize>load<i32>(pivots + column * PIVOT_BYTES, EXCHANGE);
      for (let sliver = batch; other !== column && sliver < batchEnd; sliver += sliverBytes) {
        exchangeColumns(sliver + column * COLUMN_BYTES, sliver + other * COLUMN_BYTES);
      }
    }
    solveBatch(batch, count, triangle, width, width);
    for (let sliver = batch; sliver < batchEnd; sliver += sliverBytes) {
      const largest = multiplySliver(sliver, sliver, width, pivots, INVERSE_DIAGONAL, transposed);
      growth = max(growth, largest);
    }
  }
  return growth;
}

function exchangeColumns(first: usize, second: usize): void {
  for (let at: usize = 0; at < COLUMN_BYTES; at += 8) {
    exchangeAt(first + at, second + at);
  }
}

export function substitutePivotedForward(
  panel: usize,
  width: i32,
  sliverCount: i32,
  vector: usize,
  pivots: usize,
): void {
  for (let column = 0; column < width; column++) {
    exchangeEntry(vector, pivots, column);
  }
  substituteForward(panel, width, sliverCount, vector);
  for (let column: usize = 0; column < <usize>width; column++) {
    const pivot = pivots + column * PIVOT_BYTES;
    const entry = vector + column * 8;
    const first = load<f64>(entry);
    let value = first * load<f64>(pivot, INVERSE_DIAGONAL);
    if (load<i32>(pivot, KIND) === PAIRED) {
      const next = pivot + PIVOT_BYTES;
      const second = load<f64>(entry, 8);
      value += second * load<f64>(pivot, INVERSE_COUPLING);
      const coupled = first * load<f64>(next, INVERSE_COUPLING);
      store<f64>(entry, coupled + second * load<f64>(next, INVERSE_DIAGONAL), 8);
      column++;
    }
    store<f64>(entry, value);
  }
}

export function substitutePivotedBackward(
  panel: usize,
  width: i32,
  sliverCount: i32,
  vector: usize,
  pivots: usize,
): void {
  substituteBackward(panel, width, sliverCount, vector);
  for (let column = width - 1; column >= 0; column--) {
    exchangeEntry(vector, pivots, column);
  }
}

function exchangeEntry(vector: usize, pivots: usize, column: i32): void {
  const other = load<i32>(pivots + <usize>column * PIVOT_BYTES, EXCHANGE);
  if (other !== column) {
    exchangeAt(vector + <usize>column * 8, vector + <usize>other * 8);
  }
}
