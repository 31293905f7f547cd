// The exports are described in ../../elements/cell-space.ts. A table of gradients has a row for
// each slot, with three numbers for each point.

/** The bytes of a vector of three, of a symmetric tensor and of a full one. */
export const VECTOR: usize = 24;
export const SYMMETRIC: usize = 48;
export const TENSOR: usize = 72;

/** The bytes of a row of `weighRows`, which is padded to whole tiles. */
function paddedRow(width: i32): usize {
  return <usize>((width + 5) / 6) * 48;
}

/**
 * Writes three padded rows: row i is the sum over the nodes of component i of their `vectors` times
 * their row of `table`. It reads up to five numbers beyond the table, which reach only the padding.
 */
function weighRows(vectors: usize, table: usize, count: i32, width: i32, rows: usize): void {
  const stride = <usize>width * 8;
  const rowBytes = paddedRow(width);
  const end = vectors + <usize>count * VECTOR;
  for (let column: usize = 0; column < rowBytes; column += 48) {
    let x0 = f64x2.splat(0);
    let x1 = x0;
    let x2 = x0;
    let y0 = x0;
    let y1 = x0;
    let y2 = x0;
    let z0 = x0;
    let z1 = x0;
    let z2 = x0;
    let from = table + column;
    for (let vector = vectors; vector !== end; vector += VECTOR) {
      const first = v128.load(from, 0);
      const second = v128.load(from, 16);
      const third = v128.load(from, 32);
      let factor = v128.load64_splat(vector, 0);
      x0 = f64x2.relaxed_madd(first, factor, x0);
      x1 = f64x2.relaxed_madd(second, factor, x1);
      x2 = f64x2.relaxed_madd(third, factor, x2);
      factor = v128.load64_splat(vector, 8);
      y0 = f64x2.relaxed_madd(first, factor, y0);
      y1 = f64x2.relaxed_madd(second, factor, y1);
      y2 = f64x2.relaxed_madd(third, factor, y2);
      factor = v128.load64_splat(vector, 16);
      z0 = f64x2.relaxed_madd(first, factor, z0);
      z1 = f64x2.relaxed_madd(second, factor, z1);
      z2 = f64x2.relaxed_madd(third, factor, z2);
      from += stride;
    }
    storeSix(rows + column, x0, x1, x2);
    storeSix(rows + rowBytes + column, y0, y1, y2);
    storeSix(rows + 2 * rowBytes + column, z0, z1, z2);
  }
}

export function storeSix(to: usize, first: v128, second: v128, third: v128): void {
  v128.store(to, first, 0);
  v128.store(to, second, 16);
  v128.store(to, third, 32);
}

export function extrapolateTensors(
  weights: usize,
  nodeCount: i32,
  pointCount: i32,
  atPoints: usize,
  atNodes: usize,
): void {
  for (let a = 0; a < nodeCount; a += 3) {
    weighRows(
      weights + <usize>(a * pointCount) * 8,
      atPoints,
      pointCount,
      6,
      atNodes + <usize>a * SYMMETRIC,
    );
  }
}

