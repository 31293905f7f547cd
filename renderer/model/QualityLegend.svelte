<script lang="ts">
  import type { QualityMeasure } from '../../solver/mesh/quality.ts';
  import { qualityScales } from '../../solver/mesh/quality-bands.ts';
  import { qualityColours } from './quality-contour.ts';

  interface Props {
    measure: QualityMeasure;
  }

  const { measure }: Props = $props();
  const { label, levels } = $derived(qualityScales[measure]);
</script>

<figure aria-label="Quality legend">
  <figcaption><h2>{label}</h2></figcaption>
  <div class="scale">
    <div class="bar">
      {#each qualityColours as colour (colour)}<span style:background={colour}></span>{/each}
    </div>
    <ol class="number">
      {#each levels as level (level)}
        <li>{level}{level === 1 ? ', ideal' : ''}</li>
      {/each}
      <li>worse</li>
    </ol>
  </div>
</figure>

<style>
  figure {
    padding: 10px 12px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .scale {
    display: flex;
    gap: 8px;
    height: 200px;
    margin: 12px 0 6px;
  }
  .bar {
    display: grid;
    width: 16px;
    overflow: hidden;
    border-radius: 3px;
    outline: 1px solid var(--border-swatch);
    outline-offset: -1px;
  }
  ol {
    display: flex;
    flex-direction: column;
    justify-content: space-between;
    font-size: var(--text-small);
    line-height: 0;
  }
</style>
