<!-- Copies rows for a spreadsheet, or saves them as CSV. -->
<script lang="ts">
  import FileDown from '@lucide/svelte/icons/file-down';
  import type { Fault } from '../../solver/base/errors.ts';
  import { faultsOf, request } from '../bridge.ts';
  import FaultList from '../shell/FaultList.svelte';
  import Button from './Button.svelte';
  import CopyButton from './CopyButton.svelte';
  import Dialog from './Dialog.svelte';
  import { spreadsheetText } from './graph.ts';
  import IconButton from './IconButton.svelte';

  interface Props {
    /** What the rows are. It names the buttons and the file. */
    title: string;
    /** The first row is the heading. */
    rows: () => (string | number)[][];
    disabled?: boolean;
  }

  const { title, rows, disabled = false }: Props = $props();
  let faults = $state.raw<readonly Fault[]>([]);

  async function save(): Promise<void> {
    try {
      await request('saveSheet', title, rows());
    } catch (error) {
      faults = faultsOf(error);
    }
  }

  function dismiss(): void {
    faults = [];
  }
</script>

<CopyButton
  small
  label="Copy the data of {title}"
  {disabled}
  text={() => spreadsheetText(rows())}
/>
<IconButton small label="Save {title} as CSV" icon={FileDown} {disabled} onclick={save} />
{#if faults.length > 0}
  <Dialog title="The file cannot be saved" onclose={dismiss}>
    <FaultList {faults} />
    {#snippet buttons()}<Button variant="primary" onclick={dismiss}>Close</Button>{/snippet}
  </Dialog>
{/if}
