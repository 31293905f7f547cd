<!-- A list of small groups of quantities, such as the points of an outline: one row each. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { GroupDescription } from '../../solver/base/describe-schema.ts';
  import { getEditor } from '../model/editor.svelte.ts';
  import IconButton from '../ui/IconButton.svelte';
  import AddButton from './AddButton.svelte';
  import type { FieldProps } from './field-props.ts';
  import QuantityBox from './QuantityBox.svelte';
  import Row from './Row.svelte';

  interface Props extends FieldProps<'list'> {
    item: GroupDescription;
  }

  const { field, path, item }: Props = $props();
  const editor = getEditor();

  const items = $derived((editor.valueAt(path) ?? []) as readonly unknown[]);
  const columns = $derived(Object.entries(item.fields));
</script>

<Row caption={field} {path} stacked>
  <div role="group" aria-label={field.label} style:--columns={columns.length}>
    {#each columns as [key, column], place (key)}
      <span class="muted" style:grid-column={place + 2} title={column.help}>{column.label}</span>
    {/each}
    {#each items.keys() as index (index)}
      {const label = $derived(`${item.label} ${index + 1}`)}
      <span class="muted number" style:grid-column={1}>{index + 1}</span>
      {#each columns as [key, column] (key)}
        <QuantityBox
          field={column}
          path={[...path, index, key]}
          label="{label} {column.label}"
          bare
        />
      {/each}
      <IconButton
        small
        icon={X}
        label="Remove {label}"
        onclick={() => editor.set([...path, index], undefined)}
      />
    {/each}
  </div>
  <AddButton {field} {path} />
</Row>

<style>
  div {
    display: grid;
    grid-template-columns: auto repeat(var(--columns), minmax(0, 1fr)) auto;
    align-items: baseline;
    gap: 4px;
  }
  span {
    font-size: var(--text-small);
    text-align: center;
  }
</style>
