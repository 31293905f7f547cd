<!-- Which parts are drawn, and whether the model is made up into the whole part. -->
<script lang="ts">
  import type { ResultPicture } from '../../solver/results/picture/picture.ts';
  import type { Picture } from '../results/picture.svelte.ts';
  import Button from '../ui/Button.svelte';
  import PanelSection from '../ui/PanelSection.svelte';
  import SymmetryDialog from './SymmetryDialog.svelte';
  import ValueBox from './ValueBox.svelte';

  interface Props {
    picture: Picture;
    shown: ResultPicture;
    run: number;
  }

  const { picture, shown, run }: Props = $props();
  const { look } = $derived(picture);
  const parts = $derived(shown.mesh.parts.map(({ name }) => name));
  const onShow = $derived(parts.filter((name) => !look.hiddenParts.includes(name)));

  let isEditing = $state(false);
  /** Three quarters leave the section open to view. */
  let angle = 270;

  function show(part: string, isShown: boolean): void {
    const others = look.hiddenParts.filter((name) => name !== part);
    picture.changeLook({ hiddenParts: isShown ? others : [...others, part] });
  }

  function revolve(degrees: number | undefined): void {
    angle = degrees ?? angle;
    picture.changeLook({ revolve: degrees });
  }

  function angleFault(degrees: number): string | undefined {
    return degrees > 0 && degrees <= 360 ? undefined : 'Type an angle above 0, up to 360.';
  }
</script>

<PanelSection title="Body">
  <div class="line">
    <label class="check">
      <input
        type="checkbox"
        bind:checked={() => look.showsWhole, (showsWhole) => picture.changeLook({ showsWhole })}
      /> Whole part
    </label>
    <Button onclick={() => (isEditing = true)}>Symmetry…</Button>
    {#if shown.symmetryFault}<p role="alert">{shown.symmetryFault}</p>{/if}
  </div>
  {#if shown.isAxisymmetric}
    <div class="line">
      <label class="check">
        <input
          type="checkbox"
          bind:checked={
            () => look.revolve !== undefined, (isOn) => revolve(isOn ? angle : undefined)
          }
        /> Revolve about the axis
      </label>
      {#if look.revolve !== undefined}
        <ValueBox
          label="Angle of revolution"
          value={look.revolve}
          unit="°"
          faultOf={angleFault}
          onchange={revolve}
        />
      {/if}
    </div>
  {/if}
  {#if parts.length > 1}
    <fieldset aria-label="Parts on show">
      {#each parts as part (part)}
        <label class="check">
          <input
            type="checkbox"
            disabled={onShow.length === 1 && onShow[0] === part}
            bind:checked={() => onShow.includes(part), (isShown) => show(part, isShown)}
          />
          <span class="truncated" title={part}>{part}</span>
        </label>
      {/each}
    </fieldset>
  {/if}
</PanelSection>
{#if isEditing}
  <SymmetryDialog {run} onclose={() => (isEditing = false)} />
{/if}

<style>
  .line {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 96px;
    align-items: center;
    gap: 4px 6px;
  }
  p {
    grid-column: 1 / -1;
    color: var(--danger);
    font-size: var(--text-small);
  }
  fieldset {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    max-height: 144px;
    overflow-y: auto;
  }
</style>
