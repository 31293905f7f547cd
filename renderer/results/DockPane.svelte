<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** Shown beside the title. */
    summary: Snippet;
    /** Shown at the right. */
    actions?: Snippet;
    children: Snippet;
  }

  const { title, summary, actions, children }: Props = $props();
</script>

<section aria-label={title}>
  <header>
    <h3>{title}</h3>
    {@render summary()}
    {#if actions}<span>{@render actions()}</span>{/if}
  </header>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keys scroll it) -->
  <div tabindex="0">{@render children()}</div>
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    background: var(--surface);
  }
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: 10px;
    height: 38px;
    padding: 0 14px;
    font-size: var(--text-small);
    white-space: nowrap;
  }
  span {
    display: flex;
    margin-left: auto;
  }
  h3 {
    color: var(--text-muted);
    font-size: 10.5px;
    letter-spacing: 0.06em;
    text-transform: uppercase;
  }
  div {
    padding: 0 14px 10px;
    overflow: auto;
  }
</style>
