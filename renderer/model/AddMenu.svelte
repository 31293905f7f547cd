<!-- Adds an entry to a list, after asking for its kind where there are several. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { libraryHeading, materialLibrary } from '../editing/material-library.ts';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Menu from '../ui/Menu.svelte';
  import type { MenuItem } from '../ui/menu.ts';
  import { proposalInWords } from './contact-problems.ts';
  import { getEditor } from './editor.svelte.ts';
  import { isRare, type EntryGroup } from './entry-groups.ts';
  import PartMenu from './PartMenu.svelte';

  interface Props {
    group: EntryGroup;
    /** A button with words, in place of the small plus. */
    spelledOut?: boolean;
  }

  const { group, spelledOut = false }: Props = $props();
  const editor = getEditor();
  const mostProposals = 12;

  const { list } = $derived(group);
  const noun = $derived(group.noun.toLowerCase());
  const article = $derived(/^[aeiou]/.test(noun) ? 'an' : 'a');
  const align = $derived(spelledOut ? 'end' : 'start');
  const items: readonly MenuItem[] = $derived(
    list === 'materials' ? materialItems() : [...kindItems(), ...proposedItems()],
  );

  function kindItems(): MenuItem[] {
    return group.kinds.map((kind) => ({
      label: kind.label,
      help: kind.help,
      isRare: isRare(kind),
      onselect: () => editor.add(list, kind),
    }));
  }

  function proposedItems(): MenuItem[] {
    const proposals = list === 'contacts' ? editor.project.preview.check?.findings?.proposals : [];
    return (proposals ?? []).slice(0, mostProposals).map((proposal) => ({
      label: proposal.name,
      help: `${proposalInWords(proposal, editor.document)}.`,
      group: 'Proposed',
      onselect: () => editor.addContacts([proposal]),
    }));
  }

  function materialItems(): MenuItem[] {
    const fromLibrary = materialLibrary.map((material) => ({
      label: material.name,
      group: libraryHeading(material),
      onselect: () => editor.addMaterial({ material }),
    }));
    return [...fromLibrary, { label: 'New material', onselect: kindItems()[0].onselect }];
  }
</script>

{#snippet trigger(attributes: Record<string, unknown>)}
  {#if spelledOut}
    <Button icon={Plus} {...attributes}>Add {article} {noun}</Button>
  {:else}
    <IconButton small icon={Plus} label="Add {noun}" {...attributes} />
  {/if}
{/snippet}

{#if !editor.project.readOnly}
  {#if list === 'parts'}
    <PartMenu {trigger} {align} />
  {:else if items.length === 1}
    {@render trigger({ onclick: items[0].onselect })}
  {:else}
    <Menu {items} {trigger} {align} side={spelledOut ? 'bottom' : 'right'} />
  {/if}
{/if}
