// What finite sliding adds to the points of the mortar method. Each entry of a point has four
// `shares`: its share s in the gap, and for a node of the other side the gradient ∇s of that.
import { cross, dot, minus, plus, scaled, unitVector, type Vector } from '../../base/vectors.ts';
import { FacePoint, normalise, product } from '../face-point.ts';
import type { ContactPoints } from '../points.ts';
import type { ContactSurface } from '../surface.ts';

const rest: Vector = [0, 0, 0];

function tripleAt(values: Float64Array, at: number): Vector {
  return [values[at], values[at + 1], values[at + 2]];
}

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
  const base = tripleAt(positions, 3 * carriers[offsets[point]]);
  const tangents = [tripleAt(frames, 9 * point + 3), tripleAt(frames, 9 * point + 6)];
  const slopeOf = (entry: number, axis: number): number =>
    product(shares, 4 * entry + 1, frames, 9 * point + 3 + 3 * axis);
  let [offset, first, second] = [rest, rest, rest];
  for (let entry = offsets[point]; entry < offsets[point + 1]; entry++) {
    const place = minus(tripleAt(positions, 3 * carriers[entry]), base);
    offset = plus(offset, place, shares[4 * entry]);
    first = plus(first, place, slopeOf(entry, 0));
    second = plus(second, place, slopeOf(entry, 1));
  }
  // These are the tangents that the other side's nodes span. A plane model has none along Z.
  second = dot(second, second) > 1e-12 ? second : tangents[1];
  const spanned = cross(first, second);
  const normal = unitVector(spanned) ?? rest;
  const across = tripleAt(frames, 9 * point);
  const area = dot(spanned, across) || 1;
  const [ofFirst, ofSecond] = [cross(second, across), cross(across, first)];
  const height = dot(offset, normal);
  for (let entry = offsets[point]; entry < offsets[point + 1]; entry++) {
    const gradient = plus(
      scaled(ofFirst, slopeOf(entry, 0) / area),
      ofSecond,
      slopeOf(entry, 1) / area,
    );
    const shift = dot(gradient, offset);
    for (let axis = 0; axis < 2; axis++) {
      const tilt = height * dot(gradient, tangents[axis]);
      for (let i = 0; i < 3; i++) {
        rows[9 * entry + 3 + 3 * axis + i] += shift * tangents[axis][i] - tilt * normal[i];
      }
    }
  }
}

/** By carrier: the mean of the outward normals that the faces of a surface have there. */
export function nodeNormals(
  { faces, nodes }: ContactSurface,
  positions: Float64Array,
): Float64Array {
  const normals = new Float64Array(positions.length);
  const point = new FacePoint();
  for (const face of faces) {
    face.topology.naturalNodes.forEach(([xi, eta = 0], a) => {
      point.moveTo(face, xi, eta, positions);
      for (let i = 0; i < 3; i++) {
        normals[3 * face.nodes[a] + i] += point.frame[6 + i];
      }
    });
  }
  nodes.forEach((node) => normalise(normals, 3 * node));
  return normals;
}

/**
 * The force on a node is −w s t, with the traction t = p n + τ. The shares change as the point
 * slides, δs = ∇s · δslip, and the traction turns with the other side, δn = −Σ ∇s (n · δu),
 * and as it slides over it, δn = −Σ ν (∇s · δslip), where ν are that side's `normals`.
 */
export function addMortarCurvature(
  { offsets, carriers, frames, weights }: ContactPoints,
  point: number,
  shares: Float64Array,
  normals: Float64Array,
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
  // Its symmetric part, which is all of it on a smooth surface.
  const bend = new Float64Array(9);
  for (let a = 0; a < count; a++) {
    const at = 3 * carriers[first + a];
    const lean = product(normals, at, normal, 0);
    for (let k = 0; k < 9; k++) {
      const [i, j] = [Math.floor(k / 3), k % 3];
      const half = ((normals[at + i] - lean * normal[i]) * slopes[3 * a + j]) / 2;
      bend[3 * i + j] += half;
      bend[3 * j + i] += half;
    }
  }
  const rounding = bend.map(
    (own, k) => pressure * own - normal[Math.floor(k / 3)] * product(shear, 0, bend, 3 * (k % 3)),
  );
  for (let b = 0; b < count; b++) {
    const drag = product(shear, 0, slopes, 3 * b);
    for (let a = 0; a < count; a++) {
      const both = shares[4 * (first + a)] * shares[4 * (first + b)];
      for (let i = 0; i < 3; i++) {
        const sliding = shares[4 * (first + b)] * (pressure * normal[i] + shear[i]);
        const turning = shares[4 * (first + a)] * (pressure * slopes[3 * b + i] - drag * normal[i]);
        const at = 3 * count * (3 * a + i) + 3 * b;
        for (let j = 0; j < 3; j++) {
          matrix[at + j] +=
            sliding * slopes[3 * a + j] + turning * normal[j] - both * rounding[3 * i + j];
        }
      }
    }
  }
}
