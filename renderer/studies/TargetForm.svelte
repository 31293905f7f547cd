<script lang="ts">
  import type { StudyOf } from '../../solver/model/review/studies.ts';
  import Select from '../ui/Select.svelte';
  import FormLine from './FormLine.svelte';
  import ParameterSelect from './ParameterSelect.svelte';
  import { scaledValue } from './starting-studies.ts';
  import type { StudyDraft } from './study-draft.svelte.ts';
  import StudyInput from './StudyInput.svelte';

  interface Props {
    draft: StudyDraft;
    study: StudyOf<'target'>;
  }

  const { draft, study }: Props = $props();
  const { document } = $derived(draft);
  const gauges = $derived([...new Set(document.review?.gauges?.map(({ name }) => name))]);

  function choose(parameter: string): void {
    const [from, to] = [0.5, 2].map((factor) => scaledValue(document, parameter, factor));
    draft.set([], { ...study, parameter, from, to });
  }
</script>

<FormLine label="Find" faults={draft.faultsAt(['parameter'])}>
  <ParameterSelect {document} label="Parameter to find" value={study.parameter} onchange={choose} />
</FormLine>
<FormLine label="Between" faults={draft.faultsAt(['from'], ['to'])}>
  <StudyInput {draft} path={['from']} label="From" />
  <span class="muted">and</span>
  <StudyInput {draft} path={['to']} label="To" />
</FormLine>
<FormLine label="So that">
  <Select
    label="Gauge to meet the target"
    value={study.gauge}
    placeholder={study.gauge || 'Choose…'}
    options={gauges.map((name) => ({ value: name, label: name }))}
    onchange={(name) => draft.set(['gauge'], name)}
  />
</FormLine>
<FormLine label="Equals" faults={study.value === '' ? [] : draft.faultsAt(['value'])}>
  <StudyInput {draft} path={['value']} label="Target" placeholder="such as 235 MPa" />
</FormLine>
<FormLine label="Within" faults={draft.faultsAt(['tolerance'])}>
  <StudyInput {draft} path={['tolerance']} label="Tolerance in per cent" />
  <span class="muted">%</span>
</FormLine>
