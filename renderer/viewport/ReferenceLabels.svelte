<!-- The name beside each reference point. -->
<script lang="ts">
  import type { Body } from '../../solver/results/picture/body.ts';
  import type { Camera } from '../../solver/results/picture/camera.ts';
  import Pinned from './Pinned.svelte';
  import { tripleAt } from '../../solver/results/picture/vectors.ts';

  interface Props {
    camera: Camera;
    body: Body | undefined;
  }

  const { camera, body }: Props = $props();
  /** More would hide the model. */
  const mostLabels = 12;
</script>

{#if body && body.references.length <= mostLabels}
  {#each body.references as { name }, index (name)}
    <Pinned {camera} point={tripleAt(body.referenceDots.points, index)}><span>{name}</span></Pinned>
  {/each}
{/if}

<style>
  span {
    position: absolute;
    bottom: 7px;
    left: 8px;
    padding: 0 4px;
    border-radius: 4px;
    background: var(--surface-veil);
    color: var(--text-muted);
    font-size: var(--text-small);
    white-space: nowrap;
  }
</style>
