<script lang="ts">
  import { offerCommand } from '../shell/commands.svelte.ts';
  import type { Session } from '../shell/session.svelte.ts';
  import { workspaces } from '../shell/workspaces.ts';
  import AboutDialog from './AboutDialog.svelte';
  import ShortcutSheet from './ShortcutSheet.svelte';

  interface Props {
    session: Session;
  }

  const { session }: Props = $props();

  const topic = $derived.by(() => {
    if (session.showsVerification) {
      return 'verification';
    }
    return (session.opened && workspaces.find(({ tab }) => tab === session.tab)?.manual) ?? 'app';
  });

  function onclose(): void {
    session.help = undefined;
  }

  for (const help of ['manual', 'shortcuts', 'about'] as const) {
    offerCommand(help, () => (session.help = help));
  }
</script>

{#if session.help === 'manual'}
  <!-- Its pages and its Markdown reader are loaded only when they are wanted. -->
  {#await import('./ManualDialog.svelte') then { default: ManualDialog }}
    <ManualDialog {topic} {onclose} />
  {/await}
{:else if session.help === 'shortcuts'}
  <ShortcutSheet {onclose} />
{:else if session.help === 'about'}
  <AboutDialog {onclose} />
{/if}
