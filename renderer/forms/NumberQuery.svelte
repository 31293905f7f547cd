<!-- Asks what 1,000 means, under whichever box of the class `number` holds it. A window has one. -->
<script lang="ts">
  import { doubtIn, type NumberDoubt, type Reading } from '../../solver/base/typed-numbers.ts';

  const id = $props.id();
  let query = $state.raw<{ box: HTMLInputElement; text: string; doubt: NumberDoubt }>();
  /** None is marked at first, so that Enter alone takes no guess. */
  let marked = $state<number>();

  function look({ target: box }: Event): void {
    const isNumberBox = box instanceof HTMLInputElement && box.matches('.number:read-write');
    const doubt = isNumberBox ? doubtIn(box.value) : undefined;
    query = isNumberBox && doubt ? { box, text: box.value, doubt } : undefined;
    marked = undefined;
  }

  function choose(reading: Reading): void {
    if (query) {
      const { box, doubt } = query;
      box.setRangeText(reading.text, doubt.index, doubt.index + doubt.number.length, 'end');
      box.dispatchEvent(new Event('input', { bubbles: true }));
      box.dispatchEvent(new Event('change', { bubbles: true }));
    }
  }

  function takeKey(event: KeyboardEvent): void {
    if (query === undefined || query.box.value !== query.text || event.key === 'Escape') {
      query = undefined;
      return;
    }
    const { readings } = query.doubt;
    if (event.key === 'Enter' && marked !== undefined) {
      choose(readings[marked]);
    } else if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      marked = marked === undefined ? Number(event.key === 'ArrowUp') : 1 - marked;
    } else if (event.key !== 'Enter') {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  /** The keyboard stays in the box, as in a combo box. */
  function attachTo(box: HTMLInputElement): (popover: HTMLElement) => () => void {
    return (popover) => {
      popover.showPopover({ source: box });
      box.setAttribute('aria-controls', id);
      return () => box.removeAttribute('aria-controls');
    };
  }

  $effect(() => {
    const box = query?.box;
    if (marked !== undefined) {
      box?.setAttribute('aria-activedescendant', `${id}-${marked}`);
    }
    return () => box?.removeAttribute('aria-activedescendant');
  });
</script>

<svelte:window
  oninputcapture={look}
  onfocusincapture={look}
  onfocusoutcapture={() =>
    queueMicrotask(() => query?.box.matches(':focus') || (query = undefined))}
  onkeydowncapture={takeKey}
/>

{#if query}
  {#key query}
    {const question = $derived(`What does ${query.doubt.number} mean?`)}
    <div
      popover="manual"
      role="presentation"
      onmousedown={(event) => event.preventDefault()}
      {@attach attachTo(query.box)}
    >
      <p role="alert">{question}</p>
      <div {id} role="listbox" aria-label={question}>
        {#each query.doubt.readings as reading, place (place)}
          <button
            type="button"
            id="{id}-{place}"
            role="option"
            tabindex="-1"
            aria-selected={marked === place}
            onclick={() => choose(reading)}
          >
            <b class="number">{reading.text}</b>
            <span class="muted">{reading.meaning}</span>
          </button>
        {/each}
      </div>
      <small class="muted">Click one, or press ↓ and Enter.</small>
    </div>
  {/key}
{/if}

<style>
  [popover] {
    inset: auto;
    width: max-content;
    margin: 4px 0;
    padding: 4px;
    border: 1px solid var(--warning);
    border-radius: var(--radius);
    background: var(--surface);
    color: var(--text);
    box-shadow: var(--shadow-floating);
    pointer-events: auto;
    position-area: bottom span-left;
    position-try-fallbacks:
      flip-inline,
      flip-block,
      flip-inline flip-block;
  }
  p,
  small,
  button {
    display: flex;
    padding: 4px 8px;
  }
  p {
    font-weight: 600;
  }
  button {
    gap: 12px;
    width: 100%;
    border-radius: var(--radius);
  }
  b {
    min-width: 7ch;
  }
  button:hover,
  [aria-selected='true'] {
    background: var(--accent-soft);
  }
</style>
