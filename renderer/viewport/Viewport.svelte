<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import type { BoundingBox } from '../../solver/mesh/bounds.ts';
  import AxisTriad from './AxisTriad.svelte';
  import type { Body } from '../../solver/results/picture/body.ts';
  import { pointerAt, type Pointer } from './pointing.ts';
  import {
    cameraOf,
    differsMuch,
    fitted,
    poseOf,
    standardViews,
    viewpointOf,
  } from '../../solver/results/picture/camera.ts';
  import type { Camera, Direction, Pixel, Pose } from '../../solver/results/picture/camera.ts';
  import type { Viewpoint } from '../../solver/model/review/views.ts';
  import { currentScheme } from '../ui/theme.ts';
  import type { ViewportHandle } from './handle.ts';
  import { listenForGestures, type Steered } from './gestures.ts';
  import type { Layer } from '../../solver/results/picture/layers.ts';
  import { openScene, type Scene } from './scene.ts';
  import ViewToolbar from './ViewToolbar.svelte';

  interface Framing {
    readonly pose: Pose;
    /** The box that the view was last fitted to. */
    readonly bounds: BoundingBox;
    readonly isPlane: boolean;
    /** Whether the user has left the view as it was fitted. It then follows the window's size. */
    readonly isFitted: boolean;
  }

  interface Props {
    /** The accessible name of the picture. */
    label: string;
    body: Body | undefined;
    layers: readonly Layer[];
    /** Pixels at the left to keep free of the model. */
    inset?: number;
    cursor?: string;
    onhover?: (pointer: Pointer | undefined) => void;
    onclick?: (pointer: Pointer) => void;
    /** Labels and legends over the picture. */
    children?: Snippet<[Camera]>;
  }

  const { label, body, layers, inset = 0, cursor, onhover, onclick, children }: Props = $props();

  let width = $state(0);
  let height = $state(0);
  let framing = $state.raw<Framing>();
  let hovered = $state.raw<Pixel>();
  let scene = $state.raw<Scene>();
  let problem = $state<'missing' | 'lost'>();
  /** Counts canvases: one whose context was lost is replaced. */
  let generation = $state(0);

  const camera = $derived.by(() => {
    if (body === undefined || framing === undefined || width === 0 || height === 0) {
      return undefined;
    }
    const size = { width, height, inset };
    const { pose, bounds, isFitted } = framing;
    const shown = isFitted ? fitted(pose, { ...size, bounds }) : pose;
    return cameraOf(shown, { ...size, bounds: body.bounds });
  });

  function fit(direction?: Direction): void {
    if (body) {
      const { bounds, isPlane } = body;
      const kept = framing?.isPlane === isPlane ? framing.pose : undefined;
      const towards = direction ?? kept ?? standardViews[isPlane ? 'Top' : 'Isometric'];
      const pose = fitted(towards, { width, height, inset, bounds });
      framing = { pose, bounds, isPlane, isFitted: true };
    }
  }

  export function viewpoint(): Viewpoint | undefined {
    const { azimuth, elevation } = camera ?? standardViews.Isometric;
    return camera && !framing?.isFitted ? viewpointOf(camera) : { azimuth, elevation };
  }

  export function lookFrom(wanted: Viewpoint | undefined): void {
    if (body) {
      const { bounds, isPlane } = body;
      const pose = poseOf(wanted, { width, height, inset, bounds }, isPlane);
      framing = { pose, bounds, isPlane, isFitted: !wanted?.target && !wanted?.span };
    }
  }

  export function capture(ratio: number): ReturnType<ViewportHandle['capture']> {
    if (!scene || !camera || problem) {
      return undefined;
    }
    const image = scene.capture(layers, camera, ratio);
    scene.draw(layers, camera, currentScheme());
    return { image, camera };
  }

  const steered: Steered = {
    state: () => body && camera && { body, camera },
    move: (pose) => (framing = framing && { ...framing, pose, isFitted: false }),
    fit,
    hover: (pixel) => (hovered = pixel),
    click: (pixel) => body && camera && onclick?.(pointerAt(body, camera, pixel)),
  };

  function attachScene(canvas: HTMLCanvasElement): () => void {
    const opened = openScene(canvas);
    const listening = new AbortController();
    const options = { signal: listening.signal };
    canvas.addEventListener('webglcontextlost', () => (problem = 'lost'), options);
    canvas.addEventListener('webglcontextrestored', () => generation++, options);
    const stopGestures = listenForGestures(canvas, steered);
    scene = opened;
    problem = opened ? undefined : 'missing';
    return () => {
      listening.abort();
      stopGestures();
      opened?.dispose();
    };
  }

  $effect.pre(() => {
    if (body) {
      const { bounds, isPlane } = body;
      untrack(() => {
        if (framing?.isPlane !== isPlane || differsMuch(framing.bounds, bounds)) {
          fit();
        }
      });
    }
  });

  $effect(() => {
    onhover?.(body && camera && hovered && pointerAt(body, camera, hovered));
  });

  // At most one picture a frame, and none while nothing changes.
  $effect(() => {
    if (scene && camera && problem === undefined) {
      const frame = requestAnimationFrame(scene.draw.bind(scene, layers, camera, currentScheme()));
      return () => cancelAnimationFrame(frame);
    }
  });
</script>

<div class="viewport" bind:clientWidth={width} bind:clientHeight={height}>
  {#key generation}
    <!-- svelte-ignore a11y_no_interactive_element_to_noninteractive_role -->
    <canvas
      role="img"
      aria-label={label}
      tabindex="0"
      class={{ empty: camera === undefined }}
      style:cursor
      {@attach attachScene}
    ></canvas>
  {/key}
  {#if problem}
    <div class="problem" role="alert">
      {#if problem === 'missing'}
        <h2>The 3D view needs WebGL 2, which is not available here</h2>
        <p class="muted">
          Update the graphics driver, or turn on 3D acceleration if this is a remote or virtual
          desktop. Editing, solving and exporting work without it.
        </p>
      {:else}
        <h2>The graphics driver has dropped the 3D view</h2>
        <p class="muted">It returns when the driver does. Your project is not affected.</p>
      {/if}
    </div>
  {/if}
  {#if body && camera}
    {@render children?.(camera)}
    {#if problem === undefined}
      <AxisTriad {camera} />
      <ViewToolbar isPlane={body.isPlane} onfit={fit} />
    {/if}
  {/if}
</div>

<style>
  .viewport {
    position: relative;
    width: 100%;
    height: 100%;
    min-width: 0;
    overflow: hidden;
    background: linear-gradient(var(--viewport-top), var(--viewport-bottom));
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    touch-action: none;
  }
  .empty {
    visibility: hidden;
  }
  .problem {
    position: absolute;
    inset: 0;
    display: grid;
    place-content: center;
    gap: 6px;
    background: var(--surface-sunken);
    text-align: center;
  }
  .problem p {
    max-width: 420px;
  }
</style>
