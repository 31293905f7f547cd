import { COLUMN_BYTES, rowAddress, SLIVER_ROWS, subtractEarlier } from './product';

export function factorDiagonal(panel: usize, width: i32): i32 {
  const sliverBytes = <usize>width * COLUMN_BYTES;
  let sliver = panel;
  for (let first = 0; first < width; first += SLIVER_ROWS) {
    solveBatch(sliver, 1, panel, width, first);
    const size = min(SLIVER_ROWS, width - first);
    const corner = sliver + <usize>first * COLUMN_BYTES;
    for (let half = 0; half < size; half += 3) {
      const columns = corner + <usize>half * COLUMN_BYTES;
      subtractEarlier(sliver, sliver + <usize>half * 8, first, columns, size - half);
    }
    const failed = factorCorner(corner, size);
    if (failed >= 0) {
      return first + failed;
    }
    sliver += sliverBytes;
  }
  return -1;
}

/** Factorises a sliver's own square on the diagonal. Returns the column that fails, or -1. */
function factorCorner(corner: usize, size: i32): i32 {
  for (let j: usize = 0; j < <usize>size; j++) {
    const column = corner + j * COLUMN_BYTES;
    for (let i = j; i < <usize>size; i++) {
      let sum = load<f64>(column + i * 8);
      for (let earlier = corner; earlier < column; earlier += COLUMN_BYTES) {
        sum -= load<f64>(earlier + i * 8) * load<f64>(earlier + j * 8);
      }
      if (i > j) {
        store<f64>(column + i * 8, sum / load<f64>(column + j * 8));
      } else if (sum > 0 && sum < Infinity) {
        store<f64>(column + j * 8, sqrt(sum));
      } else {
        return <i32>j;
      }
    }
  }
  return -1;
}

/** So many slivers of the widest panel stay in the second cache. */
export const BATCH_SLIVERS: i32 = 16;

export function solveSlivers(panel: usize, width: i32, first: i32, end: i32): void {
  const sliverBytes = <usize>width * COLUMN_BYTES;
  for (let sliver = first; sliver < end; sliver += BATCH_SLIVERS) {
    const count = min(BATCH_SLIVERS, end - sliver);
    solveBatch(panel + <usize>sliver * sliverBytes, count, panel, width, width);
  }
}

/**
 * Overwrites the first columns B of some slivers with B L⁻ᵀ, three columns at a time. Each three
 * are taken through all the slivers, which do not wait for each other.
 */
export function solveBatch(
  slivers: usize,
  sliverCount: i32,
  panel: usize,
  width: i32,
  columnCount: i32,
): void {
  const sliverBytes = <usize>width * COLUMN_BYTES;
  const end = slivers + <usize>sliverCount * sliverBytes;
  for (let first = 0; first < columnCount; first += 3) {
    const rows = rowAddress(panel, sliverBytes, first);
    const offset = <usize>first * COLUMN_BYTES;
    const size = min(3, columnCount - first);
    for (let sliver = slivers; first > 0 && sliver < end; sliver += sliverBytes) {
      subtractEarlier(sliver, rows, first, sliver + offset, size);
    }
    for (let j: usize = 0; j < <usize>size; j++) {
      solveColumn(slivers + offset, end, sliverBytes, rows + offset + j * 8, j);
    }
  }
}

/** Solves for column j of the three that begin at `columns`. `row` is its row of their triangle. */
function solveColumn(columns: usize, end: usize, sliverBytes: usize, row: usize, j: usize): void {
  const inverse = f64x2.splat(1 / load<f64>(row + j * COLUMN_BYTES));
  for (; columns < end; columns += sliverBytes) {
    const column = columns + j * COLUMN_BYTES;
    let top = v128.load(column, 0);
    let middle = v128.load(column, 16);
    let bottom = v128.load(column, 32);
    for (let k: usize = 0; k < j; k++) {
      const factor = v128.load64_splat(row + k * COLUMN_BYTES);
      const solved = columns + k * COLUMN_BYTES;
      top = f64x2.relaxed_nmadd(v128.load(solved, 0), factor, top);
      middle = f64x2.relaxed_nmadd(v128.load(solved, 16), factor, middle);
      bottom = f64x2.relaxed_nmadd(v128.load(solved, 32), factor, bottom);
    }
    v128.store(column, f64x2.mul(top, inverse), 0);
    v128.store(column, f64x2.mul(middle, inverse), 16);
    v128.store(column, f64x2.mul(bottom, inverse), 32);
  }
}
