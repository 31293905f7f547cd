<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Triple } from '../../solver/discrete/snapshot.ts';
  import type { Probe } from '../../solver/results/probe.ts';
  import { flagsOf, legendOf } from '../look/annotations.ts';
  import { formatNumber } from '../ui/format.ts';
  import type { Pointer } from '../viewport/pointing.ts';
  import { project } from '../../solver/results/picture/camera.ts';
  import Pinned from '../viewport/Pinned.svelte';
  import PointerTip from '../viewport/PointerTip.svelte';
  import ReferenceLabels from '../viewport/ReferenceLabels.svelte';
  import Viewport from '../viewport/Viewport.svelte';
  import ExtremeFlag from './ExtremeFlag.svelte';
  import Legend from './Legend.svelte';
  import type { Picture } from './picture.svelte.ts';
  import { spotUnder } from './spot.ts';

  interface Props {
    picture: Picture;
    /** The point whose history is on show. */
    probe: Probe | undefined;
    /** The points of the line whose values are on show. */
    trail: readonly Triple[];
    onpick: (probe: Probe) => void;
  }

  const { picture, probe, trail, onpick }: Props = $props();
  const { snapshot, seen: body } = $derived(picture);

  let pointer = $state.raw<Pointer>();

  const flags = $derived(flagsOf(picture));
  const legend = $derived(legendOf(picture));
  const spot = $derived(pointer && spotUnder(picture, pointer));
  const pin = $derived(probe ? picture.placeOf(probe) : trail.at(0));
  const progress = $derived(snapshot?.increment.progress);

  function pick(clicked: Pointer): void {
    const found = spotUnder(picture, clicked);
    if (found) {
      onpick(found.probe);
    }
  }
</script>

<Viewport
  bind:this={() => picture.viewport, (viewport) => picture.showIn(viewport)}
  label="Result view"
  {body}
  layers={picture.layers}
  inset={130}
  cursor={spot && 'crosshair'}
  onhover={(moved) => (pointer = moved)}
  onclick={pick}
>
  {#snippet children(camera)}
    <ReferenceLabels {camera} {body} />
    {#if trail.length > 0}
      {const path = $derived(
        trail
          .map((point) => project(camera, point))
          .map(({ x, y }) => `M${x} ${y}h0`)
          .join(''),
      )}
      <svg class="trail" aria-hidden="true">
        <path d={path} stroke="white" stroke-width="5" />
        <path d={path} stroke="currentcolor" stroke-width="2.5" />
      </svg>
    {/if}
    {#if pin}<Pinned {camera} point={pin}><span class="pin"></span></Pinned>{/if}
    {#if body && legend}
      {#each flags as flag (flag.kind)}<ExtremeFlag {...flag} {body} {camera} />{/each}
      <Legend {legend} />
    {/if}
    {#if progress?.unconverged}
      <p class="stamp" role="alert" aria-label="Not in equilibrium">
        <TriangleAlert size={14} aria-hidden="true" />
        <b>Not in equilibrium:</b> residual {formatNumber(progress.residuals.at(-1) ?? NaN, 2)} of the
        forces
      </p>
    {/if}
    {#if pointer && spot}
      <Pinned {camera} point={spot.place}><span class="node"></span></Pinned>
      <PointerTip {pointer}>
        <p><b>{spot.value}</b> <small>in element {spot.element}</small></p>
        <p><small>{spot.detail}</small></p>
      </PointerTip>
    {/if}
  {/snippet}
</Viewport>

<style>
  .node {
    position: absolute;
    width: 8px;
    height: 8px;
    border: 1.5px solid var(--surface);
    border-radius: 50%;
    background: var(--text);
    translate: -50% -50%;
  }
  .trail {
    position: absolute;
    width: 100%;
    height: 100%;
    stroke-linecap: round;
    pointer-events: none;
  }
  .pin {
    position: absolute;
    width: 18px;
    height: 18px;
    border: 2.5px solid var(--text);
    border-radius: 50%;
    box-shadow:
      0 0 0 1.5px var(--surface),
      0 0 0 1.5px var(--surface) inset;
    translate: -50% -50%;
  }
  .stamp {
    position: absolute;
    top: 54px;
    right: 12px;
    display: flex;
    align-items: center;
    gap: 5px;
    padding: 5px 10px;
    border: 1px solid currentcolor;
    border-radius: var(--radius);
    background: var(--danger-soft);
    color: var(--danger);
  }
  b {
    font-weight: 600;
  }
  small {
    font-size: var(--text-small);
    opacity: 0.8;
  }
</style>
