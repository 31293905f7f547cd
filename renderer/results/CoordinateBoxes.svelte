<!-- A position in the unloaded body. -->
<script lang="ts">
  import { plainNumber } from '../../solver/base/typed-numbers.ts';
  import { unitSymbol, type UnitSystem } from '../../solver/base/units.ts';
  import type { Triple } from '../../solver/discrete/snapshot.ts';
  import type { Body } from '../../solver/results/picture/body.ts';
  import { tripleAt } from '../../solver/results/picture/vectors.ts';
  import { coordinateTexts } from './wording.ts';

  interface Props {
    /** Ends the name of each box: "X of the point". */
    name: string;
    position: Triple | undefined;
    body: Body;
    units: UnitSystem;
    /** Called once every box has a number. */
    onchange: (position: Triple) => void;
  }

  const { name, position, body, units, onchange }: Props = $props();

  let typed = $state.raw<{ over: Triple | undefined; texts: string[] }>();

  const axes = $derived(body.isPlane ? ['X', 'Y'] : ['X', 'Y', 'Z']);
  const given = $derived(position ? coordinateTexts(position, body) : axes.map(() => ''));
  const texts = $derived(typed && typed.over === position ? typed.texts : given);
  const isWrong = (text: string): boolean => text.trim() !== '' && plainNumber(text) === undefined;

  function take(): void {
    if (texts.every((text) => text.trim() !== '' && !isWrong(text))) {
      // A box that was left alone keeps the digits that it does not show.
      const numbers = texts.map((text, i) =>
        position && text === given[i] ? position[i] : (plainNumber(text) as number),
      );
      onchange(tripleAt([...numbers, 0]));
    }
  }
</script>

{#each axes as axis, i (axis)}
  <label class={['control', { wrong: isWrong(texts[i]) }]} title="A number, in the unloaded shape">
    <span class="muted" aria-hidden="true">{axis}</span>
    <input
      class="number"
      aria-label="{axis} of {name}"
      aria-invalid={isWrong(texts[i])}
      inputmode="decimal"
      value={texts[i]}
      oninput={({ currentTarget }) =>
        (typed = { over: position, texts: texts.with(i, currentTarget.value) })}
      onchange={take}
    />
  </label>
{/each}
{#if units !== 'none'}<span class="muted unit">{unitSymbol('length', units)}</span>{/if}

<style>
  label {
    display: flex;
    align-items: center;
    gap: 5px;
    padding: 0 6px;
  }
  .unit {
    flex: none;
    align-self: center;
  }
  label.wrong {
    border-color: var(--danger);
  }
  input {
    width: 100%;
    padding: 0;
    border: 0;
    outline: none;
    background: none;
  }
</style>
