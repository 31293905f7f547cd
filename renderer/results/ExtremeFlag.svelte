<script lang="ts">
  import type { Triple } from '../../solver/discrete/snapshot.ts';
  import type { Body } from '../../solver/results/picture/body.ts';
  import { isInSight } from '../../solver/results/picture/sight.ts';
  import type { Camera } from '../../solver/results/picture/camera.ts';
  import Pinned from '../viewport/Pinned.svelte';
  import { flagCorner } from './flag-corner.ts';

  interface Props {
    kind: 'Max' | 'Min';
    text: string;
    point: Triple;
    /** The point of another flag, from which this one keeps clear. */
    clearOf: Triple | undefined;
    isCutAway: boolean;
    body: Body;
    camera: Camera;
  }

  const { kind, text, point, clearOf, isCutAway, body, camera }: Props = $props();

  const isCovered = $derived(isCutAway || !isInSight(body, camera, point));
  const { side, rise } = $derived(flagCorner(camera, point, clearOf));
  const reach = $derived(side === 0 ? 48 : 24);
</script>

<Pinned {camera} {point}>
  <div class={[kind, { covered: isCovered }]}>
    <svg viewBox="-30 -30 60 60" aria-hidden="true">
      <line x1={3 * side} y1={4 * rise} x2={18 * side} y2={reach * rise} />
      <circle r="4.5" />
    </svg>
    <p
      style:left="{14 * side}px"
      style:top="{(reach - 1) * rise}px"
      style:transform="translate({50 * (side - 1)}%, {50 * (rise - 1)}%)"
    >
      <b>{kind}</b>
      {text}
      {#if isCovered}<span class="muted">({isCutAway ? 'cut away' : 'hidden'})</span>{/if}
    </p>
  </div>
</Pinned>

<style>
  .Max {
    --ink: var(--ink-maximum);
  }
  .Min {
    --ink: var(--ink-minimum);
  }
  svg {
    position: absolute;
    top: -30px;
    left: -30px;
    width: 60px;
    height: 60px;
    overflow: visible;
    filter: drop-shadow(0 0 1px var(--surface));
  }
  line {
    stroke: var(--text);
  }
  circle {
    fill: var(--ink);
    stroke: var(--surface);
    stroke-width: 1.75;
  }
  .covered line {
    stroke-dasharray: 2 2;
  }
  .covered circle {
    fill: var(--surface-veil);
    stroke: var(--ink);
    stroke-width: 1.25;
  }
  p {
    position: absolute;
    padding: 1px 6px;
    border: 1px solid var(--border-strong);
    border-radius: 4px;
    background: var(--surface-veil);
    font-size: var(--text-small);
    white-space: nowrap;
    box-shadow: var(--shadow);
  }
  b {
    color: var(--ink);
    font-weight: 650;
  }
</style>
