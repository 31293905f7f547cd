<!-- The pages of the manual with the headings of the one on show, or what a search has found. -->
<script lang="ts">
  import { counted } from '../../solver/base/wording.ts';
  import type { Address, Manual, Page } from './manual.ts';

  interface Props {
    manual: Manual;
    shown: Page;
    onchoose: (address: Address, terms?: readonly string[]) => void;
  }

  const { manual, shown, onchoose }: Props = $props();
  let words = $state('');

  const hits = $derived(words.trim() === '' ? undefined : manual.search(words));

  function takeFirst({ key }: KeyboardEvent): void {
    if (key === 'Enter' && hits?.[0]) {
      onchoose(hits[0], hits[0].terms);
    }
  }
</script>

<nav aria-label="Contents">
  <input
    class="control"
    type="search"
    aria-label="Search the manual"
    placeholder="Search the manual"
    bind:value={words}
    onkeydown={takeFirst}
  />
  <p class="muted" role="status">
    {#if hits}{hits.length > 0
        ? counted(hits.length, 'section')
        : 'No section has all these words.'}{/if}
  </p>
  <ul>
    {#if hits}
      {#each hits as hit (`${hit.page}#${hit.anchor}`)}
        <li>
          <button type="button" onclick={() => onchoose(hit, hit.terms)}>
            <b>{hit.level > 1 ? `${hit.pageTitle} › ` : ''}{hit.title}</b>
            <small class="muted">{hit.excerpt}</small>
          </button>
        </li>
      {/each}
    {:else}
      {#each manual.pages as page (page.name)}
        <li>
          <button
            type="button"
            aria-current={page === shown ? 'page' : undefined}
            onclick={() => onchoose({ page: page.name, anchor: '' })}
          >
            {page.title}
          </button>
          {#if page === shown}
            <ul {@attach (list) => list.scrollIntoView({ block: 'nearest' })}>
              {#each page.sections.filter(({ level }) => level === 2) as section (section.anchor)}
                <li>
                  <button type="button" class="muted" onclick={() => onchoose(section)}>
                    {section.title}
                  </button>
                </li>
              {/each}
            </ul>
          {/if}
        </li>
      {/each}
    {/if}
  </ul>
</nav>

<style>
  nav {
    display: flex;
    flex-direction: column;
    gap: 4px;
    min-height: 0;
    padding: 12px 10px 0;
    border-right: 1px solid var(--border);
    background: var(--surface-panel);
  }
  input {
    flex: none;
  }
  p {
    padding: 0 8px;
  }
  nav > ul {
    padding-bottom: 12px;
    overflow-y: auto;
  }
  ul ul {
    margin: 2px 0 4px 12px;
    border-left: 1px solid var(--border);
    scroll-margin-top: 32px;
  }
  button {
    width: 100%;
    padding: 4px 8px;
    border-radius: var(--radius);
  }
  button:hover {
    background: var(--surface-hover);
  }
  [aria-current] {
    background: var(--accent-soft);
  }
  b,
  [aria-current] {
    font-weight: 600;
  }
  small {
    display: -webkit-box;
    overflow: hidden;
    font-size: var(--text-small);
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
</style>
