// The exports are described in ../../elements/cell-space.ts. The two lanes of a vector belong to
// two slots, b and the next, so each pass over a row of gradients gives two 3 × 3 blocks.
import { storeSix, storeThree, sumOfProducts, SYMMETRIC, TENSOR, VECTOR } from './cell-gradients';

/** The bytes of a 6 × 6 tangent, and of the 9 × 9 moduli. */
const TANGENT: usize = 288;
const MODULI: usize = 648;

/** The place of a tensor's entry (i, j), at 3 i + j, among its six components: one digit for each. */
function componentOf(entry: usize): usize {
  return <usize>(((<u64>0x245413530) >> (4 * <u64>entry)) & 15);
}

/** Whether all points have one tangent, which couples no shear to any other component. */
function isUniformAndOrthotropic(tangents: usize, pointCount: i32): bool {
  for (let m: usize = 0; m < 6; m++) {
    for (let n: usize = m < 3 ? 3 : 0; n < 6; n++) {
      if (m !== n && load<f64>(tangents + m * SYMMETRIC + n * 8) !== 0) {
        return false;
      }
    }
  }
  const end = tangents + <usize>(pointCount - 1) * TANGENT;
  let differs = i64x2.splat(0);
  for (let at = tangents; at < end; at += 16) {
    differs = v128.or(differs, f64x2.ne(v128.load(at), v128.load(at, TANGENT)));
  }
  return !v128.any_true(differs);
}

export function tangentStiffness(
  gradients: usize,
  volumes: usize,
  slotCount: i32,
  pointCount: i32,
  tangents: usize,
  firstSlot: i32,
  isSymmetric: bool,
  stiffness: usize,
  work: usize,
): void {
  if (isUniformAndOrthotropic(tangents, pointCount)) {
    uniformStiffness(
      gradients,
      volumes,
      slotCount,
      pointCount,
      tangents,
      firstSlot,
      isSymmetric,
      stiffness,
      work,
    );
    return;
  }
  expandTangents(volumes, pointCount, tangents, work);
  const rest = work + <usize>pointCount * MODULI;
  moduliStiffness(gradients, slotCount, pointCount, work, firstSlot, isSymmetric, stiffness, rest);
}

export function expandTangents(
  volumes: usize,
  pointCount: i32,
  tangents: usize,
  moduli: usize,
): void {
  for (let q: usize = 0; q < <usize>pointCount; q++) {
    const volume = load<f64>(volumes + q * 8);
    for (let entry: usize = 0; entry < 9; entry++) {
      const from = tangents + q * TANGENT + componentOf(entry) * SYMMETRIC;
      const to = moduli + q * MODULI + entry * TENSOR;
      const xy = volume * load<f64>(from, 24);
      const yz = volume * load<f64>(from, 32);
      const zx = volume * load<f64>(from, 40);
      storeThree(to, volume * load<f64>(from, 0), xy, zx);
      storeThree(to + VECTOR, xy, volume * load<f64>(from, 8), yz);
      storeThree(to + 2 * VECTOR, zx, yz, volume * load<f64>(from, 16));
    }
  }
}

/** One number of two slots, whose rows of gradients are `apart`. */
function loadPair(from: usize, apart: usize): v128 {
  return v128.load64_lane(from + apart, v128.load64_zero(from), 1);
}

