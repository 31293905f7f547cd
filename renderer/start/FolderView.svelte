<!-- The projects of the user's folder that have the words of a search. -->
<script lang="ts">
  import FolderSearch from '@lucide/svelte/icons/folder-search';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import { onMount } from 'svelte';
  import type { FolderListing } from '../../main/app/bridge.ts';
  import type { Fault } from '../../solver/base/errors.ts';
  import { counted } from '../../solver/base/wording.ts';
  import { matchesSearch } from '../../solver/model/project-search.ts';
  import { faultsOf, request } from '../bridge.ts';
  import FaultList from '../shell/FaultList.svelte';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import ProjectCard from './ProjectCard.svelte';

  interface Props {
    search: string;
    onopen: (path: string) => void;
  }

  const { search, onopen }: Props = $props();
  const pageSize = 120;
  let listing = $state.raw<FolderListing>();
  let faults = $state.raw<readonly Fault[]>([]);
  let isSearching = $state(true);
  let mostShown = $state(pageSize);
  /** Only the last search that was begun may answer. */
  let searches = 0;

  const all = $derived(listing?.projects ?? []);
  const found = $derived(all.filter((project) => matchesSearch(project, search)));
  const count = $derived(
    (found.length < all.length ? `${found.length} of ` : '') + counted(all.length, 'project'),
  );

  async function list(): Promise<void> {
    const own = ++searches;
    isSearching = true;
    const answer = await request('listFolder').then(
      (listing) => ({ listing, faults: [] }),
      (error: unknown) => ({ listing: undefined, faults: faultsOf(error) }),
    );
    if (own === searches) {
      ({ listing, faults } = answer);
      isSearching = false;
    }
  }

  async function choose(): Promise<void> {
    if (await request('chooseFolder')) {
      listing = undefined;
      faults = [];
      await list();
    }
  }

  onMount(() => void list());
</script>

<div class="bar">
  <p role="status">{isSearching ? 'Searching…' : listing && `${count} in`}</p>
  <p class="truncated muted folder" title={listing?.folder}><bdi>{listing?.folder}</bdi></p>
  <IconButton icon={RefreshCw} label="Search the folder again" onclick={list} />
  <Button icon={FolderSearch} onclick={choose}>Choose folder…</Button>
</div>
{#if faults.length > 0}<div class="notice" role="alert"><FaultList {faults} /></div>{/if}
{#each listing?.warnings ?? [] as warning (warning)}<p class="notice">{warning}</p>{/each}
<div class="found">
  <ul aria-label="Projects in the folder" aria-busy={isSearching}>
    {#each found.slice(0, mostShown) as project (project.path)}
      <li><ProjectCard {project} onopen={() => onopen(project.path)} /></li>
    {/each}
  </ul>
  {#if found.length > mostShown}
    <p class="end"><Button onclick={() => (mostShown += pageSize)}>Show more</Button></p>
  {:else if listing && found.length === 0}
    <p class="end muted">
      {all.length === 0
        ? 'This folder and its subfolders have no projects.'
        : 'No project has these words in its title, description, author, notes, tags or file name.'}
    </p>
  {/if}
</div>

<style>
  .bar {
    display: flex;
    align-items: center;
    gap: 5px;
    margin-bottom: 8px;
    white-space: nowrap;
  }
  .folder {
    flex: 1;
    direction: rtl;
    text-align: left;
  }
  .notice {
    margin-bottom: 8px;
    padding: 8px 12px;
    border-radius: var(--radius);
    background: var(--warning-soft);
    color: var(--warning);
  }
  /* As tall as the window, however many projects there are. */
  .found {
    flex: 1;
    min-height: 300px;
    margin: -2px;
    padding: 2px;
    overflow-y: auto;
    contain: size;
  }
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(172px, 1fr));
    gap: 10px;
  }
  .end {
    padding: 24px;
    text-align: center;
  }
</style>
