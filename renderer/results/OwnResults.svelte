<!-- The user's own results and axes: their forms, and what each gives in the run on show. -->
<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import type { Fault } from '../../solver/base/errors.ts';
  import { unitSymbol, type UnitSystem } from '../../solver/base/units.ts';
  import { getEditor } from '../model/editor.svelte.ts';
  import ReviewList from '../review/ReviewList.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import PanelSection from '../ui/PanelSection.svelte';
  import { fieldKey, type Selection } from './selection.svelte.ts';

  interface Props {
    selection: Selection;
    units: UnitSystem;
  }

  const { selection, units }: Props = $props();
  const { project } = getEditor();
  const { quantities = [], axes = [] } = $derived(project.document.review ?? {});

  function faultsOf(list: 'axes' | 'quantities', index: number): readonly Fault[] {
    const { refusals } = selection.derived;
    return refusals.find((own) => own.list === list && own.index === index)?.faults ?? [];
  }

  /** For an axis, it is the stress about it, or else the first field that the run has. */
  function fieldOf(
    list: 'axes' | 'quantities',
    index: number,
  ): (typeof selection.fields)[number] | undefined {
    const name = (list === 'axes' ? axes : quantities).at(index)?.name;
    const named = selection.fields.filter((own) =>
      list === 'axes'
        ? own.axes === 'cylindrical' && own.name.endsWith(`@${name}`)
        : own.derived && own.name === name,
    );
    const found = named.find((own) => own.name.startsWith('stress@')) ?? named.at(0);
    return faultsOf(list, index).length > 0 ? undefined : found;
  }
</script>

<PanelSection title="Own results">
  {#each ['quantities', 'axes'] as const as list (list)}
    <ReviewList key={list} folds faultsOf={(index) => faultsOf(list, index)}>
      {#snippet buttons(index)}
        {const field = $derived(fieldOf(list, index))}
        {#if field}
          <IconButton
            small
            icon={Eye}
            label="Show {field.derived?.label}"
            onclick={() => selection.chooseField(fieldKey(field))}
          />
        {/if}
      {/snippet}
      {#snippet foot(index)}
        {const field = $derived(list === 'quantities' && fieldOf(list, index))}
        {#if field}
          {const unit = $derived(unitSymbol(field.dimension, units))}
          <p class="muted">{field.derived?.help.replace(/\.$/, '')}{unit && `, in ${unit}`}</p>
        {/if}
      {/snippet}
    </ReviewList>
  {/each}
</PanelSection>

<style>
  p {
    font-size: var(--text-small);
    overflow-wrap: anywhere;
  }
</style>
