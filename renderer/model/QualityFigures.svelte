<!-- The histogram of a part's cells, and the way to its contour and to its worst cell. -->
<script lang="ts">
  import { counted } from '../../solver/base/wording.ts';
  import type { QualityMeasure } from '../../solver/mesh/quality.ts';
  import { qualityHistogram, qualityScales } from '../../solver/mesh/quality-bands.ts';
  import Button from '../ui/Button.svelte';
  import { formatNumber } from '../ui/format.ts';
  import PanelSection from '../ui/PanelSection.svelte';
  import Select from '../ui/Select.svelte';
  import { getEditor } from './editor.svelte.ts';
  import { bandInWords, qualityColours } from './quality-contour.ts';

  interface Props {
    part: number;
  }

  const { part }: Props = $props();
  const editor = getEditor();
  const { preview } = editor.project;
  const { checks } = preview;
  const options = Object.entries(qualityScales).map(([value, { label }]) => ({
    value: value as QualityMeasure,
    label,
  }));
  const shortCount = new Intl.NumberFormat('en-US', {
    notation: 'compact',
    maximumSignificantDigits: 2,
  });

  const scale = $derived(qualityScales[checks.measure]);
  const isCurrent = $derived(checks.quality?.mesh === preview.mesh && !preview.isMeshStale);
  const figures = $derived.by(() => {
    const { quality, measure } = checks;
    const range = quality?.mesh.parts.at(part);
    if (quality === undefined || !range?.cellCount) {
      return undefined;
    }
    const { firstCell, cellCount } = range;
    const values = quality.values[measure].subarray(firstCell, firstCell + cellCount);
    const { counts, worst } = qualityHistogram(measure, values);
    const cell = firstCell + worst;
    return { counts, cell, label: quality.mesh.cellLabels[cell], value: values[worst] };
  });
  const isWorstShown = $derived(editor.shownFault?.code === 'worst-cell');

  function toggleWorst(): void {
    const at = { cells: figures ? [figures.cell] : [] };
    const message = 'The element of the lowest quality.';
    editor.shownFault = isWorstShown ? undefined : { code: 'worst-cell', message, remedy: '', at };
  }

  function choose(measure: QualityMeasure): void {
    checks.measure = measure;
    if (isWorstShown) {
      editor.shownFault = undefined;
    }
  }
</script>

<PanelSection title="Mesh quality">
  <div class="line">
    <Select
      label="Quality measure"
      title={scale.help}
      value={checks.measure}
      {options}
      onchange={choose}
    />
    <Button onclick={() => (checks.isContourShown = !checks.isContourShown)}>
      {checks.isContourShown ? 'Hide contour' : 'Show contour'}
    </Button>
  </div>
  <div class={{ stale: !isCurrent }}>
    <ol aria-label="Quality histogram">
      {#each scale.levels as level, band (band)}
        {const count = $derived(figures?.counts[band] ?? 0)}
        {const words = $derived(
          `${bandInWords(checks.measure, band)}: ${counted(count, 'element')}`,
        )}
        <li aria-label={words} title={words}>
          {#if figures && count > 0}
            <b class="number">{count < 1000 ? count : shortCount.format(count)}</b>
            <span
              style:background={qualityColours[band]}
              style:height="{3 + (45 * count) / Math.max(...figures.counts)}px"
            ></span>
          {/if}
          <small class="number">{level}</small>
        </li>
      {/each}
    </ol>
    <div class="line">
      <p>
        <span class="muted">Worst:</span>
        {#if figures}
          <strong class="number">
            {figures.value === Infinity ? 'collapsed' : formatNumber(figures.value, 3)}
          </strong>
          <span class="muted">in element {figures.label}</span>
        {/if}
      </p>
      <Button variant="quiet" disabled={!figures || !isCurrent} onclick={toggleWorst}>
        {isWorstShown ? 'Unmark it' : 'Mark it'}
      </Button>
    </div>
  </div>
</PanelSection>

<style>
  .line {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 8px;
  }
  ol {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    height: 64px;
    margin: 0 0 22px 4px;
    border-bottom: 1px solid var(--border-strong);
  }
  li {
    position: relative;
    display: flex;
    flex-direction: column;
    justify-content: end;
    font-size: 10.5px;
    text-align: center;
  }
  li span {
    margin: 0 1px;
    border: 1px solid var(--border-swatch);
    border-bottom: 0;
    border-radius: 2px 2px 0 0;
  }
  b {
    font-weight: 400;
  }
  small {
    position: absolute;
    top: calc(100% + 3px);
    left: 0;
    color: var(--text-muted);
    font-size: inherit;
    translate: -50%;
  }
  strong {
    font-weight: 550;
  }
  .stale {
    opacity: 0.45;
  }
</style>
