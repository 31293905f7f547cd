<!-- The questions and the gauges that the project keeps. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { request } from '../bridge.ts';
  import { runKey } from '../results/selection.svelte.ts';
  import PieceForm from '../review/PieceForm.svelte';
  import { removeFromReview } from '../review/review-edits.ts';
  import ReviewList from '../review/ReviewList.svelte';
  import FindingView from '../ui/FindingView.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Select from '../ui/Select.svelte';
  import AnswerView from './AnswerView.svelte';
  import type { Asking } from './asking.svelte.ts';
  import { Reply } from './reply.svelte.ts';

  interface Props {
    asking: Asking;
  }

  const { asking }: Props = $props();
  const { project, selection, kept, keptIndex } = $derived(asking);

  let isEditing = $state(false);

  const gauges = new Reply(() => {
    const { run, increment } = selection;
    const { review, parameters } = project.document;
    return run && increment && review?.gauges
      ? {
          subject: runKey(run),
          state: [
            run.status,
            parameters,
            review.gauges,
            review.symmetry,
            review.axes,
            review.quantities,
          ],
          read: () =>
            project.saves
              .settle()
              .then(() => request('readGauges', { run: run.id, units: run.units })),
        }
      : undefined;
  });
</script>

{#if kept.length === 0}
  <p class="muted">
    No question is kept. Ask one and press Keep: it is then answered for every run, and in the
    report.
  </p>
{:else}
  <div class="choice">
    <Select
      label="Kept question"
      value={keptIndex}
      options={kept.map(({ name }, value) => ({ value, label: name }))}
      onchange={(index) => asking.showKept(index)}
    />
    <IconButton
      icon={Pencil}
      label="Edit the question"
      aria-pressed={isEditing}
      onclick={() => (isEditing = !isEditing)}
    />
    <IconButton
      icon={Trash}
      label="Remove the question"
      disabled={project.readOnly}
      onclick={() => project.edit(removeFromReview(project.document, 'questions', keptIndex))}
    />
  </div>
  {#if isEditing}{#key keptIndex}<PieceForm key="questions" index={keptIndex} />{/key}{/if}
  <AnswerView {asking} />
{/if}
<section aria-label="Gauges" aria-busy={gauges.isLoading}>
  {#if gauges.value}
    <FindingView finding={gauges.value} />
  {:else}
    <p class="muted">
      A gauge is one named number of a run, which studies and refinement can follow.
    </p>
  {/if}
  <ReviewList key="gauges" folds />
</section>

<style>
  .choice {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto auto;
    gap: 4px;
  }
  section {
    display: flex;
    flex-direction: column;
    gap: 8px;
    padding-top: 10px;
    border-top: 1px solid var(--border);
  }
</style>
