import { cross, dot, minus, plus, scaled } from '../../base/vectors.ts';
import type { Triple } from '../../discrete/snapshot.ts';
import type { BoundingBox } from '../../mesh/bounds.ts';
import type { Viewpoint } from '../../model/review/views.ts';
import type { Ray } from '../ray-cast.ts';
import { centreOf, distance, tripleAt } from './vectors.ts';

/** Where the eye is, in degrees: about Z from the X axis, and above the XY plane. */
export interface Direction {
  readonly azimuth: number;
  readonly elevation: number;
}

/** A parallel projection with Z up. */
export interface Pose extends Direction {
  /** The point in the middle of the view. */
  readonly target: Triple;
  /** The model's length of one pixel. */
  readonly pixelSize: number;
}

/** The size of the view in CSS pixels, and the box of what it shows. */
export interface Stage {
  readonly width: number;
  readonly height: number;
  /** Pixels at the left that a legend covers, and a fit keeps free. */
  readonly inset: number;
  readonly bounds: BoundingBox;
}

export interface Camera extends Pose, Stage {
  readonly right: Triple;
  readonly up: Triple;
  /** Towards the eye. */
  readonly back: Triple;
  /** Beyond all that is drawn. Nothing lies deeper than `depth` from it. */
  readonly eye: Triple;
  readonly depth: number;
}

/** From the top left corner of the view. */
export interface Pixel {
  readonly x: number;
  readonly y: number;
}

export const standardViews = {
  Isometric: { azimuth: -55, elevation: 26 },
  Front: { azimuth: -90, elevation: 0 },
  Back: { azimuth: 90, elevation: 0 },
  Left: { azimuth: 180, elevation: 0 },
  Right: { azimuth: 0, elevation: 0 },
  Top: { azimuth: -90, elevation: 90 },
  Bottom: { azimuth: -90, elevation: -90 },
} as const satisfies Record<string, Direction>;

const degreesPerPixel = 0.4;
/** How much of the view a fit fills. The rest is for arrows, and for the model to grow into. */
const fill = 0.78;

export function frameOf(direction: Direction): Pick<Camera, 'right' | 'up' | 'back'> {
  const azimuth = (direction.azimuth * Math.PI) / 180;
  const elevation = (direction.elevation * Math.PI) / 180;
  const level = Math.cos(elevation);
  const back: Triple = [level * Math.cos(azimuth), level * Math.sin(azimuth), Math.sin(elevation)];
  const right: Triple = [-Math.sin(azimuth), Math.cos(azimuth), 0];
  return { right, up: cross(back, right), back };
}

export function cameraOf(pose: Pose, stage: Stage): Camera {
  const frame = frameOf(pose);
  const depth = 3 * (stage.bounds.diagonal || 1);
  const toCentre = dot(minus(centreOf(stage.bounds), pose.target), frame.back);
  const eye = plus(pose.target, frame.back, toCentre + depth / 2);
  return { ...stage, ...pose, ...frame, depth, eye };
}

export function project(camera: Camera, point: Triple): Pixel {
  const offset = minus(point, camera.target);
  return {
    x: camera.width / 2 + dot(offset, camera.right) / camera.pixelSize,
    y: camera.height / 2 - dot(offset, camera.up) / camera.pixelSize,
  };
}

/** The point of a segment that is drawn nearest to a pixel, and how many pixels off it is. */
export function nearestOnSegment(
  camera: Camera,
  from: Triple,
  to: Triple,
  pixel: Pixel,
): { point: Triple; gap: number } {
  const a = project(camera, from);
  const b = project(camera, to);
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = ((pixel.x - a.x) * dx + (pixel.y - a.y) * dy) / (dx * dx + dy * dy) || 0;
  const share = Math.max(0, Math.min(1, along));
  const gap = Math.hypot(a.x + share * dx - pixel.x, a.y + share * dy - pixel.y);
  return { point: plus(from, minus(to, from), share), gap };
}

export function rayThrough(camera: Camera, { x, y }: Pixel): Ray {
  const beside = plus(camera.eye, camera.right, (x - camera.width / 2) * camera.pixelSize);
  const origin = plus(beside, camera.up, (camera.height / 2 - y) * camera.pixelSize);
  return { origin, direction: scaled(camera.back, -1) };
}

