<script lang="ts">
  import type { Chart } from '../../solver/results/findings.ts';
  import { formatNumber } from '../ui/format.ts';
  import { axisCaption } from '../ui/graph.ts';
  import SheetButtons from '../ui/SheetButtons.svelte';

  interface Props {
    /** Its first curve is listed. */
    chart: Chart;
    current: number | undefined;
    noteAt: (index: number) => string;
    onpick: (index: number) => void;
  }

  const { chart, current, noteAt, onpick }: Props = $props();
  const columns = $derived([
    { ...chart.x, values: chart.series[0].x },
    { ...chart.y, values: chart.series[0].y },
  ]);

  /** In pixels. Only the rows in sight are made, so that thousands cost nothing. */
  const rowHeight = 22;

  let scrolled = $state(0);
  let height = $state(0);

  const count = $derived(columns[0].values.length);
  const first = $derived(Math.max(0, Math.min(count, Math.floor(scrolled / rowHeight)) - 20));
  const end = $derived(Math.min(count, first + Math.ceil(height / rowHeight) + 40));

  function sheet(): (string | number)[][] {
    const rows = columns[0].values.map((_, k) => [
      noteAt(k),
      ...columns.map(({ values }) => values[k]),
    ]);
    return [['Increment', ...columns.map(axisCaption)], ...rows];
  }

  function keepCurrentInSight(holder: HTMLElement): void {
    if (current !== undefined) {
      const top = current * rowHeight;
      const lowest = top + 4 * rowHeight - holder.clientHeight;
      holder.scrollTop = Math.min(top, Math.max(holder.scrollTop, lowest));
    }
  }
</script>

<div
  bind:clientHeight={height}
  onscroll={({ currentTarget }) => (scrolled = currentTarget.scrollTop)}
  {@attach keepCurrentInSight}
>
  <table aria-label={chart.title} aria-rowcount={count + 1} style:--row="{rowHeight}px">
    <thead>
      <tr>
        <td><SheetButtons title={chart.title} rows={sheet} /></td>
        {#each columns as column, place (place)}<th scope="col">{axisCaption(column)}</th>{/each}
      </tr>
    </thead>
    <tbody>
      <tr aria-hidden="true" style:height="{first * rowHeight}px"></tr>
      {#each Array.from({ length: end - first }, (_, k) => first + k) as index (index)}
        <tr aria-rowindex={index + 2} aria-current={index === current}>
          <th scope="row">
            <button
              type="button"
              class="truncated"
              title={noteAt(index)}
              onclick={() => onpick(index)}
            >
              {noteAt(index)}
            </button>
          </th>
          {#each columns as { values }, place (place)}
            <td class="number">{formatNumber(values[index], 6)}</td>
          {/each}
        </tr>
      {/each}
      <tr aria-hidden="true" style:height="{(count - end) * rowHeight}px"></tr>
    </tbody>
  </table>
</div>

<style>
  div {
    flex: 1 0 120px;
    height: 0;
    margin-top: 4px;
    overflow-y: auto;
    overflow-anchor: none;
  }
  table {
    width: 100%;
    border-collapse: collapse;
    font-size: 12px;
    table-layout: fixed;
  }
  th,
  td {
    height: var(--row);
    padding: 0 12px 0 0;
    font-weight: 400;
    text-align: right;
  }
  tr > :first-child {
    width: 44%;
    padding: 0 0 0 12px;
    text-align: left;
  }
  thead tr > * {
    position: sticky;
    top: 0;
    padding-bottom: 3px;
    background: var(--surface);
    font-size: var(--text-small);
    font-weight: 600;
    line-height: 1.25;
    vertical-align: bottom;
    box-shadow: 0 -1px var(--border) inset;
  }
  button {
    display: block;
    width: 100%;
    color: var(--text-muted);
  }
  [aria-current='true'] {
    background: var(--accent-soft);
  }
</style>
