<script lang="ts">
  import { unitSystemNames, type UnitSystem } from '../../solver/base/units.ts';
  import { documentDescription, entryLists } from '../editing/document-fields.ts';
  import GroupField from '../forms/GroupField.svelte';
  import Row from '../forms/Row.svelte';
  import Select from '../ui/Select.svelte';
  import { getEditor } from './editor.svelte.ts';
  import UnitsDialog from './UnitsDialog.svelte';

  const editor = getEditor();
  const { units, solver } = documentDescription.fields;
  const solvers = Object.entries(solver.options ?? {}).map(([value, label]) => ({ value, label }));
  const options = unitSystemNames.map((value) => ({
    value,
    label: units.options?.[value] ?? value,
  }));
  let wanted = $state<UnitSystem>();
</script>

<div class="form">
  <GroupField
    field={documentDescription}
    path={[]}
    except={['units', 'solver', 'review', ...entryLists]}
  />
  <Row caption={units} path={['units']}>
    <Select
      label={units.label}
      title={units.help}
      value={editor.document.units}
      {options}
      onchange={(value) => (wanted = value)}
    />
  </Row>
  <Row caption={solver} path={['solver']}>
    <Select
      label={solver.label}
      title={solver.help}
      value={editor.document.solver ?? 'automatic'}
      options={solvers}
      onchange={(value) => editor.set(['solver'], value === 'automatic' ? undefined : value)}
    />
  </Row>
</div>
<div class="form">
  <p class="muted">Project file</p>
  <p class="path">{editor.project.path}</p>
</div>

{#if wanted !== undefined && wanted !== editor.document.units}
  <UnitsDialog units={wanted} onclose={() => (wanted = undefined)} />
{/if}

<style>
  .path {
    margin-top: -6px;
    overflow-wrap: anywhere;
    user-select: text;
  }
</style>