/** Sums the products of the gradients first, which takes a third of the work, and then applies the tangent. */
function uniformStiffness(
  gradients: usize,
  volumes: usize,
  slotCount: i32,
  pointCount: i32,
  D: usize,
  firstSlot: i32,
  isSymmetric: bool,
  stiffness: usize,
  work: usize,
): void {
  const rowBytes = <usize>pointCount * VECTOR;
  const blocks = work + 2 * rowBytes;
  for (let b = firstSlot; b < slotCount; b += 2) {
    const apart = b + 1 < slotCount ? rowBytes : 0;
    for (let q: usize = 0; q < <usize>pointCount; q++) {
      const from = gradients + <usize>b * rowBytes + q * VECTOR;
      const volume = v128.load64_splat(volumes + q * 8);
      v128.store(work + q * 48, f64x2.mul(volume, loadPair(from, apart)), 0);
      v128.store(work + q * 48, f64x2.mul(volume, loadPair(from + 8, apart)), 16);
      v128.store(work + q * 48, f64x2.mul(volume, loadPair(from + 16, apart)), 32);
    }
    const top = isSymmetric ? b : firstSlot;
    for (let a = top; a < slotCount; a++) {
      let xx = f64x2.splat(0);
      let xy = xx;
      let xz = xx;
      let yx = xx;
      let yy = xx;
      let yz = xx;
      let zx = xx;
      let zy = xx;
      let zz = xx;
      let own = gradients + <usize>a * rowBytes;
      for (let from = work; from !== blocks; from += 48) {
        const x = v128.load(from, 0);
        const y = v128.load(from, 16);
        const z = v128.load(from, 32);
        let factor = v128.load64_splat(own, 0);
        xx = f64x2.relaxed_madd(x, factor, xx);
        xy = f64x2.relaxed_madd(y, factor, xy);
        xz = f64x2.relaxed_madd(z, factor, xz);
        factor = v128.load64_splat(own, 8);
        yx = f64x2.relaxed_madd(x, factor, yx);
        yy = f64x2.relaxed_madd(y, factor, yy);
        yz = f64x2.relaxed_madd(z, factor, yz);
        factor = v128.load64_splat(own, 16);
        zx = f64x2.relaxed_madd(x, factor, zx);
        zy = f64x2.relaxed_madd(y, factor, zy);
        zz = f64x2.relaxed_madd(z, factor, zz);
        own += VECTOR;
      }
      const to = blocks + <usize>a * 2 * TENSOR;
      const shearXY = v128.load64_splat(D, 168);
      const shearYZ = v128.load64_splat(D, 224);
      const shearZX = v128.load64_splat(D, 280);
      v128.store(to, sumOfProducts(v128.load64_splat(D, 0), xx, shearXY, yy, shearZX, zz), 0);
      v128.store(to, sumOfTwo(v128.load64_splat(D, 8), xy, shearXY, yx), 16);
      v128.store(to, sumOfTwo(v128.load64_splat(D, 16), xz, shearZX, zx), 32);
      v128.store(to, sumOfTwo(v128.load64_splat(D, 48), yx, shearXY, xy), 48);
      v128.store(to, sumOfProducts(shearXY, xx, v128.load64_splat(D, 56), yy, shearYZ, zz), 64);
      v128.store(to, sumOfTwo(v128.load64_splat(D, 64), yz, shearYZ, zy), 80);
      v128.store(to, sumOfTwo(v128.load64_splat(D, 96), zx, shearZX, xz), 96);
      v128.store(to, sumOfTwo(v128.load64_splat(D, 104), zy, shearYZ, yz), 112);
      v128.store(to, sumOfProducts(shearZX, xx, shearYZ, yy, v128.load64_splat(D, 112), zz), 128);
    }
    storeBlocks(blocks, slotCount, top, b, isSymmetric, stiffness);
  }
}

function sumOfTwo(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.relaxed_madd(c, d, f64x2.mul(a, b));
}

