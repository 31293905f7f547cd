<!-- One study: the buttons that run and remove it, its progress and its results. -->
<script lang="ts">
  import CircleStop from '@lucide/svelte/icons/circle-stop';
  import Play from '@lucide/svelte/icons/play';
  import StepForward from '@lucide/svelte/icons/step-forward';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { collectFaults, type Fault } from '../../solver/base/errors.ts';
  import { shownSystem } from '../../solver/base/units.ts';
  import { counted } from '../../solver/base/wording.ts';
  import { gaugesOf } from '../../solver/results/studies/kinds.ts';
  import { reusableOutcomes } from '../../solver/results/studies/study-age.ts';
  import { essenceOf } from '../../solver/results/studies/study-names.ts';
  import {
    resultsOf,
    type StudyRecord,
    type StudyResults,
  } from '../../solver/results/studies/study-record.ts';
  import { faultsOf } from '../bridge.ts';
  import FaultList from '../shell/FaultList.svelte';
  import { shownUnits } from '../shell/shown-units.svelte.ts';
  import UnitsOnShow from '../shell/UnitsOnShow.svelte';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import type { Studies, StudyEntry } from './studies.svelte.ts';
  import type { StudyDraft } from './study-draft.svelte.ts';
  import StudyFinding from './StudyFinding.svelte';
  import StudyProgress from './StudyProgress.svelte';

  interface Props {
    studies: Studies;
    entry: StudyEntry;
    draft: StudyDraft;
    canRun: boolean;
    isShown: boolean;
  }

  const { studies, entry, draft, canRun, isShown }: Props = $props();
  const { record, index } = $derived(entry);
  const { project, plan, study } = $derived(draft);
  const isGoing = $derived(record?.status === 'running');
  let worked = $state.raw<{ of: StudyRecord; results?: StudyResults; faults?: readonly Fault[] }>();
  let doomed = $state.raw<StudyRecord>();
  const shown = $derived(worked?.of.id === record?.id ? worked : undefined);
  const size = $derived(
    plan && `${plan.isSearch ? 'at most ' : ''}${counted(plan.runCount, 'run')}`,
  );

  /** Whether the study has runs that are missing, and runs that need not be solved again. */
  const canContinue = $derived.by(() => {
    if (!isShown || record === undefined || study === undefined || plan === undefined) {
      return false;
    }
    const { document } = project;
    const gauges = collectFaults([], [], () => gaugesOf(study, document));
    const kept = reusableOutcomes(record, { ...document, review: { ...document.review, gauges } });
    const isWhole = record.status === 'completed' && kept.length === record.outcomes.length;
    return kept.length > 0 && (!isWhole || essenceOf(study) !== essenceOf(record.study));
  });

  $effect(() => {
    const of = record;
    let isStale = false;
    if (of !== undefined && isShown) {
      void resultsOf(of, { document: project.document, study, units: shownUnits.wanted })
        .then(
          (results) => ({ of, results }),
          (error: unknown) => ({ of, faults: faultsOf(error) }),
        )
        .then((found) => (worked = isStale ? worked : found));
    }
    return () => (isStale = true);
  });

  /** The second click of a double one must not cancel what the first has started. */
  function runOrCancel({ detail: clicks }: MouseEvent): void {
    if (isGoing && clicks < 2) {
      void studies.cancel();
    } else if (study && canRun) {
      void studies.start(study);
    }
  }

  function remove(): void {
    if (record !== undefined) {
      doomed = record;
    } else if (index !== undefined) {
      studies.remove(index);
    }
  }

  async function removeWithResults(results: StudyRecord): Promise<void> {
    const place = index;
    doomed = undefined;
    await studies.deleteResults(results);
    if (place !== undefined) {
      studies.remove(place);
    }
  }
</script>

<header>
  <h2 class="truncated">{entry.study.name}</h2>
  <span class="size muted">{isGoing ? '' : size}</span>
  {#if record}
    <div class="units">
      <UnitsOnShow units={shownSystem(record.document.units, shownUnits.wanted)} />
    </div>
  {/if}
  <IconButton
    icon={Trash}
    label="Delete the study"
    disabled={isGoing || project.readOnly}
    onclick={remove}
  />
  {#if study || isGoing}
    {#if study && canContinue && !isGoing}
      <Button
        icon={StepForward}
        title="Keeps the runs that still hold, and solves only the others"
        disabled={!canRun}
        onclick={() => studies.start(study, [], record)}
      >
        Continue study
      </Button>
    {/if}
    <!-- One button, so that it keeps the focus. -->
    <Button
      variant={isGoing ? 'plain' : 'primary'}
      icon={isGoing ? CircleStop : Play}
      disabled={!isGoing && !canRun && !studies.isStarting}
      onclick={runOrCancel}
    >
      {isGoing ? 'Cancel study' : 'Run study'}
    </Button>
  {:else}
    <Button
      disabled={project.readOnly}
      title="Puts this study, and those of its gauges that have gone, back into the model"
      onclick={() => record && studies.restore(record)}
    >
      Restore the study
    </Button>
  {/if}
</header>
<div class="body">
  {#if record && isGoing}
    <StudyProgress {studies} {record} runCount={shown?.results?.runCount} />
  {/if}
  {#if shown?.results && (shown.of.outcomes.length > 0 || !isGoing)}
    <StudyFinding {draft} {study} record={shown.of} results={shown.results} />
    {#if project.readOnly}
      <p class="muted">The project is read-only, so new results last only until it is closed.</p>
    {/if}
  {:else if shown?.faults}
    <FaultList faults={shown.faults} />
  {:else if record === undefined}
    <p class="waiting muted">
      {plan
        ? `The study is ready: ${size}. Its results will be kept in the project.`
        : 'Fill in the study on the right, and then run it.'}
    </p>
  {/if}
</div>

{#if doomed}
  {const results = $derived(doomed)}
  <Dialog title="Delete the study and its results?" onclose={() => (doomed = undefined)}>
    <p>
      The {counted(results.outcomes.length, 'run')} of "{entry.study.name}" cannot be brought back
      by undo.
    </p>
    {#snippet buttons()}
      <Button variant="primary" onclick={() => (doomed = undefined)}>Keep</Button>
      <Button onclick={() => removeWithResults(results)}>Delete</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  header {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 9px 16px;
    border-bottom: 1px solid var(--border);
  }
  h2 {
    font-size: 15px;
  }
  .size {
    flex: 1 0 auto;
    text-align: right;
  }
  .units {
    flex: 0 1 140px;
    min-width: 60px;
  }
  .body {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 10px;
    padding: 12px 16px;
    overflow-y: auto;
  }
  .waiting {
    margin-top: 25vh;
    text-align: center;
  }
</style>
