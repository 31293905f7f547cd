<script lang="ts">
  import type { Fault } from '../../solver/base/errors.ts';
  import { faultsOf } from '../bridge.ts';
  import Button from '../ui/Button.svelte';
  import Banner from './Banner.svelte';
  import FaultList from './FaultList.svelte';
  import type { Opened, Session } from './session.svelte.ts';

  interface Props extends Pick<Opened, 'project' | 'solving'> {
    session: Session;
  }

  const { session, project, solving }: Props = $props();
  const endings: Record<string, string> = {
    failed: 'failed',
    cancelled: 'was cancelled',
    interrupted: 'was interrupted',
  };

  const setback = $derived(project.runs.find(({ id }) => id === solving.setback?.id));
  /** The results have a notice of their own, which says more. */
  const isTold = $derived(
    session.tab === 'results' && setback?.increments.some(({ fields }) => fields.length > 0),
  );
  const show = (fault: Fault): void => session.reveal(fault);
</script>

{#if project.saveStatus.type === 'failed'}
  <Banner tone="danger" title="Your last edits are not saved">
    <FaultList faults={faultsOf(project.saveStatus.error)} />
    {#snippet buttons()}
      <Button onclick={() => project.saves.settle()}>Try again</Button>
      <Button onclick={() => session.saveAs()}>Save as…</Button>
      <!-- Save as must read the old file. The document alone can do without it. -->
      {#if Object.keys(project.meshes).length === 0}
        <Button
          title="Keeps the model, without its runs"
          onclick={() => session.create(project.document)}
        >
          Move to a new project
        </Button>
      {/if}
    {/snippet}
  </Banner>
{/if}

{#if project.readOnly}
  <Banner tone="warning" title="This project is read-only">
    You can look at it and export from it. To edit or run it, save a copy.
    {#snippet buttons()}
      <Button onclick={() => session.saveAs()}>Save a copy…</Button>
    {/snippet}
  </Banner>
{/if}

{#if setback && !isTold}
  <Banner
    tone={setback.status === 'cancelled' ? 'note' : 'danger'}
    title="Run {setback.id} {endings[setback.status]}"
    ondismiss={() => (solving.setback = undefined)}
  >
    {#if setback.faults.length > 0}
      <FaultList faults={setback.faults} onshow={setback.isCurrent ? show : undefined} />
    {:else if setback.status === 'interrupted'}
      The solver stopped before it had finished. The project is whole, and you can
      {solving.resumable ? 'resume it' : 'run it again'}.
    {/if}
    {#if setback.increments.length > 0}<p>What it had finished is kept in Results.</p>{/if}
  </Banner>
{/if}

{#if project.notes.length > 0}
  <Banner
    tone={project.notes.some(({ level }) => level === 'warning') ? 'warning' : 'note'}
    title="Notes on the import"
    ondismiss={() => (project.notes = [])}
  >
    <ul>
      {#each project.notes as { level, text }, index (index)}
        <li>{level === 'warning' ? 'Warning: ' : ''}{text}</li>
      {/each}
    </ul>
  </Banner>
{/if}

{#if session.exportedPath !== undefined}
  <Banner tone="note" title="Exported" ondismiss={() => (session.exportedPath = undefined)}>
    {session.exportedPath}
  </Banner>
{/if}
