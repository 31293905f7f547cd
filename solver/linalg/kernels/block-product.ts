import { BLOCK_BYTES, blockOf, integerAt, Rows, setInteger } from './block-rows';

/** One sparse row while it is summed. */
@unmanaged
class RowSum {
  /** For each column, 1 more than its place in the row, or 0. */
  places: usize = 0;
  columns: usize = 0;
  /** 0 while entries are only counted. */
  blocks: usize = 0;
  count: i32 = 0;
}

const NO_LIMIT: i32 = 0x7fffffff;

/** The place of a column in the row. A new one gets a block of zeros. */
function placeOf(sum: RowSum, column: i32): i32 {
  const known = integerAt(sum.places, column);
  if (known > 0) {
    return known - 1;
  }
  const place = sum.count++;
  setInteger(sum.places, column, place + 1);
  setInteger(sum.columns, place, column);
  if (sum.blocks !== 0) {
    const block = sum.blocks + <usize>place * BLOCK_BYTES;
    const zeros = f64x2.splat(0);
    v128.store(block, zeros, 0);
    v128.store(block, zeros, 16);
    v128.store(block, zeros, 32);
    v128.store(block, zeros, 48);
    store<f64>(block, 0, 64);
  }
  return place;
}

function clear(sum: RowSum): void {
  for (let place = 0; place < sum.count; place++) {
    setInteger(sum.places, integerAt(sum.columns, place), 0);
  }
  sum.count = 0;
}

/** Adds the block `left`, or its transpose, times a row of `rows`, up to the column `last`. */
function addRow(
  sum: RowSum,
  left: usize,
  isTransposed: bool,
  rows: Rows,
  row: i32,
  last: i32,
): void {
  const leftDown: usize = isTransposed ? 8 : 24;
  const leftAcross: usize = 32 - leftDown;
  const down: usize = rows.slots !== 0 ? 8 : 24;
  const across: usize = 32 - down;
  const end = integerAt(rows.start, row + 1);
  for (let entry = integerAt(rows.start, row); entry < end; entry++) {
    const column = integerAt(rows.columns, entry);
    if (column > last) {
      continue;
    }
    const place = placeOf(sum, column);
    if (sum.blocks === 0) {
      continue;
    }
    const first = blockOf(rows, entry);
    const second = first + down;
    const third = second + down;
    const firstFront = v128.load64_lane(first + across, v128.load64_zero(first), 1);
    const secondFront = v128.load64_lane(second + across, v128.load64_zero(second), 1);
    const thirdFront = v128.load64_lane(third + across, v128.load64_zero(third), 1);
    const firstBack = v128.load64_zero(first + 2 * across);
    const secondBack = v128.load64_zero(second + 2 * across);
    const thirdBack = v128.load64_zero(third + 2 * across);
    let target = sum.blocks + <usize>place * BLOCK_BYTES;
    for (let i = 0, from = left; i < 3; i++, from += leftDown, target += 24) {
      let factor = v128.load64_splat(from);
      let front = f64x2.relaxed_madd(factor, firstFront, v128.load(target));
      let back = f64x2.relaxed_madd(factor, firstBack, v128.load64_zero(target, 16));
      factor = v128.load64_splat(from + leftAcross);
      front = f64x2.relaxed_madd(factor, secondFront, front);
      back = f64x2.relaxed_madd(factor, secondBack, back);
      factor = v128.load64_splat(from + 2 * leftAcross);
      v128.store(target, f64x2.relaxed_madd(factor, thirdFront, front));
      store<f64>(target, f64x2.extract_lane(f64x2.relaxed_madd(factor, thirdBack, back), 0), 16);
    }
  }
}

function addIdentity(sum: RowSum, column: i32): void {
  const block = sum.blocks + <usize>placeOf(sum, column) * BLOCK_BYTES;
  for (let offset: usize = 0; sum.blocks !== 0 && offset < BLOCK_BYTES; offset += 32) {
    store<f64>(block + offset, load<f64>(block + offset) + 1);
  }
}

/** Exchanges a column with the last one of the row. */
function moveToEnd(sum: RowSum, column: i32): void {
  const place = placeOf(sum, column);
  const last = sum.count - 1;
  setInteger(sum.columns, place, integerAt(sum.columns, last));
  setInteger(sum.columns, last, column);
  const own = sum.blocks + <usize>place * BLOCK_BYTES;
  const other = sum.blocks + <usize>last * BLOCK_BYTES;
  for (let offset: usize = 0; offset < BLOCK_BYTES; offset += 8) {
    const value = load<f64>(own + offset);
    store<f64>(own + offset, load<f64>(other + offset));
    store<f64>(other + offset, value);
  }
}

export function multiplyThree(
  left: Rows,
  lower: Rows,
  upper: Rows,
  right: Rows,
  product: Rows,
  isSymmetric: bool,
  inner: RowSum,
  outer: RowSum,
  first: i32,
  end: i32,
): i32 {
  const isCounting = product.blocks === 0;
  const isTransposed = left.slots !== 0;
  let widest = 0;
  for (let row = first; row < end; row++) {
    if (!isSymmetric) {
      addIdentity(inner, row);
    }
    for (let entry = integerAt(left.start, row); entry < integerAt(left.start, row + 1); entry++) {
      const middle = integerAt(left.columns, entry);
      addRow(inner, blockOf(left, entry), isTransposed, lower, middle, NO_LIMIT);
      addRow(inner, blockOf(left, entry), isTransposed, upper, middle, NO_LIMIT);
    }
    if (!isCounting) {
      const entry = <usize>integerAt(product.start, row);
      outer.columns = product.columns + (entry << 2);
      outer.blocks = product.blocks + entry * BLOCK_BYTES;
    }
    for (let place = 0; place < inner.count; place++) {
      const block = inner.blocks + <usize>place * BLOCK_BYTES;
      const middle = integerAt(inner.columns, place);
      addRow(outer, block, false, right, middle, isSymmetric ? row : NO_LIMIT);
    }
    if (isCounting) {
      setInteger(product.start, row + 1, outer.count);
    } else if (isSymmetric) {
      moveToEnd(outer, row);
    }
    widest = max(widest, inner.count);
    clear(inner);
    clear(outer);
  }
  return widest;
}
