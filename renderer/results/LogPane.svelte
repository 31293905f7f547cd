<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { RunRecord } from '../../main/app/bridge.ts';
  import { counted } from '../../solver/base/wording.ts';
  import { storedUnitsOf } from '../shell/shown-units.svelte.ts';
  import { formatDuration } from '../ui/format.ts';
  import DockPane from './DockPane.svelte';

  interface Props {
    run: RunRecord;
  }

  const { run }: Props = $props();

  const warnings = $derived(run.log.filter((line) => line.level === 'warning'));
  const notes = $derived(run.log.filter((line) => line.level !== 'warning'));
  const seconds = $derived((Date.parse(run.finishedAt ?? '') - Date.parse(run.startedAt)) / 1000);
</script>

<DockPane title="Log">
  {#snippet summary()}
    {#if warnings.length > 0}
      <p class="count">
        <TriangleAlert size={13} aria-hidden="true" />
        {counted(warnings.length, 'warning')}
      </p>
    {/if}
    {#if run.status === 'completed'}
      <p class="muted truncated">Solved in {formatDuration(seconds)}</p>
    {/if}
    {#if storedUnitsOf(run) !== run.units}
      <p class="muted truncated">Written in {storedUnitsOf(run)}</p>
    {/if}
  {/snippet}
  <!-- Warnings come first, so that a long log cannot push them out of sight. -->
  <ul>
    {#each [...warnings, ...notes] as { level, text }, index (index)}
      <li class={level}>{text}</li>
    {:else}
      <li class="note">The solver has written nothing.</li>
    {/each}
  </ul>
</DockPane>

<style>
  .count {
    display: flex;
    align-items: center;
    gap: 5px;
    padding: 2px 9px 2px 7px;
    border-radius: 99px;
    background: var(--warning-soft);
    color: var(--warning);
    font-weight: 600;
  }
  ul {
    display: grid;
    gap: 3px;
    font-size: var(--text-small);
    overflow-wrap: anywhere;
    user-select: text;
  }
  .note {
    color: var(--text-muted);
  }
  .warning {
    padding-left: 8px;
    border-left: 2px solid currentcolor;
    color: var(--warning);
  }
</style>
