<script lang="ts">
  import type { UnitSystem } from '../../solver/base/units.ts';
  import { fieldLabel, kindOf } from '../../solver/results/field-kinds.ts';
  import { shownUnits } from '../shell/shown-units.svelte.ts';
  import PanelSection from '../ui/PanelSection.svelte';
  import Select from '../ui/Select.svelte';
  import type { Picture } from './picture.svelte.ts';
  import Row from './Row.svelte';
  import { fieldKey, type Selection, type ValueMode } from './selection.svelte.ts';
  import { runLabel, stepLabel } from './wording.ts';

  interface Props {
    selection: Selection;
    picture: Picture;
  }

  const { selection, picture }: Props = $props();
  const { runs, run, timeline, increment, fields, field, display } = $derived(selection);

  const modes: { value: ValueMode; label: string }[] = [
    { value: 'averaged', label: 'Averaged at nodes' },
    { value: 'unaveraged', label: 'Unaveraged' },
    { value: 'points', label: 'At integration points' },
  ];

  const systems: { value: UnitSystem; label: string }[] = [
    { value: 'mm-N-MPa', label: 'mm, N, MPa, °C' },
    { value: 'm-N-Pa', label: 'm, N, Pa, °C' },
    { value: 'in-lbf-psi', label: 'in, lbf, psi, °F' },
  ];

  const steps = $derived(timeline.stepEnds.map((place) => timeline.snapshots[place].step));
  const isFixed = $derived(
    field?.location === 'node' || (field && kindOf(field).classes !== undefined),
  );
  const mode = $derived.by(() => {
    if (field?.location === 'element-node') {
      return display.values === 'unaveraged' ? 'unaveraged' : 'averaged';
    }
    return field?.location === 'node' ? undefined : 'points';
  });

  function chooseScalar(name: string): void {
    if (picture.field) {
      display.scalars[fieldKey(picture.field)] = name;
    }
  }
</script>

<PanelSection title="Result">
  <Row caption="Run">
    <Select
      label="Run"
      value={run?.id}
      options={runs.map((each) => ({ value: each.id, label: runLabel(each) }))}
      onchange={(id) => selection.chooseRun(id)}
    />
  </Row>
  {#if run && field}
    <Row caption="Step">
      <Select
        label="Step"
        value={increment?.step}
        options={steps.map((step) => ({ value: step, label: stepLabel(run, step) }))}
        onchange={(step) => selection.chooseStep(step)}
      />
    </Row>
    <Row caption="Field">
      <Select
        label="Field"
        value={fieldKey(field)}
        options={fields.map((each) => ({ value: fieldKey(each), label: fieldLabel(each) }))}
        title={kindOf(field).help}
        onchange={(key) => selection.chooseField(key)}
      />
    </Row>
    <Row caption="Component">
      <Select
        label="Component"
        value={picture.scalars.length > 1 ? picture.scalar?.name : undefined}
        placeholder="–"
        disabled={picture.scalars.length < 2}
        options={picture.scalars.map(({ name, label }) => ({ value: name, label }))}
        onchange={chooseScalar}
      />
    </Row>
    <Row caption="Values">
      <Select
        label="Values"
        title="Nothing is averaged across a change of material, axes or thickness."
        value={mode}
        placeholder="At nodes"
        disabled={isFixed}
        options={modes}
        onchange={(value) => (display.values = value)}
      />
    </Row>
    <Row caption="Units">
      <Select
        label="Units on show"
        title="For pictures, answers, exports and the report. No stored value changes."
        value={run.units === 'none' ? undefined : run.units}
        placeholder="None declared"
        disabled={run.units === 'none'}
        options={systems}
        onchange={(units) => (shownUnits.wanted = units)}
      />
    </Row>
  {/if}
</PanelSection>
