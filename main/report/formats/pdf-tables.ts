import type { Content, CustomTableLayout, TableCell } from 'pdfmake/interfaces.js';
import { printColours as colours, type ReportRow, type TableBlock } from '../tree.ts';
import { printable } from '../wording.ts';

/** In points, between the margins of an A4 page. */
export const textWidth = 493;
const padding = 4;
const indent = 9;

export const ruledRows: CustomTableLayout = {
  hLineWidth: (line) => (line === 0 ? 0 : 0.5),
  vLineWidth: () => 0,
  hLineColor: (line, { table }) => (line === 1 && table.headerRows ? colours.muted : colours.faint),
  paddingLeft: () => padding,
  paddingRight: () => padding,
  paddingTop: () => 2.2,
  paddingBottom: () => 1.4,
};

/** In points. It errs on the wide side for the font of tables. */
function widthOf(text: string, isBold: boolean): number {
  const count = (letters: RegExp): number => text.match(letters)?.length ?? 0;
  const size =
    4.95 * text.length +
    2.6 * count(/[mwMW×%]/g) +
    count(/[A-Z]/g) -
    2 * count(/[ .,:;()ijlrtf-]/g);
  return 2 + (isBold ? 1.13 : 1) * size;
}

/** Text keeps its distance from numbers that end just before it. */
function marginOf(columns: TableBlock['columns'], at: number, depth: number): number {
  return at === 0 ? indent * depth : columns[at - 1].isNumeric && !columns[at].isNumeric ? 6 : 0;
}

/** The library would let a long word push a column off the page, unless its width is given. */
function widthsOf({ columns, rows }: TableBlock): number[] {
  const body = rows.filter(({ kind }) => kind !== 'heading');
  const sum = (values: readonly number[]): number => values.reduce((total, own) => total + own, 0);
  const room = textWidth - 2 * padding * columns.length;
  if (columns.every(({ share }) => share !== undefined)) {
    return columns.map(({ share = 0 }) => share * room);
  }
  const needs = columns.map(({ caption, isNumeric }, at) => {
    const texts = [{ cells: [], kind: 'strong' } as ReportRow, ...body].map(
      ({ cells, kind, depth = 0 }, row) => {
        const text = row === 0 ? caption : cells[at];
        const sizeOf = (part: string): number =>
          widthOf(part, kind === 'strong') + marginOf(columns, at, depth);
        const word = text.split(/\s/).reduce((most, own) => Math.max(most, sizeOf(own)), 0);
        return {
          least: isNumeric && row > 0 ? sizeOf(text) : Math.min(word, 90),
          most: Math.min(sizeOf(text), 300),
        };
      },
    );
    return {
      least: Math.max(...texts.map((own) => own.least)),
      most: Math.max(...texts.map((own) => own.most)),
    };
  });
  const [least, most] = [sum(needs.map((own) => own.least)), sum(needs.map((own) => own.most))];
  if (most <= room || least >= room) {
    const key = most <= room ? 'most' : 'least';
    return needs.map((own) => (own[key] * room) / (most <= room ? most : least));
  }
  return needs.map((own) => own.least + ((own.most - own.least) * (room - least)) / (most - least));
}

/** A row that is taller than a page and may not break would be lost. */
export function mayBreak(texts: readonly string[]): boolean {
  return texts.some((text) => text.length > 200 || text.split('\n').length > 5);
}

/** Whether rows are sure to fit on a page, and so need not be split between two. */
export function isShort(rows: readonly (readonly string[])[]): boolean {
  const text = rows.flat().join('');
  return rows.length <= 8 && text.length <= 900 && !text.includes('\n');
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
          marginLeft: marginOf(columns, at, depth),
        }));
  const head = rowOf({ cells: columns.map(({ caption }) => caption), kind: 'strong' });
  const isTall = mayBreak(rows.flatMap(({ cells }) => cells));
  return {
    style: 'table',
    layout: ruledRows,
    unbreakable: isShort(rows.map(({ cells }) => cells)),
    table: {
      headerRows: 1,
      keepWithHeaderRows: isTall ? 0 : Math.min(rows.length, 2),
      dontBreakRows: !isTall,
      widths: widthsOf(table),
      body: [head, ...rows.map(rowOf)],
    },
  };
}
