<script lang="ts">
  import { listInWords } from '../../solver/base/wording.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';

  interface Props {
    runs: readonly number[];
    /** Whether the model would be left without results of its own. */
    takesCurrent: boolean;
    ondelete: () => void;
    onclose: () => void;
  }

  const { runs, takesCurrent, ondelete, onclose }: Props = $props();
  const isOne = $derived(runs.length === 1);
</script>

<Dialog title="Delete {isOne ? 'run' : 'runs'} {listInWords(runs)}?" {onclose}>
  <p>
    {isOne ? 'Its' : 'Their'} input, results and log are removed from the project. This cannot be undone.
  </p>
  <p class="muted">
    {takesCurrent ? 'The model stays, but will have no results that are up to date.' : ''}
    Other runs keep all their results, also those that they took over by continuing.
  </p>
  {#snippet buttons()}
    <Button variant="primary" onclick={onclose}>Cancel</Button>
    <Button onclick={ondelete}>Delete</Button>
  {/snippet}
</Dialog>
