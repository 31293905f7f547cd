<!-- A frame round fields that are added and removed together. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { getEditor } from '../model/editor.svelte.ts';
  import IconButton from '../ui/IconButton.svelte';

  interface Props {
    label: string;
    help: string;
    onremove: () => void;
    /** Further buttons of its heading. */
    actions?: Snippet;
    children: Snippet;
  }

  const { label, help, onremove, actions, children }: Props = $props();
  const editor = getEditor();

  function remove(): void {
    // The field that was being picked may go with it, or move up.
    editor.picking = undefined;
    onremove();
  }
</script>

<div role="group" aria-label={label}>
  <header>
    <h4 title={help}>{label}</h4>
    {@render actions?.()}
    <IconButton
      small
      icon={X}
      label="Remove {label}"
      disabled={editor.isReadOnly}
      onclick={remove}
    />
  </header>
  {@render children()}
</div>

<style>
  div {
    --label-width: 95px;
    display: flex;
    flex-direction: column;
    gap: 6px;
    padding: 4px 8px 8px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
  }
  h4 {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    margin: 0 -4px -2px 0;
  }
</style>
