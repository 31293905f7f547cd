<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Pointer } from './pointing.ts';

  interface Props {
    pointer: Pointer;
    children: Snippet;
  }

  const { pointer, children }: Props = $props();

  // Near the right or the bottom it goes to the other side of the pointer.
  const shiftX = $derived(pointer.x > pointer.camera.width - 240 ? 'calc(-100% - 10px)' : '14px');
  const shiftY = $derived(pointer.y > pointer.camera.height - 90 ? 'calc(-100% - 10px)' : '16px');
</script>

<div
  role="tooltip"
  style:left="{pointer.x}px"
  style:top="{pointer.y}px"
  style:transform="translate({shiftX}, {shiftY})"
>
  {@render children()}
</div>

<style>
  div {
    position: absolute;
    padding: 4px 8px;
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--text) 92%, transparent);
    color: var(--text-inverse);
    white-space: nowrap;
    pointer-events: none;
  }
</style>
