<!-- The factors of all load cases, or of all combinations: a row for each. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { entryDescription, entryKinds } from '../editing/document-fields.ts';
  import { pathKey } from '../editing/paths.ts';
  import { typedQuantity } from '../editing/starting-values.ts';
  import { getEditor } from '../model/editor.svelte.ts';
  import Button from '../ui/Button.svelte';
  import SheetButtons from '../ui/SheetButtons.svelte';
  import {
    factorColumns,
    factorRowPath,
    withFactor,
    type CaseList,
    type FactorColumn,
  } from './factors.ts';

  interface Props {
    list: CaseList;
    title: string;
  }

  const { list, title }: Props = $props();
  const editor = getEditor();
  const nouns = { load: 'load', support: 'settlement', case: 'case' };

  const entries = $derived(editor.document[list]);
  const columns = $derived(factorColumns(editor.document, list));
  const noun = $derived(entryDescription(list).label);

  function factorAt(index: number, column: FactorColumn): string | number {
    const path = factorRowPath(editor.document, [list, index], column);
    return path ? (editor.valueAt([...path, 'factor']) as string | number) : '';
  }

  function faultAt(index: number, column: FactorColumn): string | undefined {
    const path = factorRowPath(editor.document, [list, index], column);
    return path && editor.problemsWithin(path).at(0)?.message;
  }

  function take(index: number, column: FactorColumn, text: string): void {
    const factor = text.trim() === '' ? undefined : typedQuantity(text);
    const cell = pathKey([list, index, column.noun, column.name]);
    editor.apply(withFactor(editor.document, [list, index], column, factor), cell);
  }

  function sheet(): (string | number)[][] {
    return [
      [noun, ...columns.map(({ name }) => name)],
      ...entries.map(({ name }, index) => [name, ...columns.map((own) => factorAt(index, own))]),
    ];
  }
</script>

<header>
  <h3>{title}</h3>
  <Button
    variant="quiet"
    icon={Plus}
    aria-label="New {noun.toLowerCase()}"
    disabled={editor.isReadOnly}
    onclick={() => editor.add(list, entryKinds(list)[0])}
  >
    {noun}
  </Button>
  <SheetButtons {title} rows={sheet} disabled={entries.length === 0} />
</header>
{#if entries.length > 0}
  <table aria-label={title}>
    <thead>
      <tr>
        <td></td>
        {#each columns as column, place (place)}
          <th scope="col" class="truncated" title={column.name}>
            {column.name}<br /><small>{nouns[column.noun]}</small>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each entries as { name }, index (index)}
        {const isSelected = $derived(
          editor.selected?.list === list && editor.selected.index === index,
        )}
        <tr class={{ selected: isSelected }} onfocusin={() => editor.select({ list, index })}>
          <th scope="row" class="truncated" title={name}>{name}</th>
          {#each columns as column, place (place)}
            {const fault = $derived(faultAt(index, column))}
            <td>
              <input
                class="number"
                aria-label="{column.name} in {name}"
                aria-invalid={fault !== undefined}
                title={fault}
                placeholder="–"
                disabled={editor.isReadOnly}
                value={String(factorAt(index, column))}
                oninput={({ currentTarget }) => take(index, column, currentTarget.value)}
              />
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
{/if}

<style>
  header {
    display: flex;
    align-items: center;
    gap: 4px;
    margin: 10px 0 4px;
  }
  h3 {
    margin-right: 8px;
    font-size: var(--text-normal);
  }
  table {
    border-collapse: collapse;
  }
  th,
  td {
    max-width: 120px;
    padding: 0;
    border: 1px solid var(--border);
  }
  th {
    padding: 4px 8px;
    background: var(--surface-panel);
    font-weight: 550;
    line-height: 1.25;
    text-align: right;
  }
  tbody th {
    min-width: 130px;
    max-width: 200px;
    text-align: left;
  }
  small {
    color: var(--text-faint);
    font-weight: 400;
  }
  input {
    width: 100%;
    min-width: 84px;
    height: var(--control-height);
    padding: 0 8px;
    border: 0;
    background: none;
    color: inherit;
    text-align: right;
    field-sizing: content;
  }
  input:focus {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  .selected > * {
    background: var(--accent-soft);
  }
  [aria-invalid='true'] {
    background: var(--danger-soft);
    color: var(--danger);
  }
</style>