export function mapSolid(
  offsets: usize,
  origin: usize,
  table: usize,
  nodeCount: i32,
  pointCount: i32,
  gradients: usize,
  volumes: usize,
  positions: usize,
  work: usize,
): void {
  const points = <usize>pointCount;
  const rowBytes = paddedRow(4 * pointCount);
  const weights = table + <usize>nodeCount * points * 32;
  const end = gradients + <usize>nodeCount * points * VECTOR;
  weighRows(offsets, table, nodeCount, 4 * pointCount, work);
  for (let q: usize = 0; q < points; q++) {
    const x = work + q * 32;
    const y = x + rowBytes;
    const z = y + rowBytes;
    store<f64>(positions + q * VECTOR, load<f64>(origin, 0) + load<f64>(x, 24), 0);
    store<f64>(positions + q * VECTOR, load<f64>(origin, 8) + load<f64>(y, 24), 8);
    store<f64>(positions + q * VECTOR, load<f64>(origin, 16) + load<f64>(z, 24), 16);
    const xr = load<f64>(x, 0);
    const xs = load<f64>(x, 8);
    const xt = load<f64>(x, 16);
    const yr = load<f64>(y, 0);
    const ys = load<f64>(y, 8);
    const yt = load<f64>(y, 16);
    const zr = load<f64>(z, 0);
    const zs = load<f64>(z, 8);
    const zt = load<f64>(z, 16);
    const determinant =
      xr * (ys * zt - yt * zs) + yr * (zs * xt - zt * xs) + zr * (xs * yt - xt * ys);
    store<f64>(volumes + q * 8, load<f64>(weights + q * 8) * determinant);
    // The rows of the inverse take the places of those of the Jacobian.
    const scale = 1 / determinant;
    store<f64>(x, scale * (ys * zt - yt * zs), 0);
    store<f64>(x, scale * (zs * xt - zt * xs), 8);
    store<f64>(x, scale * (xs * yt - xt * ys), 16);
    store<f64>(y, scale * (yt * zr - yr * zt), 0);
    store<f64>(y, scale * (zt * xr - zr * xt), 8);
    store<f64>(y, scale * (xt * yr - xr * yt), 16);
    store<f64>(z, scale * (yr * zs - ys * zr), 0);
    store<f64>(z, scale * (zr * xs - zs * xr), 8);
    store<f64>(z, scale * (xr * ys - xs * yr), 16);
  }
  for (let q: usize = 0; q < points; q++) {
    const inverse = work + q * 32;
    const firstR = v128.load(inverse, 0);
    const lastR = v128.load64_zero(inverse, 16);
    const firstS = v128.load(inverse + rowBytes, 0);
    const lastS = v128.load64_zero(inverse + rowBytes, 16);
    const firstT = v128.load(inverse + 2 * rowBytes, 0);
    const lastT = v128.load64_zero(inverse + 2 * rowBytes, 16);
    let from = table + q * 32;
    for (let to = gradients + q * VECTOR; to < end; to += points * VECTOR) {
      const r = v128.load64_splat(from, 0);
      const s = v128.load64_splat(from, 8);
      const t = v128.load64_splat(from, 16);
      v128.store(to, sumOfProducts(r, firstR, s, firstS, t, firstT));
      v128.store64_lane(to, sumOfProducts(r, lastR, s, lastS, t, lastT), 0, 16);
      from += points * 32;
    }
  }
}

/** a b + c d + e f. */
export function sumOfProducts(a: v128, b: v128, c: v128, d: v128, e: v128, f: v128): v128 {
  return f64x2.relaxed_madd(e, f, f64x2.relaxed_madd(c, d, f64x2.mul(a, b)));
}

export function displacementGradients(
  gradients: usize,
  slotCount: i32,
  pointCount: i32,
  displacements: usize,
  tensors: usize,
  work: usize,
): void {
  const rowBytes = paddedRow(3 * pointCount);
  weighRows(displacements, gradients, slotCount, 3 * pointCount, work);
  for (let q: usize = 0; q < <usize>pointCount; q++) {
    for (let i: usize = 0; i < 3; i++) {
      const from = work + i * rowBytes + q * VECTOR;
      const to = tensors + q * TENSOR + i * VECTOR;
      v128.store(to, v128.load(from));
      store<f64>(to, load<f64>(from, 16), 16);
    }
  }
}

export function smallStrains(
  gradients: usize,
  slotCount: i32,
  pointCount: i32,
  displacements: usize,
  strains: usize,
  work: usize,
): void {
  const rowBytes = paddedRow(3 * pointCount);
  weighRows(displacements, gradients, slotCount, 3 * pointCount, work);
  for (let q: usize = 0; q < <usize>pointCount; q++) {
    const x = work + q * VECTOR;
    const y = x + rowBytes;
    const z = y + rowBytes;
    const to = strains + q * SYMMETRIC;
    store<f64>(to, load<f64>(x, 0), 0);
    store<f64>(to, load<f64>(y, 8), 8);
    store<f64>(to, load<f64>(z, 16), 16);
    store<f64>(to, load<f64>(x, 8) + load<f64>(y, 0), 24);
    store<f64>(to, load<f64>(y, 16) + load<f64>(z, 8), 32);
    store<f64>(to, load<f64>(z, 0) + load<f64>(x, 16), 40);
  }
}

