<!-- A comparison, a recomputation or an integrity check. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import type { RunRecord } from '../../main/app/bridge.ts';
  import { shownSystem } from '../../solver/base/units.ts';
  import type { Finding, Verdict } from '../../solver/results/findings.ts';
  import { shownUnits } from '../shell/shown-units.svelte.ts';
  import UnitsOnShow from '../shell/UnitsOnShow.svelte';
  import FindingView from '../ui/FindingView.svelte';
  import Select from '../ui/Select.svelte';
  import type { Comparison } from './archive.svelte.ts';

  interface Props {
    finding: Finding | Verdict;
    comparison: Comparison | undefined;
    runs: readonly RunRecord[];
    oncompare: (comparison: Comparison) => void;
  }

  const { finding, comparison, runs, oncompare }: Props = $props();

  const first = $derived(runs.find(({ id }) => id === comparison?.runs[0]));
  /** The steps that both runs have, and 0 for the end of each. */
  const steps = $derived.by(() => {
    const names = runs
      .filter(({ id }) => comparison?.runs.includes(id))
      .map(({ stepNames }) => stepNames);
    const shared = (names.at(0) ?? []).slice(0, names.at(-1)?.length).map((name, at) => {
      const other = names.at(-1)?.[at];
      return { value: at + 1, label: `${at + 1}: ${name === other ? name : `${name} / ${other}`}` };
    });
    const hasChoice = names.some(({ length }) => length > 1);
    return hasChoice ? [{ value: 0, label: 'The end of each run' }, ...shared] : [];
  });
</script>

<section aria-label={finding.title}>
  <header>
    <h2>{finding.title}</h2>
    {#if comparison && steps.length > 0}
      <div class="step">
        <Select
          label="Step to compare"
          value={comparison.step ?? 0}
          options={steps}
          onchange={(step) => oncompare({ runs: comparison.runs, step: step || undefined })}
        />
      </div>
    {/if}
    {#if first}
      <div class="units"><UnitsOnShow units={shownSystem(first.units, shownUnits.wanted)} /></div>
    {/if}
  </header>
  {#if 'passed' in finding}
    {const Icon = $derived(finding.passed ? CircleCheck : CircleX)}
    <p role="status" class={['verdict', { passed: finding.passed }]}>
      <Icon size={16} aria-hidden="true" />{finding.summary}
    </p>
  {/if}
  <FindingView {finding} />
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 10px;
    max-width: 1040px;
    margin: 0 auto;
    padding: 18px 24px 28px;
  }
  section :global(article) {
    gap: 14px;
  }
  header {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  h2 {
    flex: 1;
    font-size: 15px;
  }
  .step {
    width: 240px;
  }
  .units {
    width: 160px;
  }
  .verdict {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 9px 12px;
    border-radius: var(--radius);
    background: var(--danger-soft);
    color: var(--danger);
    font-weight: 550;
    user-select: text;
  }
  .passed {
    background: var(--success-soft);
    color: var(--success);
  }
</style>
