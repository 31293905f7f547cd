<!-- Saved views, and the picture as a file. -->
<script lang="ts">
  import ImageDown from '@lucide/svelte/icons/image-down';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { describeFault, ModelError } from '../../solver/base/errors.ts';
  import type { View } from '../../solver/model/review/views.ts';
  import { faultsOf, request } from '../bridge.ts';
  import { freeAmong } from '../editing/entries.ts';
  import { getEditor } from '../model/editor.svelte.ts';
  import type { Picture } from '../results/picture.svelte.ts';
  import type { Selection } from '../results/selection.svelte.ts';
  import { appendToReview, removeFromReview, withReviewPiece } from '../review/review-edits.ts';
  import { offerInFront } from '../shell/commands.svelte.ts';
  import IconButton from '../ui/IconButton.svelte';
  import PanelSection from '../ui/PanelSection.svelte';
  import { legendOf } from './annotations.ts';
  import { imageOf } from './image.ts';
  import { recall, viewOf } from './saved-views.ts';

  interface Props {
    selection: Selection;
    picture: Picture;
  }

  const { selection, picture }: Props = $props();
  const { project } = getEditor();
  const views = $derived(project.document.review?.views ?? []);
  const title = $derived(
    [legendOf(picture)?.title, picture.scalars.length > 1 && picture.scalar?.label]
      .filter(Boolean)
      .join(', '),
  );

  let renaming = $state<number>();
  /** Its camera waits for its picture, whose size may be another. */
  let awaited = $state.raw<View>();
  let outcome = $state.raw<{ text: string; isFault: boolean }>();

  function refuse(error: unknown): void {
    const faults = error instanceof ModelError ? error.faults : faultsOf(error);
    outcome = { text: faults.map(describeFault).join(' '), isFault: true };
  }

  function add(): void {
    const view = viewOf(title || 'View', selection, picture);
    if (view) {
      project.edit(appendToReview(project.document, 'views', view));
      renaming = views.length - 1;
    }
  }

  function replace(index: number, view: View | undefined): void {
    if (view) {
      project.edit(withReviewPiece(project.document, 'views', views.with(index, view)));
    }
  }

  function rename(index: number, typed: string): void {
    const name = freeAmong(views.toSpliced(index, 1), typed.trim());
    if (renaming === index && typed.trim() !== '' && name !== views[index].name) {
      replace(index, { ...views[index], name });
    }
    renaming = undefined;
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (event.key === 'Escape') {
      renaming = undefined;
    } else if (event.key === 'Enter') {
      event.currentTarget.blur();
    }
  }

  function show(view: View): void {
    outcome = undefined;
    try {
      awaited = recall(view, selection, project.document.units);
    } catch (error) {
      refuse(error);
    }
  }

  async function saveImage(): Promise<void> {
    outcome = undefined;
    const path = await request('saveImage', title, await imageOf(picture, project.document.title));
    outcome = path === null ? undefined : { text: `Saved ${path}`, isFault: false };
  }

  $effect(() => {
    if (awaited && picture.isSettled) {
      const { camera } = awaited;
      untrack(() => picture.viewport?.lookFrom(camera));
      awaited = undefined;
    }
  });

  offerInFront('save-view', add, () => !project.readOnly);
  offerInFront('save-image', () => saveImage().catch(refuse));
</script>

<PanelSection title="Views">
  {#snippet actions()}
    <IconButton
      small
      icon={ImageDown}
      label="Save the picture as PNG"
      onclick={() => saveImage().catch(refuse)}
    />
    <IconButton
      small
      icon={Plus}
      label="Save this view"
      disabled={project.readOnly}
      onclick={add}
    />
  {/snippet}
  {#if views.length > 0}
    <ul>
      {#each views as view, index (index)}
        <li>
          {#if renaming === index}
            <input
              class="control"
              aria-label="Name of the view"
              value={view.name}
              onblur={({ currentTarget }) => rename(index, currentTarget.value)}
              {onkeydown}
              {@attach (input) => {
                input.focus();
                input.select();
              }}
            />
          {:else}
            <button
              type="button"
              class="name truncated"
              title={view.name}
              onclick={() => show(view)}
            >
              {view.name}
            </button>
            {#if !project.readOnly}
              <IconButton
                small
                icon={Pencil}
                label="Rename {view.name}"
                onclick={() => (renaming = index)}
              />
              <IconButton
                small
                icon={RefreshCw}
                label="Replace {view.name} by what is on show"
                onclick={() => replace(index, viewOf(view.name, selection, picture))}
              />
              <IconButton
                small
                icon={X}
                label="Remove {view.name}"
                onclick={() => project.edit(removeFromReview(project.document, 'views', index))}
              />
            {/if}
          {/if}
        </li>
      {/each}
    </ul>
  {/if}
  {#if outcome}
    <p class={outcome.isFault ? 'fault' : 'muted'} role={outcome.isFault ? 'alert' : 'status'}>
      {outcome.text}
    </p>
  {/if}
</PanelSection>

<style>
  li {
    display: flex;
    align-items: center;
    height: var(--control-height);
  }
  .name {
    flex: 1;
    height: 100%;
    margin-left: -6px;
    padding: 0 6px;
    border-radius: var(--radius);
  }
  .name:hover {
    background: var(--surface-hover);
  }
  p {
    font-size: var(--text-small);
    overflow-wrap: anywhere;
    user-select: text;
  }
  .fault {
    color: var(--danger);
  }
</style>
