// The tangents of a contact point. They turn with the material, since its shear is kept along them.
import { crossWithin, normalise, product } from '../face-point.ts';
import type { Face } from '../surface.ts';

/**
 * Adds the tangents to a frame that has its unit normal. In a solid, the first heads from one
 * carrier to another. In a plane model the second is Z.
 */
export function addTangents(
  frame: Float64Array,
  isSolid: boolean,
  positions: Float64Array,
  from: number,
  to: number,
): void {
  for (let i = 0; i < 3; i++) {
    frame[3 + i] = positions[3 * to + i] - positions[3 * from + i];
  }
  if (!isSolid) {
    frame[3] = -frame[1];
    frame[4] = frame[0];
    frame[5] = 0;
  }
  const lean = product(frame, 0, frame, 3);
  for (let i = 0; i < 3; i++) {
    frame[3 + i] -= lean * frame[i];
  }
  normalise(frame, 3);
  crossWithin(frame, 0, 3, 6);
}

/** Scales the normal of a frame to the length 1. The first tangent follows a diagonal of the face. */
export function completeOnFace(frame: Float64Array, face: Face, positions: Float64Array): void {
  const { nodes, topology } = face;
  normalise(frame);
  addTangents(frame, topology.dimension === 2, positions, nodes[0], nodes[topology.dimension]);
}
