<!-- The questions that the project keeps. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import PieceForm from '../review/PieceForm.svelte';
  import { removeFromReview } from '../review/review-edits.ts';
  import IconButton from '../ui/IconButton.svelte';
  import Select from '../ui/Select.svelte';
  import AnswerView from './AnswerView.svelte';
  import type { Asking } from './asking.svelte.ts';

  interface Props {
    asking: Asking;
  }

  const { asking }: Props = $props();
  const { project, kept, keptIndex } = $derived(asking);

  let isEditing = $state(false);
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

<style>
  .choice {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto auto;
    gap: 4px;
  }
</style>
