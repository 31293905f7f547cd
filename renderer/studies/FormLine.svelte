<!-- A label beside a control, and what is wrong with it below. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Fault } from '../../solver/base/errors.ts';
  import FaultNotes from './FaultNotes.svelte';

  interface Props {
    label: string;
    faults?: readonly Fault[];
    children: Snippet;
  }

  const { label, faults = [], children }: Props = $props();
</script>

<div class="line">
  <!-- The controls carry their own accessible names. -->
  <span class="muted" aria-hidden="true">{label}</span>
  <div>{@render children()}</div>
</div>
<FaultNotes {faults} />

<style>
  .line {
    display: grid;
    grid-template-columns: 84px minmax(0, 1fr);
    align-items: center;
    gap: 8px;
  }
  .line > div {
    display: flex;
    align-items: center;
    gap: 4px;
  }
</style>
