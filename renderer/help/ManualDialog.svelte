<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import X from '@lucide/svelte/icons/x';
  import { Dialog } from 'bits-ui';
  import { tick, untrack } from 'svelte';
  import IconButton from '../ui/IconButton.svelte';
  import { manual } from './built-in-manual.ts';
  import type { Address } from './manual.ts';
  import ManualContents from './ManualContents.svelte';
  import ManualPage from './ManualPage.svelte';

  interface Props {
    /** The name of the page at which it opens. */
    topic: string;
    onclose: () => void;
  }

  interface Visit {
    readonly page: string;
    readonly terms: readonly string[];
  }

  const { topic, onclose }: Props = $props();
  let article = $state<HTMLElement>();
  let visit = $state.raw<Visit>({ page: untrack(() => topic), terms: [] });
  let earlier = $state.raw<(Visit & { scrollTop: number })[]>([]);

  const page = $derived(manual.page(visit.page) ?? manual.pages[0]);

  async function go({ page, anchor }: Address, terms: readonly string[] = []): Promise<void> {
    earlier = [...earlier, { ...visit, scrollTop: article?.scrollTop ?? 0 }];
    visit = { page, terms };
    await tick();
    article?.scrollTo(0, 0);
    article?.querySelector(`[data-anchor="${CSS.escape(anchor)}"]`)?.scrollIntoView();
  }

  function follow(address: Address): void {
    // The link that has the keyboard is about to go.
    article?.focus();
    void go(address);
  }

  async function goBack(): Promise<void> {
    const last = earlier.at(-1);
    if (last) {
      earlier = earlier.slice(0, -1);
      visit = last;
      await tick();
      article?.scrollTo(0, last.scrollTop);
    }
  }

  function takeKey(event: KeyboardEvent): void {
    if (event.altKey && event.key === 'ArrowLeft') {
      void goBack();
    }
  }
</script>

<svelte:window onkeydown={takeKey} />

<Dialog.Root bind:open={() => true, onclose}>
  <Dialog.Portal>
    <Dialog.Overlay>
      {#snippet child({ props })}<div {...props} class="overlay"></div>{/snippet}
    </Dialog.Overlay>
    <Dialog.Content preventScroll={false}>
      {#snippet child({ props })}
        <div {...props} class="manual">
          <ManualContents {manual} shown={page} onchoose={go} />
          <div class="bar" data-pane>
            <IconButton
              icon={ArrowLeft}
              label="Back"
              disabled={earlier.length === 0}
              onclick={goBack}
            />
            <Dialog.Title level={2}>Manual</Dialog.Title>
            <IconButton icon={X} label="Close the manual" onclick={onclose} />
          </div>
          <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
          <article aria-label={page.title} tabindex="0" data-pane bind:this={article}>
            <ManualPage {page} terms={visit.terms} onfollow={follow} />
          </article>
        </div>
      {/snippet}
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  .overlay {
    position: fixed;
    inset: 0;
    z-index: 40;
    background: var(--backdrop);
  }
  .manual {
    position: fixed;
    inset: 20px max(20px, 50% - 610px);
    z-index: 41;
    display: grid;
    grid-template: auto minmax(0, 1fr) / 280px minmax(0, 1fr);
    overflow: hidden;
    border-radius: var(--radius-large);
    outline: none;
    background: var(--surface);
    box-shadow: var(--shadow-floating);
  }
  .manual > :global(nav) {
    grid-row: 1 / -1;
  }
  .bar {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 6px 10px;
    border-bottom: 1px solid var(--border);
    font-weight: 600;
  }
  article {
    padding: 20px 32px 60px;
    overflow: auto;
    outline-offset: -3px;
  }
</style>
