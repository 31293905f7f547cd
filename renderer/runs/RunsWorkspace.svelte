<script lang="ts">
  import GitCompare from '@lucide/svelte/icons/git-compare-arrows';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import Shrink from '@lucide/svelte/icons/shrink';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { onMount, untrack } from 'svelte';
  import { bytesInWords } from '../../solver/base/wording.ts';
  import { subscribe } from '../bridge.ts';
  import { shownUnits } from '../shell/shown-units.svelte.ts';
  import type { WorkspaceProps } from '../shell/workspaces.ts';
  import Button from '../ui/Button.svelte';
  import { Archive, type Comparison } from './archive.svelte.ts';
  import DeleteDialog from './DeleteDialog.svelte';
  import FindingPane from './FindingPane.svelte';
  import RunTable from './RunTable.svelte';

  const { session, opened, isShown }: WorkspaceProps = $props();
  const { project, solving } = untrack(() => opened);
  const archive = untrack(() => new Archive(opened, (refusal) => (session.refusal = refusal)));
  const { chosen, task, sizes, finding } = $derived(archive);
  let doomed = $state.raw<readonly number[]>();
  let progress = $state.raw<{ stage: string; fraction: number }>();

  const canChange = $derived(!project.readOnly && !task && solving.progress === undefined);
  const standings = $derived(project.runs.map(({ id, status }) => `${id} ${status}`).join());
  const takesCurrent = $derived.by(() => {
    const current = project.runs.filter(({ isCurrent }) => isCurrent);
    return current.length > 0 && current.every(({ id }) => doomed?.includes(id));
  });

  function compare(comparison: Comparison): void {
    void archive.compare(comparison, shownUnits.wanted);
  }

  function confirmDeletion(): void {
    void archive.delete(doomed ?? []);
    doomed = undefined;
  }

  onMount(() =>
    subscribe((event) => {
      if (event.type === 'recomputing') {
        progress = event;
      }
    }),
  );

  $effect(() => {
    if (task === undefined) {
      progress = undefined;
    }
  });

  $effect(() => {
    void standings;
    if (isShown) {
      void archive.measure();
    }
  });

  $effect(() => {
    void shownUnits.wanted;
    untrack(() => archive.comparison && compare(archive.comparison));
  });
</script>

<div class="workspace" aria-busy={task !== undefined}>
  <div class="tools" role="toolbar" aria-label="Runs and the project file">
    <Button
      icon={GitCompare}
      title="Tick two runs to compare their input and results"
      disabled={task !== undefined || chosen.length !== 2}
      onclick={() => compare({ runs: [chosen[0], chosen[1]] })}
    >
      Compare
    </Button>
    <Button
      icon={Trash}
      title="Deletes the ticked runs"
      disabled={!canChange || chosen.length === 0}
      onclick={() => (doomed = chosen)}
    >
      Delete…
    </Button>
    <p class="news" role="status">
      {#if task}
        {task.label}…
        {#if progress}<span class="muted">{progress.stage}</span>{/if}
      {:else}
        {archive.news}
      {/if}
    </p>
    {#if task?.canCancel}
      <progress aria-label="Recomputation" value={progress?.fraction ?? 0}></progress>
      <Button onclick={() => archive.cancel()}>Stop</Button>
    {/if}
    {#if sizes}
      <p class="muted size">
        File: {bytesInWords(sizes.fileBytes)}{sizes.freeBytes > 0
          ? `, of which ${bytesInWords(sizes.freeBytes)} unused`
          : ''}
      </p>
    {/if}
    <Button
      icon={Shrink}
      title="Gives the room of deleted runs back to the disk"
      disabled={!canChange}
      onclick={() => archive.compact()}
    >
      Compact
    </Button>
    <Button
      icon={ShieldCheck}
      title="Reads all of the project, and tests it against its checksums"
      disabled={task !== undefined || solving.progress !== undefined}
      onclick={() => archive.check()}
    >
      Check integrity
    </Button>
  </div>
  {#if project.runs.length > 0}
    <div class={['runs', { alone: !finding }]}>
      <RunTable runs={project.runs} {archive} readOnly={project.readOnly} />
    </div>
  {/if}
  {#if finding}
    <div class="finding">
      <FindingPane
        {finding}
        comparison={archive.comparison}
        runs={project.runs}
        oncompare={compare}
      />
    </div>
  {:else}
    <p class="hint muted">
      {project.runs.length === 0
        ? 'No runs yet. Each run is kept here with its exact input.'
        : 'Each run keeps its exact input. Tick two runs to compare them.'}
    </p>
  {/if}
</div>

{#if doomed}
  <DeleteDialog
    runs={doomed}
    {takesCurrent}
    ondelete={confirmDeletion}
    onclose={() => (doomed = undefined)}
  />
{/if}

<style>
  .workspace {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .tools {
    display: flex;
    flex: none;
    align-items: center;
    gap: 8px;
    padding: 9px 16px;
    border-bottom: 1px solid var(--border);
    background: var(--surface-panel);
  }
  .news {
    flex: 1;
    margin-left: 8px;
    font-weight: 550;
    line-height: 1.15;
  }
  .size {
    margin: 0 4px 0 12px;
    white-space: nowrap;
  }
  progress {
    width: 120px;
    accent-color: var(--accent);
  }
  .runs {
    flex: none;
    max-height: 30%;
    overflow: auto;
  }
  .alone {
    flex: 0 1 auto;
    max-height: none;
  }
  .finding {
    flex: 1;
    min-height: 0;
    margin-top: -1px;
    overflow-y: auto;
    border-top: 1px solid var(--border-strong);
  }
  .hint {
    padding: 28px;
    text-align: center;
  }
</style>
