<script lang="ts">
  import { getEditor } from '../model/editor.svelte.ts';
  import Field from './Field.svelte';
  import type { FieldProps } from './field-props.ts';
  import Fold from './Fold.svelte';
  import { isWorthUnfolding } from './folding.ts';
  import Notes from './Notes.svelte';

  interface Props extends FieldProps<'group'> {
    /** The keys of fields that are drawn elsewhere. */
    except?: readonly string[];
    /** False where what is wrong with the whole group is said elsewhere. */
    hasNotes?: boolean;
    /** What the fold of its advanced fields is called. */
    foldLabel?: string;
  }

  const { field, path, except = [], hasNotes = true, foldLabel }: Props = $props();
  const editor = getEditor();

  const fields = $derived(Object.entries(field.fields).filter(([key]) => !except.includes(key)));
  const plain = $derived(fields.filter(([, { advanced }]) => !advanced));
  const advanced = $derived(fields.filter(([, { advanced }]) => advanced));
  const needsAttention = $derived(
    advanced.some(([key, inner]) => isWorthUnfolding(editor, inner, [...path, key])),
  );
</script>

{#each plain as [key, inner] (key)}
  <Field field={inner} path={[...path, key]} />
{/each}
{#if hasNotes}<Notes problems={editor.problemsAt(path)} />{/if}
{#if advanced.length > 0}
  <Fold {needsAttention} label={foldLabel}>
    {#each advanced as [key, inner] (key)}
      <Field field={inner} path={[...path, key]} />
    {/each}
  </Fold>
{/if}
