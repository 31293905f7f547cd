const cellsPerAxis = 1024;

/** Puts two zeros after each of ten bits. */
function spread(bits: number): number {
  let value = (bits | (bits << 16)) & 0x030000ff;
  value = (value | (value << 8)) & 0x0300f00f;
  value = (value | (value << 4)) & 0x030c30c3;
  return (value | (value << 2)) & 0x09249249;
}

/** The place of each point on Morton's curve through the cube around them all. */
function curveKeys(positions: Float64Array): Int32Array {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < positions.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], positions[at + axis]);
      high[axis] = Math.max(high[axis], positions[at + axis]);
    }
  }
  const scale = (cellsPerAxis - 1) / Math.max(...high.map((top, axis) => top - low[axis]));
  const keys = new Int32Array(positions.length / 3);
  for (let point = 0; point < keys.length; point++) {
    for (let axis = 0; axis < 3; axis++) {
      keys[point] |= spread((scale * (positions[3 * point + axis] - low[axis])) | 0) << axis;
    }
  }
  return keys;
}

/** Points, given as x, y and z, in an order in which each run is a compact region of space. */
export function spatialOrder(positions: Float64Array): Int32Array {
  const keys = curveKeys(positions);
  let order = new Int32Array(keys.length);
  let sorted = new Int32Array(keys.length);
  for (let point = 0; point < keys.length; point++) {
    order[point] = point;
  }
  for (let shift = 0; shift < 30; shift += 10) {
    const next = new Int32Array(cellsPerAxis + 1);
    for (let point = 0; point < keys.length; point++) {
      next[((keys[point] >> shift) & (cellsPerAxis - 1)) + 1]++;
    }
    for (let digit = 0; digit < cellsPerAxis; digit++) {
      next[digit + 1] += next[digit];
    }
    for (let at = 0; at < keys.length; at++) {
      sorted[next[(keys[order[at]] >> shift) & (cellsPerAxis - 1)]++] = order[at];
    }
    [order, sorted] = [sorted, order];
  }
  return order;
}
