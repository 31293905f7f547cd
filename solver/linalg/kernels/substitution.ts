import { COLUMN_BYTES, SLIVER_ROWS, subtractAt } from './product';

export function gatherRows(
  vector: usize,
  unknowns: usize,
  firstColumn: usize,
  width: i32,
  rows: usize,
  rowCount: i32,
): void {
  for (let i: usize = 0; i < <usize>width; i++) {
    store<f64>(vector + i * 8, load<f64>(unknowns + (firstColumn + i) * 8));
  }
  const below = padWithZeros(vector, width);
  for (let i: usize = 0; i < <usize>rowCount; i++) {
    store<f64>(below + i * 8, load<f64>(unknowns + load<u32>(rows + i * 4) * 8));
  }
  padWithZeros(below, rowCount);
}

export function scatterRows(
  vector: usize,
  unknowns: usize,
  firstColumn: usize,
  width: i32,
  rows: usize,
  rowCount: i32,
): void {
  for (let i: usize = 0; i < <usize>width; i++) {
    store<f64>(unknowns + (firstColumn + i) * 8, load<f64>(vector + i * 8));
  }
  const below = vector + <usize>sliversFor(width) * COLUMN_BYTES;
  for (let i: usize = 0; i < <usize>rowCount; i++) {
    store<f64>(unknowns + load<u32>(rows + i * 4) * 8, load<f64>(below + i * 8));
  }
}

/** Fills the last sliver of `count` entries, and returns its end. */
function padWithZeros(entries: usize, count: i32): usize {
  const end = entries + <usize>sliversFor(count) * COLUMN_BYTES;
  for (let at = entries + <usize>count * 8; at < end; at += 8) {
    store<f64>(at, 0);
  }
  return end;
}

function sliversFor(rowCount: i32): i32 {
  return (rowCount + SLIVER_ROWS - 1) / SLIVER_ROWS;
}

export function substituteForward(panel: usize, width: i32, sliverCount: i32, vector: usize): void {
  const sliverBytes = <usize>width * COLUMN_BYTES;
  const pairsFrom = firstOfPairs(width, sliverCount);
  forwardSlivers(panel, width, pairsFrom, vector);
  const gap = (<usize>(sliverCount - pairsFrom)) >> 1;
  for (let sliver = <usize>pairsFrom; sliver + gap < <usize>sliverCount; sliver++) {
    forwardPair(
      panel + sliver * sliverBytes,
      sliverBytes,
      gap,
      vector,
      vector + sliver * COLUMN_BYTES,
    );
  }
}

/**
 * Slivers below the diagonal block go in pairs, which gives the processor independent sums. The two
 * lie half of them apart, so that memory is read in two long streams.
 */
function firstOfPairs(width: i32, sliverCount: i32): i32 {
  return sliverCount - ((sliverCount - sliversFor(width)) & ~1);
}

function forwardPair(
  column: usize,
  sliverBytes: usize,
  gap: usize,
  known: usize,
  own: usize,
): void {
  const other = own + gap * COLUMN_BYTES;
  let top0 = v128.load(own, 0);
  let middle0 = v128.load(own, 16);
  let bottom0 = v128.load(own, 32);
  let top1 = v128.load(other, 0);
  let middle1 = v128.load(other, 16);
  let bottom1 = v128.load(other, 32);
  for (const end = column + sliverBytes; column < end; column += COLUMN_BYTES, known += 8) {
    const factor = v128.load64_splat(known);
    const next = column + gap * sliverBytes;
    top0 = f64x2.relaxed_nmadd(v128.load(column, 0), factor, top0);
    middle0 = f64x2.relaxed_nmadd(v128.load(column, 16), factor, middle0);
    bottom0 = f64x2.relaxed_nmadd(v128.load(column, 32), factor, bottom0);
    top1 = f64x2.relaxed_nmadd(v128.load(next, 0), factor, top1);
    middle1 = f64x2.relaxed_nmadd(v128.load(next, 16), factor, middle1);
    bottom1 = f64x2.relaxed_nmadd(v128.load(next, 32), factor, bottom1);
  }
  v128.store(own, top0, 0);
  v128.store(own, middle0, 16);
  v128.store(own, bottom0, 32);
  v128.store(other, top1, 0);
  v128.store(other, middle1, 16);
  v128.store(other, bottom1, 32);
}

