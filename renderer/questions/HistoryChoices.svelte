<!-- What the graph over the run plots, and against what. -->
<script lang="ts">
  import { solidFields } from '../../solver/discrete/snapshot.ts';
  import { request } from '../bridge.ts';
  import Button from '../ui/Button.svelte';
  import Select from '../ui/Select.svelte';
  import type { Asking } from './asking.svelte.ts';

  interface Props {
    asking: Asking;
  }

  const { asking }: Props = $props();
  const { axes, selection } = $derived(asking);

  const rows = [
    { direction: 'y', caption: 'Plot', label: 'Plotted' },
    { direction: 'x', caption: 'against', label: 'Abscissa' },
  ] as const;

  const canLoop = $derived(
    ['stress', 'strain'].every((name) => selection.fields.some((own) => own.name === name)),
  );

  /** How far a component of the stress at the point ranges. 0 where it cannot be read. */
  async function sweepOf(component: string): Promise<number> {
    const { run, display } = selection;
    const plot = {
      type: 'point',
      field: 'stress',
      component,
      values: display.values,
      ...asking.point,
    } as const;
    const question = { type: 'history', name: component, plot } as const;
    const found =
      run &&
      (await request('answerQuestion', { run: run.id, units: run.units }, question, null).catch(
        () => undefined,
      ));
    const values = found?.charts[0].series[0].y.filter(Number.isFinite) ?? [];
    return values.reduce((a, b) => Math.max(a, b), 0) - values.reduce((a, b) => Math.min(a, b), 0);
  }

  async function plotLoop(): Promise<void> {
    const sweeps = await Promise.all(solidFields.stress.components.map(sweepOf));
    const widest = sweeps.indexOf(Math.max(...sweeps));
    axes.choose('y', 'stress/', solidFields.stress.components[widest]);
    axes.choose('x', 'strain/', solidFields.strain.components[widest]);
  }
</script>

{#each rows as { direction, caption, label } (direction)}
  {const { subject, component } = $derived(axes.axisOf(direction))}
  <div>
    <span class="muted" aria-hidden="true">{caption}</span>
    <Select
      label="{label} quantity"
      value={subject.key}
      options={axes
        .subjectsOf(direction)
        .map(({ key, label, group }) => ({ value: key, label, group }))}
      onchange={(key) => axes.choose(direction, key)}
    />
    {#if subject.components.length > 1}
      <Select
        label="{label} component"
        value={component}
        options={subject.components.map(({ name, label }) => ({ value: name, label }))}
        onchange={(name) => axes.choose(direction, subject.key, name)}
      />
    {:else if subject.key === 'time'}
      <label class="check">
        <input type="checkbox" bind:checked={axes.isLogarithmic} /> Logarithmic
      </label>
    {/if}
  </div>
{/each}
{#if canLoop}
  <div>
    <span></span>
    <Button
      title="The hysteresis loop of the component whose stress ranges most"
      onclick={plotLoop}
    >
      Stress against strain
    </Button>
  </div>
{/if}

<style>
  div {
    display: grid;
    grid-template-columns: 46px minmax(0, 4fr) minmax(0, 3fr);
    align-items: center;
    gap: 5px;
  }
</style>
