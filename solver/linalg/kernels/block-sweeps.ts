import { BLOCK_BYTES, integerAt, NODE_BYTES, Rows } from './block-rows';

// A node's x and y share a vector register. Its z has the low half of another, whose high half is idle.

/** Writes the sum of `count` blocks times their nodes' parts of `vector`. `step` is 1 or −1. */
function gather(
  block: usize,
  column: usize,
  count: i32,
  step: i32,
  vector: usize,
  sum: usize,
): void {
  let first = f64x2.splat(0);
  let second = first;
  let third = first;
  let firstEnd = first;
  let secondEnd = first;
  let thirdEnd = first;
  const blockStep = <usize>step * BLOCK_BYTES;
  const columnStep = (<usize>step) << 2;
  for (; count > 0; count--) {
    const node = vector + load<usize>(column) * NODE_BYTES;
    const xy = v128.load(node);
    const z = v128.load64_zero(node, 16);
    first = f64x2.relaxed_madd(v128.load(block, 0), xy, first);
    firstEnd = f64x2.relaxed_madd(v128.load64_zero(block, 16), z, firstEnd);
    second = f64x2.relaxed_madd(v128.load(block, 24), xy, second);
    secondEnd = f64x2.relaxed_madd(v128.load64_zero(block, 40), z, secondEnd);
    third = f64x2.relaxed_madd(v128.load(block, 48), xy, third);
    thirdEnd = f64x2.relaxed_madd(v128.load64_zero(block, 64), z, thirdEnd);
    block += blockStep;
    column += columnStep;
  }
  store<f64>(sum, sumOfLanes(f64x2.add(first, firstEnd)), 0);
  store<f64>(sum, sumOfLanes(f64x2.add(second, secondEnd)), 8);
  store<f64>(sum, sumOfLanes(f64x2.add(third, thirdEnd)), 16);
}

