import { boundingBox, type BoundingBox } from '../../mesh/bounds.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { deformedCoordinates, largestScale } from '../deformation.ts';
import { cellBounds } from '../loose-nodes.ts';

/** How far a mesh moves, in one snapshot or over many. */
export interface Motion {
  /** The automatic scale. It is infinite while nothing has moved. */
  readonly scale: number;
  /** The least and the greatest of each displacement. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;
}

export function motionOf(mesh: Mesh, displacements: Float64Array): Motion {
  const scale = largestScale(mesh, displacements) ?? Infinity;
  return { scale, lows: displacements, highs: displacements };
}

export function mergedMotion(one: Motion, other: Motion): Motion {
  const isHeld =
    one.scale <= other.scale &&
    one.lows.every((low, at) => low <= other.lows[at] && one.highs[at] >= other.highs[at]);
  return isHeld
    ? one
    : {
        scale: Math.min(one.scale, other.scale),
        lows: one.lows.map((low, at) => Math.min(low, other.lows[at])),
        highs: one.highs.map((high, at) => Math.max(high, other.highs[at])),
      };
}

/** The box that holds `own` and every shape of the motion, drawn at `scale`. */
export function sweptBounds(
  own: BoundingBox,
  mesh: Mesh,
  motion: Motion,
  scale: number,
): BoundingBox {
  const boxes = [motion.lows, motion.highs].map((displacements) =>
    cellBounds({
      ...mesh,
      coordinates: deformedCoordinates(mesh.coordinates, displacements, scale),
    }),
  );
  const corners = [own, ...boxes].flatMap(({ min, max }) => [...min, ...max]);
  return boundingBox({ coordinates: Float64Array.from(corners) });
}
