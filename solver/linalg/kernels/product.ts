/** A sliver is six rows of a panel, stored column by column. */
export const SLIVER_ROWS: i32 = 6;
export const COLUMN_BYTES: usize = 48;

/**
 * Subtracts the 6 by 3 product of a sliver and the transpose of half a sliver. Nine sums and their
 * operands just fit the sixteen vector registers of x64. With `isScattered`, `rows` is a list of the
 * six rows' addresses, and else the address of the first. The columns lie at three offsets from
 * there, and one with a negative offset is passed over.
 */
function subtractTile(
  left: usize,
  right: usize,
  depth: i32,
  rows: usize,
  isScattered: bool,
  first: i32,
  second: i32,
  third: i32,
): void {
  let top0 = f64x2.splat(0);
  let middle0 = top0;
  let bottom0 = top0;
  let top1 = top0;
  let middle1 = top0;
  let bottom1 = top0;
  let top2 = top0;
  let middle2 = top0;
  let bottom2 = top0;
  const end = left + <usize>depth * COLUMN_BYTES;
  while (left !== end) {
    const top = v128.load(left, 0);
    const middle = v128.load(left, 16);
    const bottom = v128.load(left, 32);
    let factor = v128.load64_splat(right, 0);
    top0 = f64x2.relaxed_madd(top, factor, top0);
    middle0 = f64x2.relaxed_madd(middle, factor, middle0);
    bottom0 = f64x2.relaxed_madd(bottom, factor, bottom0);
    factor = v128.load64_splat(right, 8);
    top1 = f64x2.relaxed_madd(top, factor, top1);
    middle1 = f64x2.relaxed_madd(middle, factor, middle1);
    bottom1 = f64x2.relaxed_madd(bottom, factor, bottom1);
    factor = v128.load64_splat(right, 16);
    top2 = f64x2.relaxed_madd(top, factor, top2);
    middle2 = f64x2.relaxed_madd(middle, factor, middle2);
    bottom2 = f64x2.relaxed_madd(bottom, factor, bottom2);
    left += COLUMN_BYTES;
    right += COLUMN_BYTES;
  }
  inline.always(subtractColumn(rows, isScattered, first, top0, middle0, bottom0));
  inline.always(subtractColumn(rows, isScattered, second, top1, middle1, bottom1));
  inline.always(subtractColumn(rows, isScattered, third, top2, middle2, bottom2));
}

function subtractColumn(
  rows: usize,
  isScattered: bool,
  offset: i32,
  top: v128,
  middle: v128,
  bottom: v128,
): void {
  if (offset < 0) {
    return;
  }
  if (isScattered) {
    inline.always(subtractLanes(load<u32>(rows, 0) + offset, load<u32>(rows, 4) + offset, top));
    inline.always(subtractLanes(load<u32>(rows, 8) + offset, load<u32>(rows, 12) + offset, middle));
    inline.always(
      subtractLanes(load<u32>(rows, 16) + offset, load<u32>(rows, 20) + offset, bottom),
    );
  } else {
    const column = rows + offset;
    v128.store(column, f64x2.sub(v128.load(column, 0), top), 0);
    v128.store(column, f64x2.sub(v128.load(column, 16), middle), 16);
    v128.store(column, f64x2.sub(v128.load(column, 32), bottom), 32);
  }
}

function subtractLanes(first: usize, second: usize, pair: v128): void {
  const difference = f64x2.sub(v128.load64_lane(second, v128.load64_zero(first), 1), pair);
  store<f64>(first, f64x2.extract_lane(difference, 0));
  v128.store64_lane(second, difference, 1);
}

/** Subtracts from up to three columns of a sliver the product of its earlier ones and three rows. */
export function subtractEarlier(
  sliver: usize,
  rows: usize,
  depth: i32,
  columns: usize,
  count: i32,
): void {
  const second = count > 1 ? <i32>COLUMN_BYTES : -1;
  const third = count > 2 ? 2 * <i32>COLUMN_BYTES : -1;
  inline.always(subtractTile(sliver, rows, depth, columns, false, 0, second, third));
}

export function subtractProduct(
  left: usize,
  right: usize,
  depth: i32,
  sliverCount: i32,
  columnCount: i32,
  lead: i32,
  rowTargets: usize,
  columnTargets: usize,
): void {
  const sliverBytes = <usize>depth * COLUMN_BYTES;
  const firstColumn = load<i32>(columnTargets, 8) < 0 && columnCount > 3 ? 3 : 0;
  for (let sliver = 0; sliver < sliverCount; sliver++) {
    const endColumn = min(columnCount, (lead + sliver + 1) * SLIVER_ROWS);
    const isScattered = !areAdjacent(rowTargets);
    const rows = isScattered ? rowTargets : <usize>load<u32>(rowTargets);
    let half = right + <usize>firstColumn * 8;
    for (let column = firstColumn; column < endColumn; column += 3) {
      const offsets = columnTargets + <usize>column * 4;
      const first = load<i32>(offsets, 0);
      const second = load<i32>(offsets, 4);
      const third = load<i32>(offsets, 8);
      inline.always(subtractTile(left, half, depth, rows, isScattered, first, second, third));
      half += (column & 1) === 0 ? 24 : sliverBytes - 24;
    }
    left += sliverBytes;
    rowTargets += <usize>SLIVER_ROWS * 4;
  }
}

/** Whether six rows' addresses follow one another. */
function areAdjacent(rowTargets: usize): bool {
  const steps = i32x4.sub(v128.load(rowTargets, 4), v128.load(rowTargets, 0));
  const last = load<u32>(rowTargets, 20) - load<u32>(rowTargets, 16);
  return i32x4.all_true(i32x4.eq(steps, i32x4.splat(8))) && last === 8;
}

/** Where the first column of a row lies. */
export function rowAddress(panel: usize, sliverBytes: usize, row: i32): usize {
  const sliver = <usize>row / <usize>SLIVER_ROWS;
  return panel + sliver * sliverBytes + (<usize>row - sliver * <usize>SLIVER_ROWS) * 8;
}

export function subtractAt(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) - value);
}

export function clear(address: usize, bytes: usize): void {
  memory.fill(address, 0, bytes);
}
