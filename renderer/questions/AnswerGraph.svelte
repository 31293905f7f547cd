<!-- The graph of an answer. One over the run rings the snapshot on show, and leads to the others. -->
<script lang="ts">
  import type { Chart } from '../../solver/results/findings.ts';
  import type { IncrementPlace } from '../../solver/results/run-source.ts';
  import { compareMoments } from '../../solver/results/timeline.ts';
  import type { Selection } from '../results/selection.svelte.ts';
  import { momentLabel } from '../results/wording.ts';
  import Button from '../ui/Button.svelte';
  import { axisCaption, type GraphSeries } from '../ui/graph.ts';
  import Graph from '../ui/Graph.svelte';
  import CurrentValues from './CurrentValues.svelte';
  import CurveTable from './CurveTable.svelte';

  interface Props {
    chart: Chart;
    /** Of each point of its one curve, if that runs through time. */
    moments: readonly IncrementPlace[] | undefined;
    selection: Selection;
    /** Curves of other snapshots or runs. They are shown while the axes are theirs. */
    held: { axes: string; series: GraphSeries[] } | undefined;
  }

  let { chart, moments, selection, held = $bindable() }: Props = $props();
  const { title, x, y, series } = $derived(chart);
  const { run, increment } = $derived(selection);

  let showsTable = $state(false);

  const [curve] = $derived(series);
  const axes = $derived([x, y].map(axisCaption).join());
  const others = $derived(held?.axes === axes ? held.series : []);
  const current = $derived.by(() => {
    const index = moments?.findIndex((own) => increment && compareMoments(own, increment) === 0);
    return index === -1 ? undefined : index;
  });
  const shown = $derived([
    moments ? { ...curve, current, noteAt } : curve,
    ...series.slice(1),
    ...others,
  ]);

  function noteAt(index: number): string {
    const moment = moments?.[index];
    return run && moment?.increment ? momentLabel(run, moment) : 'Unloaded';
  }

  function goTo(index: number): void {
    if (moments) {
      selection.chooseMoment(moments[index]);
    }
  }

  function hold(): void {
    const when = run && increment && !moments ? `, ${momentLabel(run, increment)}` : '';
    const label = `Held ${others.length + 1}: run ${run?.id}${when}`;
    held = { axes, series: [...others, { label, x: curve.x, y: curve.y, line: 'dashed' }] };
  }
</script>

<div class="graph">
  {#if showsTable && moments}
    <CurveTable {chart} {current} {noteAt} onpick={goTo} />
  {:else}
    <Graph
      label={title}
      series={shown}
      {x}
      {y}
      onpick={moments && ((point) => point.series === 0 && goTo(point.index))}
    />
  {/if}
</div>
{#if moments}
  <CurrentValues
    values={[
      { ...y, value: curve.y[current ?? -1] ?? NaN },
      { ...x, value: curve.x[current ?? -1] ?? NaN },
    ]}
  />
{/if}
<div class="buttons">
  {#if moments}
    <Button aria-pressed={showsTable} onclick={() => (showsTable = !showsTable)}>Table</Button>
  {/if}
  <Button
    title="Leaves this curve in the graph, to compare it with those of other places, snapshots or runs"
    disabled={others.some((own) => own.y === curve.y)}
    onclick={hold}
  >
    Hold the curve
  </Button>
  {#if others.length > 0}<Button onclick={() => (held = undefined)}>Drop held curves</Button>{/if}
</div>

<style>
  .graph {
    display: flex;
    flex: none;
    flex-direction: column;
    height: clamp(210px, 30vh, 340px);
    margin: 0 -12px;
  }
  .buttons {
    display: flex;
    gap: 5px;
  }
</style>
