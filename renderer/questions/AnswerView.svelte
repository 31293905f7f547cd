<!-- The answer to the question in hand, or why there is none. -->
<script lang="ts">
  import Crosshair from '@lucide/svelte/icons/crosshair';
  import { describeFault } from '../../solver/base/errors.ts';
  import type { Chart } from '../../solver/results/findings.ts';
  import Button from '../ui/Button.svelte';
  import FindingView from '../ui/FindingView.svelte';
  import type { GraphSeries } from '../ui/graph.ts';
  import AnswerGraph from './AnswerGraph.svelte';
  import type { Asking } from './asking.svelte.ts';
  import { centreOn, drawnAt } from './marks.ts';

  interface Props {
    asking: Asking;
  }

  const { asking }: Props = $props();
  const { reply, picture, selection, lack, question } = $derived(asking);
  const { value: answer, faults } = $derived(reply);

  let held = $state.raw<{ axes: string; series: GraphSeries[] }>();

  const goals = $derived(answer?.marks?.points?.filter(({ label }) => label) ?? []);
  const refusal = $derived({
    title: 'No answer',
    tables: [],
    charts: [],
    notes: [],
    warnings: faults.map(describeFault),
  });
</script>

{#snippet graph(chart: Chart)}
  <AnswerGraph {chart} moments={answer?.moments} {selection} bind:held />
{/snippet}

<div class={['answer', { stale: reply.isLoading && selection.run?.status !== 'running' }]}>
  {#if lack !== undefined}
    <p class="muted" role="status">{lack}</p>
  {:else if faults.length > 0}
    <FindingView finding={refusal} />
  {:else if answer}
    {#if goals.length > 0}
      <div class="goals">
        {#each goals as goal (goal.label)}
          <Button icon={Crosshair} onclick={() => centreOn(picture, drawnAt(picture, goal))}>
            Go to the {goal.label?.toLowerCase()}
          </Button>
        {/each}
      </div>
    {/if}
    <!-- A kept question may name another snapshot than the one on show, so that comes first. -->
    {const [when, ...notes] = $derived(answer.notes)}
    <p class="muted when">{when}</p>
    <FindingView
      finding={{ ...answer, notes }}
      graph={question?.type === 'linearisation' ? undefined : graph}
    />
  {:else if question}
    <p class="muted" role="status">
      {reply.isLoading ? 'Reading…' : 'The run has no results yet.'}
    </p>
  {/if}
</div>

<style>
  .answer {
    --values-padding: 0;
    display: flex;
    flex-direction: column;
    gap: 8px;
  }
  /* A slow answer dims the last one, which is not yet that of the question. */
  .stale {
    opacity: 0.4;
    transition: opacity 0.15s 0.25s;
  }
  .when {
    margin-bottom: -6px;
    font-size: var(--text-small);
  }
  .goals {
    display: flex;
    flex-wrap: wrap;
    gap: 5px;
  }
</style>
