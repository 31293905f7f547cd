<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { balanceTolerance } from '../../solver/analysis/balance.ts';

  interface Props {
    /** The imbalance over the sizes of what is summed. */
    error: number;
  }

  const { error }: Props = $props();

  const isBalanced = $derived(error <= balanceTolerance);
</script>

<p class={['verdict', { balanced: isBalanced }]} role={isBalanced ? 'status' : 'alert'}>
  {#if isBalanced}
    <CircleCheck size={13} aria-hidden="true" /> In balance
  {:else}
    <TriangleAlert size={13} aria-hidden="true" /> Out of balance
  {/if}
</p>

<style>
  .verdict {
    display: flex;
    align-items: center;
    gap: 5px;
    padding: 2px 9px 2px 7px;
    border-radius: 99px;
    background: var(--danger);
    color: var(--text-inverse);
    font-weight: 600;
  }
  .balanced {
    background: var(--success-soft);
    color: var(--success);
  }
</style>
