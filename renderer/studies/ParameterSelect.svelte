<script lang="ts">
  import type { ModelDocument } from '../../solver/model/document.ts';
  import Select from '../ui/Select.svelte';

  interface Props {
    document: ModelDocument;
    label: string;
    value: string;
    onchange: (name: string) => void;
  }

  const { document, label, value, onchange }: Props = $props();
  const names = $derived([...new Set(document.parameters.map(({ name }) => name))]);
</script>

<Select
  {label}
  {value}
  {onchange}
  placeholder={value || 'Choose…'}
  options={names.map((name) => ({ value: name, label: name }))}
/>
