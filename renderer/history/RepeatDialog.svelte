<!-- Turns some steps into a stored history, and calls it in their place. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { plainNumber } from '../../solver/base/typed-numbers.ts';
  import { freeName } from '../editing/entries.ts';
  import { getEditor } from '../model/editor.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Select from '../ui/Select.svelte';
  import { storeSteps, storingRefusal } from './stage-edits.ts';

  interface Props {
    /** Whether the steps are to be repeated, and not only kept under a name. */
    repeats: boolean;
    onclose: () => void;
  }

  const { repeats, onclose }: Props = $props();
  const editor = getEditor();
  // It opens with the run of plain steps round the selected one.
  const { steps } = editor.document;
  const at = editor.selected?.index ?? 0;
  const nextCall = steps.findIndex(({ type }, index) => index > at && type === 'history');
  const options = steps.map(({ name }, value) => ({ value, label: name }));
  let from = $state(
    Math.min(at, steps.findLastIndex(({ type }, index) => index < at && type === 'history') + 1),
  );
  let to = $state((nextCall < 0 ? steps.length : nextCall) - 1);
  let name = $state(
    untrack(() => freeName(editor.document, 'histories', repeats ? 'Cycle' : 'History')),
  );
  let cycles = $state(untrack(() => (repeats ? '10' : '1')));

  const storing = $derived({ from, to, name: name.trim(), cycles: plainNumber(cycles) ?? NaN });
  const refusal = $derived(storingRefusal(editor.document, storing));

  function store(): void {
    if (editor.overview !== undefined && refusal === undefined) {
      editor.apply(storeSteps(editor.document, editor.overview, storing));
      editor.select({ list: 'steps', index: from });
      onclose();
    }
  }
</script>

<Dialog title={repeats ? 'Repeat steps as cycles' : 'Store steps as a history'} {onclose}>
  <p>
    The steps move into a stored history, which runs in their place. You can go on editing them in
    the table, and use them again with <strong>Histories</strong>.
  </p>
  <div class="fields">
    <span aria-hidden="true">From step</span>
    <Select label="From step" value={from} {options} onchange={(own) => (from = own)} />
    <span aria-hidden="true">To step</span>
    <Select label="To step" value={to} {options} onchange={(own) => (to = own)} />
    {#if repeats}
      <span aria-hidden="true">Cycles</span>
      <input class="control number" aria-label="Cycles" bind:value={cycles} />
    {/if}
    <span aria-hidden="true">Name</span>
    <input class="control" aria-label="Name of the history" bind:value={name} />
  </div>
  <p role="alert">{refusal}</p>
  {#snippet buttons()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" disabled={refusal !== undefined} onclick={store}>
      {repeats ? 'Repeat' : 'Store'}
    </Button>
  {/snippet}
</Dialog>

<style>
  .fields {
    display: grid;
    grid-template-columns: 90px 260px;
    align-items: center;
    gap: 6px 8px;
  }
  span {
    color: var(--text-muted);
  }
  [role='alert'] {
    color: var(--danger);
  }
</style>
