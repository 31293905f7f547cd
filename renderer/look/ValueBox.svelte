<!-- A number of the display. Text that is no fit number stays in the box, and says why. -->
<script lang="ts">
  import { doubtIn, plainNumber } from '../../solver/base/typed-numbers.ts';
  import { formatNumber } from '../ui/format.ts';

  interface Props {
    label: string;
    value: number | undefined;
    prefix?: string;
    unit?: string;
    /** With one, the box may be left empty. */
    placeholder?: string;
    /** What to type instead, if a number will not do. NaN stands for any other text. */
    faultOf?: (value: number) => string | undefined;
    onchange: (value: number | undefined) => void;
  }

  const { label, value, prefix, unit, placeholder, faultOf, onchange }: Props = $props();

  /** What the user is typing, which need not be a number yet. */
  let draft = $state<string>();
  /** What it held when the typing began. */
  let before: number | undefined;

  const isBlank = $derived(placeholder !== undefined && draft?.trim() === '');
  const typed = $derived(plainNumber(draft?.trim() ?? '') ?? NaN);
  const fault = $derived(
    draft === undefined || isBlank
      ? undefined
      : (faultOf?.(typed) ?? (Number.isNaN(typed) ? 'Type a number.' : undefined)),
  );

  function take({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    before = draft === undefined ? value : before;
    draft = currentTarget.value;
    if (fault === undefined) {
      onchange(isBlank ? undefined : typed);
    } else if (doubtIn(draft)) {
      // On the way to 1,000 it has held 1,00, which must not stay as a guess.
      onchange(before);
    }
  }
</script>

<div class={['control', { invalid: fault }]}>
  {#if prefix}<span class="muted" aria-hidden="true">{prefix}</span>{/if}
  <input
    class="number"
    aria-label={label}
    aria-invalid={fault !== undefined}
    inputmode="decimal"
    {placeholder}
    value={draft ?? (value === undefined ? '' : formatNumber(value, 6))}
    oninput={take}
    onblur={() => (draft = undefined)}
  />
  {#if unit}<span class="muted">{unit}</span>{/if}
</div>
{#if fault && draft?.trim() && !doubtIn(draft)}<p role="alert">{fault}</p>{/if}

<style>
  div {
    display: flex;
    align-items: center;
    gap: 4px;
    padding: 0 6px;
  }
  input {
    width: 100%;
    min-width: 0;
    padding: 0;
    border: 0;
    outline: none;
    background: none;
  }
  span {
    font-size: var(--text-small);
    white-space: nowrap;
  }
  div.invalid {
    border-color: var(--danger);
  }
  p {
    grid-column: 1 / -1;
    order: 1;
    color: var(--danger);
    font-size: var(--text-small);
  }
</style>
