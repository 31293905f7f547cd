<!-- The key to the selected contact: the colours of its sides, and the scale of its initial gap. -->
<script lang="ts">
  import { unitSymbol, type UnitSystem } from '../../solver/base/units.ts';
  import type { InitialGap } from '../../solver/contact/initial-gap.ts';
  import { gapScale, sideMarkers } from '../../solver/results/picture/marks/contact-layers.ts';
  import { formatNumber } from '../ui/format.ts';

  interface Props {
    /** What its one or two sides are called. */
    sides: readonly string[];
    gap: InitialGap | undefined;
    units: UnitSystem;
    showsGap: boolean;
  }

  let { sides, gap, units, showsGap = $bindable() }: Props = $props();

  const unit = $derived(unitSymbol('length', units));
  const scale = $derived(gap && gapScale(gap));
</script>

<figure aria-label="Contact legend">
  {#each sides as side, at (at)}
    <p><i style:background={sideMarkers[at].line}></i>{side}</p>
  {/each}
  {#if gap && scale}
    <label>
      <input type="checkbox" bind:checked={showsGap} />
      Initial gap{unit && `, ${unit}`}
    </label>
    {#if showsGap}
      <div class="bar" aria-hidden="true">
        {#each scale.colours as colour, band (band)}<span style:background={colour}></span>{/each}
      </div>
    {/if}
    <dl class="number">
      <div>
        <dt>Least</dt>
        <dd>{formatNumber(gap.least)}</dd>
      </div>
      <div>
        <dt>Greatest</dt>
        <dd>{formatNumber(gap.greatest)}</dd>
      </div>
    </dl>
    {#if gap.least < 0}<p class="note">Below 0, in red, is overlap.</p>{/if}
  {/if}
</figure>

<style>
  figure {
    display: grid;
    gap: 4px;
    width: 176px;
    padding: 9px 12px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
    box-shadow: var(--shadow);
    pointer-events: auto;
  }
  p,
  label {
    display: flex;
    align-items: center;
    gap: 7px;
  }
  label {
    margin-top: 4px;
    font-weight: 550;
  }
  i {
    width: 13px;
    height: 13px;
    border-radius: 3px;
  }
  .bar {
    display: grid;
    grid-auto-flow: column;
    height: 12px;
    overflow: hidden;
    border-radius: 3px;
    outline: 1px solid var(--border-swatch);
    outline-offset: -1px;
  }
  dl {
    display: flex;
    justify-content: space-between;
  }
  dl > :last-child {
    text-align: right;
  }
  dt,
  .note {
    color: var(--text-muted);
    font-size: var(--text-small);
  }
</style>
