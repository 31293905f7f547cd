import { untrack } from 'svelte';
import { request } from '../bridge.ts';
import type { Project } from '../shell/project.svelte.ts';
import { latestOnly } from './latest-only.ts';
import { runKey, type Selection } from './selection.svelte.ts';

/**
 * Keeps a selection's derived fields in step with its run and with the review. It asks for none
 * until `isReady`. Call it while a component is being set up.
 */
export function followDerived(
  project: Project,
  selection: Selection,
  isReady: () => boolean,
): { readonly isBusy: boolean } {
  const inTurn = latestOnly();
  let known = $state<string>();
  const key = $derived.by(() => {
    const { run, storedHeaders, timeline } = selection;
    const { review, parameters, units } = project.document;
    // Only an envelope changes with each snapshot of a run that is going.
    const hasEnvelope = review?.quantities?.some(({ type }) => type === 'envelope');
    const extent = [storedHeaders.length, hasEnvelope && timeline.snapshots.length, run?.status];
    const asked = [review?.axes, review?.quantities, parameters, units];
    return run && storedHeaders.length > 0
      ? JSON.stringify([runKey(run), extent, asked])
      : undefined;
  });
  const wanted = $derived(known !== undefined || isReady() ? key : undefined);

  $effect(() => {
    const [own, run] = [wanted, untrack(() => selection.run)];
    if (own === undefined || run === undefined) {
      return;
    }
    inTurn(async () => {
      // The definitions are read from the file.
      await project.saves.settle();
      // A run that cannot be read says so in its picture.
      const none = { headers: [], refusals: [] };
      selection.derived = await request('listDerived', { run: run.id, units: run.units }).catch(
        () => none,
      );
      known = own;
    });
  });
  return {
    get isBusy() {
      return wanted !== undefined && wanted !== known;
    },
  };
}