function sumOfLanes(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

/** Adds the transposes of `count` blocks, times (x, y, z), to their nodes' parts of `vector`. */
function scatter(
  block: usize,
  column: usize,
  count: i32,
  x: f64,
  y: f64,
  z: f64,
  vector: usize,
): void {
  const first = f64x2.splat(x);
  const second = f64x2.splat(y);
  const third = f64x2.splat(z);
  for (; count > 0; count--) {
    const node = vector + load<usize>(column) * NODE_BYTES;
    let front = f64x2.mul(v128.load(block, 0), first);
    let back = f64x2.mul(v128.load64_zero(block, 16), first);
    front = f64x2.relaxed_madd(v128.load(block, 24), second, front);
    back = f64x2.relaxed_madd(v128.load64_zero(block, 40), second, back);
    front = f64x2.relaxed_madd(v128.load(block, 48), third, front);
    back = f64x2.relaxed_madd(v128.load64_zero(block, 64), third, back);
    v128.store(node, f64x2.add(v128.load(node), front));
    store<f64>(node, load<f64>(node, 16) + f64x2.extract_lane(back, 0), 16);
    block += BLOCK_BYTES;
    column += 4;
  }
}

function rowTimes(row: usize, x: f64, y: f64, z: f64): f64 {
  return load<f64>(row, 0) * x + load<f64>(row, 8) * y + load<f64>(row, 16) * z;
}

function setNode(node: usize, x: f64, y: f64, z: f64): void {
  store<f64>(node, x, 0);
  store<f64>(node, y, 8);
  store<f64>(node, z, 16);
}

export function sweepRows(
  lower: Rows,
  inverses: usize,
  loads: usize,
  solution: usize,
  rest: usize,
  first: i32,
  end: i32,
  step: i32,
): void {
  const isForward = step > 0;
  for (let row = isForward ? first : end - 1; row >= first && row < end; row += step) {
    const entry = integerAt(lower.start, row);
    const count = integerAt(lower.start, row + 1) - entry - 1;
    const block = lower.blocks + <usize>entry * BLOCK_BYTES;
    const column = lower.columns + ((<usize>entry) << 2);
    const given = loads + <usize>row * NODE_BYTES;
    const own = solution + <usize>row * NODE_BYTES;
    const left = rest + <usize>row * NODE_BYTES;
    const oldX = isForward ? load<f64>(own, 0) : 0;
    const oldY = isForward ? load<f64>(own, 8) : 0;
    const oldZ = isForward ? load<f64>(own, 16) : 0;
    // Reading the blocks in the direction of the sweep keeps them one stream for the processor.
    const skip = <usize>(isForward ? 0 : count - 1);
    gather(block + skip * BLOCK_BYTES, column + (skip << 2), count, step, solution, own);
    const forceX = load<f64>(given, 0) + load<f64>(left, 0) - load<f64>(own, 0);
    const forceY = load<f64>(given, 8) + load<f64>(left, 8) - load<f64>(own, 8);
    const forceZ = load<f64>(given, 16) + load<f64>(left, 16) - load<f64>(own, 16);
    const inverse = inverses + <usize>row * BLOCK_BYTES;
    const x = rowTimes(inverse, forceX, forceY, forceZ);
    const y = rowTimes(inverse + 24, forceX, forceY, forceZ);
    const z = rowTimes(inverse + 48, forceX, forceY, forceZ);
    setNode(own, x, y, z);
    if (isForward) {
      setNode(left, 0, 0, 0);
    }
    scatter(block, column, count, oldX - x, oldY - y, oldZ - z, rest);
  }
}

export function multiplyRows(
  lower: Rows,
  vector: usize,
  product: usize,
  first: i32,
  end: i32,
): f64 {
  let energy: f64 = 0;
  for (let row = first; row < end; row++) {
    const entry = integerAt(lower.start, row);
    const count = integerAt(lower.start, row + 1) - entry - 1;
    const block = lower.blocks + <usize>entry * BLOCK_BYTES;
    const column = lower.columns + ((<usize>entry) << 2);
    const own = product + <usize>row * NODE_BYTES;
    const x = load<f64>(vector + <usize>row * NODE_BYTES, 0);
    const y = load<f64>(vector + <usize>row * NODE_BYTES, 8);
    const z = load<f64>(vector + <usize>row * NODE_BYTES, 16);
    gather(block, column, count, 1, vector, own);
    const diagonal = block + <usize>count * BLOCK_BYTES;
    const below = rowTimes(own, x, y, z);
    setNode(
      own,
      load<f64>(own, 0) + rowTimes(diagonal, x, y, z),
      load<f64>(own, 8) + rowTimes(diagonal + 24, x, y, z),
      load<f64>(own, 16) + rowTimes(diagonal + 48, x, y, z),
    );
    energy += below + rowTimes(own, x, y, z);
    scatter(block, column, count, x, y, z, product);
  }
  return energy;
}

export function addRowProducts(rows: Rows, from: usize, to: usize, first: i32, end: i32): void {
  for (let row = first; row < end; row++) {
    const entry = integerAt(rows.start, row);
    const count = integerAt(rows.start, row + 1) - entry;
    const own = to + <usize>row * NODE_BYTES;
    const x = load<f64>(own, 0);
    const y = load<f64>(own, 8);
    const z = load<f64>(own, 16);
    const block = rows.blocks + <usize>entry * BLOCK_BYTES;
    gather(block, rows.columns + ((<usize>entry) << 2), count, 1, from, own);
    setNode(own, x + load<f64>(own, 0), y + load<f64>(own, 8), z + load<f64>(own, 16));
  }
}

export function addColumnProducts(rows: Rows, from: usize, to: usize, first: i32, end: i32): void {
  for (let row = first; row < end; row++) {
    const entry = integerAt(rows.start, row);
    const own = from + <usize>row * NODE_BYTES;
    scatter(
      rows.blocks + <usize>entry * BLOCK_BYTES,
      rows.columns + ((<usize>entry) << 2),
      integerAt(rows.start, row + 1) - entry,
      load<f64>(own, 0),
      load<f64>(own, 8),
      load<f64>(own, 16),
      to,
    );
  }
}
