import { Manual } from './manual.ts';

const texts = import.meta.glob<string>('../../docs/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const images = import.meta.glob<string>('../../docs/images/*', {
  query: '?url',
  import: 'default',
  eager: true,
});
const readme = import.meta.glob<string>('../../README.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});

function byName(files: Record<string, string>): Record<string, string> {
  const nameOf = (path: string): string => path.replace('../../docs/', '').replace(/\.md$/, '');
  return Object.fromEntries(Object.entries(files).map(([path, file]) => [nameOf(path), file]));
}

/** Every page of docs/, in the order of the README's table. */
export const manual = new Manual({
  texts: byName(texts),
  images: byName(images),
  contents: Object.values(readme).join(''),
});
