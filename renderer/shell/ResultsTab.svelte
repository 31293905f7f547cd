<script lang="ts">
  import ResultsWorkspace from '../results/ResultsWorkspace.svelte';
  import { runAsShown } from './shown-units.svelte.ts';
  import type { WorkspaceProps } from './workspaces.ts';

  const { session, opened, isShown }: WorkspaceProps = $props();
</script>

<ResultsWorkspace
  runs={opened.project.runs.map(runAsShown)}
  solving={opened.solving}
  {isShown}
  onshow={(fault) => session.reveal(fault)}
/>
