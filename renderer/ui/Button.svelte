<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';

  interface Props extends HTMLButtonAttributes {
    variant?: 'primary' | 'plain' | 'quiet';
    icon?: LucideIcon;
  }

  const { variant = 'plain', icon: Icon, children, ...attributes }: Props = $props();
</script>

<button type="button" {...attributes} class={variant}>
  {#if Icon}<Icon size={14} aria-hidden="true" />{/if}
  {@render children?.()}
</button>

<style>
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: var(--control-height);
    padding: 0 10px;
    border: 1px solid transparent;
    border-radius: var(--radius);
    font-weight: 500;
    white-space: nowrap;
  }
  button:disabled {
    opacity: 0.45;
  }
  .plain {
    border-color: var(--border-strong);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .plain:enabled:hover,
  .quiet:enabled:hover {
    background: var(--surface-hover);
  }
  .primary {
    padding: 0 14px;
    outline-offset: 1px;
    background: var(--accent);
    color: var(--text-inverse);
    font-weight: 600;
    box-shadow: var(--shadow);
  }
  .primary:enabled:hover {
    background: var(--accent-strong);
  }
  button[aria-pressed='true'],
  button[aria-pressed='true']:enabled:hover {
    border-color: var(--accent);
    background: var(--accent-soft);
    color: var(--accent-strong);
  }
</style>
