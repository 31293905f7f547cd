// One file with no script, which fetches nothing.
import {
  printColours as colours,
  reportKind,
  signatureColumns,
  type Block,
  type Report,
  type ReportRow,
  type TableBlock,
} from '../tree.ts';
import { escaped } from '../wording.ts';
import { htmlOpening } from './html-opening.ts';

const policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

function styleSheet(footer: string): string {
  const margin = `font: 8pt sans-serif; color: ${colours.muted}`;
  const quoted = footer.replaceAll(/["\\<\n]/g, ' ');
  return `
@page { size: A4; margin: 18mm 18mm 20mm;
  @bottom-left { content: "${quoted}"; ${margin} }
  @bottom-right { content: "Page " counter(page) " of " counter(pages); ${margin} } }
html { color-scheme: light; background: white; print-color-adjust: exact }
body { max-width: 52em; margin: 2.5em auto; padding: 0 1.5em; color: ${colours.text};
  font: 15px/1.45 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: break-word }
header p { margin: 0; color: ${colours.accent}; font-weight: 600 }
h1 { margin: .1em 0 .5em; font-size: 1.9em; line-height: 1.2 }
h2 { margin: 1.8em 0 .6em; border-bottom: 1px solid; color: ${colours.accent}; font-size: 1.3em }
h3 { margin: 1.4em 0 .4em; font-size: 1.05em }
h2, h3, caption, .heading { break-after: avoid }
p { margin: .5em 0; white-space: pre-line }
nav { display: flex; flex-wrap: wrap; gap: .2em 1.2em; margin-top: 1.5em }
a { color: ${colours.accent} }
table { width: 100%; margin: .6em 0; border-collapse: collapse; font-size: .92em }
caption { padding: .3em 0; font-weight: 600; text-align: left }
th, td { padding: .25em .5em; border-bottom: 1px solid ${colours.faint}; text-align: left;
  vertical-align: top; white-space: pre-line; overflow-wrap: anywhere }
thead th { border-color: ${colours.muted}; vertical-align: bottom; overflow-wrap: normal }
tr, figure, aside, .signatures { break-inside: avoid }
.page { break-before: page }
.number { text-align: right; font-variant-numeric: tabular-nums }
.number + :not(.number) { padding-left: 1.2em }
td.number { white-space: nowrap }
.heading th { background: ${colours.band} }
.strong { font-weight: 600 }
.facts th { width: 11em; color: ${colours.muted}; font-weight: 400 }
.signatures { margin-top: 1.5em; table-layout: fixed }
.signatures th, .signatures td { border: 1px solid ${colours.rule}; vertical-align: middle }
.signatures td { height: 2.6em }
.remark, figcaption, footer { color: ${colours.muted}; font-size: .88em }
aside { margin: .8em 0; padding: .3em .9em; border-left: 4px solid }
aside p + p { color: ${colours.text} }
.warning { color: ${colours.warning.ink}; background: ${colours.warning.paper} }
.danger { color: ${colours.danger.ink}; background: ${colours.danger.paper} }
figure { margin: 1.2em 0 }
svg { display: block; width: 100%; height: auto }
footer { margin-top: 3em }
@media print { body { max-width: none; margin: 0; padding: 0; font-size: 9.5pt }
  nav, footer { display: none } }`;
}

function tag(name: string, text: string, attributes = ''): string {
  return `<${name}${attributes}>${escaped(text)}</${name}>`;
}

function tableHtml({ title, columns, rows }: TableBlock): string {
  const alignment = (at: number): string => (columns[at].isNumeric ? ' class="number"' : '');
  const rowHtml = ({ cells, kind, depth = 0 }: ReportRow): string => {
    const indent = depth > 0 ? ` style="padding-left: ${0.5 + depth}em"` : '';
    const inner =
      kind === 'heading'
        ? [tag('th', cells[0], ` colspan="${columns.length}"`)]
        : cells.map((cell, at) => tag('td', cell, alignment(at) + (at === 0 ? indent : '')));
    return `<tr${kind ? ` class="${kind}"` : ''}>${inner.join('')}</tr>`;
  };
  const heads = columns.map(({ caption, share }, at) => {
    const width = share === undefined ? '' : ` style="width: ${Math.round(100 * share)}%"`;
    return tag('th', caption, ` scope="col"${alignment(at)}${width}`);
  });
  return [
    `<table>${title ? tag('caption', title) : ''}`,
    `<thead><tr>${heads.join('')}</tr></thead><tbody>`,
    ...rows.map(rowHtml),
    '</tbody></table>',
  ].join('\n');
}

function blockHtml(block: Block): string {
  switch (block.type) {
    case 'heading':
      return tag('h3', block.text);
    case 'paragraph':
      return tag('p', block.text);
    case 'remark':
      return tag('p', block.text, ' class="remark"');
    case 'notice': {
      const lines = block.lines.map((line) => tag('p', line)).join('');
      return `<aside class="${block.tone}">${tag('p', block.title, ' class="strong"')}${lines}</aside>`;
    }
    case 'facts': {
      const rows = block.facts.map(
        ([label, text]) => `<tr>${tag('th', label, ' scope="row"')}${tag('td', text)}</tr>`,
      );
      return `<table class="facts">\n${rows.join('\n')}\n</table>`;
    }
    case 'table':
      return tableHtml(block);
    case 'figure':
      return `<figure>${block.drawing.svg}${tag('figcaption', block.caption)}</figure>`;
    case 'signatures': {
      const heads = ['Role', ...signatureColumns].map((text) => tag('th', text, ' scope="col"'));
      const rows = block.signers.map(
        ({ role, name }) =>
          `<tr>${tag('th', role, ' scope="row"')}${tag('td', name)}<td></td><td></td></tr>`,
      );
      return `<table class="signatures"><tr>${heads.join('')}</tr>\n${rows.join('\n')}</table>`;
    }
  }
}

export function writeHtml(report: Report): Uint8Array {
  const { title, version, footer, front, chapters } = report;
  const links = chapters.map((chapter, at) =>
    tag('a', chapter.title, ` href="#chapter-${at + 1}"`),
  );
  const lines = [
    `${htmlOpening} ${escaped(version)}">`,
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    tag('title', title),
    `<style>${styleSheet(footer)}</style>`,
    '</head>\n<body>',
    `<header>${tag('p', reportKind)}${tag('h1', title)}</header>`,
    '<main>',
    ...front.map(blockHtml),
    `<nav aria-label="Contents">${links.join('\n')}</nav>`,
    ...chapters.flatMap((chapter, at) => [
      tag(
        'h2',
        chapter.title,
        ` id="chapter-${at + 1}"${chapter.startsPage ? ' class="page"' : ''}`,
      ),
      ...chapter.blocks.map(blockHtml),
    ]),
    '</main>',
    tag('footer', footer),
    '</body>\n</html>\n',
  ];
  return new TextEncoder().encode(lines.join('\n'));
}
