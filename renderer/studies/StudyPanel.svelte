<!-- What a study varies and reads, and the model's gauges. -->
<script lang="ts">
  import type { Study } from '../../solver/model/review/studies.ts';
  import PieceForm from '../review/PieceForm.svelte';
  import ReviewList from '../review/ReviewList.svelte';
  import PanelSection from '../ui/PanelSection.svelte';
  import FaultNotes from './FaultNotes.svelte';
  import FormLine from './FormLine.svelte';
  import GaugeChoice from './GaugeChoice.svelte';
  import GridForm from './GridForm.svelte';
  import { studyKinds } from './starting-studies.ts';
  import type { StudyDraft } from './study-draft.svelte.ts';
  import TableForm from './TableForm.svelte';
  import TargetForm from './TargetForm.svelte';

  interface Props {
    draft: StudyDraft;
    index: number | undefined;
    /** Those of all that is listed, results without a study too. */
    names: readonly string[];
  }

  const { draft, index, names }: Props = $props();
  const { study, project } = $derived(draft);
  const kind = $derived(studyKinds.find(({ type }) => type === study?.type));
  let clash = $state.raw<{ of: Study; name: string }>();
  const nameFaults = $derived(
    clash === undefined || clash.of !== study
      ? []
      : [
          {
            code: 'duplicate-name',
            message: clash.name === '' ? 'A study needs a name.' : `"${clash.name}" is taken.`,
            remedy: `It stays "${clash.of.name}".`,
          },
        ],
  );

  function rename(box: HTMLInputElement, own: Study): void {
    const name = box.value.trim();
    if (name === '' || (name !== own.name && names.includes(name))) {
      clash = { of: own, name };
      box.value = own.name;
    } else {
      draft.set(['name'], name);
    }
  }
</script>

<aside aria-label="Study settings">
  {#if study && kind}
    <fieldset disabled={project.readOnly}>
      <PanelSection title={kind.label}>
        <FormLine label="Name" faults={nameFaults}>
          <input
            class="control"
            aria-label="Name of the study"
            value={study.name}
            onchange={({ currentTarget }) => rename(currentTarget, study)}
          />
        </FormLine>
        {#if study.type === 'grid'}
          <GridForm {draft} {study} />
        {:else if study.type === 'table'}
          <TableForm {draft} {study} />
        {:else if study.type === 'target'}
          <TargetForm {draft} {study} />
        {:else}
          <PieceForm key="studies" {index} except={['name', 'gauges']} faults={draft.faults} />
        {/if}
        <FaultNotes
          faults={draft.faults.filter(({ at }) => !Object.hasOwn(kind.fields, at?.path?.[0] ?? ''))}
        />
      </PanelSection>
      <PanelSection title="Read from each run"><GaugeChoice {draft} {study} /></PanelSection>
    </fieldset>
  {/if}
  <PanelSection title="The model's gauges"><ReviewList key="gauges" /></PanelSection>
</aside>

<style>
  aside {
    overflow-y: auto;
    border-left: 1px solid var(--border);
    background: var(--surface-panel);
  }
</style>
