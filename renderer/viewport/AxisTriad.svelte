<script lang="ts">
  import type { Camera } from '../../solver/results/picture/camera.ts';

  interface Props {
    camera: Camera;
  }

  const { camera }: Props = $props();

  const colours = ['var(--series-5)', 'var(--series-3)', 'var(--series-1)'];

  // An axis that points at the eye is left out. The farthest is drawn first.
  const arms = $derived(
    ['X', 'Y', 'Z']
      .map((name, i) => {
        const [x, y, depth] = [camera.right[i], -camera.up[i], camera.back[i]];
        return { name, colour: colours[i], x, y, depth, length: Math.hypot(x, y) };
      })
      .filter((arm) => arm.length > 0.05)
      .sort((a, b) => a.depth - b.depth),
  );
</script>

<svg viewBox="-48 -48 96 96" role="img" aria-label="Axes">
  {#each arms as { name, colour, x, y, length } (name)}
    <g style:fill={colour}>
      <line x2={28 * x} y2={28 * y} style:stroke={colour} />
      <path
        d="M2 0L-6 3.2V-3.2Z"
        transform="translate({30 * x} {30 * y}) rotate({(Math.atan2(y, x) * 180) / Math.PI})"
      />
      <text x={(30 + 10 / length) * x} y={(30 + 10 / length) * y}>{name}</text>
    </g>
  {/each}
  <circle r="2" style:fill="var(--text-muted)" />
</svg>

<style>
  svg {
    position: absolute;
    bottom: 6px;
    left: 6px;
    width: 96px;
    height: 96px;
    filter: drop-shadow(0 0 1.5px var(--surface)) drop-shadow(0 0 1px var(--surface));
    pointer-events: none;
  }
  line {
    stroke-width: 1.75;
  }
  text {
    font-size: 10.5px;
    font-weight: 650;
    text-anchor: middle;
    dominant-baseline: central;
  }
</style>
