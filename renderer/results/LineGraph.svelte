<script lang="ts">
  import { unitSymbol } from '../../solver/base/units.ts';
  import { fieldLabel } from '../../solver/results/field-kinds.ts';
  import Button from '../ui/Button.svelte';
  import type { GraphSeries } from '../ui/graph.ts';
  import Graph from '../ui/Graph.svelte';
  import type { Body } from '../../solver/results/picture/body.ts';
  import CoordinateBoxes from './CoordinateBoxes.svelte';
  import CurrentValues from './CurrentValues.svelte';
  import type { Snapshot, Picture } from './picture.svelte.ts';
  import type { SectionLine } from './section-line.svelte.ts';
  import { timeLabel, valuesLabel } from './wording.ts';

  interface Props {
    line: SectionLine;
    picture: Picture;
    snapshot: Snapshot;
    body: Body;
  }

  const { line, picture, snapshot, body }: Props = $props();
  const { field, units, increment } = $derived(snapshot);

  const ends = [
    { end: 'start', caption: 'From' },
    { end: 'end', caption: 'to' },
  ] as const;

  /** Curves of other snapshots or runs, shown while the line and the quantity are theirs. */
  let kept = $state.raw<{ subject: string; series: GraphSeries[] }>();

  const y = $derived({
    title: fieldLabel(field) + (picture.scalars.length > 1 ? `, ${picture.scalar?.label}` : ''),
    unit: unitSymbol(field.dimension, units),
    includes: picture.spansRun ? picture.colourScale.levels : [],
  });
  const kind = $derived(valuesLabel(field, picture.display.values));
  const subject = $derived([line.start, line.end, y.title, y.unit, kind].join());
  const others = $derived(kept?.subject === subject ? kept.series : []);
  const isEmpty = $derived(line.values.every(Number.isNaN));
  const curve = $derived({
    label: `${snapshot.caption}, ${timeLabel(increment.time, units)}`,
    x: isEmpty ? [] : line.distances,
    y: isEmpty ? [] : line.values,
  });
</script>

<div class="choices">
  {#each ends as { end, caption } (end)}
    <div>
      <span class="muted" aria-hidden="true">{caption}</span>
      <CoordinateBoxes
        name="the {end}"
        position={line[end]}
        {body}
        {units}
        onchange={(position) => (line[end] = position)}
      />
    </div>
  {/each}
  <div>
    <span></span>
    <Button
      title="Leaves this curve in the graph, to compare it with those of other snapshots or runs"
      disabled={isEmpty || others.some(({ y }) => y === curve.y)}
      onclick={() => (kept = { subject, series: [...others, { ...curve, line: 'dashed' }] })}
    >
      Keep the curve
    </Button>
    <Button disabled={others.length === 0} onclick={() => (kept = undefined)}>Clear</Button>
    <p class="muted truncated">{kind}</p>
  </div>
</div>
<Graph
  label="Values along the line"
  series={[curve, ...others]}
  x={{ title: 'Distance', unit: unitSymbol('length', units) }}
  {y}
  empty={line.start && line.end
    ? 'The field has no value on this line.'
    : `Click the ${line.start ? 'end' : 'start'} of the line on the model, or type it.`}
/>
{#if !isEmpty}
  <CurrentValues
    values={[
      { title: 'At the start', unit: y.unit, value: line.values[0] },
      { title: 'At the end', unit: y.unit, value: line.values[line.values.length - 1] },
    ]}
  />
{/if}

<style>
  .choices {
    --control-height: 26px;
    flex: none;
    padding: 5px 12px 4px;
  }
  .choices div {
    display: flex;
    align-items: center;
    gap: 5px;
    margin-top: 5px;
  }
  span {
    flex: none;
    width: 36px;
  }
  p {
    margin-left: auto;
    font-size: var(--text-small);
  }
</style>
