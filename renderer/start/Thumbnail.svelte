<!-- A project's picture. It is asked for only once it comes into view. -->
<script lang="ts">
  import FileBox from '@lucide/svelte/icons/file-box';
  import { request } from '../bridge.ts';

  interface Props {
    path: string;
    /** Another one asks for the picture again. */
    stamp?: string;
    iconSize: number;
  }

  const { path, stamp, iconSize }: Props = $props();
  /** Scrolling past a project is no reason to draw it. */
  const lingerMilliseconds = 60;
  let png = $state.raw<Uint8Array | null>(null);
  let source = $state<string>();

  const file = $derived(`${path}\n${stamp}`);

  function fetchOnSight(holder: HTMLElement): () => void {
    void file;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const observer = new IntersectionObserver((entries) => {
      clearTimeout(timer);
      if (entries.at(-1)?.isIntersecting) {
        timer = setTimeout(() => void fetch(), lingerMilliseconds);
      }
    });
    async function fetch(): Promise<void> {
      observer.disconnect();
      png = await request('projectThumbnail', path).catch(() => null);
    }
    observer.observe(holder);
    return () => {
      clearTimeout(timer);
      observer.disconnect();
    };
  }

  $effect(() => {
    const url = png && URL.createObjectURL(new Blob([png.slice()], { type: 'image/png' }));
    source = url ?? undefined;
    return () => url && URL.revokeObjectURL(url);
  });
</script>

<span class="thumbnail" {@attach fetchOnSight}>
  {#if source}
    <img src={source} alt="" onerror={() => (png = null)} />
  {:else}
    <FileBox size={iconSize} strokeWidth={1.4} aria-hidden="true" />
  {/if}
</span>

<style>
  .thumbnail {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    place-items: center;
    width: 100%;
    aspect-ratio: var(--thumbnail-ratio, 4 / 3);
    overflow: hidden;
    border-radius: var(--radius);
    background: linear-gradient(var(--viewport-top), var(--viewport-bottom));
    color: var(--text-faint);
  }
  img {
    width: 100%;
    height: 100%;
    object-fit: contain;
  }
</style>
