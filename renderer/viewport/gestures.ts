import type { Triple } from '../../solver/discrete/snapshot.ts';
import type { Body } from '../../solver/results/picture/body.ts';
import { pointerAt } from './pointing.ts';
import { orbited, panned, zoomed } from '../../solver/results/picture/camera.ts';
import { centreOf } from '../../solver/results/picture/vectors.ts';
import type { Camera, Pixel, Pose } from '../../solver/results/picture/camera.ts';

/** The view that the gestures steer. */
export interface Steered {
  state(): { body: Body; camera: Camera } | undefined;
  move(pose: Pose): void;
  fit(): void;
  /** Undefined once the pointer has left, and during a drag. */
  hover(pixel: Pixel | undefined): void;
  click(pixel: Pixel): void;
}

interface Drag {
  last: Pixel;
  isMoving: boolean;
  /** What the model turns about. Undefined when the drag pans. */
  readonly pivot: Triple | undefined;
}

/** A press that moves fewer pixels than this is a click. */
const clickSlop = 4;

const arrowKeys: Record<string, Pixel | undefined> = {
  ArrowLeft: { x: -37.5, y: 0 },
  ArrowRight: { x: 37.5, y: 0 },
  ArrowUp: { x: 0, y: -37.5 },
  ArrowDown: { x: 0, y: 37.5 },
};
const zoomKeys: Record<string, number | undefined> = { '+': 1.25, '=': 1.25, '-': 0.8 };

/** Listens to the mouse and the keys. Returns the function that stops it. */
export function listenForGestures(element: HTMLElement, view: Steered): () => void {
  let drag: Drag | undefined;

  function pixelOf(event: MouseEvent): Pixel {
    const { left, top } = element.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  function press(event: PointerEvent): void {
    const state = view.state();
    if (state === undefined || !event.isPrimary) {
      return;
    }
    const { body, camera } = state;
    const last = pixelOf(event);
    const pans = body.isPlane || event.button !== 0 || event.shiftKey;
    const pivot = pans
      ? undefined
      : (pointerAt(body, camera, last).hit?.point ?? centreOf(body.bounds));
    drag = { last, pivot, isMoving: false };
    element.setPointerCapture(event.pointerId);
  }

  function move(event: PointerEvent): void {
    const pixel = pixelOf(event);
    const camera = view.state()?.camera;
    if (drag === undefined || camera === undefined) {
      view.hover(pixel);
      return;
    }
    const [dx, dy] = [pixel.x - drag.last.x, pixel.y - drag.last.y];
    if (event.isPrimary && (drag.isMoving || Math.hypot(dx, dy) >= clickSlop)) {
      drag = { ...drag, last: pixel, isMoving: true };
      view.hover(undefined);
      view.move(drag.pivot ? orbited(camera, dx, dy, drag.pivot) : panned(camera, dx, dy));
    }
  }

  function release(event: PointerEvent): void {
    if (drag?.isMoving === false && event.button === 0) {
      view.click(pixelOf(event));
    }
    drag = undefined;
  }

  function roll(event: WheelEvent): void {
    const camera = view.state()?.camera;
    event.preventDefault();
    if (camera) {
      // A pinch on a touchpad arrives as small steps with Ctrl held.
      const step = Math.max(-0.5, Math.min(0.5, event.deltaY * (event.ctrlKey ? 0.01 : 0.0018)));
      view.move(zoomed(camera, Math.exp(-step), pixelOf(event)));
    }
  }

  function type(event: KeyboardEvent): void {
    const state = view.state();
    if (state === undefined || event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }
    const { body, camera } = state;
    const step = arrowKeys[event.key];
    const factor = zoomKeys[event.key];
    if (step && (body.isPlane || event.shiftKey)) {
      view.move(panned(camera, step.x, step.y));
    } else if (step) {
      view.move(orbited(camera, step.x, step.y, centreOf(body.bounds)));
    } else if (factor) {
      view.move(zoomed(camera, factor, { x: camera.width / 2, y: camera.height / 2 }));
    } else if (event.key.toLowerCase() === 'f') {
      view.fit();
    } else {
      return;
    }
    event.preventDefault();
  }

  const listening = new AbortController();
  const options = { signal: listening.signal, passive: false };
  element.addEventListener('pointerdown', press, options);
  element.addEventListener('pointermove', move, options);
  element.addEventListener('pointerup', release, options);
  element.addEventListener('pointercancel', () => (drag = undefined), options);
  element.addEventListener('pointerleave', () => view.hover(undefined), options);
  element.addEventListener('wheel', roll, options);
  element.addEventListener('keydown', type, options);
  element.addEventListener('contextmenu', (event) => event.preventDefault(), options);
  return () => listening.abort();
}
