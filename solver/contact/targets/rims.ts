// Where a point lies between the rims of a face: the ends of an edge, or the edges of a face.
import type { Face } from '../surface.ts';

/** By corners less 2, for each rim: c, a and b of the share of the face's width, c + a ξ + b η. */
// prettier-ignore
const rimTables = [
  [[0.5, 0.5, 0], [0.5, -0.5, 0]],
  [[0, 0, 1], [1, -1, -1], [0, 1, 0]],
  [[0.5, 0, 0.5], [0.5, -0.5, 0], [0.5, 0, -0.5], [0.5, 0.5, 0]],
] as const;

export type Rim = readonly [number, number, number];

export function rimsOf({ topology }: Face): readonly Rim[] {
  return rimTables[topology.cornerCount - 2];
}

/** Negative beyond the rim. */
export function depthWithin(rim: Rim, natural: Float64Array): number {
  return rim[0] + rim[1] * natural[0] + rim[2] * natural[1];
}

/** For each face, a bit for each rim at which the surface ends or has a true edge. */
export function openRims(faces: readonly Face[]): Uint8Array {
  const keys = faces.map(({ stations }) =>
    [...stations].map((own, a) => {
      const next = stations.length === 2 ? own : stations[(a + 1) % stations.length];
      return `${Math.min(own, next)} ${Math.max(own, next)}`;
    }),
  );
  const uses = Map.groupBy(keys.flat(), (key) => key);
  return Uint8Array.from(keys, (own) =>
    own.reduce((bits, key, rim) => bits | (Number(uses.get(key)?.length === 1) << rim), 0),
  );
}

/** Moves natural coordinates onto the face. */
export function clampToFace({ topology }: Face, natural: Float64Array): void {
  const isTriangle = topology.family === 'triangle';
  const excess = isTriangle ? Math.max(natural[0] + natural[1] - 1, 0) / 2 : 0;
  for (let i = 0; i < 2; i++) {
    natural[i] = Math.min(Math.max(natural[i] - excess, isTriangle ? 0 : -1), 1);
  }
}
