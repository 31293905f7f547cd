<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';

  interface Props {
    /** Opens it, as when something inside is at fault or has been set. */
    needsAttention: boolean;
    label?: string;
    children: Snippet;
  }

  const { needsAttention, label = 'Advanced', children }: Props = $props();
  let isOpen = $state(false);

  $effect.pre(() => {
    if (needsAttention) {
      isOpen = true;
    }
  });
</script>

<details bind:open={isOpen}>
  <summary><ChevronRight size={14} aria-hidden="true" /> {label}</summary>
  <div>{@render children()}</div>
</details>

<style>
  summary {
    display: flex;
    align-items: center;
    gap: 3px;
    width: fit-content;
    margin-left: -3px;
    border-radius: 4px;
    color: var(--text-muted);
    font-weight: 500;
    cursor: pointer;
  }
  details[open] > summary :global(svg) {
    rotate: 90deg;
  }
  div {
    display: flex;
    flex-direction: column;
    gap: 8px;
    padding-top: 8px;
  }
</style>
