<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleDashed from '@lucide/svelte/icons/circle-dashed';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Tone } from './problems.ts';

  interface Props {
    tone: Tone;
  }

  const { tone }: Props = $props();
  const colours = {
    fault: 'var(--danger)',
    todo: 'var(--warning)',
    warning: 'var(--warning)',
    advice: 'var(--text-faint)',
  };
  const icons = {
    fault: CircleAlert,
    todo: CircleDashed,
    warning: TriangleAlert,
    advice: CircleDashed,
  };

  const Icon = $derived(icons[tone]);
</script>

<Icon size={14} color={colours[tone]} aria-hidden="true" />