export function fitted({ azimuth, elevation }: Direction, stage: Stage): Pose {
  const { min, max } = stage.bounds;
  const { right, up } = frameOf({ azimuth, elevation });
  const extent = (along: Triple): number =>
    along.reduce((sum, share, i) => sum + Math.abs(share) * (max[i] - min[i]), 0);
  const inset = Math.min(stage.inset, stage.width / 2);
  const pixelSize =
    Math.max(
      extent(right) / Math.max(stage.width - inset, 1),
      extent(up) / Math.max(stage.height, 1),
    ) / fill || 1;
  const target = plus(centreOf(stage.bounds), right, (-inset / 2) * pixelSize);
  return { azimuth, elevation, pixelSize, target };
}

/** The part of a view that no legend covers: how far its middle is from the view's, and its size. */
function freeRoom({ width, height, inset }: Stage): { shift: number; pixels: number } {
  const covered = Math.min(inset, width / 2);
  return { shift: covered / 2, pixels: Math.max(1, Math.min(width - covered, height)) };
}

/** A camera in terms that hold for a view of any size. */
export function viewpointOf(camera: Camera): Required<Viewpoint> {
  const { azimuth, elevation, pixelSize } = camera;
  const { shift, pixels } = freeRoom(camera);
  const [x, y, z] = plus(camera.target, camera.right, shift * pixelSize);
  return { azimuth, elevation, target: [x, y, z], span: pixels * pixelSize };
}

/** A plane model is always seen from above. */
export function poseOf(viewpoint: Viewpoint | undefined, stage: Stage, isPlane: boolean): Pose {
  const direction = isPlane ? standardViews.Top : (viewpoint ?? standardViews.Isometric);
  const fit = fitted(direction, stage);
  const { shift, pixels } = freeRoom(stage);
  const pixelSize = viewpoint?.span === undefined ? fit.pixelSize : viewpoint.span / pixels;
  const middle = viewpoint?.target ?? centreOf(stage.bounds);
  return { ...fit, pixelSize, target: plus(middle, frameOf(fit).right, -shift * pixelSize) };
}

/** Whether a view that was fitted to one box no longer suits another. */
export function differsMuch(before: BoundingBox, now: BoundingBox): boolean {
  const moved = Math.max(
    distance(tripleAt(before.min), tripleAt(now.min)),
    distance(tripleAt(before.max), tripleAt(now.max)),
  );
  return moved > 0.12 * before.diagonal;
}

export function panned(camera: Camera, dx: number, dy: number): Pose {
  const { azimuth, elevation, pixelSize, right, up } = camera;
  const target = plus(plus(camera.target, right, -dx * pixelSize), up, dy * pixelSize);
  return { azimuth, elevation, pixelSize, target };
}

/** Turns the model as on a turntable. The pivot stays where it is on the screen. */
export function orbited(camera: Camera, dx: number, dy: number, pivot: Triple): Pose {
  const azimuth = camera.azimuth - dx * degreesPerPixel;
  const elevation = Math.max(-90, Math.min(90, camera.elevation + dy * degreesPerPixel));
  const { right, up } = frameOf({ azimuth, elevation });
  const offset = minus(camera.target, pivot);
  const target = plus(plus(pivot, right, dot(offset, camera.right)), up, dot(offset, camera.up));
  return { azimuth, elevation, pixelSize: camera.pixelSize, target };
}

/** Magnifies by `factor`. The point at `pixel` stays there. */
export function zoomed(camera: Camera, factor: number, pixel: Pixel): Pose {
  const size = camera.bounds.diagonal || 1;
  // Closer than this, the single precision of graphics cards shows.
  const pixelSize = Math.max(1e-7 * size, Math.min(0.05 * size, camera.pixelSize / factor));
  const shrink = 1 - pixelSize / camera.pixelSize;
  const dx = (camera.width / 2 - pixel.x) * shrink;
  const dy = (camera.height / 2 - pixel.y) * shrink;
  return { ...panned(camera, dx, dy), pixelSize };
}
