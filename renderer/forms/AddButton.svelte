<!-- Gives a list another item, or sets a field that was left out. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { startingValue } from '../editing/starting-values.ts';
  import { getEditor } from '../model/editor.svelte.ts';
  import type { FieldProps } from './field-props.ts';

  const { field, path }: FieldProps = $props();
  const editor = getEditor();

  const { label } = $derived(field.kind === 'list' ? field.item : field);

  function add(): void {
    const items = (editor.valueAt(path) ?? []) as readonly unknown[];
    const isList = field.kind === 'list';
    editor.start(
      path,
      field,
      isList ? [...items, startingValue(field.item)] : startingValue(field),
    );
    editor.picking = editor.nextToPick ?? editor.picking;
  }

  function explain(): void {
    editor.help = field;
  }
</script>

<button
  type="button"
  aria-label="Add {label.toLowerCase()}"
  title={field.help}
  disabled={editor.isReadOnly}
  onclick={add}
  onpointerenter={explain}
  onfocus={explain}
>
  <Plus size={12} aria-hidden="true" />{label}
</button>

<style>
  button {
    display: flex;
    align-items: center;
    gap: 2px;
    width: fit-content;
    height: 24px;
    padding: 0 7px 0 4px;
    border: 1px dashed var(--border-strong);
    border-radius: 12px;
    color: var(--text-muted);
    font-size: var(--text-small);
    font-weight: 500;
  }
  button:enabled:hover {
    border-color: var(--accent);
    color: var(--accent);
  }
</style>
