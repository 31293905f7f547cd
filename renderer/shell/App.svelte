<script lang="ts">
  import { onMount } from 'svelte';
  import { request, subscribe } from '../bridge.ts';
  import NumberQuery from '../forms/NumberQuery.svelte';
  import Help from '../help/Help.svelte';
  import StartPage from '../start/StartPage.svelte';
  import VerificationPage from '../verification/VerificationPage.svelte';
  import { offerCommand, offeredCommands } from './commands.svelte.ts';
  import DropTarget from './DropTarget.svelte';
  import { focusPane } from './panes.ts';
  import ProjectWindow from './ProjectWindow.svelte';
  import { Session, setSession } from './session.svelte.ts';
  import SessionDialogs from './SessionDialogs.svelte';

  const session = setSession(new Session());

  const title = $derived(session.opened?.project.document.title);

  offerCommand('next-pane', () => focusPane(1));
  offerCommand('previous-pane', () => focusPane(-1));

  $effect(() => void request('offerCommands', offeredCommands()));

  onMount(() => {
    void session.start();
    return subscribe((event) => session.receive(event));
  });
</script>

<svelte:head><title>{title ? `${title} – Strainbook` : 'Strainbook'}</title></svelte:head>
<svelte:window onbeforeunload={(event) => session.beforeClosing(event)} />

<!-- An edit made while one project gives way to another could be saved in the wrong one. -->
<div class="app" inert={session.task !== undefined}>
  {#if session.showsVerification}
    <VerificationPage {session} />
  {:else if session.opened}
    {#key session.opened}<ProjectWindow {session} opened={session.opened} />{/key}
  {:else if session.isReady}
    <StartPage {session} />
  {/if}
</div>
{#if session.task !== undefined || session.isImporting}
  <div class="task">
    <p role="status">{session.task ?? 'Importing'}…</p>
    {#if session.isImporting}
      <button type="button" onclick={() => request('cancelImport')}>Cancel</button>
    {/if}
  </div>
{/if}
<SessionDialogs {session} />
<Help {session} />
<NumberQuery />
<DropTarget hasProject={session.opened !== undefined} />

<style>
  .app {
    height: 100%;
  }
  .task {
    position: fixed;
    bottom: 24px;
    left: 50%;
    z-index: 20;
    display: flex;
    gap: 14px;
    padding: 6px 16px;
    border-radius: 15px;
    background: var(--text);
    color: var(--text-inverse);
    translate: -50%;
    animation: appear 0.15s 0.3s backwards;
  }
  button {
    font-weight: 600;
    text-decoration: underline;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
</style>
