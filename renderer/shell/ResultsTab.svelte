<script lang="ts">
  import { faultsOf } from '../bridge.ts';
  import ResultsWorkspace from '../results/ResultsWorkspace.svelte';
  import { runAsShown } from './shown-units.svelte.ts';
  import type { WorkspaceProps } from './workspaces.ts';

  const { session, opened, isShown }: WorkspaceProps = $props();

  function fillOutline(run: number): void {
    const { project } = opened;
    project.fillOutline(run).catch((error: unknown) => {
      // Neither a project that was closed meanwhile nor a run that was deleted is a fault.
      if (session.opened?.project === project && project.runs.some(({ id }) => id === run)) {
        session.refusal = { title: `Run ${run} cannot be read in full`, faults: faultsOf(error) };
      }
    });
  }
</script>

<ResultsWorkspace
  runs={opened.project.runs.map(runAsShown)}
  solving={opened.solving}
  studies={opened.studies}
  {isShown}
  onoutline={fillOutline}
  onshow={(fault) => session.reveal(fault)}
/>
