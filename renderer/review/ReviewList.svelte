<!-- A list of the review: a card for each entry, and a button that adds one. -->
<script lang="ts">
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import type { Snippet } from 'svelte';
  import { groupOf, type GroupDescription } from '../../solver/base/describe-schema.ts';
  import type { Fault } from '../../solver/base/errors.ts';
  import type { Review } from '../../solver/model/review/index.ts';
  import Card from '../forms/Card.svelte';
  import { getEditor } from '../model/editor.svelte.ts';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Menu from '../ui/Menu.svelte';
  import { pieceDescription } from './piece-editor.svelte.ts';
  import PieceForm from './PieceForm.svelte';
  import {
    appendToReview,
    removeFromReview,
    reviewEntries,
    startingPiece,
  } from './review-edits.ts';

  interface Props {
    key: keyof Review;
    /** What else is wrong with an entry. Their paths start at the entry. */
    faultsOf?: (index: number) => readonly Fault[];
    /** Is drawn under the form of an entry. */
    foot?: Snippet<[index: number]>;
    /** Further buttons in the heading of an entry. */
    buttons?: Snippet<[index: number]>;
    /** Shows the form of one entry at a time, for a narrow panel. */
    folds?: boolean;
    onadd?: (index: number) => void;
  }

  const { key, faultsOf, foot, buttons, folds = false, onadd }: Props = $props();
  const { project } = getEditor();
  const field = $derived(pieceDescription(key));
  const kinds = $derived(field.kind === 'variants' ? field.variants : [field as GroupDescription]);
  const entries = $derived(reviewEntries(project.document, key));
  const caption = $derived(`Add ${field.label.toLowerCase()}`);

  let opened = $state<number>();

  function remove(index: number): void {
    opened = undefined;
    project.edit(removeFromReview(project.document, key, index));
  }

  function add(kind: GroupDescription): void {
    project.edit(appendToReview(project.document, key, startingPiece(kind)));
    opened = entries.length - 1;
    onadd?.(entries.length - 1);
  }
</script>

<div class="list">
  {#each entries as entry, index (index)}
    {const { label, help } = $derived(groupOf(field, entry) ?? field)}
    <Card label={entry.name || label} {help} onremove={() => remove(index)}>
      {#snippet actions()}
        {@render buttons?.(index)}
        {#if folds}
          <IconButton
            small
            icon={opened === index ? ChevronUp : Pencil}
            label="Edit {entry.name || label}"
            aria-expanded={opened === index}
            onclick={() => (opened = opened === index ? undefined : index)}
          />
        {/if}
      {/snippet}
      {#if !folds || opened === index}
        <PieceForm {key} {index} faults={faultsOf?.(index)} />
      {:else if faultsOf?.(index).length}
        <p class="fault">{faultsOf(index)[0].message}</p>
      {/if}
      {@render foot?.(index)}
    </Card>
  {/each}
  <div>
    {#if kinds.length === 1}
      <Button icon={Plus} disabled={project.readOnly} onclick={() => add(kinds[0])}>
        {caption}
      </Button>
    {:else}
      <Menu
        disabled={project.readOnly}
        items={kinds.map((kind) => ({
          label: kind.label,
          help: kind.help,
          onselect: () => add(kind),
        }))}
      >
        {#snippet trigger(attributes)}<Button icon={Plus} {...attributes}>
            {caption}
          </Button>{/snippet}
      </Menu>
    {/if}
  </div>
</div>

<style>
  .list {
    display: flex;
    flex-direction: column;
    gap: 8px;
  }
  .fault {
    color: var(--danger);
    font-size: var(--text-small);
  }
</style>
