<script lang="ts">
  import { Tabs } from 'bits-ui';
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { setEditor } from '../model/editor.svelte.ts';
  import Banners from './Banners.svelte';
  import { offerCommand } from './commands.svelte.ts';
  import type { Opened, Session, Tab } from './session.svelte.ts';
  import TopBar from './TopBar.svelte';
  import { workspaces } from './workspaces.ts';

  interface Props {
    session: Session;
    /** It never changes: another project gets another window. */
    opened: Opened;
  }

  const { session, opened }: Props = $props();
  const { project, editor, solving } = untrack(() => opened);
  setEditor(editor);
  const visited = new SvelteSet<Tab>(['model']);

  $effect.pre(() => {
    visited.add(session.tab);
  });

  for (const { tab } of workspaces) {
    offerCommand(`show-${tab}`, () => (session.tab = tab));
  }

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
        {#each workspaces as { tab, label, view: View } (tab)}
          <div role="tabpanel" aria-label={label} inert={session.tab !== tab}>
            {#if visited.has(tab)}<View {session} {opened} isShown={session.tab === tab} />{/if}
          </div>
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
  /* The hidden workspace keeps its size, and with it its camera. */
  main > div {
    position: absolute;
    inset: 0;
  }
  main > [inert] {
    visibility: hidden;
  }
</style>
