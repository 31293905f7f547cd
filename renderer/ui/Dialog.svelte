<script lang="ts">
  import { Dialog } from 'bits-ui';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** Makes room for a table. */
    wide?: boolean;
    /** Uses nearly all the window's height. */
    tall?: boolean;
    onclose: () => void;
    children: Snippet;
    buttons: Snippet;
  }

  const { title, wide = false, tall = false, onclose, children, buttons }: Props = $props();
</script>

<Dialog.Root bind:open={() => true, onclose}>
  <Dialog.Portal>
    <Dialog.Overlay>
      {#snippet child({ props })}<div {...props} class="overlay"></div>{/snippet}
    </Dialog.Overlay>
    <Dialog.Content interactOutsideBehavior="ignore" preventScroll={false}>
      {#snippet child({ props })}
        <div {...props} class={['dialog', { wide, tall }]}>
          <Dialog.Title>
            {#snippet child({ props: titleProps })}<h2 {...titleProps}>{title}</h2>{/snippet}
          </Dialog.Title>
          <div class="body">{@render children()}</div>
          <footer>{@render buttons()}</footer>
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
  .dialog {
    position: fixed;
    top: 16%;
    left: calc(50% - 270px);
    z-index: 41;
    display: flex;
    flex-direction: column;
    width: 540px;
    max-height: 72%;
    border-radius: var(--radius-large);
    outline: none;
    background: var(--surface);
    box-shadow: var(--shadow-floating);
  }
  .wide {
    left: calc(50% - 420px);
    width: 840px;
  }
  .tall {
    top: 4%;
    max-height: 92%;
  }
  h2 {
    padding: 18px 20px 10px;
    font-size: 15px;
  }
  .body {
    display: flex;
    flex-direction: column;
    gap: 10px;
    padding: 2px 20px 18px;
    overflow-y: auto;
  }
  footer {
    display: flex;
    justify-content: flex-end;
    gap: 8px;
    padding: 12px 20px;
    border-top: 1px solid var(--border);
  }
</style>
