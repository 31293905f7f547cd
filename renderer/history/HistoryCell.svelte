<script lang="ts">
  import { stepsOf } from '../../solver/model/stages.ts';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { pathKey } from '../editing/paths.ts';
  import { getEditor } from '../model/editor.svelte.ts';
  import IconButton from '../ui/IconButton.svelte';
  import Menu from '../ui/Menu.svelte';
  import Select from '../ui/Select.svelte';
  import { cellChoices } from './cell-choices.ts';
  import { cellPath, cellText, entryOfColumn, hasCell, withCell } from './cells.ts';
  import { isEntry, type Column } from './columns.ts';
  import { callOf, singleKinds } from './kinds.ts';
  import { stepAt, type Row } from './rows.ts';

  interface Props {
    row: Row;
    column: Column;
    /** Its accessible name. */
    label: string;
    /** What it stands for while it is empty. */
    kept: string;
    isActive: boolean;
    /** Gets why typed text is not taken, and undefined once that is over. */
    onrefuse: (refusal: string | undefined) => void;
  }

  const { row, column, label, kept, isActive, onrefuse }: Props = $props();
  const editor = getEditor();
  const { readOnly } = editor.project;
  let draft = $state.raw<{ text: string; standsFor: string; refusal?: string }>();

  const { document } = $derived(editor);
  const applies = $derived(hasCell(stepAt(document, row), column));
  const isSwitch = $derived(column.kind === 'contacts' && row.inner === undefined);
  const text = $derived(cellText(document, row, column));
  const current = $derived(draft?.standsFor === text ? draft : undefined);
  const typingIn = $derived(pathKey([...row.path, column.kind, column.label]));
  const path = $derived(cellPath(document, row, column));
  const problems = $derived([
    ...(path ? editor.problemsWithin(path) : []),
    // What is wrong with the step as a whole.
    ...(column.kind === 'name'
      ? [[], ['loads'], ['supports']].flatMap((keys) => editor.problemsAt([...row.path, ...keys]))
      : []),
  ]);
  const fault = $derived(
    current?.refusal ?? (problems[0] && `${problems[0].message} ${problems[0].remedy}`),
  );
  /** An entry that lists its steps does nothing in the others, whatever the cell says. */
  const isIdle = $derived.by(() => {
    const listed =
      isEntry(column) && row.owner.list === 'steps'
        ? stepsOf(entryOfColumn(document, column))
        : undefined;
    return text !== '' && listed?.includes(document.steps[row.owner.index].name) === false;
  });
  const kinds = $derived(
    [
      ...singleKinds,
      ...(row.inner === undefined ? document.histories.map(({ name }) => callOf(name)) : []),
    ].map((kind) => ({ value: kind.label, label: kind.label })),
  );

  /** Starting afresh at each key leaves no trace of a half-typed word. */
  function take({ currentTarget: { value } }: { currentTarget: HTMLInputElement }): void {
    const start = editor.project.beforeTyping(typingIn);
    const edit = withCell(start, row, column, value);
    const refusal = typeof edit === 'string' ? edit : undefined;
    editor.apply(typeof edit === 'string' ? start : edit, typingIn);
    draft = { text: value, refusal, standsFor: text };
    onrefuse(refusal);
  }

  function choose(chosen: string): void {
    const edit = withCell(document, row, column, chosen);
    editor.apply(typeof edit === 'string' ? document : edit);
  }

  function revert({ key }: KeyboardEvent): void {
    if (key === 'Escape') {
      editor.apply(editor.project.beforeTyping(typingIn), typingIn);
      leave();
    }
  }

  function leave(): void {
    draft = undefined;
    onrefuse(undefined);
    editor.project.endTyping();
  }
</script>

{#if column.kind === 'type'}
  <Select
    {label}
    aria-invalid={fault !== undefined}
    title={fault}
    disabled={readOnly}
    placeholder={text}
    value={text}
    options={kinds}
    onchange={choose}
  />
{:else}
  <input
    class={['number', column.kind, { unused: !applies, idle: isIdle }]}
    aria-label={label}
    aria-invalid={fault !== undefined}
    title={fault ?? (isIdle ? `"${column.label}" does not list this step.` : undefined)}
    readonly={readOnly || !applies}
    placeholder={applies ? kept : ''}
    value={current?.text ?? text}
    oninput={take}
    onkeydown={revert}
    onfocus={({ currentTarget }) => currentTarget.select()}
    onblur={leave}
  />
  {#if isActive && applies && !readOnly && (isEntry(column) || isSwitch)}
    <Menu
      items={cellChoices(document, column, text).map((own) => ({
        ...own,
        onselect: () => choose(own.text),
      }))}
    >
      {#snippet trigger(attributes)}
        <span>
          <IconButton
            small
            icon={ChevronDown}
            label="Choices for the cell"
            {...attributes}
            tabindex={-1}
          />
        </span>
      {/snippet}
    </Menu>
  {/if}
{/if}

<style>
  input {
    display: block;
    width: 100%;
    height: var(--control-height);
    padding: 0 8px;
    border: 0;
    outline-offset: -2px;
    background: none;
    text-align: right;
    text-overflow: ellipsis;
  }
  input::placeholder {
    color: var(--text-faint);
    font-style: italic;
    font-weight: 400;
    opacity: 0.8;
  }
  .name {
    text-align: left;
  }
  .loads,
  .supports,
  .temperature {
    font-weight: 550;
  }
  .unused {
    background: color-mix(in srgb, var(--text) 4%, transparent);
  }
  .idle {
    text-decoration: line-through;
  }
  span {
    position: absolute;
    top: 3px;
    left: 3px;
    display: flex;
  }
</style>
