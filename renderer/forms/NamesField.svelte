<!-- Several entries of another list, such as the steps in which a load acts. -->
<script lang="ts">
  import { getEditor } from '../model/editor.svelte.ts';
  import type { FieldProps } from './field-props.ts';
  import { namesOfTarget } from './reference-names.ts';
  import Row from './Row.svelte';

  const { field, path }: FieldProps = $props();
  const editor = getEditor();

  const chosen = $derived(editor.valueAt(path) as string[] | undefined);
  const known = $derived(namesOfTarget(editor.project, field.refersTo, path));
  /** What leaving it out stands for: all, or the first if the field has a word of its own. */
  const meant = $derived(field.unset === undefined ? known : known.slice(0, 1));
  const listed = $derived([...new Set([...known, ...(chosen ?? [])])]);

  function toggle(name: string): void {
    const isWanted = (other: string): boolean => (other === name) !== chosen?.includes(other);
    editor.set(path, listed.filter(isWanted));
  }
</script>

<Row caption={field} {path}>
  <div role="group" aria-label={field.label} title={field.help}>
    {#if field.optional}
      <label class="check">
        <input
          type="checkbox"
          checked={chosen === undefined}
          onchange={() => editor.set(path, chosen === undefined ? meant : undefined)}
        />
        {field.unset ?? `All ${field.label.toLowerCase()}`}
      </label>
    {/if}
    {#each chosen === undefined ? [] : listed as name (name)}
      <label class="check">
        <input type="checkbox" checked={chosen?.includes(name)} onchange={() => toggle(name)} />
        <span class="truncated">{name}</span>
      </label>
    {/each}
  </div>
</Row>