export function stressForces(
  gradients: usize,
  volumes: usize,
  slotCount: i32,
  pointCount: i32,
  stresses: usize,
  forces: usize,
  work: usize,
): void {
  const rowBytes = <usize>pointCount * VECTOR;
  for (let q: usize = 0; q < <usize>pointCount; q++) {
    const volume = load<f64>(volumes + q * 8);
    const from = stresses + q * SYMMETRIC;
    const xy = volume * load<f64>(from, 24);
    const yz = volume * load<f64>(from, 32);
    const zx = volume * load<f64>(from, 40);
    storeThree(work + q * VECTOR, volume * load<f64>(from, 0), xy, zx);
    storeThree(work + rowBytes + q * VECTOR, xy, volume * load<f64>(from, 8), yz);
    storeThree(work + 2 * rowBytes + q * VECTOR, zx, yz, volume * load<f64>(from, 16));
  }
  multiplyRows(gradients, slotCount, rowBytes, work, forces);
}

export function nominalForces(
  gradients: usize,
  slotCount: i32,
  pointCount: i32,
  tensors: usize,
  forces: usize,
  work: usize,
): void {
  const rowBytes = <usize>pointCount * VECTOR;
  for (let q: usize = 0; q < <usize>pointCount; q++) {
    for (let i: usize = 0; i < 3; i++) {
      const from = tensors + q * TENSOR + i * VECTOR;
      const to = work + i * rowBytes + q * VECTOR;
      storeThree(to, load<f64>(from, 0), load<f64>(from, 8), load<f64>(from, 16));
    }
  }
  multiplyRows(gradients, slotCount, rowBytes, work, forces);
}

export function storeThree(to: usize, first: f64, second: f64, third: f64): void {
  store<f64>(to, first, 0);
  store<f64>(to, second, 8);
  store<f64>(to, third, 16);
}

/** The dot products of each row of `table` with three `rows`, for two of the former at a time. */
function multiplyRows(table: usize, count: i32, rowBytes: usize, rows: usize, sums: usize): void {
  const middle = rows + rowBytes;
  const last = middle + rowBytes;
  const pairBytes = rowBytes & ~15;
  for (let a = 0; a < count; a += 2) {
    const b = min(a + 1, count - 1);
    const rowA = table + <usize>a * rowBytes;
    const rowB = table + <usize>b * rowBytes;
    let ax = f64x2.splat(0);
    let ay = ax;
    let az = ax;
    let bx = ax;
    let by = ax;
    let bz = ax;
    if (pairBytes < rowBytes) {
      const ofA = v128.load64_zero(rowA + pairBytes);
      const ofB = v128.load64_zero(rowB + pairBytes);
      const x = v128.load64_zero(rows + pairBytes);
      const y = v128.load64_zero(middle + pairBytes);
      const z = v128.load64_zero(last + pairBytes);
      ax = f64x2.mul(ofA, x);
      ay = f64x2.mul(ofA, y);
      az = f64x2.mul(ofA, z);
      bx = f64x2.mul(ofB, x);
      by = f64x2.mul(ofB, y);
      bz = f64x2.mul(ofB, z);
    }
    for (let at: usize = 0; at < pairBytes; at += 16) {
      const ofA = v128.load(rowA + at);
      const ofB = v128.load(rowB + at);
      const x = v128.load(rows + at);
      const y = v128.load(middle + at);
      const z = v128.load(last + at);
      ax = f64x2.relaxed_madd(ofA, x, ax);
      ay = f64x2.relaxed_madd(ofA, y, ay);
      az = f64x2.relaxed_madd(ofA, z, az);
      bx = f64x2.relaxed_madd(ofB, x, bx);
      by = f64x2.relaxed_madd(ofB, y, by);
      bz = f64x2.relaxed_madd(ofB, z, bz);
    }
    storeThree(sums + <usize>a * VECTOR, sumOfLanes(ax), sumOfLanes(ay), sumOfLanes(az));
    storeThree(sums + <usize>b * VECTOR, sumOfLanes(bx), sumOfLanes(by), sumOfLanes(bz));
  }
}

function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}
