<!-- The viewport, with what it is to draw and what the user must know about the picture. -->
<script lang="ts">
  import MousePointerClick from '@lucide/svelte/icons/mouse-pointer-click';
  import { untrack } from 'svelte';
  import { counted } from '../../solver/base/wording.ts';
  import type { JoinedMesh } from '../../solver/mesh/mesh.ts';
  import { actingInCase } from '../cases/acting.ts';
  import { isCaseList } from '../cases/factors.ts';
  import { actingIn } from '../../solver/results/picture/marks/acting.ts';
  import { placesOfRow } from '../history/overview.ts';
  import Button from '../ui/Button.svelte';
  import {
    marksOf,
    type Acting,
    type Highlight,
  } from '../../solver/results/picture/marks/marks.ts';
  import ModelViewport from '../viewport/ModelViewport.svelte';
  import { getEditor } from './editor.svelte.ts';
  import GapLegend from './GapLegend.svelte';
  import { qualityContour } from './quality-contour.ts';
  import QualityLegend from './QualityLegend.svelte';
  import PickingAids from './PickingAids.svelte';
  import { fullRegionName } from './region-choices.ts';

  const editor = getEditor();
  const { preview } = editor.project;
  const { checks } = preview;
  // Drawing holds up the next key. So a larger mesh waits for a pause, and a huge one to be asked for.
  const mostNodesAtOnce = 15_000;
  const mostNodesUnasked = 120_000;
  const typingPause = 500;
  const solidWords = { nodes: 'faces, edges or corners', sides: 'faces', cells: 'parts' };
  const planeWords = { nodes: 'edges or corners', sides: 'edges', cells: 'parts' };
  let allowedNodes = $state(mostNodesUnasked);
  let wantsGap = $state(true);
  let drawn = $state.raw<JoinedMesh>();

  const isPlane = $derived(
    editor.document.sections.some(({ type }) => type !== 'solid' && type !== 'bar'),
  );
  const pickWords = $derived(isPlane ? planeWords : solidWords);
  const nodeCount = $derived(preview.mesh?.nodeLabels.length ?? 0);
  const isTyped = $derived(editor.document.parts.some(({ shape }) => shape.type !== 'imported'));
  const isWithheld = $derived(isTyped && nodeCount > allowedNodes);
  // As text, so that an edit which leaves them alone does not redraw the marks.
  const actingText = $derived.by(() => {
    const { overview, stepRow, selected } = editor;
    const resolved = preview.check?.resolved;
    if (selected && resolved && isCaseList(selected.list)) {
      return JSON.stringify(actingInCase(resolved, selected));
    }
    const acting = overview && stepRow && actingIn(overview, placesOfRow(overview, stepRow));
    return acting && JSON.stringify(acting);
  });
  const acting = $derived(
    actingText === undefined ? undefined : (JSON.parse(actingText) as Acting),
  );

  const part = $derived(editor.selected?.list === 'parts' ? editor.selected.index : undefined);
  const showsQuality = $derived(checks.isContourShown && part !== undefined && !editor.picking);
  const cellColours = $derived(
    showsQuality && drawn && checks.quality?.mesh === drawn
      ? qualityContour(checks.quality.values, checks.measure)
      : undefined,
  );

  // Marks and highlights would tint the contour.
  const found = $derived(
    preview.check?.findings?.found.length ? preview.check.findings.found : undefined,
  );
  // The tint of other contacts could be taken for a side of the one in hand.
  const hasSides = $derived(editor.sidesOnShow.length > 0);
  const faultPlace = $derived(drawn === preview.mesh ? editor.shownFault?.at : undefined);
  // It would also wash out the red of the points at fault.
  const hidesContacts = $derived(hasSides || faultPlace?.nodes !== undefined);
  const marks = $derived(
    (preview.marked && !showsQuality ? marksOf(preview.marked, acting, found) : []).filter(
      (mark) => !(hidesContacts && mark.type === 'tint' && mark.role === 'contact'),
    ),
  );
  // As text, so that an edit which leaves the regions alone does not redraw them.
  const regionsText = $derived(
    JSON.stringify(editor.regionsOnShow.map((name) => fullRegionName(preview.mesh, name))),
  );
  const sidesText = $derived(JSON.stringify(editor.sidesOnShow));
  const sides = $derived(JSON.parse(sidesText) as string[][]);
  const contact = $derived(
    editor.selected?.list === 'contacts' && !editor.shownProposals
      ? editor.selected.index
      : undefined,
  );
  const gap = $derived.by(() => {
    const { check, isMeshStale, activity } = preview;
    const isOfMesh = drawn === preview.mesh && !isMeshStale && activity !== 'meshing';
    const isOfList = check?.document.contacts.length === editor.document.contacts.length;
    const isWanted = contact !== undefined && hasSides && !editor.picking;
    return isWanted && isOfMesh && isOfList ? check.findings?.gaps[contact] : undefined;
  });
  const highlighted: Highlight = $derived({
    regions: showsQuality ? [] : (JSON.parse(regionsText) as string[]),
    sides,
    gap: wantsGap ? gap : undefined,
    cells: faultPlace?.cells,
    nodes: faultPlace?.nodes,
  });

  $effect(() => {
    const mesh = isWithheld ? undefined : preview.mesh;
    if (mesh === undefined || nodeCount <= mostNodesAtOnce || untrack(() => drawn) === undefined) {
      drawn = mesh;
    } else if (preview.activity !== 'meshing') {
      const timer = setTimeout(() => (drawn = mesh), typingPause);
      return () => clearTimeout(timer);
    }
  });

  $effect(() => {
    const { mesh, check, activity, isMeshStale } = preview;
    const isSettled = activity === undefined && !isMeshStale && check?.document === editor.document;
    checks.update(
      isSettled && mesh
        ? { document: check.document, mesh, part, isReadyToRun: check.faults.length === 0 }
        : undefined,
    );
  });
