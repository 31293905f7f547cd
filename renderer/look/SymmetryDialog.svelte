<script lang="ts">
  import { describeFault } from '../../solver/base/errors.ts';
  import type { Symmetry } from '../../solver/model/review/symmetry.ts';
  import { faultsOf, request } from '../bridge.ts';
  import { getEditor } from '../model/editor.svelte.ts';
  import PieceForm from '../review/PieceForm.svelte';
  import { withReviewPiece } from '../review/review-edits.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';

  interface Props {
    run: number;
    onclose: () => void;
  }

  const { run, onclose }: Props = $props();
  const { project } = getEditor();
  const symmetry = $derived(project.document.review?.symmetry);

  let verdict = $state.raw<{ text: string; isFault: boolean }>();

  function set(given: Symmetry | undefined): void {
    project.edit(withReviewPiece(project.document, 'symmetry', given));
  }

  function refuse(error: unknown): void {
    verdict = { text: faultsOf(error).map(describeFault).join(' '), isFault: true };
  }

  async function suggest(): Promise<void> {
    const suggested = await request('suggestSymmetry', { run, units: project.document.units });
    if (suggested === null) {
      verdict = { text: 'No support of this run looks like one of symmetry.', isFault: true };
    } else {
      set(suggested);
    }
  }

  $effect(() => {
    const asked = symmetry;
    verdict = undefined;
    if (asked !== undefined) {
      request('countCopies', { run }, asked).then(
        (count) => {
          const text =
            count > 1
              ? `The model is 1/${count} of the whole part.`
              : 'The model is the whole part.';
          verdict = asked === symmetry ? { text, isFault: false } : verdict;
        },
        (error: unknown) => asked === symmetry && refuse(error),
      );
    }
  });
</script>

<Dialog title="Symmetry" {onclose}>
  <p class="muted">
    Says how the model stands for the whole part, for pictures and for forces. It changes no result.
  </p>
  <PieceForm key="symmetry" />
  {#if verdict}<p role="status" class={{ fault: verdict.isFault }}>{verdict.text}</p>{/if}
  {#snippet buttons()}
    <Button disabled={project.readOnly || symmetry === undefined} onclick={() => set(undefined)}>
      No symmetry
    </Button>
    <Button disabled={project.readOnly} onclick={() => suggest().catch(refuse)}>
      Take from the supports
    </Button>
    <Button variant="primary" onclick={onclose}>Done</Button>
  {/snippet}
</Dialog>

<style>
  .fault {
    color: var(--danger);
  }
</style>
