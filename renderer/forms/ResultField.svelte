<!-- Names a field of the results, or a component of the field that is named beside it. -->
<script lang="ts">
  import { valueAt, withValue } from '../editing/paths.ts';
  import { getEditor } from '../model/editor.svelte.ts';
  import { nameableFields } from '../review/nameable-fields.ts';
  import Select from '../ui/Select.svelte';
  import type { FieldProps } from './field-props.ts';
  import Row from './Row.svelte';

  const { field, path }: FieldProps = $props();
  const editor = getEditor();

  const beside = (key: string): typeof path => [...path.slice(0, -1), key];
  const name = $derived(editor.valueAt(path) as string | undefined);
  const fields = $derived(nameableFields(editor.project, path));
  const options = $derived.by(() => {
    if (field.refersTo === 'field') {
      return fields.map(({ name, label, forms }) => {
        return { value: name, label, group: forms[0].derived?.group };
      });
    }
    const owner = fields.find((own) => own.name === editor.valueAt(beside('field')));
    return (owner?.scalars ?? []).map(({ name, label }) => ({ value: name, label }));
  });

  function choose(value: string): void {
    const edited = withValue(editor.document, path, value);
    const component = valueAt(edited, beside('component'));
    const { scalars = [] } = fields.find((own) => own.name === value) ?? {};
    const fits = component === undefined || scalars.some((own) => own.name === component);
    const isKept = field.refersTo === 'component' || fits;
    editor.apply(isKept ? edited : withValue(edited, beside('component'), undefined));
  }
</script>

<Row caption={field} {path}>
  <Select
    label={field.label}
    title={field.help}
    value={name ?? options.at(0)?.value}
    {options}
    placeholder={name || 'Choose…'}
    onchange={choose}
  />
</Row>
