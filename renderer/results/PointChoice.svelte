<script lang="ts">
  import type { Triple } from '../../solver/discrete/snapshot.ts';
  import { probeAt, type Probe } from '../../solver/results/probe.ts';
  import Button from '../ui/Button.svelte';
  import { tripleAt } from '../../solver/results/picture/vectors.ts';
  import CoordinateBoxes from './CoordinateBoxes.svelte';
  import type { Picture } from './picture.svelte.ts';
  import type { PointHistory } from './point-history.svelte.ts';
  import { placeLabel } from './wording.ts';

  interface Props {
    history: PointHistory;
    picture: Picture;
  }

  const { history, picture }: Props = $props();
  const { snapshot, undeformed, reading } = $derived(picture);
  const { probe } = $derived(history);

  /** A typed position outside the body stays in the boxes, as it may be half way to one inside. */
  let missed = $state.raw<{ position: Triple; nearest: Probe }>();

  const outside = $derived(missed?.nearest === probe ? missed?.position : undefined);
  const description = $derived.by(() => {
    if (!probe || !snapshot || !undeformed) {
      return 'Click the model, or type coordinates.';
    }
    const { mesh, units } = snapshot;
    if (outside) {
      const nearest = placeLabel(probe.position, undeformed, units);
      return `That is outside the body. This is the nearest node, at ${nearest}.`;
    }
    const { node, within } = probe;
    const element = within && `element ${mesh.cellLabels[within.cell]}`;
    const isAtPoints = [history.axisOf('x'), history.axisOf('y')].some(
      ({ quantity }) => quantity.field?.location === 'integration-point',
    );
    if (isAtPoints && within?.point !== undefined) {
      const place = placeLabel(tripleAt(mesh.pointCoordinates, within.point), undeformed, units);
      return `Integration point of ${element} at ${place}`;
    }
    return node === undefined
      ? `Inside ${element}`
      : `Node ${mesh.nodeLabels[node]}${element ? ` of ${element}` : ''}`;
  });

  function take(position: Triple): void {
    const found = snapshot && probeAt(snapshot.mesh, position);
    history.choosePoint(found?.probe);
    missed = found?.isInside === false ? { position, nearest: found.probe } : undefined;
  }
</script>

<div class="point" role="group" aria-label="Point">
  {#if undeformed}
    <CoordinateBoxes
      name="the point"
      position={outside ?? probe?.position}
      body={undeformed}
      units={snapshot?.units ?? 'none'}
      onchange={take}
    />
  {/if}
  {#each [['Max', 'maximum'], ['Min', 'minimum']] as const as [text, name] (name)}
    <Button
      aria-label="Take the {name}"
      title="Where the picture has its {name}"
      disabled={!reading}
      onclick={() => history.choosePoint(reading && picture.probeAt(reading.extremes[name]))}
    >
      {text}
    </Button>
  {/each}
</div>
<p class={['number', outside ? 'warning' : 'muted']} role="status">{description}</p>

<style>
  .point {
    display: flex;
    align-items: center;
    gap: 5px;
  }
  p {
    font-size: var(--text-small);
  }
  .warning {
    color: var(--warning);
  }
</style>
