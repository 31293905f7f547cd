<!-- What lies along the bottom of a sweep's charts. -->
<script lang="ts">
  import type { StudyOf } from '../../solver/model/review/studies.ts';
  import type { Chart } from '../../solver/results/findings.ts';
  import type { StudyRecord } from '../../solver/results/studies/study-record.ts';
  import Select from '../ui/Select.svelte';
  import type { StudyDraft } from './study-draft.svelte.ts';

  interface Props {
    draft: StudyDraft;
    study: StudyOf<'grid' | 'table'>;
    record: StudyRecord;
    charts: readonly Chart[];
  }

  const { draft, study, record, charts }: Props = $props();
  const options = (named: readonly { name: string }[]): { value: string; label: string }[] =>
    named.map(({ name }) => ({ value: name, label: name }));
  const parameters = $derived(options(record.outcomes.at(0)?.settings ?? []));
  const gauges = $derived(options(record.document.review?.gauges ?? []));
  const hasCurves = $derived(
    record.outcomes.some((own) => own.gauges.some(({ track }) => (track?.points.length ?? 0) > 1)),
  );
</script>

<fieldset disabled={draft.project.readOnly}>
  {#if parameters.length > 1}
    <span class="muted" aria-hidden="true">Gauges against</span>
    <Select
      label="Gauges against"
      value={charts.at(0)?.x.title}
      options={parameters}
      onchange={(parameter) => draft.set(['charts'], { ...study.charts, parameter })}
    />
  {/if}
  {#if hasCurves && gauges.length > 1}
    <span class="muted" aria-hidden="true">Curves against</span>
    <Select
      label="Curves against"
      value={study.charts?.curvesAgainst ?? ''}
      placeholder="Time"
      options={[{ value: '', label: 'Time' }, ...gauges]}
      onchange={(name) =>
        draft.set(['charts'], { ...study.charts, curvesAgainst: name || undefined })}
    />
  {/if}
</fieldset>

<style>
  fieldset {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 8px;
  }
  fieldset :global(select) {
    width: 170px;
    margin-right: 12px;
  }
</style>
