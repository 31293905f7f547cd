import MarkdownIt, { type Token } from 'markdown-it';
import MiniSearch from 'minisearch';

/** A page, and a heading on it or ''. */
export interface Address {
  readonly page: string;
  readonly anchor: string;
}

/** A heading with the text under it. */
export interface Section extends Address {
  readonly title: string;
  readonly level: number;
  readonly text: string;
}

export interface Page {
  /** The name of its file, without `.md`. */
  readonly name: string;
  readonly title: string;
  readonly html: string;
  readonly sections: readonly Section[];
  readonly links: readonly Address[];
}

export interface Hit extends Section {
  readonly pageTitle: string;
  readonly excerpt: string;
  /** The words of the manual that matched. */
  readonly terms: readonly string[];
}

export interface ManualSources {
  /** Markdown by the name of the page. */
  readonly texts: Readonly<Record<string, string>>;
  /** The address of each picture by its path in the pages. */
  readonly images: Readonly<Record<string, string>>;
  /** A text that links to pages in the order in which to list them. The others follow. */
  readonly contents: string;
}

/** It leaves raw HTML as text, so what it gives is safe to show. */
const markdown = new MarkdownIt({ html: false });
const mostHits = 40;

/** Where a link on page `from` leads, if that is in the manual. */
export function addressOf(link: string, from: string): Address | undefined {
  const match = /^(?:([\w-]+)\.md)?(?:#(.*))?$/.exec(link);
  return match ? { page: match[1] ?? from, anchor: decodeURIComponent(match[2] ?? '') } : undefined;
}

function plainText({ children, content }: Token): string {
  return (
    children?.map((child) => (child.type === 'softbreak' ? ' ' : child.content)).join('') ?? content
  );
}

/** As GitHub makes them, so that one link serves both. */
function anchorOf(title: string, earlier: readonly Section[]): string {
  const anchor = title
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-');
  const repeats = earlier.filter((section) => section.title === title).length;
  return repeats === 0 ? anchor : `${anchor}-${repeats}`;
}

function readPage(name: string, { texts, images }: ManualSources): Page {
  const tokens = markdown.parse(texts[name], {});
  const sections: Section[] = [];
  const links: Address[] = [];
  tokens.forEach((token, index) => {
    const last = sections.at(-1);
    if (token.type === 'heading_open') {
      const title = plainText(tokens[index + 1]);
      const anchor = anchorOf(title, sections);
      token.attrSet('data-anchor', anchor);
      sections.push({ page: name, anchor, title, level: Number(token.tag[1]), text: '' });
    } else if (last && token.content !== '' && tokens[index - 1].type !== 'heading_open') {
      sections[sections.length - 1] = { ...last, text: `${last.text} ${plainText(token)}` };
    }
    token.children?.forEach((child, place, siblings) => {
      if (child.type === 'image') {
        child.attrSet('src', images[String(child.attrGet('src'))] ?? '');
      } else if (child.type === 'link_open') {
        const address = addressOf(String(child.attrGet('href')), name);
        const end = siblings.find(({ type }, at) => at > place && type === 'link_close') as Token;
        // A link out of the manual has nowhere to lead offline, and stays as its text.
        child.hidden = end.hidden = address === undefined;
        links.push(...(address ? [address] : []));
      }
    });
  });
  const html = markdown.renderer.render(tokens, markdown.options, {});
  return { name, title: sections.at(0)?.title ?? name, html, sections, links };
}

function excerptOf(text: string, terms: readonly string[]): string {
  const places = terms.map((term) => text.toLowerCase().indexOf(term)).filter((at) => at >= 0);
  const first = places.length > 0 ? Math.min(...places) : 0;
  const start = first < 30 ? 0 : text.lastIndexOf(' ', first - 30);
  return `${start > 0 ? '…' : ''}${text.slice(start, start + 160).trim()}`;
}

export class Manual {
  readonly pages: readonly Page[];
  readonly #sections: readonly Section[];
  readonly #index = new MiniSearch({
    fields: ['title', 'text'],
    searchOptions: { boost: { title: 4 }, prefix: true, fuzzy: 0.12, combineWith: 'AND' },
  });

  constructor(sources: ManualSources) {
    const { texts, contents } = sources;
    const rank = (name: string): number => contents.lastIndexOf(`/${name}.md)`);
    const names = Object.keys(texts).toSorted();
    const listed = names.filter((name) => rank(name) >= 0).sort((a, b) => rank(a) - rank(b));
    this.pages = [...new Set([...listed, ...names])].map((name) => readPage(name, sources));
    this.#sections = this.pages.flatMap(({ sections }) => sections);
  }

  page(name: string): Page | undefined {
    return this.pages.find((page) => page.name === name);
  }

  /** The sections that hold all the words, the best first. */
  search(words: string): Hit[] {
    if (this.#index.documentCount === 0) {
      this.#index.addAll(this.#sections.map(({ title, text }, id) => ({ id, title, text })));
    }
    return this.#index
      .search(words)
      .slice(0, mostHits)
      .map(({ id, terms }) => {
        const section = this.#sections[id as number];
        const pageTitle = this.page(section.page)?.title ?? '';
        return { ...section, pageTitle, terms, excerpt: excerptOf(section.text, terms) };
      });
  }
}
