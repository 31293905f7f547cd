<script lang="ts">
  import { Tabs } from 'bits-ui';
  import { untrack } from 'svelte';
  import { setEditor } from '../model/editor.svelte.ts';
  import ModelWorkspace from '../model/ModelWorkspace.svelte';
  import ResultsWorkspace from '../results/ResultsWorkspace.svelte';
  import Banners from './Banners.svelte';
  import type { Opened, Session } from './session.svelte.ts';
  import { runAsShown } from './shown-units.svelte.ts';
  import TopBar from './TopBar.svelte';

  interface Props {
    session: Session;
    /** It never changes: another project gets another window. */
    opened: Opened;
  }

  const { session, opened }: Props = $props();
  const { project, editor, solving } = untrack(() => opened);
  setEditor(editor);
  let hasShownResults = $state(false);

  $effect.pre(() => {
    hasShownResults ||= session.tab === 'results';
  });

  /** A text box would otherwise take these keys for an undo of its own. */
  function takeUndoKeys(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    if ((event.ctrlKey || event.metaKey) && !event.altKey && (key === 'z' || key === 'y')) {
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
        <div role="tabpanel" aria-label="Model" inert={session.tab !== 'model'}>
          <ModelWorkspace />
        </div>
        <div role="tabpanel" aria-label="Results" inert={session.tab !== 'results'}>
          {#if hasShownResults}<ResultsWorkspace
              runs={project.runs.map(runAsShown)}
              {solving}
              isShown={session.tab === 'results'}
              onshow={(fault) => session.reveal(fault)}
            />{/if}
        </div>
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
  /* The hidden workspace keeps its size, and with it its camera. */
  main > div {
    position: absolute;
    inset: 0;
  }
  main > [inert] {
    visibility: hidden;
  }
</style>
