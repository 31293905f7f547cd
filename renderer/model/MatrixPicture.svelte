<script lang="ts">
  import type { MatrixPattern } from '../../solver/mesh/bandwidth.ts';
  import { themeColour } from '../ui/theme.ts';

  interface Props {
    label: string;
    /** Without one the picture is blank. */
    pattern: MatrixPattern | undefined;
  }

  const { label, pattern }: Props = $props();
  const ink = $derived((themeColour('var(--accent-strong)').match(/\d+/g) ?? []).map(Number));

  function draw(canvas: HTMLCanvasElement): void {
    const { size, density } = pattern ?? { size: 0, density: new Float32Array() };
    const image = new ImageData(size || 1, size || 1);
    const densest = density.reduce((most, value) => Math.max(most, value), 0);
    density.forEach((value, at) => {
      // However sparse a square is, it must be told from an empty one.
      const opacity = value === 0 ? 0 : 0.3 + 0.7 * Math.sqrt(value / densest);
      image.data.set([...ink, 255 * opacity], 4 * at);
    });
    canvas.width = image.width;
    canvas.height = image.height;
    canvas.getContext('2d')?.putImageData(image, 0, 0);
  }
</script>

<div role="img" aria-label={label} title="Where the stiffness matrix is not zero">
  <canvas {@attach draw}></canvas>
</div>

<style>
  div {
    width: fit-content;
    margin: 0 0 4px auto;
    border: 1px solid var(--border-strong);
    background: var(--surface);
  }
  canvas {
    display: block;
    width: 88px;
    height: 88px;
    image-rendering: pixelated;
  }
</style>
