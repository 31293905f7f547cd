<script lang="ts">
  import { boundingBox } from '../../solver/mesh/bounds.ts';
  import { bodyOf } from '../../solver/results/picture/body.ts';
  import type { Pointer } from './pointing.ts';
  import { isSeen } from '../../solver/results/picture/marks/drawing.ts';
  import { markers } from '../../solver/results/picture/layers.ts';
  import { drawMark } from '../../solver/results/picture/marks/mark-drawing.ts';
  import type { ModelViewportProps } from '../../solver/results/picture/marks/marks.ts';
  import {
    framedBox,
    highlightLayers,
    markLayers,
    modelLayers,
    roleNames,
    skinLayer,
  } from '../../solver/results/picture/marks/model-layers.ts';
  import {
    joinPatches,
    patchLayers,
    patchOfRegion,
  } from '../../solver/results/picture/marks/patches.ts';
  import Pinned from './Pinned.svelte';
  import PointerTip from './PointerTip.svelte';
  import ReferenceLabels from './ReferenceLabels.svelte';
  import { regionPicker } from './region-picking.ts';
  import Viewport from './Viewport.svelte';

  const {
    mesh,
    marks = [],
    highlighted = {},
    hiddenParts = [],
    cellColours,
    pickKind,
    picksSelections = true,
    onpick,
  }: ModelViewportProps = $props();

  let pointer = $state.raw<Pointer>();

  // A prop is read through its owner's state, so this keeps the same mesh from being skinned again.
  const shownMesh = $derived(mesh && boundingBox(mesh).diagonal > 0 ? mesh : undefined);
  const kind = $derived(pickKind);
  const hiddenText = $derived(JSON.stringify(hiddenParts));
  const colouring = $derived(cellColours);
  const whole = $derived(shownMesh && bodyOf(shownMesh, { outlinesParts: true }));
  const body = $derived.by(() => {
    const options = { hiddenParts: JSON.parse(hiddenText) as string[], outlinesParts: true };
    // The view keeps still while parts come and go.
    return whole && options.hiddenParts.length > 0
      ? { ...bodyOf(whole.mesh, options), bounds: whole.bounds }
      : whole;
  });
  const skin = $derived(body && skinLayer(body, colouring));
  const outline = $derived(body === whole ? undefined : whole?.featureLines);
  const picker = $derived(body && kind && regionPicker(body, kind, picksSelections));
  const hovered = $derived(pointer && picker?.(pointer));

  const drawings = $derived(body ? marks.map((mark) => drawMark(body, mark)) : []);
  const roles = $derived(
    (['support', 'joint', 'load', 'heat'] as const).filter((role) =>
      drawings.some((drawing) => drawing.role === role && isSeen(drawing)),
    ),
  );
  const framed = $derived(body && { ...body, bounds: framedBox(body, drawings) });
  const marked = $derived(markLayers(drawings));
  const stressed = $derived(body ? highlightLayers(body, highlighted) : []);
  const underPointer = $derived(
    patchLayers(
      body && hovered ? patchOfRegion(body, hovered) : joinPatches([]),
      markers.highlight,
      0.3,
    ),
  );
  const layers = $derived(
    body && skin ? modelLayers(body, skin, outline, [...marked, ...stressed, underPointer]) : [],
  );

  function pick(clicked: Pointer): void {
    const region = picker?.(clicked);
    if (region) {
      onpick?.(region.name);
    }
  }
</script>

<Viewport
  label="Model view"
  body={framed}
  {layers}
  cursor={hovered ? 'pointer' : kind && 'crosshair'}
  onhover={(moved) => (pointer = moved)}
  onclick={pick}
>
  {#snippet children(camera)}
    {#each drawings.flatMap((drawing) => drawing.caption ?? []) as caption (caption)}
      <Pinned {camera} point={caption.point}>
        <i style:color={markers.load.line}>{caption.text}</i>
      </Pinned>
    {/each}
    <ReferenceLabels {camera} {body} />
    <ul aria-label="Key">
      {#each roles as role (role)}
        <li><span style:background={markers[role].line}></span>{roleNames[role]}</li>
      {/each}
    </ul>
    {#if pointer && hovered}
      <PointerTip {pointer}>{hovered.name}</PointerTip>
    {/if}
  {/snippet}
</Viewport>

<style>
  i {
    position: absolute;
    font-size: 15px;
    font-weight: 600;
    white-space: nowrap;
    translate: -50% -50%;
  }
  ul {
    position: absolute;
    right: 16px;
    bottom: 12px;
    display: flex;
    gap: 14px;
    color: var(--text-muted);
    font-size: var(--text-small);
    pointer-events: none;
  }
  span {
    display: inline-block;
    width: 8px;
    height: 8px;
    margin-right: 6px;
    border-radius: 2px;
  }
</style>
