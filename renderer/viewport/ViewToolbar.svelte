<script lang="ts">
  import Scan from '@lucide/svelte/icons/scan';
  import { offerInFront } from '../shell/commands.svelte.ts';
  import IconButton from '../ui/IconButton.svelte';
  import { standardViews, type Direction } from '../../solver/results/picture/camera.ts';

  interface Props {
    isPlane: boolean;
    onfit: (direction?: Direction) => void;
  }

  const { isPlane, onfit }: Props = $props();

  /** The face of a small cube that each view looks at. */
  const faces = {
    Front: 'M2 6h9v9H2z',
    Back: 'M6 2h9v9H6z',
    Left: 'M2 6l4-4v9l-4 4z',
    Right: 'M11 6l4-4v9l-4 4z',
    Top: 'M2 6l4-4h9l-4 4z',
    Bottom: 'M2 15l4-4h9l-4 4z',
  };
  const names = Object.keys(faces) as (keyof typeof faces)[];

  offerInFront('view-fit', () => onfit());
  for (const name of ['Isometric', ...names] as const) {
    offerInFront(
      `view-${name}`,
      () => onfit(standardViews[name]),
      () => !isPlane,
    );
  }
</script>

<div role="group" aria-label="View">
  <IconButton icon={Scan} label="Fit to view" onclick={() => onfit()} />
  {#if !isPlane}
    <hr />
    <button
      type="button"
      aria-label="Isometric view"
      title="Isometric view"
      onclick={() => onfit(standardViews.Isometric)}
    >
      <svg viewBox="0 0 17 17" aria-hidden="true">
        <path class="face" d="M8.5 1.2l6.5 3.4v7.8l-6.5 3.4L2 12.4V4.6z" />
        <path d="M8.5 1.2l6.5 3.4v7.8l-6.5 3.4L2 12.4V4.6zM2 4.6L8.5 8 15 4.6M8.5 8v7.8" />
      </svg>
    </button>
    {#each names as name (name)}
      <button
        type="button"
        aria-label="{name} view"
        title="{name} view"
        onclick={() => onfit(standardViews[name])}
      >
        <svg viewBox="-0.5 -0.5 17 17" aria-hidden="true">
          <path class="face" d={faces[name]} />
          <path d="M6 2v9h9M6 11l-4 4" opacity="0.35" />
          <path d="M2 6h9v9H2zM2 6l4-4h9v9l-4 4M11 6l4-4" />
        </svg>
      </button>
    {/each}
  {/if}
</div>

<style>
  div {
    position: absolute;
    top: 12px;
    right: 12px;
    display: flex;
    align-items: center;
    padding: 2px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  hr {
    height: 16px;
    margin: 0 3px;
    border: 0;
    border-left: 1px solid var(--border);
  }
  button {
    display: grid;
    place-items: center;
    width: var(--control-height);
    height: var(--control-height);
    border-radius: var(--radius);
    color: var(--text-muted);
  }
  button:hover {
    background: var(--surface-hover);
    color: var(--text);
  }
  svg {
    width: 17px;
    height: 17px;
    overflow: visible;
    fill: none;
    stroke: currentcolor;
    stroke-linejoin: round;
  }
  .face {
    fill: var(--accent);
    fill-opacity: 0.45;
    stroke: none;
  }
</style>
