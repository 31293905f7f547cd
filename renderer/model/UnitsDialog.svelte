<script lang="ts">
  import { unitSymbol, type UnitSystem } from '../../solver/base/units.ts';
  import { conversionObstacle, convertUnits } from '../../solver/model/unit-conversion.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { getEditor } from './editor.svelte.ts';

  interface Props {
    units: UnitSystem;
    onclose: () => void;
  }

  const { units, onclose }: Props = $props();
  const editor = getEditor();

  const from = $derived(editor.document.units);
  const obstacle = $derived(conversionObstacle(editor.document, units));

  function keep(): void {
    editor.set(['units'], units);
    onclose();
  }

  async function convert(): Promise<void> {
    const { document } = editor;
    const converted = await convertUnits(document, units);
    if (editor.document === document) {
      editor.apply(converted);
    }
    onclose();
  }
</script>

<Dialog title={units === 'none' ? 'Do without units?' : `Change the units to ${units}?`} {onclose}>
  {#if units === 'none'}
    <p>
      The model stays as it is, in {from}, but its numbers and results are shown bare. Text with a
      unit, such as 210 GPa, is replaced by its number.
    </p>
  {:else if from === 'none'}
    <p>
      The model has no units so far. Its numbers stay as they are and will be read as {units}: a
      length of 80 becomes 80 {unitSymbol('length', units)}.
    </p>
  {:else}
    <p>
      <strong>Convert values</strong> keeps the same physical model.
      {#if obstacle}<span class="obstacle">That is not possible here. {obstacle}</span>{/if}
    </p>
    <p>
      <strong>Keep numbers</strong> makes another model: a length of 80 {unitSymbol('length', from)}
      becomes 80 {unitSymbol('length', units)}. Only text with a unit, such as 210 GPa, keeps its
      meaning.
    </p>
  {/if}
  {#snippet buttons()}
    <Button onclick={onclose}>Cancel</Button>
    {#if units === 'none'}
      <Button variant="primary" onclick={convert}>Drop units</Button>
    {:else if obstacle}
      <Button variant={from === 'none' ? 'primary' : 'plain'} onclick={keep}>Keep numbers</Button>
    {:else}
      <Button onclick={keep}>Keep numbers</Button>
      <Button variant="primary" onclick={convert}>Convert values</Button>
    {/if}
  {/snippet}
</Dialog>

<style>
  strong {
    font-weight: 600;
  }
  .obstacle {
    color: var(--warning);
  }
</style>
