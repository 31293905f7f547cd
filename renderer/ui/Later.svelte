<!-- Makes its content in a task of its own, so that a whole tab never holds the thread at once. -->
<script lang="ts" module>
  let lastTurn = Promise.resolve();

  /** Unlike a timer, this is not slowed down in a window that is hidden. */
  function nextTask(): Promise<void> {
    const { port1, port2 } = new MessageChannel();
    return new Promise((resolve) => {
      port1.onmessage = () => {
        port1.close();
        resolve();
      };
      port2.postMessage(null);
    });
  }

  function nextTurn(): Promise<void> {
    lastTurn = lastTurn.then(nextTask);
    return lastTurn;
  }
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';

  const { children }: { children: Snippet } = $props();

  let isDue = $state(false);
  void nextTurn().then(() => (isDue = true));
</script>

{#if isDue}
  {@render children()}
{:else}
  <span hidden aria-busy="true"></span>
{/if}
