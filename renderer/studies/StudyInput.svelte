<!-- A text box for one value of a study. -->
<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import type { DocumentPath } from '../../solver/base/errors.ts';
  import { valueAt } from '../editing/paths.ts';
  import type { StudyDraft } from './study-draft.svelte.ts';

  interface Props extends HTMLInputAttributes {
    draft: StudyDraft;
    path: DocumentPath;
    label: string;
  }

  const { draft, path, label, ...attributes }: Props = $props();
</script>

<input
  class="control number"
  aria-label={label}
  aria-invalid={draft.faultsAt(path).length > 0}
  spellcheck="false"
  value={valueAt(draft.study, path) ?? ''}
  oninput={({ currentTarget }) => draft.type(path, currentTarget.value)}
  onblur={() => draft.project.endTyping()}
  {...attributes}
/>

<style>
  [aria-invalid='true'] {
    border-color: var(--danger);
  }
</style>
