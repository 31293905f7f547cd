import type { Viewpoint } from '../../solver/model/review/views.ts';
import type { Camera } from '../../solver/results/picture/camera.ts';

/** What a viewport does for its owner. */
export interface ViewportHandle {
  /** A fitted view has a direction only, and so suits a model that has changed its size. */
  viewpoint: () => Viewpoint | undefined;
  lookFrom: (viewpoint: Viewpoint | undefined) => void;
  /** The model alone, on a clear ground, with `ratio` pixels for each of the camera's. */
  capture: (ratio: number) => { image: HTMLCanvasElement; camera: Camera } | undefined;
}
