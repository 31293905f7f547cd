<!-- The project's gauges, and what they read in the run on show. -->
<script lang="ts">
  import { request } from '../bridge.ts';
  import { runKey } from '../results/selection.svelte.ts';
  import ReviewList from '../review/ReviewList.svelte';
  import FaultList from '../shell/FaultList.svelte';
  import FindingView from '../ui/FindingView.svelte';
  import type { Asking } from './asking.svelte.ts';
  import { Reply } from './reply.svelte.ts';

  interface Props {
    asking: Asking;
  }

  const { asking }: Props = $props();
  const { project, selection } = $derived(asking);

  const gauges = new Reply(() => {
    const { run, increment } = selection;
    const { review, parameters } = project.document;
    if (!run || !increment || !review?.gauges) {
      return undefined;
    }
    return {
      subject: runKey(run),
      state: [
        run.status,
        parameters,
        review.gauges,
        review.symmetry,
        review.axes,
        review.quantities,
      ],
      async read() {
        await project.saves.settle();
        return request('readGauges', { run: run.id, units: run.units });
      },
    };
  });
</script>

<div aria-busy={gauges.isLoading}>
  {#if gauges.value}
    <FindingView finding={gauges.value} />
  {:else if gauges.faults.length > 0}
    <FaultList faults={gauges.faults} />
  {:else}
    <p class="muted">
      A gauge is one named number of a run, which studies and refinement can follow. Add one here,
      or press Gauge under a probe or the extremes.
    </p>
  {/if}
</div>
<ReviewList key="gauges" folds />
