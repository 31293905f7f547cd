// What finite sliding adds to the points of the mortar method. Each entry of a point has four
// `shares`: its share s in the gap, and for a node of the other side the gradient ∇s of that.
import { product } from '../face-point.ts';
import type { ContactPoints } from '../points.ts';

/**
 * The faces of the cells lie apart where the curved surfaces touch, or by an interference. The
 * other side carries the shear across that distance, so that a rigid turn of both is no slip.
 */
export function bridgeOffset(
  { offsets, carriers, rows, frames }: ContactPoints,
  point: number,
  shares: Float64Array,
  positions: Float64Array,
): void {
  const base = product(frames, 9 * point, positions, 3 * carriers[offsets[point]]);
  let offset = 0;
  for (let entry = offsets[point]; entry < offsets[point + 1]; entry++) {
    offset +=
      shares[4 * entry] * (product(frames, 9 * point, positions, 3 * carriers[entry]) - base);
  }
  for (let entry = offsets[point]; entry < offsets[point + 1]; entry++) {
    for (let row = 3; row < 9; row += 3) {
      const slope = offset * product(shares, 4 * entry + 1, frames, 9 * point + row);
      for (let i = 0; i < 3; i++) {
        rows[9 * entry + row + i] -= slope * frames[9 * point + i];
      }
    }
  }
}

/**
 * The force on a node is −w s t, with the traction t = p n + τ. The shares change as the point
 * slides, δs = ∇s · δslip, and the traction turns with the other side, δn = −Σ ∇s (n · δu).
 */
export function addMortarCurvature(
  { offsets, frames, weights }: ContactPoints,
  point: number,
  shares: Float64Array,
  traction: Float64Array,
  matrix: Float64Array,
): void {
  const first = offsets[point];
  const count = offsets[point + 1] - first;
  const normal = frames.subarray(9 * point, 9 * point + 3);
  const pressure = weights[point] * traction[0];
  const shear = normal.map(
    (_, i) =>
      weights[point] *
      (traction[1] * frames[9 * point + 3 + i] + traction[2] * frames[9 * point + 6 + i]),
  );
  const slopes = new Float64Array(3 * count);
  for (let a = 0; a < count; a++) {
    const lean = product(shares, 4 * (first + a) + 1, normal, 0);
    for (let i = 0; i < 3; i++) {
      slopes[3 * a + i] = shares[4 * (first + a) + 1 + i] - lean * normal[i];
    }
  }
  for (let b = 0; b < count; b++) {
    const drag = product(shear, 0, slopes, 3 * b);
    for (let a = 0; a < count; a++) {
      for (let i = 0; i < 3; i++) {
        const sliding = shares[4 * (first + b)] * (pressure * normal[i] + shear[i]);
        const turning = shares[4 * (first + a)] * (pressure * slopes[3 * b + i] - drag * normal[i]);
        const at = 3 * count * (3 * a + i) + 3 * b;
        for (let j = 0; j < 3; j++) {
          matrix[at + j] += sliding * slopes[3 * a + j] + turning * normal[j];
        }
      }
    }
  }
}
