<script lang="ts">
  import { addressOf, type Address, type Page } from './manual.ts';

  interface Props {
    page: Page;
    /** Words to mark. */
    terms: readonly string[];
    onfollow: (address: Address) => void;
  }

  const { page, terms, onfollow }: Props = $props();

  function follow(event: MouseEvent): void {
    const link = (event.target as Element).closest('a')?.getAttribute('href');
    const address = link ? addressOf(link, page.name) : undefined;
    if (address) {
      event.preventDefault();
      onfollow(address);
    }
  }

  function markTerms(holder: HTMLElement): () => void {
    const marks = new Highlight();
    const texts = document.createTreeWalker(holder, NodeFilter.SHOW_TEXT);
    const words = new RegExp(terms.map((term) => `\\b${RegExp.escape(term)}`).join('|'), 'gi');
    while (terms.length > 0 && texts.nextNode()) {
      const node = texts.currentNode;
      for (const { 0: word, index } of node.textContent?.matchAll(words) ?? []) {
        const range = new Range();
        range.setStart(node, index);
        range.setEnd(node, index + word.length);
        marks.add(range);
      }
    }
    CSS.highlights.set('found', marks);
    return () => CSS.highlights.delete('found');
  }
</script>

{#key page}
  <div role="presentation" onclick={follow} {@attach markTerms}>
    <!-- eslint-disable-next-line svelte/no-at-html-tags -- our own pages, read with raw HTML off -->
    {@html page.html}
  </div>
{/key}

<style>
  div {
    max-width: 860px;
    margin: 0 auto;
    font-size: 13.5px;
    line-height: 1.6;
    user-select: text;
  }
  div :global {
    ::highlight(found) {
      background-color: var(--warning);
      color: var(--text-inverse);
    }
    h1 {
      font-size: 24px;
    }
    h2 {
      margin-top: 28px;
      border-bottom: 1px solid var(--border);
      font-size: 18px;
    }
    h3,
    h4 {
      margin-top: 20px;
      font-size: 15px;
    }
    [data-anchor] {
      scroll-margin-top: 20px;
    }
    p,
    ul,
    ol,
    table,
    pre {
      margin: 10px 0;
    }
    ul,
    ol {
      padding-left: 24px;
      list-style: revert;
    }
    a {
      color: var(--accent);
    }
    strong {
      font-weight: 600;
    }
    code {
      padding: 1px 4px;
      border-radius: 4px;
      background: var(--surface-sunken);
      font: 12px var(--font-mono);
    }
    pre {
      padding: 10px 12px;
      border-radius: var(--radius);
      background: var(--surface-sunken);
      line-height: 1.35;
      white-space: pre-wrap;
    }
    pre code {
      padding: 0;
    }
    table {
      border-collapse: collapse;
      font-size: var(--text-normal);
      line-height: 1.5;
    }
    th,
    td {
      padding: 5px 10px;
      border: 1px solid var(--border);
      text-align: left;
      vertical-align: top;
    }
    th {
      background: var(--surface-panel);
      font-weight: 600;
    }
    img {
      max-width: 100%;
      border: 1px solid var(--border);
      border-radius: var(--radius);
    }
  }
</style>
