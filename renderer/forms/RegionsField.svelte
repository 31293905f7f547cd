<script lang="ts">
  import MousePointerClick from '@lucide/svelte/icons/mouse-pointer-click';
  import X from '@lucide/svelte/icons/x';
  import { holdsBars } from '../../solver/mesh/flanks.ts';
  import { isSamePath } from '../editing/paths.ts';
  import { getEditor } from '../model/editor.svelte.ts';
  import { fullRegionName, regionChoices } from '../model/region-choices.ts';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Select from '../ui/Select.svelte';
  import type { FieldProps } from './field-props.ts';
  import Row from './Row.svelte';

  const { field, path }: FieldProps = $props();
  const editor = getEditor();
  const headings = {
    sides: 'Faces and sides',
    nodes: 'Edges, corners and nodes',
    cells: 'Elements',
  };

  const kind = $derived(field.regionKind ?? 'nodes');
  const mesh = $derived(editor.project.preview.mesh);
  const chosen = $derived(editor.valueAt(path) as string[] | undefined);
  const isPicking = $derived(editor.picking !== undefined && isSamePath(editor.picking.path, path));
  const options = $derived.by(() => {
    const taken = (chosen ?? []).map((name) => fullRegionName(mesh, name));
    const barred =
      path[0] === 'selections' ? editor.document.selections.map(({ name }) => name) : [];
    const generated = editor.document.parts.filter(({ shape }) => shape.type !== 'imported');
    const canTouch = path[0] === 'contacts' && kind === 'sides';
    const bars = canTouch ? (mesh?.regions.filter((own) => holdsBars(mesh, own)) ?? []) : [];
    const regions = regionChoices(
      mesh,
      kind,
      generated.map(({ name }) => name),
    )
      .concat(bars)
      .filter(({ name }) => !taken.includes(name) && !barred.includes(name))
      .map(({ name, kind }) => ({ value: `region:${name}`, label: name, group: headings[kind] }));
    return field.optional && chosen
      ? [{ value: 'all', label: field.unset ?? 'Whole model' }, ...regions]
      : regions;
  });

  function add(value: string): void {
    const name = value.slice('region:'.length);
    preview(undefined);
    editor.set(path, value === 'all' ? undefined : [...(chosen ?? []), name]);
  }

  function preview(value: string | undefined): void {
    editor.hoveredRegion = value?.startsWith('region:') ? value.slice('region:'.length) : undefined;
  }

  function remove(index: number): void {
    editor.hoveredRegion = undefined;
    editor.set([...path, index], undefined);
  }

  function togglePicking(): void {
    editor.picking = isPicking ? undefined : { path, kind };
  }
</script>

<Row caption={field} {path}>
  <div class="adding" role="group" aria-label={field.label}>
    {#if editor.canPick}<Button
        icon={MousePointerClick}
        aria-pressed={isPicking}
        onclick={togglePicking}
      >
        Pick
      </Button>{/if}
    <Select
      label="Add a region"
      title={field.help}
      value={undefined}
      {options}
      placeholder="From list…"
      onchange={add}
      onpreview={preview}
    />
  </div>
  {#if chosen === undefined}
    <p class="chip">{field.unset ?? 'Whole model'}</p>
  {:else if chosen.length > 0}
    <ul aria-label={field.label}>
      {#each chosen as name, index (index)}
        <li
          class="chip"
          onpointerenter={() => (editor.hoveredRegion = name)}
          onpointerleave={() => (editor.hoveredRegion = undefined)}
        >
          <span class="truncated" title={name}>{name}</span>
          <IconButton small icon={X} label="Remove {name}" onclick={() => remove(index)} />
        </li>
      {/each}
    </ul>
  {/if}
</Row>

<style>
  .adding {
    display: flex;
    gap: 6px;
  }
  ul {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 3px;
    max-height: 240px;
    overflow-y: auto;
  }
  .chip {
    display: flex;
    align-items: center;
    justify-content: space-between;
    height: 26px;
    padding: 0 2px 0 8px;
    border-radius: var(--radius);
    background: var(--accent-soft);
    color: var(--accent-strong);
    font-weight: 500;
  }
</style>
