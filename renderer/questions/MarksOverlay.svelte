<!-- Shows on the picture what an answer is about. Nothing hides it, since it may lie inside. -->
<script lang="ts">
  import { plus, type Vector } from '../../solver/base/vectors.ts';
  import { project, type Camera } from '../../solver/results/picture/camera.ts';
  import type { AnswerMarks } from '../../solver/results/questions/answers.ts';
  import type { Picture } from '../results/picture.svelte.ts';
  import { drawnAt } from './marks.ts';

  interface Props {
    marks: AnswerMarks;
    picture: Picture;
    camera: Camera;
  }

  const { marks, picture, camera }: Props = $props();

  /** In pixels. */
  const arrowLength = 44;

  const lines = $derived(
    (marks.lines ?? []).map((line) => line.map((own) => drawnAt(picture, own))),
  );
  const rings = $derived((marks.points ?? []).map((own) => project(camera, drawnAt(picture, own))));
  const path = $derived(lines.map(pathOf).join('') + arrowPath());

  function pathOf(points: readonly Vector[]): string {
    return `M${points
      .map((point) => project(camera, point))
      .map(({ x, y }) => `${x} ${y}`)
      .join('L')}`;
  }

  function arrowPath(): string {
    if (marks.arrow === undefined) {
      return '';
    }
    const foot = drawnAt(picture, marks.arrow);
    const tip = plus(foot, marks.arrow.direction, arrowLength * camera.pixelSize);
    const [from, { x, y }] = [project(camera, foot), project(camera, tip)];
    const [dx, dy] = [(from.x - x) / 4, (from.y - y) / 4];
    return `${pathOf([foot, tip])}m${dx - dy / 2} ${dy + dx / 2}L${x} ${y}l${dx + dy / 2} ${dy - dx / 2}`;
  }
</script>

<svg aria-hidden="true">
  {#each ['halo', 'ink'] as kind (kind)}
    <g class={kind}>
      <path d={path} />
      {#each rings as { x, y }, index (index)}<circle cx={x} cy={y} r="8" />{/each}
    </g>
  {/each}
</svg>

<style>
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    fill: none;
    stroke-linecap: round;
    stroke-linejoin: round;
    pointer-events: none;
  }
  .halo {
    stroke: var(--surface);
    stroke-width: 5;
  }
  .ink {
    stroke: var(--text);
    stroke-width: 2.25;
  }
</style>
