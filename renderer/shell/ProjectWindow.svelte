<script lang="ts">
  import { Tabs } from 'bits-ui';
  import { untrack } from 'svelte';
  import { unitSystemNames } from '../../solver/base/units.ts';
  import { setEditor } from '../model/editor.svelte.ts';
  import Banners from './Banners.svelte';
  import { offerCommand } from './commands.svelte.ts';
  import type { Opened, Session } from './session.svelte.ts';
  import { shownUnits } from './shown-units.svelte.ts';
  import TopBar from './TopBar.svelte';
  import WorkspacePanel from './WorkspacePanel.svelte';
  import { workspaces } from './workspaces.ts';

  interface Props {
    session: Session;
    /** It never changes: another project gets another window. */
    opened: Opened;
  }

  const { session, opened }: Props = $props();
  const { project, editor, solving } = untrack(() => opened);
  setEditor(editor);

  offerCommand(
    'undo',
    () => session.travel('undo'),
    () => project.canUndo,
  );
  offerCommand(
    'redo',
    () => session.travel('redo'),
    () => project.canRedo,
  );
  offerCommand(
    'resume',
    () => solving.resumable && solving.resume(solving.resumable),
    () => !solving.progress && solving.resumable !== undefined,
  );
  offerCommand(
    'continue',
    () => solving.continuable && solving.continue(solving.continuable),
    () => !solving.progress && solving.continuable !== undefined,
  );
  for (const units of unitSystemNames) {
    offerCommand(
      `units-${units}`,
      () => (shownUnits.wanted = units === 'none' ? undefined : units),
      () => [project.document, ...project.runs].some((own) => own.units !== 'none'),
    );
  }

  /** A text box would otherwise take these keys for an undo of its own. */
  function takeUndoKeys(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    const isUndoKey = (event.ctrlKey || event.metaKey) && !event.altKey && /^[zy]$/.test(key);
    if (isUndoKey && session.help === undefined) {
      event.preventDefault();
      session.obey(key === 'y' || event.shiftKey ? 'redo' : 'undo');
    }
  }
</script>

<svelte:window onkeydown={takeUndoKeys} />

<Tabs.Root bind:value={session.tab}>
  {#snippet child({ props })}
    <div {...props} class="window">
      <TopBar {session} {project} {solving} />
      <Banners {session} {project} {solving} />
      <main>
        {#each workspaces as workspace (workspace.tab)}
          <WorkspacePanel {workspace} {session} {opened} />
        {/each}
      </main>
    </div>
  {/snippet}
</Tabs.Root>

<style>
  .window {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  main {
    position: relative;
    flex: 1;
  }
</style>
