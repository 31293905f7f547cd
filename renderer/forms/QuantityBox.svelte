<script lang="ts">
  import Table from '@lucide/svelte/icons/table';
  import X from '@lucide/svelte/icons/x';
  import { plainNumber } from '../../solver/base/typed-numbers.ts';
  import type { Description } from '../../solver/base/describe-schema.ts';
  import type { DocumentPath } from '../../solver/base/errors.ts';
  import type { Quantity } from '../../solver/base/schema.ts';
  import { everydayDensity, unitSymbol } from '../../solver/base/units.ts';
  import { startingTable, startingValue, typedQuantity } from '../editing/starting-values.ts';
  import { valueAt } from '../editing/paths.ts';
  import { getEditor } from '../model/editor.svelte.ts';
  import { formatNumber, formatQuantity } from '../ui/format.ts';
  import IconButton from '../ui/IconButton.svelte';
  import VaryingTable from './VaryingTable.svelte';

  interface Props {
    field: Description;
    path: DocumentPath;
    /** Its accessible name, where the field's label does not say enough. */
    label?: string;
    /** A short mark inside the box, such as the axis. */
    prefix?: string;
    /** Leaves out the unit and the placeholder, in a narrow column. */
    bare?: boolean;
  }

  const { field, path, label = field.label, prefix, bare = false }: Props = $props();
  const editor = getEditor();
  const id = $props.id();

  const table = $derived(field.kind === 'quantity' ? field.table : undefined);
  const isTable = $derived(typeof editor.valueAt(path) === 'object');
  const typed = $derived((isTable ? '' : (editor.valueAt(path) ?? '')) as Quantity);
  const varies = $derived.by(() => {
    const { check } = editor.project.preview;
    const isChecked = check !== undefined && valueAt(check.document, path) === typed;
    return isChecked && typeof valueAt(check.resolved, path) === 'object';
  });
  const dimension = $derived(field.dimension ?? 'none');
  const isExpression = $derived(typed !== '' && plainNumber(typed) === undefined);
  const evaluated = $derived(isExpression ? editor.evaluatedAt(path, dimension) : undefined);
  const problems = $derived(editor.problemsAt(path));
  const isInvalid = $derived(problems.some(({ tone }) => tone === 'fault'));
  const unit = $derived(unitSymbol(dimension, editor.document.units));
  const everyday = $derived.by(() => {
    const value = dimension === 'density' && !isExpression ? plainNumber(typed) : undefined;
    return value ? everydayDensity(value, editor.document.units) : undefined;
  });
  const description = $derived(
    [unit && `In ${unit}.`, field.help, ...problems.flatMap((at) => [at.message, at.remedy])].join(
      ' ',
    ),
  );

  function take({ currentTarget: { value } }: { currentTarget: HTMLInputElement }): void {
    editor.type(path, value === '' && field.optional ? undefined : typedQuantity(value));
  }

  function switchTable(): void {
    const held = editor.valueAt([...path, 'rows']) as number[][] | undefined;
    const first = field.overTemperature ? (held?.at(0)?.[1] ?? startingValue(field)) : 0;
    const value = plainNumber(typed) ?? evaluated?.value ?? 0;
    editor.set(path, isTable ? first : startingTable(field, value, editor.document.units));
  }

  /** Its own help is more exact than that of a row which it shares. */
  function explain(event: FocusEvent): void {
    event.stopPropagation();
    editor.help = { label, help: field.help };
  }
</script>

<div class={['quantity', { switchable: table }]}>
  <label class={['control', { invalid: isInvalid }]}>
    {#if prefix}<span class="mark">{prefix}</span>{/if}
    <input
      class="number"
      aria-label={label}
      aria-describedby={id}
      aria-invalid={isInvalid}
      placeholder={isTable
        ? 'from the table'
        : field.optional && !bare
          ? (field.unset ?? 'not set')
          : ''}
      disabled={isTable}
      value={String(typed)}
      oninput={take}
      onfocusin={explain}
      onblur={() => editor.project.endTyping()}
    />
    {#if unit && !bare && !isExpression && !isTable}<span class="mark">{unit}</span>{/if}
  </label>
  {#if table}
    <IconButton
      small
      icon={isTable ? X : Table}
      label={isTable ? `Remove the table of ${label}` : `Give ${label} as a table`}
      title={isTable
        ? 'Back to one value'
        : `A table over ${field.overTemperature ? 'temperature' : 'position'}`}
      onclick={switchTable}
    />
  {/if}
  <span {id} hidden>{description}</span>
  {#if varies && !isInvalid}
    <span class="evaluated truncated">varies with position{unit && `, in ${unit}`}</span>
  {:else if isExpression && !isInvalid}
    <span class="evaluated number truncated">
      = {evaluated
        ? formatQuantity(evaluated.value, evaluated.dimension, editor.document.units, 6)
        : '…'}
    </span>
  {:else if everyday}
    <span class="evaluated number truncated">
      = {formatNumber(everyday.value, 4)}
      {everyday.unit}
    </span>
  {/if}
</div>
{#if table && isTable}<VaryingTable field={table} {path} {label} />{/if}

<style>
  .quantity {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
  }
  .switchable {
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    column-gap: 2px;
  }
  label {
    display: flex;
    align-items: center;
    gap: 5px;
    cursor: text;
  }
  .invalid,
  .invalid:focus-within {
    border-color: var(--danger);
  }
  .invalid:focus-within {
    box-shadow: 0 0 0 3px color-mix(in srgb, var(--danger) 18%, transparent);
  }
  input {
    width: 100%;
    min-width: 0;
    padding: 0;
    border: 0;
    outline: none;
    background: none;
    text-align: right;
    text-overflow: ellipsis;
  }
  .mark,
  .evaluated {
    flex: none;
    color: var(--text-faint);
    font-size: var(--text-small);
  }
  .evaluated {
    padding: 1px 9px 0 0;
    text-align: right;
  }
</style>
