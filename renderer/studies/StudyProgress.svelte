<!-- How far a study has got, and the runs that are going. -->
<script lang="ts">
  import { shownSystem } from '../../solver/base/units.ts';
  import { counted } from '../../solver/base/wording.ts';
  import { settingsIn, settingsInWords } from '../../solver/results/studies/outcomes.ts';
  import type { StudyRecord } from '../../solver/results/studies/study-record.ts';
  import { shownUnits } from '../shell/shown-units.svelte.ts';
  import type { Studies } from './studies.svelte.ts';

  interface Props {
    studies: Studies;
    record: StudyRecord;
    /** A search does not know how many runs it will take. */
    runCount: number | undefined;
  }

  const { studies, record, runCount }: Props = $props();
  const done = $derived(record.outcomes.length);
  const from = $derived(record.document.units);
  const change = $derived({ from, to: shownSystem(from, shownUnits.wanted) });
</script>

<section aria-label="Progress of the study">
  <p role="status">
    {studies.isCancelling
      ? 'Cancelling'
      : runCount === undefined
        ? `Searching: ${counted(done, 'run')} so far`
        : `${done} of ${counted(runCount, 'run')} done`}
  </p>
  {#if runCount !== undefined}
    <progress class="thin" aria-label="Runs done" max={runCount} value={done}></progress>
  {/if}
  <ul class="muted">
    {#each studies.progress as { index, settings, stage, fraction } (index)}
      <li class="truncated">
        Run {index + 1}, {settingsInWords(settingsIn(settings, change), change.to)}: {stage}
        {fraction > 0 && fraction < 1 ? `${Math.floor(100 * fraction)}%` : ''}
      </li>
    {/each}
  </ul>
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding: 10px 12px;
    border-radius: var(--radius-large);
    background: var(--surface-marked);
  }
  p {
    font-weight: 550;
  }
  ul {
    min-height: 2lh;
    font-size: var(--text-small);
  }
</style>
