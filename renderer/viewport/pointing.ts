import type { Triple } from '../../solver/discrete/snapshot.ts';
import type { Body } from '../../solver/results/picture/body.ts';
import { tripleAt } from '../../solver/results/picture/vectors.ts';
import { castRay, type Hit } from '../../solver/results/ray-cast.ts';
import {
  nearestOnSegment,
  rayThrough,
  type Camera,
  type Pixel,
} from '../../solver/results/picture/camera.ts';

/** What lies under the pointer. */
export interface Pointer extends Pixel {
  readonly camera: Camera;
  readonly hit: Hit | undefined;
}

/** The bar that passes within a few pixels of the pointer, as a face of `body.bars`. */
export function barAt(
  { bars, barLines: { points, indices = new Uint32Array(0) } }: Body,
  pointer: Pointer,
): { face: number; point: Triple } | undefined {
  let nearest: { face: number; point: Triple } | undefined;
  let reach = 5;
  for (let at = 0; at < indices.length; at += 2) {
    const { point, gap } = nearestOnSegment(
      pointer.camera,
      tripleAt(points, indices[at]),
      tripleAt(points, indices[at + 1]),
      pointer,
    );
    if (gap <= reach) {
      reach = gap;
      nearest = { face: Math.floor(at / 2 / bars.divisions), point };
    }
  }
  return nearest;
}

export function pointerAt(body: Body, camera: Camera, { x, y }: Pixel): Pointer {
  const { points, indices = new Uint32Array(0) } = body.skin;
  const hit = castRay(points, indices, rayThrough(camera, { x, y }));
  return { x, y, camera, hit };
}
