import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import pdfmake from 'pdfmake';
import type {
  Content,
  ContentStack,
  ContentText,
  StyleDictionary,
  TDocumentDefinitions,
} from 'pdfmake/interfaces.js';
import {
  printColours as colours,
  reportKind,
  signatureColumns,
  type Block,
  type Report,
} from '../tree.ts';
import { printable, shortened } from '../wording.ts';
import { isShort, mayBreak, ruledRows, tableContent, textWidth } from './pdf-tables.ts';

const margin = 51;
/** Marks what leaves the first page to the summary. A summary that overflows needs no break. */
const pastCover = 'past-cover';

const styles: StyleDictionary = {
  kind: { fontSize: 10, bold: true, color: colours.accent },
  title: { fontSize: 19, bold: true, margin: [0, 2, 0, 8] },
  chapter: { fontSize: 13, bold: true, color: colours.accent, margin: [0, 16, 0, 5] },
  heading: { fontSize: 10, bold: true, margin: [0, 9, 0, 3] },
  caption: { fontSize: 8.5, bold: true, margin: [0, 5, 0, 0] },
  paragraph: { margin: [0, 2, 0, 4] },
  remark: { fontSize: 8, color: colours.muted, margin: [0, 1, 0, 3] },
  table: { fontSize: 8.5, margin: [0, 2, 0, 6] },
  edge: { fontSize: 7.5, color: colours.muted },
};

/** The build copies the fonts beside its chunks. */
function fontFolder(): string {
  return import.meta.filename.endsWith('.ts')
    ? join(dirname(createRequire(import.meta.url).resolve('dejavu-fonts-ttf/package.json')), 'ttf')
    : join(import.meta.dirname, 'fonts');
}

function noticeContent({ tone, title, lines }: Block & { type: 'notice' }): Content {
  const { ink, paper } = colours[tone];
  const stack: Content[] = [
    { text: printable(title), bold: true, color: ink },
    ...lines.map((line) => ({ text: printable(line), marginTop: 2 })),
  ];
  return {
    margin: [0, 3, 0, 6],
    layout: {
      hLineWidth: () => 0,
      vLineWidth: (line) => (line === 0 ? 3 : 0),
      vLineColor: () => ink,
    },
    table: {
      widths: [textWidth - 11],
      dontBreakRows: isShort(lines.map((line) => [line])),
      body: [[{ stack, fillColor: paper, margin: [3, 3, 3, 2] }]],
    },
  };
}

function signatureContent({ signers }: Block & { type: 'signatures' }): Content {
  const rows = signers.map(({ role, name }) => [
    { text: role, bold: true, marginTop: 7 },
    { text: shortened(printable(name), 120), marginTop: 7 },
    '',
    '',
  ]);
  const rule = { width: () => 0.5, colour: () => colours.rule };
  return {
    style: 'table',
    marginTop: 10,
    unbreakable: true,
    layout: {
      hLineWidth: rule.width,
      vLineWidth: rule.width,
      hLineColor: rule.colour,
      vLineColor: rule.colour,
    },
    table: {
      widths: [62, 150, 80, '*'],
      heights: (row) => (row === 0 ? 'auto' : 25),
      body: [['Role', ...signatureColumns].map((text) => ({ text, bold: true })), ...rows],
    },
  };
}

function blockContent(block: Block): Content[] {
  switch (block.type) {
    case 'heading':
      return [{ text: printable(block.text), style: 'heading', headlineLevel: 2 }];
    case 'paragraph':
    case 'remark':
      return [{ text: printable(block.text), style: block.type }];
    case 'notice':
      return [noticeContent(block)];
    case 'facts': {
      const body = block.facts.map(([label, text]) => [
        { text: printable(label), color: colours.muted },
        printable(text),
      ]);
      const widths = [100, textWidth - 116];
      const unbreakable = isShort(block.facts);
      return [{ style: 'table', layout: ruledRows, unbreakable, table: { widths, body } }];
    }
    case 'table': {
      const title = { text: printable(block.title ?? ''), style: 'caption', headlineLevel: 3 };
      return [...(block.title ? [title] : []), tableContent(block)];
    }
    case 'figure': {
      const stack = [
        { svg: block.drawing.svg, width: textWidth, font: 'Report' },
        { text: shortened(printable(block.caption), 1500), style: 'remark' },
      ];
      return [{ stack, unbreakable: true, margin: [0, 5, 0, 7] }];
    }
    case 'signatures':
      return [signatureContent(block)];
  }
}

function isShortHeading(content: Content | undefined): content is ContentText {
  const { headlineLevel, text, id } = (content ?? {}) as ContentText & { id?: string };
  return headlineLevel !== undefined && id === undefined && !mayBreak([text as string]);
}

/** Keeps headings on the page of the figure or short table that follows them. */
function withHeadingsKept(contents: readonly Content[]): Content[] {
  const kept: Content[] = [];
  for (const content of contents) {
    const stack = [content];
    while ((content as ContentStack).unbreakable && isShortHeading(kept.at(-1))) {
      // With its level it would get a break of its own as well, and leave a page empty.
      stack.unshift({ ...(kept.pop() as ContentText), headlineLevel: undefined });
    }
    kept.push(stack.length > 1 ? { stack, unbreakable: true } : content);
  }
  return kept;
}

function definitionOf(report: Report): TDocumentDefinitions {
  const title = printable(report.title);
  const chapters = report.chapters.flatMap((chapter): Content[] => [
    {
      text: chapter.title,
      style: 'chapter',
      headlineLevel: 1,
      outline: true,
      id: chapter.startsPage ? pastCover : undefined,
    },
    ...chapter.blocks.flatMap(blockContent),
  ]);
  const creator = `Strainbook ${report.version}`;
  return {
    pageSize: 'A4',
    pageMargins: [margin, 54, margin, 54],
    language: 'en',
    info: { title, author: printable(report.author), creator, creationDate: new Date(report.date) },
    defaultStyle: { font: 'Report', fontSize: 9, lineHeight: 1.15, color: colours.text },
    styles,
    header: (page) =>
      page === 1 ? [] : { text: shortened(title, 100), style: 'edge', margin: [margin, 28, 0, 0] },
    footer: (page, pages) => ({
      style: 'edge',
      margin: [margin, 18, margin, 0],
      columns: [report.footer, { text: `Page ${page} of ${pages}`, alignment: 'right', width: 80 }],
    }),
    // A heading is not left at the foot of a page.
    pageBreakBefore: ({ id, headlineLevel, startPosition }) =>
      (id === pastCover && startPosition.pageNumber === 1) ||
      (headlineLevel !== undefined && startPosition.verticalRatio > 0.84 + 0.02 * headlineLevel),
    content: [
      { text: reportKind, style: 'kind' },
      { text: title, style: 'title' },
      ...report.front.flatMap(blockContent),
      ...withHeadingsKept(chapters),
    ],
  };
}

export async function writePdf(report: Report): Promise<Uint8Array> {
  const [normal, bold] = ['', '-Bold'].map((weight) =>
    join(fontFolder(), `DejaVuSansCondensed${weight}.ttf`),
  );
  pdfmake.setFonts({ Report: { normal, bold, italics: normal, bolditalics: bold } });
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => path === normal || path === bold);
  return pdfmake.createPdf(definitionOf(report)).getBuffer();
}
