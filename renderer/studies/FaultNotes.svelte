<script lang="ts">
  import type { Fault } from '../../solver/base/errors.ts';
  import Notes from '../forms/Notes.svelte';

  interface Props {
    faults: readonly Fault[];
  }

  const { faults }: Props = $props();
</script>

<Notes problems={faults.map((fault) => ({ ...fault, tone: 'fault' }))} />
