<!-- The numbers of a graph's ringed point. -->
<script lang="ts">
  import { formatNumber } from '../ui/format.ts';
  import type { GraphAxis } from '../ui/graph.ts';

  interface Props {
    values: readonly (GraphAxis & { readonly value: number })[];
  }

  const { values }: Props = $props();
</script>

<div>
  {#each values as { title, unit = '', value }, index (index)}
    <p>
      <span class="muted truncated" {title}>{title}</span>
      <output class="number" aria-label={title} aria-live="off">
        {`${formatNumber(value, 6)} ${Number.isNaN(value) ? '' : unit}`.trimEnd()}
      </output>
    </p>
  {/each}
</div>

<style>
  div {
    display: grid;
    flex: none;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 12px;
    padding: var(--values-padding, 2px 14px 8px);
  }
  p {
    display: grid;
    line-height: 1.3;
  }
  span {
    font-size: var(--text-small);
  }
  output {
    font-weight: 600;
  }
</style>
