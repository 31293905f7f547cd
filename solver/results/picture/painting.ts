import type { ResultMesh } from '../../discrete/snapshot.ts';
import { pointsOfPieces } from '../point-tiles.ts';
import { interpolate } from '../surface.ts';
import type { Body } from './body.ts';
import type { Geometry } from './layers.ts';
import { gatherPoints } from './vectors.ts';
import type { Reading } from './reading.ts';

/** The integration point that each triangle of a body, and each segment of its bars, stands for. */
export interface Tiles {
  readonly skin: Int32Array;
  readonly bars: Int32Array;
}

/** A value at each vertex of a body's skin and of its bars. With tiles, pieces share no vertex. */
export interface Paint {
  readonly skin: Float64Array;
  readonly bars: Float64Array;
}

export function tilesOf(mesh: ResultMesh, { surface, bars, barLines }: Body): Tiles {
  return {
    skin: pointsOfPieces(mesh, surface, surface.triangles, 3),
    bars: pointsOfPieces(mesh, bars, barLines.indices ?? new Uint32Array(0), 2),
  };
}

export function smoothPaint({ surface, bars }: Body, { scalar, extremes }: Reading): Paint {
  const [least, greatest] = [extremes.minimum.value, extremes.maximum.value];
  // Shape functions overshoot between nodes, but nothing may read beyond the stated extremes.
  const skin = interpolate(surface, scalar).map((value) =>
    Math.max(least, Math.min(greatest, value)),
  );
  return { skin, bars: interpolate(bars, scalar) };
}

export function tiledPaint(tiles: Tiles, { scalar }: Reading): Paint {
  const spread = (points: Int32Array, size: number): Float64Array =>
    new Float64Array(size * points.length).map(
      (_, corner) => scalar.values[points[Math.floor(corner / size)]] ?? 0,
    );
  return { skin: spread(tiles.skin, 3), bars: spread(tiles.bars, 2) };
}

/** Gives each piece vertices of its own, so that no colour runs from one into the next. */
export function takenApart(geometry: Geometry): Geometry {
  const { primitive, points, normals, indices } = geometry;
  if (indices === undefined) {
    return geometry;
  }
  return {
    primitive,
    points: gatherPoints(points, indices),
    normals: normals && new Float32Array(gatherPoints(new Float64Array(normals), indices)),
  };
}
