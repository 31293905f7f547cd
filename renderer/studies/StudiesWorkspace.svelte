<script lang="ts">
  import { untrack } from 'svelte';
  import { describeSchema, type GroupDescription } from '../../solver/base/describe-schema.ts';
  import { parameterSchema } from '../../solver/model/document.ts';
  import { startingGauges } from '../../solver/results/studies/starting-gauges.ts';
  import { offerCommand } from '../shell/commands.svelte.ts';
  import type { WorkspaceProps } from '../shell/workspaces.ts';
  import { startingStudy } from './starting-studies.ts';
  import { StudyDraft } from './study-draft.svelte.ts';
  import StudyList from './StudyList.svelte';
  import StudyPage from './StudyPage.svelte';
  import StudyPanel from './StudyPanel.svelte';
  import StudyWelcome from './StudyWelcome.svelte';

  const { session, opened, isShown }: WorkspaceProps = $props();
  const { project, editor, studies } = untrack(() => opened);
  const { current } = $derived(studies);
  const draft = new StudyDraft(
    project,
    () => current?.index,
    () => isShown,
  );
  const canRun = $derived(draft.plan !== undefined && !studies.isBusy);

  void studies.load();
  offerCommand(
    'run-study',
    () => draft.study && studies.start(draft.study),
    () => isShown && canRun,
  );
  offerCommand(
    'cancel-study',
    () => studies.cancel(),
    () => studies.going !== undefined,
  );

  function add(kind: GroupDescription): void {
    studies.add(startingStudy(kind, project.document), startingGauges(project.document));
  }

  function addParameter(): void {
    editor.add('parameters', describeSchema(parameterSchema) as GroupDescription);
    session.tab = 'model';
  }
</script>

<div class="workspace">
  <StudyList {studies} {project} {isShown} onadd={add} />
  <div class="middle">
    {#if current}
      <StudyPage {studies} entry={current} {draft} {canRun} {isShown} />
    {:else}
      <StudyWelcome {project} onadd={add} onparameter={addParameter} />
    {/if}
  </div>
  <StudyPanel
    {draft}
    index={current?.index}
    names={studies.entries.map(({ study }) => study.name)}
  />
</div>

<style>
  .workspace {
    display: grid;
    grid-template: minmax(0, 1fr) / 200px minmax(0, 1fr) var(--panel-width);
    height: 100%;
  }
  .middle {
    display: flex;
    flex-direction: column;
    overflow-y: auto;
  }
</style>
