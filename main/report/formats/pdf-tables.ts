import type { Content, CustomTableLayout, TableCell } from 'pdfmake/interfaces.js';
import { printColours as colours, type ReportRow, type TableBlock } from '../tree.ts';
import { printable } from '../wording.ts';

/** In points, between the margins of an A4 page. */
export const textWidth = 493;
const padding = 4;
const indent = 9;
/** Generous for the font of tables, whose digits are 4.9 points wide. */
const letterWidth = 5.1;

export const ruledRows: CustomTableLayout = {
  hLineWidth: (line) => (line === 0 ? 0 : 0.5),
  vLineWidth: () => 0,
  hLineColor: (line, { table }) => (line === 1 && table.headerRows ? colours.muted : colours.faint),
  paddingLeft: () => padding,
  paddingRight: () => padding,
  paddingTop: () => 2.2,
  paddingBottom: () => 1.4,
};

function longest(texts: readonly string[]): number {
  return letterWidth * texts.reduce((most, text) => Math.max(most, text.length), 1);
}

/** The library would let a long word push a column off the page, unless its width is given. */
function widthsOf({ columns, rows }: TableBlock): number[] {
  const body = rows.filter(({ kind }) => kind !== 'heading');
  const sum = (values: readonly number[]): number => values.reduce((total, own) => total + own, 0);
  const needs = columns.map(({ caption, isNumeric }, at) => {
    const cells = body.map(({ cells, depth = 0 }) => '__'.repeat(at === 0 ? depth : 0) + cells[at]);
    const words = [caption, ...(isNumeric ? [] : cells)].flatMap((text) => text.split(/\s/));
    const least = Math.max(Math.min(longest(words), 80), isNumeric ? longest(cells) : 0);
    return { least, most: Math.max(least, Math.min(longest([caption, ...cells]), 300)) };
  });
  const room = textWidth - 2 * padding * columns.length;
  const [least, most] = [sum(needs.map((own) => own.least)), sum(needs.map((own) => own.most))];
  if (most <= room || least >= room) {
    const key = most <= room ? 'most' : 'least';
    return needs.map((own) => (own[key] * room) / (most <= room ? most : least));
  }
  return needs.map((own) => own.least + ((own.most - own.least) * (room - least)) / (most - least));
}

/** A row that is taller than a page and may not break would be lost. */
export function mayBreak(texts: readonly string[]): boolean {
  return texts.some((text) => text.length > 300 || text.split('\n').length > 20);
}

export function tableContent(table: TableBlock): Content {
  const { columns, rows } = table;
  const alignment = (at: number): 'left' | 'right' => (columns[at].isNumeric ? 'right' : 'left');
  const rowOf = ({ cells, kind, depth = 0 }: ReportRow): TableCell[] =>
    kind === 'heading'
      ? [
          {
            text: printable(cells[0]),
            colSpan: columns.length,
            bold: true,
            fillColor: colours.band,
          },
          ...columns.slice(1).map(() => ({})),
        ]
      : cells.map((cell, at) => ({
          text: printable(cell),
          alignment: alignment(at),
          bold: kind === 'strong',
          marginLeft: at === 0 ? indent * depth : 0,
        }));
  const head = rowOf({ cells: columns.map(({ caption }) => caption), kind: 'strong' });
  const isTall = mayBreak(rows.flatMap(({ cells }) => cells));
  return {
    style: 'table',
    layout: ruledRows,
    table: {
      headerRows: 1,
      keepWithHeaderRows: isTall ? 0 : Math.min(rows.length, 2),
      dontBreakRows: !isTall,
      widths: widthsOf(table),
      body: [head, ...rows.map(rowOf)],
    },
  };
}
