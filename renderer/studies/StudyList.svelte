<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { GroupDescription } from '../../solver/base/describe-schema.ts';
  import { counted } from '../../solver/base/wording.ts';
  import { changesSince } from '../../solver/results/studies/study-age.ts';
  import type { Project } from '../shell/project.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Menu from '../ui/Menu.svelte';
  import { studyKinds } from './starting-studies.ts';
  import type { Studies, StudyEntry } from './studies.svelte.ts';

  interface Props {
    studies: Studies;
    project: Project;
    isShown: boolean;
    onadd: (kind: GroupDescription) => void;
  }

  const { studies, project, isShown, onadd }: Props = $props();
  const items = studyKinds.map((kind) => ({
    label: kind.label,
    help: kind.help,
    onselect: () => onadd(kind),
  }));

  function isStale({ record, study }: StudyEntry): boolean {
    return (
      isShown && record !== undefined && changesSince(record, project.document, study).length > 0
    );
  }

  function standing({ index, record }: StudyEntry): string {
    if (record === undefined) {
      return 'Not run';
    }
    const runs = counted(record.outcomes.length, 'run');
    const words = record.status === 'completed' ? runs : `${runs}, ${record.status}`;
    return index === undefined ? `Results only: ${words}` : words;
  }
</script>

<nav aria-label="Studies">
  <Menu {items} disabled={project.readOnly}>
    {#snippet trigger(attributes)}<Button icon={Plus} {...attributes}>New study</Button>{/snippet}
  </Menu>
  <ul>
    {#each studies.entries as entry, place (place)}
      <li>
        <button
          type="button"
          aria-current={entry === studies.current}
          onclick={() => (studies.selected = place)}
        >
          <strong class="truncated">{entry.study.name}</strong>
          <span class="truncated muted">{standing(entry)}</span>
          {#if isStale(entry)}<span class="stale">Out of date</span>{/if}
        </button>
      </li>
    {/each}
  </ul>
</nav>

<style>
  nav {
    display: flex;
    flex-direction: column;
    gap: 8px;
    padding: 10px 8px;
    overflow-y: auto;
    border-right: 1px solid var(--border);
    background: var(--surface-panel);
  }
  li button {
    display: grid;
    width: 100%;
    padding: 5px 8px;
    border-radius: var(--radius);
  }
  li button:hover {
    background: var(--surface-hover);
  }
  li button[aria-current='true'] {
    background: var(--accent-soft);
  }
  strong {
    font-weight: 550;
  }
  span {
    font-size: var(--text-small);
  }
  .stale {
    color: var(--warning);
    font-weight: 550;
  }
</style>
