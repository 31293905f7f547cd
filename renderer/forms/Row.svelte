<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { DocumentPath } from '../../solver/base/errors.ts';
  import type { Caption } from '../../solver/base/schema.ts';
  import { startsWith } from '../editing/paths.ts';
  import { getEditor } from '../model/editor.svelte.ts';
  import type { Problem } from '../model/problems.ts';
  import Notes from './Notes.svelte';

  interface Props {
    caption: Caption;
    path: DocumentPath;
    /** Those of further fields that share the row. */
    otherPaths?: readonly DocumentPath[];
    /** By default, all that lie at the paths or under them. */
    problems?: readonly Problem[];
    /** Puts the label above the control, which then has the whole width. */
    stacked?: boolean;
    unlabelled?: boolean;
    children: Snippet;
  }

  const {
    caption,
    path,
    otherPaths = [],
    problems,
    stacked = false,
    unlabelled = false,
    children,
  }: Props = $props();
  const editor = getEditor();
  let content: HTMLElement;

  const paths = $derived([path, ...otherPaths]);
  const shown = $derived(problems ?? paths.flatMap((own) => editor.problemsWithin(own)));

  function focusControl(): void {
    const control =
      content.querySelector<HTMLElement>('[aria-invalid="true"]') ??
      content.querySelector<HTMLElement>('input, select, textarea, button');
    control?.focus();
  }

  function explain(): void {
    editor.help = caption;
  }

  $effect(() => {
    const wanted = editor.focusRequest;
    if (wanted !== undefined && paths.some((own) => startsWith(wanted, own))) {
      focusControl();
      editor.focusRequest = undefined;
    }
  });
</script>

<div class={['row', { stacked }]} role="presentation" onpointerenter={explain} onfocusin={explain}>
  <!-- The controls carry their own accessible names. -->
  {#if !unlabelled}<span class="label" aria-hidden="true" onclick={focusControl}>
      {caption.label}
    </span>{/if}
  <fieldset class="content" role="presentation" disabled={editor.isReadOnly} bind:this={content}>
    {@render children()}
  </fieldset>
  {#if shown.length > 0}
    <div
      class={['notes', { wide: shown.some(({ tone }) => tone === 'fault' || tone === 'warning') }]}
    >
      <Notes problems={shown} />
    </div>
  {/if}
</div>

<style>
  .row {
    display: grid;
    grid-template-columns: var(--label-width, 104px) minmax(0, 1fr);
    gap: 4px 8px;
  }
  .stacked {
    grid-template-columns: minmax(0, 1fr);
  }
  .label {
    display: flex;
    align-items: center;
    align-self: start;
    min-height: var(--control-height);
    color: var(--text-muted);
    line-height: 1.15;
  }
  .stacked .label {
    min-height: 20px;
  }
  .content,
  .notes {
    display: flex;
    flex-direction: column;
    justify-content: center;
    gap: 4px;
  }
  .notes {
    grid-column: -2;
  }
  .wide {
    grid-column: 1 / -1;
  }
</style>
