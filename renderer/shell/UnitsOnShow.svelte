<script lang="ts">
  import type { UnitSystem } from '../../solver/base/units.ts';
  import Select from '../ui/Select.svelte';
  import { shownUnits } from './shown-units.svelte.ts';

  interface Props {
    /** Those in which the results at hand are shown. */
    units: UnitSystem;
  }

  const { units }: Props = $props();
  const systems: { value: UnitSystem; label: string }[] = [
    { value: 'mm-N-MPa', label: 'mm, N, MPa, °C' },
    { value: 'm-N-Pa', label: 'm, N, Pa, °C' },
    { value: 'in-lbf-psi', label: 'in, lbf, psi, °F' },
  ];
</script>

<Select
  label="Units on show"
  title="For pictures, answers, studies, exports and the report. No stored value changes."
  value={units === 'none' ? undefined : units}
  placeholder="None declared"
  disabled={units === 'none'}
  options={systems}
  onchange={(chosen) => (shownUnits.wanted = chosen)}
/>
