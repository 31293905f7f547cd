<!-- The rows of a material's test curves as they stand, also while one is at fault. -->
<script lang="ts">
  import { plainNumber } from '../../solver/base/typed-numbers.ts';
  import { unitSymbol } from '../../solver/base/units.ts';
  import { getEditor } from '../model/editor.svelte.ts';
  import Graph from '../ui/Graph.svelte';
  import { curvesIn, measures } from './curves.ts';

  const { index }: { index: number } = $props();
  const editor = getEditor();
  const mostMarkers = 60;

  const { units } = $derived(editor.document);
  const families = $derived(curvesIn(editor.document.materials[index], ['materials', index]));
  const names = $derived(
    new Set(families.map(({ measure }) => measure)).size === 1
      ? measures[families[0].measure]
      : { strain: 'Strain', stress: 'Stress' },
  );
  const series = $derived(
    families.flatMap(({ curves, path }) =>
      curves.map(({ temperature, rows }, place) => {
        const rowsPath = [...path, 'curves', place, 'rows'];
        const unit =
          plainNumber(temperature ?? '') === undefined ? '' : unitSymbol('temperature', units);
        const own = temperature === undefined ? 'As given' : `${temperature} ${unit}`.trim();
        const refused = editor.problemsWithin(rowsPath).at(0)?.at?.path?.at(rowsPath.length);
        return {
          label: families.length > 1 ? `${path.at(-1)}: ${own}` : own,
          x: rows.map(([strain]) => strain),
          y: rows.map(([, stress]) => stress),
          markers: rows.length <= mostMarkers,
          current: refused as number | undefined,
          noteAt: (row: number) => `Row ${row + 1}`,
          rowsPath,
        };
      }),
    ),
  );
</script>

{#if families.length > 0}
  <section>
    <h2>Test curves as given</h2>
    <Graph
      label="Test curves"
      {series}
      x={{ title: names.strain, includes: [0] }}
      y={{ title: names.stress, unit: unitSymbol('stress', units), includes: [0] }}
      onpick={(point) => (editor.focusRequest = [...series[point.series].rowsPath, point.index, 0])}
    />
  </section>
{/if}

<style>
  section {
    display: flex;
    flex: 0 0 38%;
    flex-direction: column;
    min-height: 0;
    border-top: 1px solid var(--border);
  }
  h2 {
    padding: 8px 14px 0;
  }
</style>
