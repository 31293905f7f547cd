<script lang="ts">
  import type { RunRecord } from '../../main/app/bridge.ts';
  import type { IterationReport } from '../../solver/base/host.ts';
  import type { GraphSeries } from '../ui/graph.ts';
  import Graph from '../ui/Graph.svelte';
  import { attemptsOf, residualCurves, type ResidualCurve } from './residuals.ts';
  import type { Selection } from '../results/selection.svelte.ts';
  import { compareMoments, placeOf } from '../../solver/results/timeline.ts';
  import { momentLabel } from '../results/wording.ts';

  interface Props {
    selection: Selection;
    run: RunRecord;
    /** The latest of this run, if it was solved in this window. */
    reports: readonly IterationReport[];
  }

  const { selection, run, reports }: Props = $props();
  const { increments, increment, isFollowing } = $derived(selection);

  /** So many increments are on show. More would be a thicket. */
  const page = 12;

  const attempts = $derived.by(() => {
    const place = increment && !isFollowing ? placeOf(increments, increment) : Infinity;
    const end = Math.min(increments.length, page * (Math.floor(place / page) + 1));
    const shown = increments.slice(Math.max(0, end - page), end);
    return attemptsOf(shown, end === increments.length ? reports : []);
  });
  const { stored, open, starts } = $derived(residualCurves(attempts));
  /** At the first try of each increment. */
  const ticks = $derived(
    attempts
      .map((attempt, k) => ({
        value: starts[k],
        label: (run.stepNames.length > 1 ? `${attempt.step}/` : '') + attempt.increment,
      }))
      .filter(({ label }, k, all) => label !== all[k - 1]?.label),
  );
  const band = $derived.by(() => {
    const k = attempts.findIndex((own) => increment && compareMoments(own, increment) === 0);
    return k < 0
      ? undefined
      : ([starts[k] - 0.5, starts[k] + attempts[k].residuals.length - 0.5] as const);
  });

  function seriesOf(label: string, { x, y, attempts }: ResidualCurve): GraphSeries {
    return { label, x, y, markers: x.length <= 200, noteAt: (k) => momentLabel(run, attempts[k]) };
  }

  const series = $derived([
    seriesOf('Accepted', stored),
    ...(open.x.length > 0
      ? [seriesOf(run.status === 'running' ? 'Being tried' : 'Given up', open)]
      : []),
  ]);
</script>

<Graph
  label="Residuals"
  {series}
  {band}
  x={{
    title: run.stepNames.length > 1 ? 'Iterations, by step/increment' : 'Iterations, by increment',
    ticks,
    includes: [-0.5],
    reading: (x) => x + 1 - (starts.findLast((start) => start <= x) ?? 0),
  }}
  y={{ title: 'Residual', isLogarithmic: true, includes: [1] }}
  empty={run.status === 'running' ? 'Waiting for the first iteration' : 'Nothing was iterated'}
  onpick={({ series, index }) => selection.chooseMoment([stored, open][series].attempts[index])}
/>