</script>

<div class="view">
  <ModelViewport
    mesh={drawn}
    {marks}
    {cellColours}
    {highlighted}
    hiddenParts={editor.hiddenParts}
    pickKind={editor.picking?.kind}
    picksSelections={editor.selected?.list !== 'selections'}
    onpick={(region) => editor.pick(region)}
  />
  <div class="hints">
    {#if showsQuality && drawn}<QualityLegend measure={checks.measure} />{/if}
    {#if editor.picking}
      <p class="hint picking">
        <MousePointerClick size={14} aria-hidden="true" />
        Click {pickWords[editor.picking.kind]}
        {editor.pickingLabel}
        <PickingAids />
        <button type="button" onclick={() => (editor.picking = undefined)}>Done</button>
      </p>
    {/if}
    {#if hasSides && drawn}
      <GapLegend
        sides={sides.length > 1 ? ['First side', 'Second side'] : ['Faces that can touch']}
        {gap}
        units={editor.document.units}
        bind:showsGap={wantsGap}
      />
    {/if}
    {#if preview.activity}
      <p class="hint late">{preview.activity === 'meshing' ? 'Meshing…' : 'Checking…'}</p>
    {:else if preview.isMeshStale && preview.mesh}
      <p class="hint stale">Showing the last valid mesh</p>
    {/if}
  </div>
  {#if isWithheld}
    <div class="withheld">
      <p>This mesh has {counted(nodeCount, 'node')}. Drawing it takes a moment.</p>
      <Button onclick={() => (allowedNodes = nodeCount)}>Draw it</Button>
    </div>
  {/if}
</div>

<style>
  .view {
    position: relative;
    min-height: 0;
  }
  .hints {
    position: absolute;
    top: 14px;
    left: 12px;
    display: grid;
    justify-items: start;
    gap: 6px;
    pointer-events: none;
  }
  .hint {
    display: flex;
    align-items: center;
    gap: 7px;
    height: 28px;
    padding: 0 12px;
    border-radius: 14px;
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .picking {
    padding-right: 3px;
    background: var(--text);
    color: var(--text-inverse);
  }
  .picking button {
    height: 22px;
    margin-left: 4px;
    padding: 0 10px;
    border-radius: 11px;
    background: color-mix(in srgb, var(--text-inverse) 12%, transparent);
    font-weight: 550;
    pointer-events: auto;
  }
  .stale {
    background: var(--warning-soft);
    color: var(--warning);
  }
  /* Quick work ends before it shows. */
  .late {
    animation: appear 0.15s 0.4s backwards;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
  .withheld {
    position: absolute;
    inset: 40% 0 auto;
    display: grid;
    justify-items: center;
    gap: 10px;
  }
</style>