function forwardSlivers(panel: usize, width: i32, sliverCount: i32, vector: usize): void {
  for (let first = 0; first < sliverCount * SLIVER_ROWS; first += SLIVER_ROWS) {
    const own = vector + <usize>first * 8;
    let top = v128.load(own, 0);
    let middle = v128.load(own, 16);
    let bottom = v128.load(own, 32);
    let column = panel;
    const end = vector + <usize>min(first, width) * 8;
    for (let known = vector; known < end; known += 8) {
      const factor = v128.load64_splat(known);
      top = f64x2.relaxed_nmadd(v128.load(column, 0), factor, top);
      middle = f64x2.relaxed_nmadd(v128.load(column, 16), factor, middle);
      bottom = f64x2.relaxed_nmadd(v128.load(column, 32), factor, bottom);
      column += COLUMN_BYTES;
    }
    v128.store(own, top, 0);
    v128.store(own, middle, 16);
    v128.store(own, bottom, 32);
    const size = cornerSize(width, first);
    for (let j: usize = 0; j < size; j++) {
      const value = load<f64>(own + j * 8) / load<f64>(column + j * 8);
      store<f64>(own + j * 8, value);
      for (let i = j + 1; i < size; i++) {
        subtractAt(own + i * 8, load<f64>(column + i * 8) * value);
      }
      column += COLUMN_BYTES;
    }
    panel += <usize>width * COLUMN_BYTES;
  }
}

export function substituteBackward(
  panel: usize,
  width: i32,
  sliverCount: i32,
  vector: usize,
): void {
  // Only the diagonal block must be taken backwards. Memory streams faster the other way.
  const sliverBytes = <usize>width * COLUMN_BYTES;
  const pairsFrom = firstOfPairs(width, sliverCount);
  const gap = (<usize>(sliverCount - pairsFrom)) >> 1;
  for (let sliver = <usize>pairsFrom; sliver + gap < <usize>sliverCount; sliver++) {
    backwardPair(
      panel + sliver * sliverBytes,
      sliverBytes,
      gap,
      vector,
      vector + sliver * COLUMN_BYTES,
    );
  }
  for (let sliver = pairsFrom - 1; sliver >= 0; sliver--) {
    backwardSliver(panel, width, sliver, vector);
  }
}

function backwardPair(
  column: usize,
  sliverBytes: usize,
  gap: usize,
  unknown: usize,
  own: usize,
): void {
  const other = own + gap * COLUMN_BYTES;
  const top0 = v128.load(own, 0);
  const middle0 = v128.load(own, 16);
  const bottom0 = v128.load(own, 32);
  const top1 = v128.load(other, 0);
  const middle1 = v128.load(other, 16);
  const bottom1 = v128.load(other, 32);
  for (const end = column + sliverBytes; column < end; column += COLUMN_BYTES, unknown += 8) {
    const next = column + gap * sliverBytes;
    let sums = f64x2.mul(v128.load(column, 0), top0);
    sums = f64x2.relaxed_madd(v128.load(column, 16), middle0, sums);
    sums = f64x2.relaxed_madd(v128.load(column, 32), bottom0, sums);
    sums = f64x2.relaxed_madd(v128.load(next, 0), top1, sums);
    sums = f64x2.relaxed_madd(v128.load(next, 16), middle1, sums);
    sums = f64x2.relaxed_madd(v128.load(next, 32), bottom1, sums);
    subtractAt(unknown, f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1));
  }
}

function backwardSliver(panel: usize, width: i32, sliver: i32, vector: usize): void {
  const first = sliver * SLIVER_ROWS;
  const own = vector + <usize>first * 8;
  let column = panel + <usize>sliver * <usize>width * COLUMN_BYTES;
  const size = cornerSize(width, first);
  for (let end = size; end > 0; end--) {
    const j = end - 1;
    const corner = column + (<usize>first + j) * COLUMN_BYTES;
    let sum = load<f64>(own + j * 8);
    for (let i = end; i < size; i++) {
      sum -= load<f64>(corner + i * 8) * load<f64>(own + i * 8);
    }
    store<f64>(own + j * 8, sum / load<f64>(corner + j * 8));
  }
  const top = v128.load(own, 0);
  const middle = v128.load(own, 16);
  const bottom = v128.load(own, 32);
  const end = vector + <usize>min(first, width) * 8;
  for (let unknown = vector; unknown < end; unknown += 8) {
    let sums = f64x2.mul(v128.load(column, 0), top);
    sums = f64x2.relaxed_madd(v128.load(column, 16), middle, sums);
    sums = f64x2.relaxed_madd(v128.load(column, 32), bottom, sums);
    subtractAt(unknown, f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1));
    column += COLUMN_BYTES;
  }
}

/** How many diagonal entries the sliver that begins at row `first` holds. */
function cornerSize(width: i32, first: i32): usize {
  return <usize>max(0, min(SLIVER_ROWS, width - first));
}
