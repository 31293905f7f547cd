import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Manual } from '../../../renderer/help/manual.ts';

const small = new Manual({
  texts: {
    loads: '# Loads\n\n## `gravity`, and spin\n\nNeeds a [density](units.md#mass).\n',
    added: '# Added\n\n<script>alert(1)</script> [code](../main) [web](https://example.org)\n',
    units:
      '# Units\n\n![Form](images/form.png)\n\n## Mass\n\n| A |\n|---|\n| Pounds of density |\n',
  },
  images: { 'images/form.png': '/assets/form-1.png' },
  contents: '[Units](docs/units.md) [Loads](docs/loads.md)',
});

test('pages follow the contents, and one that is not listed comes last', () => {
  expect(small.pages.map(({ title }) => title)).toEqual(['Units', 'Loads', 'Added']);
});

test('headings get the anchors of GitHub, and pictures their built addresses', () => {
  expect(small.page('loads')?.sections[1].anchor).toBe('gravity-and-spin');
  expect(small.page('units')?.html).toContain('src="/assets/form-1.png"');
});

test('raw HTML and links out of the manual stay text', () => {
  expect(small.page('added')?.html).toMatch(/&lt;script&gt;alert\(1\)&lt;\/script&gt; code web/);
});

test('a search needs all its words, and looks in tables', () => {
  const found = (words: string) => small.search(words).map(({ anchor }) => anchor);
  expect(found('densit').toSorted()).toEqual(['gravity-and-spin', 'mass']);
  expect(found('density pound')).toEqual(['mass']);
  expect(found('density creep')).toEqual([]);
});

test('every link and picture of the manual leads somewhere', () => {
  const files = readdirSync('docs').filter((file) => file.endsWith('.md'));
  const texts = Object.fromEntries(
    files.map((file) => [file.slice(0, -3), readFileSync(`docs/${file}`, 'utf8')]),
  );
  const manual = new Manual({ texts, images: {}, contents: '' });
  const broken = manual.pages.flatMap(({ name, links }) => [
    ...links
      .filter(({ page, anchor }) => {
        const sections = manual.page(page)?.sections ?? [];
        return !sections.some((section) => anchor === '' || section.anchor === anchor);
      })
      .map(({ page, anchor }) => `${name}.md: ${page}.md#${anchor}`),
    ...[...texts[name].matchAll(/!\[.*?\]\((.*?)\)/g)]
      .filter(([, path]) => !path.startsWith('images/') || !existsSync(`docs/${path}`))
      .map(([, path]) => `${name}.md: ${path}`),
  ]);
  expect(broken).toEqual([]);
});
