<script lang="ts">
  import type { Picture } from '../results/picture.svelte.ts';
  import type { Selection } from '../results/selection.svelte.ts';
  import BodyChoices from './BodyChoices.svelte';
  import CutChoices from './CutChoices.svelte';
  import ViewList from './ViewList.svelte';

  interface Props {
    selection: Selection;
    picture: Picture;
  }

  const { selection, picture }: Props = $props();
  const { shown } = $derived(picture);
  const { run } = $derived(selection);
</script>

{#if shown && run}
  <CutChoices {picture} {shown} units={run.units} />
  <BodyChoices {picture} {shown} run={run.id} />
{/if}
<ViewList {selection} {picture} />
