<script lang="ts">
  import { onDestroy } from 'svelte';
  import { markers } from '../../solver/results/picture/layers.ts';
  import type { ModelViewportProps } from '../../solver/results/picture/marks/marks.ts';
  import { roleNames } from '../../solver/results/picture/marks/model-layers.ts';
  import type { ModelView } from '../../solver/results/picture/marks/model-view.ts';
  import { faultsOf } from '../bridge.ts';
  import { latestOnly } from '../results/latest-only.ts';
  import { ModelViews } from './model-views.ts';
  import type { Pointer } from './pointing.ts';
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

  const views = new ModelViews();
  const inTurn = latestOnly();
  onDestroy(() => views.stop());

  let pointer = $state.raw<Pointer>();
  let view = $state.raw<ModelView>();
  let failure = $state<string>();
  let isLoading = $state(false);

  // A prop is read through its owner's state, so this keeps the same picker from being made again.
  const kind = $derived(pickKind);
  const {
    body,
    framed,
    layers = [],
    captions = [],
    roles = [],
  }: Partial<ModelView> = $derived(view ?? {});
  const picker = $derived(body && kind && regionPicker(body, kind, picksSelections));
  const hovered = $derived(pointer && picker?.(pointer)?.name);

  $effect(() => {
    const parts = [...hiddenParts];
    const request = mesh && { mesh, marks, highlighted, hiddenParts: parts, cellColours, hovered };
    isLoading = true;
    inTurn(async (isStale) => {
      try {
        view = request && (await views.viewOf(request));
        failure = undefined;
      } catch (error) {
        view = undefined;
        failure = faultsOf(error)[0].message;
      }
      isLoading = isStale();
    });
  });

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
    {#each captions as caption (caption)}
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
      <PointerTip {pointer}>{hovered}</PointerTip>
    {/if}
  {/snippet}
</Viewport>
{#if failure}
  <p role="alert">The model cannot be drawn. {failure}</p>
{:else if isLoading && view === undefined && mesh !== undefined}
  <p class="muted" aria-busy="true">Drawing…</p>
{/if}

<style>
  i {
    position: absolute;
    font-size: 15px;
    font-weight: 600;
    white-space: nowrap;
    translate: -50% -50%;
  }
  p {
    position: absolute;
    inset: 50% 24px auto;
    text-align: center;
    pointer-events: none;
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
