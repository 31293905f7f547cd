<script lang="ts">
  import { unitSymbol } from '../../solver/base/units.ts';
  import { fieldLabel } from '../../solver/results/field-kinds.ts';
  import { formatCount, formatNumber } from '../ui/format.ts';
  import { levelLabels } from '../../solver/results/picture/contours.ts';
  import type { Snapshot, Picture } from './picture.svelte.ts';
  import type { Reading } from '../../solver/results/picture/reading.ts';
  import { timeLabel, valuesLabel } from './wording.ts';

  interface Props {
    picture: Picture;
    snapshot: Snapshot;
    reading: Reading;
  }

  const { picture, snapshot, reading }: Props = $props();
  const { levels, colours, classes } = $derived(picture.colourScale);

  const unit = $derived(unitSymbol(snapshot.field.dimension, snapshot.units));
  const component = $derived(picture.scalars.length > 1 ? picture.scalar?.label : undefined);
  const labels = $derived(levelLabels(levels).reverse());
  const greatest = $derived(reading.extremes.maximum.value);
  const kind = $derived(
    valuesLabel(snapshot.field, picture.shown?.request.isAveraged ? 'averaged' : 'unaveraged'),
  );

  function countOf(rank: number): number {
    return reading.scalar.values.reduce((count, value) => count + Number(value === rank), 0);
  }
</script>

<figure aria-label="Legend">
  <figcaption>
    <h2>{fieldLabel(snapshot.field)}</h2>
    <p>{[component, unit].filter(Boolean).join(', ')}</p>
  </figcaption>
  {#if !picture.isPainted}
    <p>At reference points only</p>
  {:else if classes}
    <ul>
      {#each [...classes.entries()].reverse() as [rank, name] (rank)}
        <li>
          <div class="bar"><span style:background={colours[rank]}></span></div>
          {name}
          <small class="number muted" title="Integration points">
            {formatCount(countOf(rank))}
          </small>
        </li>
      {/each}
    </ul>
  {:else if labels.length > 0}
    <div class="scale">
      <div class="bar">
        {#each colours.toReversed() as colour, band (band)}
          <span style:background={colour}></span>
        {/each}
      </div>
      <ol class="number">
        {#each labels as text, level (level)}<li>{text}</li>{/each}
      </ol>
    </div>
  {:else if Number.isFinite(greatest - reading.extremes.minimum.value)}
    <div class="uniform">
      <div class="bar"><span style:background={colours[0]}></span></div>
      <p><b class="number">{picture.format(greatest)}</b><br />everywhere</p>
    </div>
  {:else}
    <p class="broken">Some values are not numbers.</p>
  {/if}
  <footer class="muted">
    <p class="truncated" title={snapshot.caption}>{snapshot.caption}</p>
    {#if picture.isIncremental}
      <p class="number truncated">Time {timeLabel(snapshot.increment.time, snapshot.units)}</p>
    {/if}
    {#if kind}<p>{kind}</p>{/if}
    {#if picture.spansRun && !classes}<p>Whole run's range</p>{/if}
    <p>{!picture.isDeformed ? 'Undeformed' : `Deformation × ${formatNumber(picture.scale, 6)}`}</p>
  </footer>
</figure>

<style>
  figure {
    position: absolute;
    top: 12px;
    left: 12px;
    display: flex;
    flex-direction: column;
    gap: 10px;
    min-width: 136px;
    max-width: 190px;
    max-height: calc(100% - 116px);
    padding: 10px 12px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  h2 {
    max-width: 124px;
    font-size: var(--text-large);
    line-height: 1.25;
  }
  .scale,
  .uniform {
    display: flex;
    gap: 8px;
  }
  .scale {
    height: 260px;
    min-height: 0;
    margin: 4px 0;
  }
  .bar {
    display: flex;
    flex: none;
    flex-direction: column;
    width: 16px;
    overflow: hidden;
    border-radius: 3px;
    outline: 1px solid rgb(20 30 50 / 20%);
    outline-offset: -1px;
  }
  span {
    flex: 1;
  }
  ol {
    display: flex;
    flex-direction: column;
    justify-content: space-between;
    font-size: var(--text-small);
    line-height: 0;
    text-align: right;
  }
  ul {
    display: grid;
    gap: 5px;
  }
  ul li {
    display: grid;
    grid-template-columns: auto 1fr auto;
    gap: 8px;
    white-space: nowrap;
  }
  small {
    font-size: var(--text-small);
  }
  b {
    font-weight: 600;
  }
  .broken {
    color: var(--danger);
  }
  footer {
    padding-top: 7px;
    border-top: 1px solid var(--border);
    font-size: 11px;
  }
</style>
