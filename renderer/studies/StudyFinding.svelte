<!-- The results of a study, with the buttons that take a run's values into the model. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Import from '@lucide/svelte/icons/import';
  import type { Study } from '../../solver/model/review/studies.ts';
  import type { VariantOutcome } from '../../solver/results/studies/contract.ts';
  import { runTableTitle } from '../../solver/results/studies/outcomes.ts';
  import type { StudyRecord, StudyResults } from '../../solver/results/studies/study-record.ts';
  import { withSettings } from '../../solver/results/studies/varied-parameters.ts';
  import Button from '../ui/Button.svelte';
  import DataTable from '../ui/DataTable.svelte';
  import FindingView from '../ui/FindingView.svelte';
  import Graph from '../ui/Graph.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import ChartChoices from './ChartChoices.svelte';
  import type { StudyDraft } from './study-draft.svelte.ts';

  interface Props {
    draft: StudyDraft;
    study: Study | undefined;
    record: StudyRecord;
    results: StudyResults;
  }

  const { draft, study, record, results }: Props = $props();
  const { project, document } = $derived(draft);
  const { finding, answer } = $derived(results);
  const setsParameters = $derived(
    record.outcomes.some(({ settings }) => settings.every(({ typed }) => typed !== undefined)),
  );
  /** A plain number means something else in other units. */
  const canTake = $derived(
    !project.readOnly &&
      record.document.units === document.units &&
      record.outcomes[0]?.settings.every(({ name }) =>
        document.parameters.some((own) => own.name === name),
      ),
  );

  function isTaken({ settings }: VariantOutcome): boolean {
    return settings.every(({ name, typed }) =>
      document.parameters.some((own) => own.name === name && String(own.value) === String(typed)),
    );
  }

  function take(outcome: VariantOutcome): void {
    if (!isTaken(outcome)) {
      project.edit(withSettings(document, outcome.settings));
    }
  }
</script>

{#snippet takeButton(row: number)}
  {const outcome = $derived(record.outcomes[row])}
  <IconButton
    small
    icon={isTaken(outcome) ? Check : Import}
    label="Take the values of run {outcome.index + 1} into the model"
    aria-pressed={isTaken(outcome)}
    disabled={!canTake}
    onclick={() => take(outcome)}
  />
{/snippet}

<FindingView finding={{ ...finding, tables: [], charts: [], notes: [] }} />
{#each finding.tables as table (table.title)}
  {#if table.title === runTableTitle}
    <div class="runs">
      <DataTable {table} action={setsParameters ? takeButton : undefined} />
    </div>
  {:else}
    <DataTable {table} digits={answer ? 7 : undefined} />
    {#if answer}
      {const [{ name, typed }] = $derived(answer.settings)}
      <div>
        <Button
          icon={isTaken(answer) ? Check : Import}
          aria-pressed={isTaken(answer)}
          disabled={!canTake}
          onclick={() => take(answer)}
        >
          {isTaken(answer)
            ? `The model has ${name} = ${typed}`
            : `Take ${name} = ${typed} into the model`}
        </Button>
      </div>
    {/if}
  {/if}
{/each}
{#if (study?.type === 'grid' || study?.type === 'table') && finding.charts.length > 0}
  <ChartChoices {draft} {study} {record} charts={finding.charts} />
{/if}
<div class="charts">
  {#each finding.charts as { title, x, y, series }, place (place)}
    <section
      class={{ wide: series.length > 4 || (series.length > 1 && series[0].label.length > 24) }}
    >
      <h3 class="truncated">{title}</h3>
      <Graph label={title} {x} {y} {series} />
    </section>
  {/each}
</div>
<div>
  {#each finding.notes as note, place (place)}<p class="muted">{note}</p>{/each}
</div>

<style>
  .runs :global(section > div) {
    max-height: 340px;
  }
  .runs :global(thead) {
    position: sticky;
    top: 0;
    background: var(--surface);
  }
  .charts {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(360px, 100%), 1fr));
    gap: 10px;
  }
  section {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    height: 320px;
    padding-bottom: 4px;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
  }
  /* A long legend needs the room. */
  .wide {
    grid-column: 1 / -1;
  }
  h3 {
    padding: 8px 12px 0;
  }
  p {
    font-size: var(--text-small);
    user-select: text;
  }
</style>
