<script lang="ts">
  import { cellHolding } from '../../solver/results/probe.ts';
  import PanelSection from '../ui/PanelSection.svelte';
  import { tripleAt } from '../../solver/results/picture/vectors.ts';
  import Figure from './Figure.svelte';
  import type { Picture } from './picture.svelte.ts';
  import { placeLabel } from './wording.ts';

  interface Props {
    picture: Picture;
  }

  const { picture }: Props = $props();
  const { snapshot, undeformed, reading } = $derived(picture);

  function placeOf(node: number): string {
    if (!snapshot || !undeformed || (reading?.extremes.isUniform && picture.isPainted)) {
      return 'Everywhere';
    }
    const { mesh, units } = snapshot;
    const [owner, places] = reading?.isAtPoints
      ? [`Element ${mesh.cellLabels[cellHolding(mesh.pointOffsets, node)]}`, mesh.pointCoordinates]
      : [`Node ${mesh.nodeLabels[node]}`, mesh.coordinates];
    return `${owner} at ${placeLabel(tripleAt(places, node), undeformed, units)}`;
  }
</script>

{#if reading && !picture.classes}
  <PanelSection title="Extremes">
    {#each ['Maximum', 'Minimum'] as const as name (name)}
      {const extreme = $derived(reading.extremes[name === 'Maximum' ? 'maximum' : 'minimum'])}
      <Figure caption={name} details={[placeOf(extreme.node)]}>
        <output aria-label="{name} value">{picture.format(extreme.value)}</output>
      </Figure>
    {/each}
    {#if picture.mayExceedYield}
      <p class="muted">
        Values at nodes are extrapolated, and can pass the yield stress. Compare those at
        integration points.
      </p>
    {/if}
  </PanelSection>
{/if}

<style>
  p {
    font-size: var(--text-small);
  }
</style>
