<script lang="ts">
  import { description, version } from '../../package.json';
  import icon from '../../resources/icons/icon.svg';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';

  interface Props {
    onclose: () => void;
  }

  const { onclose }: Props = $props();
</script>

<Dialog title="About Strainbook" {onclose}>
  <div>
    <img src={icon} alt="" width="64" height="64" />
    <p class="number">
      <b>Strainbook {version}</b><br />
      {description}.<br />
      <span class="muted">
        It never uses the network. Each run records the version that solved it.
      </span>
    </p>
  </div>
  {#snippet buttons()}<Button variant="primary" onclick={onclose}>Close</Button>{/snippet}
</Dialog>

<style>
  div {
    display: flex;
    align-items: center;
    gap: 16px;
  }
  b {
    font-size: var(--text-large);
  }
</style>
