<!-- The value at each reference point, which has no face to show a colour on. -->
<script lang="ts">
  import { unitSymbol } from '../../solver/base/units.ts';
  import { fieldLabel, isOfInterface } from '../../solver/results/field-kinds.ts';
  import { columnCaption } from '../../solver/results/findings.ts';
  import { withoutNoise } from '../../solver/results/noise.ts';
  import SheetButtons from '../ui/SheetButtons.svelte';
  import PanelSection from '../ui/PanelSection.svelte';
  import type { Picture } from './picture.svelte.ts';

  interface Props {
    picture: Picture;
  }

  const { picture }: Props = $props();
  const { undeformed, reading, field } = $derived(picture);

  // A temperature means nothing where there is no material, nor a pressure where there is no face.
  const hasValues = $derived(
    field?.location === 'node' && field.name !== 'temperature' && !isOfInterface(field),
  );

  function sheet(): (string | number)[][] {
    const { snapshot, scalar } = picture;
    if (!snapshot || !undeformed || !reading) {
      return [];
    }
    const label = `${fieldLabel(snapshot.field)}, ${scalar?.label}`;
    const unit = unitSymbol(snapshot.field.dimension, snapshot.units);
    return [
      ['Reference point', columnCaption({ label, unit })],
      ...undeformed.references.map(({ node, name }) => [
        name,
        withoutNoise(reading.scalar.values[node], reading.noise),
      ]),
    ];
  }
</script>

{#if undeformed && reading && hasValues && undeformed.references.length > 0}
  <PanelSection title="Reference points">
    {#snippet actions()}<span class="sheet">
        <SheetButtons title="Reference points" rows={sheet} />
      </span>{/snippet}
    {#each undeformed.references as { node, name } (node)}
      <div>
        <span class="muted truncated" title={name}>{name}</span>
        <output class="number" aria-label="Value at {name}">
          {picture.format(withoutNoise(reading.scalar.values[node], reading.noise))}
        </output>
      </div>
    {/each}
  </PanelSection>
{/if}

<style>
  .sheet {
    display: flex;
  }
  div {
    display: grid;
    grid-template-columns: minmax(84px, max-content) auto;
    justify-content: start;
    column-gap: 8px;
  }
  output {
    font-weight: 600;
    white-space: nowrap;
  }
</style>
