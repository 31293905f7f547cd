<!-- The fields of a contact: its sides and its friction, and all else folded away by topic. -->
<script lang="ts">
  import ArrowUpDown from '@lucide/svelte/icons/arrow-up-down';
  import type { GroupDescription } from '../../solver/base/describe-schema.ts';
  import { withValue } from '../editing/paths.ts';
  import Field from '../forms/Field.svelte';
  import Fold from '../forms/Fold.svelte';
  import { isWorthUnfolding } from '../forms/folding.ts';
  import Notes from '../forms/Notes.svelte';
  import Button from '../ui/Button.svelte';
  import { getEditor } from './editor.svelte.ts';

  interface Props {
    kind: GroupDescription;
    index: number;
  }

  const { kind, index }: Props = $props();
  const editor = getEditor();
  const plainKeys = ['regions', 'partner', 'shape', 'reference', 'turns', 'friction'];
  const topics: Record<string, readonly string[]> = {
    'Interference and clearance': ['interference', 'clearance', 'closeWithin'],
    'More on friction': ['staticFriction', 'noSlip', 'startSticking'],
    Method: ['method'],
  };

  const path = $derived(['contacts', index]);
  const entry = $derived(editor.document.contacts[index]);
  const keys = $derived(Object.keys(kind.fields).filter((key) => key !== 'name'));
  const folds = $derived.by(() => {
    const placed = [...plainKeys, ...Object.values(topics).flat()];
    return Object.entries({ ...topics, Advanced: keys.filter((key) => !placed.includes(key)) })
      .map(([label, own]) => ({ label, keys: own.filter((key) => keys.includes(key)) }))
      .filter((fold) => fold.keys.length > 0);
  });

  function swap(): void {
    if (entry.type === 'pair') {
      const swapped = { ...entry, regions: entry.partner, partner: entry.regions };
      editor.apply(withValue(editor.document, path, swapped));
    }
  }
</script>

<div class="form">
  {#each plainKeys.filter((key) => keys.includes(key)) as key (key)}
    <Field field={kind.fields[key]} path={[...path, key]} />
    {#if key === 'partner' && !editor.isReadOnly}
      <div class="swap">
        <Button
          icon={ArrowUpDown}
          variant="quiet"
          title="Results give the force on the first side."
          onclick={swap}
        >
          Swap sides
        </Button>
      </div>
    {/if}
  {/each}
  <Notes problems={editor.problemsAt(path)} />
</div>
<div class="form">
  {#each folds as fold (fold.label)}
    <Fold
      label={fold.label}
      needsAttention={fold.keys.some((key) =>
        isWorthUnfolding(editor, kind.fields[key], [...path, key]),
      )}
    >
      {#each fold.keys as key (key)}<Field field={kind.fields[key]} path={[...path, key]} />{/each}
    </Fold>
  {/each}
</div>

<style>
  .swap {
    --control-height: 24px;
    padding-left: calc(var(--label-width, 104px) + 8px);
  }
</style>
