import type { Triple } from '../../discrete/snapshot.ts';
import { castRay } from '../ray-cast.ts';
import type { Body } from './body.ts';
import { project, rayThrough, type Camera } from './camera.ts';
import { distance } from './vectors.ts';

/** Whether nothing of the body lies between a point and the eye. */
export function isInSight(body: Body, camera: Camera, point: Triple): boolean {
  if (body.isPlane) {
    return true;
  }
  const ray = rayThrough(camera, project(camera, point));
  const { points, indices = new Uint32Array(0) } = body.skin;
  const hit = castRay(points, indices, ray);
  return hit === undefined || hit.distance > distance(ray.origin, point) - 1e-5 * camera.depth;
}
