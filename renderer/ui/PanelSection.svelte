<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** Shown at the right of the title. */
    actions?: Snippet;
    children: Snippet;
  }

  const { title, actions, children }: Props = $props();
</script>

<section aria-label={title}>
  <header>
    <h3>{title}</h3>
    {@render actions?.()}
  </header>
  {@render children()}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 8px;
    padding: 10px 14px 14px;
    border-bottom: 1px solid var(--border);
  }
  section:has(> header:only-child) {
    padding-bottom: 10px;
  }
  header {
    display: flex;
    align-items: center;
    gap: 4px;
    min-height: 22px;
  }
  h3 {
    flex: 1;
    color: var(--text-muted);
    font-size: 10.5px;
    letter-spacing: 0.06em;
    text-transform: uppercase;
  }
</style>
