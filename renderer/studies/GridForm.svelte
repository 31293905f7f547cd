<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import type { StudyOf } from '../../solver/model/review/studies.ts';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import FaultNotes from './FaultNotes.svelte';
  import FormLine from './FormLine.svelte';
  import ParameterSelect from './ParameterSelect.svelte';
  import { startingValues } from './starting-studies.ts';
  import type { StudyDraft } from './study-draft.svelte.ts';
  import StudyInput from './StudyInput.svelte';

  interface Props {
    draft: StudyDraft;
    study: StudyOf<'grid'>;
  }

  const { draft, study }: Props = $props();
  const { document } = $derived(draft);
  const spare = $derived(
    document.parameters.find(({ name }) => study.vary.every((own) => own.parameter !== name)),
  );

  function choose(at: number, parameter: string): void {
    draft.set(['vary', at], { parameter, values: startingValues(document, parameter) });
  }

  /** A text box would run the lines of a spreadsheet's column together. */
  function pasteAsList(event: ClipboardEvent, at: number): void {
    const cells = (event.clipboardData?.getData('text/plain') ?? '').trim().split(/[\t\r\n]+/);
    if (cells.length > 1) {
      event.preventDefault();
      draft.set(['vary', at, 'values'], cells.join('; '));
    }
  }
</script>

{#each study.vary as { parameter }, at (at)}
  <FormLine label="Vary" faults={draft.faultsAt(['vary', at, 'parameter'])}>
    <ParameterSelect
      {document}
      label="Varied parameter {at + 1}"
      value={parameter}
      onchange={(name) => choose(at, name)}
    />
    {#if study.vary.length > 1}
      <IconButton
        small
        icon={X}
        label="Do not vary {parameter}"
        onclick={() => draft.set(['vary'], study.vary.toSpliced(at, 1))}
      />
    {/if}
  </FormLine>
  <FormLine label="Values" faults={draft.faultsAt(['vary', at, 'values'])}>
    <StudyInput
      {draft}
      path={['vary', at, 'values']}
      label="Values of {parameter}"
      onpaste={(event) => pasteAsList(event, at)}
    />
  </FormLine>
{/each}
<FaultNotes faults={draft.faultsAt(['vary']).filter(({ at }) => at?.path?.length === 1)} />
<p class="muted">
  A list, <code>10; 12; 16 mm</code>, or a range: <code>10 to 40 mm step 5</code>,
  <code>10 to 40 mm count 7</code>, <code>1 to 1000 log 4</code>.
</p>
<div>
  <Button
    icon={Plus}
    disabled={spare === undefined}
    onclick={() => spare && choose(study.vary.length, spare.name)}
  >
    Vary another parameter
  </Button>
</div>

<style>
  p {
    font-size: var(--text-small);
  }
  code {
    color: var(--text);
    font: inherit;
    white-space: nowrap;
  }
</style>
