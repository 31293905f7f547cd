<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Triple } from '../../solver/discrete/snapshot.ts';
  import { project, type Camera } from '../../solver/results/picture/camera.ts';

  interface Props {
    camera: Camera;
    /** The point of the model at which the children's origin lies. */
    point: Triple;
    children: Snippet;
  }

  const { camera, point, children }: Props = $props();

  const pixel = $derived(project(camera, point));
</script>

<div style:left="{pixel.x}px" style:top="{pixel.y}px">{@render children()}</div>

<style>
  div {
    position: absolute;
    pointer-events: none;
  }
</style>