export function moduliStiffness(
  gradients: usize,
  slotCount: i32,
  pointCount: i32,
  moduli: usize,
  firstSlot: i32,
  isSymmetric: bool,
  stiffness: usize,
  work: usize,
): void {
  const rowBytes = <usize>pointCount * VECTOR;
  const blocks = work + <usize>pointCount * 6 * TENSOR;
  for (let b = firstSlot; b < slotCount; b += 2) {
    const apart = b + 1 < slotCount ? rowBytes : 0;
    applyModuli(gradients + <usize>b * rowBytes, apart, pointCount, moduli, work);
    const top = isSymmetric ? b : firstSlot;
    for (let a = top; a < slotCount; a++) {
      let xx = f64x2.splat(0);
      let xy = xx;
      let xz = xx;
      let yx = xx;
      let yy = xx;
      let yz = xx;
      let zx = xx;
      let zy = xx;
      let zz = xx;
      let own = gradients + <usize>a * rowBytes;
      for (let from = work; from !== blocks; from += 2 * TENSOR) {
        const factor = v128.load64_splat(own);
        xx = f64x2.relaxed_madd(v128.load(from, 0), factor, xx);
        xy = f64x2.relaxed_madd(v128.load(from, 16), factor, xy);
        xz = f64x2.relaxed_madd(v128.load(from, 32), factor, xz);
        yx = f64x2.relaxed_madd(v128.load(from, 48), factor, yx);
        yy = f64x2.relaxed_madd(v128.load(from, 64), factor, yy);
        yz = f64x2.relaxed_madd(v128.load(from, 80), factor, yz);
        zx = f64x2.relaxed_madd(v128.load(from, 96), factor, zx);
        zy = f64x2.relaxed_madd(v128.load(from, 112), factor, zy);
        zz = f64x2.relaxed_madd(v128.load(from, 128), factor, zz);
        own += 8;
      }
      const to = blocks + <usize>a * 2 * TENSOR;
      storeSix(to, xx, xy, xz);
      storeSix(to + 48, yx, yy, yz);
      storeSix(to + 96, zx, zy, zz);
    }
    storeBlocks(blocks, slotCount, top, b, isSymmetric, stiffness);
  }
}

/** Writes Σ A_ijkl ∂N/∂x_l for two slots, in the order of the point, j, i and k. */
function applyModuli(row: usize, apart: usize, pointCount: i32, moduli: usize, to: usize): void {
  for (let q: usize = 0; q < <usize>pointCount; q++) {
    const x = loadPair(row + q * VECTOR, apart);
    const y = loadPair(row + q * VECTOR + 8, apart);
    const z = loadPair(row + q * VECTOR + 16, apart);
    for (let j: usize = 0; j < 3; j++) {
      for (let i: usize = 0; i < 3; i++) {
        const from = moduli + q * MODULI + (3 * i + j) * TENSOR;
        v128.store(to, weigh(from, x, y, z), 0);
        v128.store(to, weigh(from + VECTOR, x, y, z), 16);
        v128.store(to, weigh(from + 2 * VECTOR, x, y, z), 32);
        to += 48;
      }
    }
  }
}

function weigh(weights: usize, x: v128, y: v128, z: v128): v128 {
  const first = v128.load64_splat(weights, 0);
  const second = v128.load64_splat(weights, 8);
  return sumOfProducts(first, x, second, y, v128.load64_splat(weights, 16), z);
}

/**
 * Moves the blocks of two columns of slots, from row `top` down, into the matrix. An entry and its
 * mirror image are written together, so whichever comes last leaves them exactly equal.
 */
function storeBlocks(
  blocks: usize,
  slotCount: i32,
  top: i32,
  b: i32,
  mirrors: bool,
  matrix: usize,
): void {
  const stride = <usize>slotCount * VECTOR;
  for (let slot = b; slot < min(b + 2, slotCount); slot++) {
    const first = <usize>(mirrors ? slot : top);
    let from = blocks + first * 2 * TENSOR + <usize>(slot - b) * 8;
    let to = matrix + 3 * first * stride + <usize>slot * VECTOR;
    let image = matrix + <usize>slot * 3 * stride + first * VECTOR;
    for (let row = 3 * first; row < 3 * <usize>slotCount; row++) {
      const x = load<f64>(from, 0);
      const y = load<f64>(from, 16);
      const z = load<f64>(from, 32);
      storeThree(to, x, y, z);
      if (mirrors) {
        store<f64>(image, x);
        store<f64>(image + stride, y);
        store<f64>(image + 2 * stride, z);
      }
      from += 48;
      to += stride;
      image += 8;
    }
  }
}
