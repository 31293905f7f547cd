<script lang="ts">
  import type { LegendText } from '../look/annotations.ts';

  interface Props {
    legend: LegendText;
  }

  const { legend }: Props = $props();
  const { scale, swatches, remark, key, captions, notes } = $derived(legend);
</script>

{#snippet outside(colour: string | undefined, label: string)}
  {#if colour}
    <p class="entry small"><span class="swatch" style:background={colour}></span>{label}</p>
  {/if}
{/snippet}

<figure aria-label="Legend">
  <figcaption>
    <h2>{legend.title}</h2>
    <p>{legend.subtitle}</p>
  </figcaption>
  {#if scale}
    {@render outside(scale.above, 'Above')}
    <div class="scale">
      <div
        class="bar"
        style:background={scale.isSmooth ? `linear-gradient(${scale.colours.join()})` : undefined}
      >
        {#each scale.isSmooth ? [] : scale.colours as colour, band (band)}
          <span style:background={colour}></span>
        {/each}
      </div>
      <ol class="number">
        {#each scale.labels as text, level (level)}<li>{text}</li>{/each}
      </ol>
      {#if scale.limit !== undefined}
        <b class="limit" style:top="{100 * scale.limit}%">Limit</b>
      {/if}
    </div>
    {@render outside(scale.below, 'Below')}
  {/if}
  {#if swatches.length > 0}
    <ul>
      {#each swatches as { colour, label, count } (label)}
        <li class="entry number">
          <span class="swatch" style:background={colour}></span>
          {label}
          {#if count}<small class="muted" title="Points">{count}</small>{/if}
        </li>
      {/each}
    </ul>
  {/if}
  {#if remark}<p class={{ broken: remark.isFault }}>{remark.text}</p>{/if}
  <footer class="muted">
    {#each captions as line, index (index)}<p class="truncated" title={line}>{line}</p>{/each}
  </footer>
</figure>
{#if key.length + notes.length > 0}
  <ul class="notes muted" aria-label="Notes on the picture">
    {#each key as { colour, label } (label)}
      <li><span class="swatch" style:background={colour}></span>{label}</li>
    {/each}
    {#each notes as note, index (index)}<li>{note}</li>{/each}
  </ul>
{/if}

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
    overflow-wrap: anywhere;
  }
  figcaption p {
    max-width: 140px;
  }
  .scale {
    position: relative;
    display: flex;
    gap: 8px;
    height: 260px;
    min-height: 0;
    margin: 4px 0;
  }
  .bar,
  .swatch {
    flex: none;
    width: 16px;
    border-radius: 3px;
    outline: 1px solid var(--border-swatch);
    outline-offset: -1px;
  }
  .bar {
    display: flex;
    flex-direction: column;
    overflow: hidden;
  }
  .bar span {
    flex: 1;
  }
  .swatch {
    height: 16px;
  }
  ol {
    display: flex;
    flex-direction: column;
    justify-content: space-between;
    font-size: var(--text-small);
    line-height: 0;
    text-align: right;
  }
  .limit {
    position: absolute;
    right: 0;
    left: 0;
    color: var(--danger);
    font-size: var(--text-small);
    font-weight: 600;
    line-height: 0;
    text-align: right;
  }
  .limit::before {
    position: absolute;
    top: -1px;
    left: -4px;
    width: 24px;
    border-top: 2px solid var(--text);
    content: '';
  }
  figure ul {
    display: grid;
    gap: 5px;
  }
  .entry {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  .small {
    margin: -4px 0;
    font-size: var(--text-small);
  }
  small {
    margin-left: auto;
    font-size: var(--text-small);
  }
  .broken {
    color: var(--danger);
  }
  footer {
    padding-top: 7px;
    border-top: 1px solid var(--border);
    font-size: 11px;
  }
  .notes {
    position: absolute;
    /* Clear of the button that opens the questions. */
    right: 86px;
    bottom: 8px;
    left: 108px;
    display: flex;
    flex-wrap: wrap;
    justify-content: flex-end;
    gap: 3px 4px;
    font-size: 11px;
    pointer-events: none;
  }
  .notes li {
    display: flex;
    align-items: center;
    gap: 5px;
    padding: 1px 7px;
    border-radius: 4px;
    background: var(--surface-veil);
  }
  .notes .swatch {
    width: 9px;
    height: 9px;
    border-radius: 2px;
  }
</style>
