<!-- In the picking bar: the way to a face between two parts, and to the entry's next field. -->
<script lang="ts">
  import { getEditor } from './editor.svelte.ts';

  const editor = getEditor();

  const next = $derived(editor.nextToPick);
  const isJoint = $derived(
    ['constraints', 'contacts'].includes(editor.selected?.list ?? '') && editor.pickingLabel !== '',
  );
  const meshed = $derived(editor.project.preview.mesh?.parts.filter((part) => part.cellCount > 0));
</script>

{#if isJoint && meshed && meshed.length > 1 && editor.hiddenParts.length === 0}
  <span>Inner face? Hide a part.</span>
{/if}
{#if next}
  <button type="button" onclick={() => (editor.picking = next)}>Next: {next.label}</button>
{/if}

<style>
  span {
    opacity: 0.7;
    font-size: var(--text-small);
  }
  button {
    height: 22px;
    margin: 0 -7px 0 4px;
    padding: 0 10px;
    border-radius: 11px;
    background: var(--accent);
    font-weight: 550;
    pointer-events: auto;
  }
</style>
