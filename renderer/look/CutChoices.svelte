<script lang="ts">
  import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { unitSymbol, type UnitSystem } from '../../solver/base/units.ts';
  import { axisNames, dot, unitAxes, unitVector, type Vector } from '../../solver/base/vectors.ts';
  import { mostCuts, type Cut } from '../../solver/model/review/views.ts';
  import { frameOf, standardViews } from '../../solver/results/picture/camera.ts';
  import type { ResultPicture } from '../../solver/results/picture/picture.ts';
  import type { Picture } from '../results/picture.svelte.ts';
  import IconButton from '../ui/IconButton.svelte';
  import PanelSection from '../ui/PanelSection.svelte';
  import Select from '../ui/Select.svelte';
  import ValueBox from './ValueBox.svelte';

  interface Props {
    picture: Picture;
    shown: ResultPicture;
    units: UnitSystem;
  }

  const { picture, shown, units }: Props = $props();
  const { cuts } = $derived(picture.look);
  const axes = $derived(axisNames.slice(0, shown.undeformed.isPlane ? 2 : 3));
  const oblique = -1;
  const options = $derived([
    ...axes.map((name, axis) => ({ value: axis, label: `Across ${name}` })),
    { value: oblique, label: 'Oblique' },
  ]);

  /** The cut whose normal is being typed. It may pass through an axis on the way. */
  let typing = $state<number>();

  function axisOf({ normal }: Cut, index: number): number {
    return index === typing
      ? oblique
      : unitAxes.findIndex((axis) => axis.every((x, i) => x === normal[i]));
  }

  /** The positions between which a plane meets the body's box. */
  function reachOf(normal: Vector): [number, number] {
    const { min, max } = shown.restBounds;
    const unit = unitVector(normal) ?? normal;
    const end = (pick: typeof Math.min): number =>
      unit.reduce((sum, share, i) => sum + pick(share * min[i], share * max[i]), 0);
    return [end(Math.min), end(Math.max)];
  }

  /** Through the middle, and open towards the eye. */
  function cutAcross([x, y, z]: Vector): Cut {
    const [least, most] = reachOf([x, y, z]);
    const { back } = frameOf(picture.viewport?.viewpoint() ?? standardViews.Isometric);
    const middle = Math.abs(least + most) < 1e-9 * (most - least) ? 0 : (least + most) / 2;
    return { normal: [x, y, z], position: middle, isFlipped: dot(back, [x, y, z]) < -1e-6 };
  }

  function add(): void {
    const free = axes.findIndex((_, axis) => cuts.every((cut, at) => axisOf(cut, at) !== axis));
    picture.changeLook({ cuts: [...cuts, cutAcross(unitAxes[Math.max(free, 0)])] });
  }

  function change(index: number, changes: Partial<Cut>): void {
    picture.changeLook({ cuts: cuts.with(index, { ...cuts[index], ...changes }) });
  }

  function turn(index: number, axis: number): void {
    typing = axis === oblique ? index : undefined;
    const slanted: Vector = shown.undeformed.isPlane ? [1, 1, 0] : [1, 0, 1];
    change(index, cutAcross(axis === oblique ? slanted : unitAxes[axis]));
  }

  function normalWith(index: number, axis: number, value: number): Vector {
    const [x, y, z] = cuts[index].normal.with(axis, value);
    return [x, y, z];
  }

  function remove(index: number): void {
    typing = undefined;
    picture.changeLook({ cuts: cuts.toSpliced(index, 1) });
  }
</script>

<PanelSection title="Cut planes">
  {#snippet actions()}
    <IconButton
      small
      icon={Plus}
      label="Add a cut plane"
      disabled={cuts.length >= mostCuts}
      onclick={add}
    />
  {/snippet}
  {#each cuts as cut, index (index)}
    {const [least, most] = $derived(reachOf(cut.normal))}
    {const axis = $derived(axisOf(cut, index))}
    <fieldset aria-label="Cut plane {index + 1}">
      <div class="plane">
        <Select label="Normal" value={axis} {options} onchange={(chosen) => turn(index, chosen)} />
        <ValueBox
          label="Position of the cut"
          value={cut.position}
          unit={unitSymbol('length', units)}
          onchange={(position) => change(index, { position })}
        />
        <IconButton
          small
          icon={ArrowLeftRight}
          label="Keep the other side"
          onclick={() => change(index, { isFlipped: !cut.isFlipped })}
        />
        <IconButton small icon={X} label="Remove the cut plane" onclick={() => remove(index)} />
      </div>
      {#if axis === oblique}
        <div class="normal" onfocusin={() => (typing = index)}>
          {#each axes as name, i (name)}
            <ValueBox
              label="Normal {name}"
              prefix={name}
              value={cut.normal[i]}
              faultOf={(value) =>
                Math.hypot(...normalWith(index, i, value)) === 0
                  ? 'The normal needs a component other than 0.'
                  : undefined}
              onchange={(value = 0) => change(index, cutAcross(normalWith(index, i, value)))}
            />
          {/each}
        </div>
      {/if}
      <input
        type="range"
        aria-label="Move the cut plane"
        max="200"
        bind:value={
          () => (200 * (cut.position - least)) / (most - least || 1),
          (step) => change(index, { position: (least * (200 - step) + most * step) / 200 })
        }
      />
    </fieldset>
  {/each}
</PanelSection>

<style>
  fieldset {
    display: grid;
    gap: 6px;
  }
  .plane,
  .normal {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) auto auto;
    align-items: center;
    gap: 4px 6px;
  }
  .normal {
    grid-template-columns: repeat(3, 1fr);
  }
  input {
    width: 100%;
    margin: 0;
  }
</style>
