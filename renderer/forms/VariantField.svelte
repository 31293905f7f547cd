<script lang="ts">
  import { groupOf } from '../../solver/base/describe-schema.ts';
  import { isUntouched } from '../materials/starting-constants.ts';
  import { getEditor } from '../model/editor.svelte.ts';
  import type { FieldProps } from './field-props.ts';
  import { foldLabelOf } from './folding.ts';
  import GroupField from './GroupField.svelte';
  import Notes from './Notes.svelte';
  import VariantSelect from './VariantSelect.svelte';

  interface Props extends FieldProps<'variants'> {
    label?: string;
  }

  const { field, path, label }: Props = $props();
  const editor = getEditor();

  const variant = $derived(groupOf(field, editor.valueAt(path)));
</script>

<div class={{ apart: label === undefined && Object.keys(variant?.fields ?? {}).length > 0 }}>
  <VariantSelect {field} {path} {label} />
  {#if isUntouched(editor.valueAt(path))}
    <p>These numbers are only a start. Replace them with your material's.</p>
  {/if}
  {#if variant}
    {#key variant}<GroupField field={variant} {path} foldLabel={foldLabelOf(field, path)} />{/key}
  {:else}
    <Notes problems={editor.problemsAt(path)} />
  {/if}
</div>

<style>
  div {
    display: flex;
    flex-direction: column;
    gap: 6px;
  }
  .apart {
    margin: 4px 0;
  }
  .apart:not(:first-child) {
    padding-top: 10px;
    border-top: 1px solid var(--border);
  }
  p {
    color: var(--warning);
    font-size: var(--text-small);
  }
</style>
