<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import CircleStop from '@lucide/svelte/icons/circle-stop';
  import StepForward from '@lucide/svelte/icons/step-forward';
  import Button from '../ui/Button.svelte';
  import type { Solving } from './solving.svelte.ts';

  interface Props {
    solving: Solving;
    disabled: boolean;
  }

  const { solving, disabled }: Props = $props();

  const { resumable, continuable } = $derived(solving);
  const percent = $derived(Math.round(100 * (solving.progress?.fraction ?? 0)));
</script>

{#if solving.progress}
  <div class="progress">
    <p>
      <span class="truncated">{solving.isCancelling ? 'Cancelling' : solving.progress.stage}</span>
      <span class="number muted">{percent}%</span>
    </p>
    <progress class="thin" aria-label="Run progress" max="100" value={percent}></progress>
  </div>
  <Button icon={CircleStop} disabled={solving.isCancelling} onclick={() => solving.cancel()}>
    Cancel
  </Button>
{:else}
  {#if resumable}
    <Button
      icon={StepForward}
      title="Lets run {resumable.id} go on from its last snapshot"
      onclick={() => solving.resume(resumable)}
    >
      Resume
    </Button>
  {:else if continuable}
    <Button
      icon={StepForward}
      title="Keeps the results of run {continuable.id}, and solves only the added steps"
      onclick={() => solving.continue(continuable)}
    >
      Continue
    </Button>
  {/if}
  <Button variant="primary" icon={Play} title="Run (F5)" {disabled} onclick={() => solving.start()}>
    Run
  </Button>
{/if}

<style>
  .progress {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 3px;
    width: 176px;
    margin: 0 6px;
    font-size: var(--text-small);
  }
  p {
    display: flex;
    justify-content: space-between;
    gap: 8px;
  }
</style>
