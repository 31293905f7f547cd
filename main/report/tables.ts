// Tables that fit a page. What is left out is always said.
import { counted } from '../../solver/base/wording.ts';
import {
  columnCaption,
  type Finding,
  type Table,
  type TableCell,
} from '../../solver/results/findings.ts';
import { drawChart } from './drawing/chart.ts';
import type { Block, TableBlock } from './tree.ts';
import { countText, numberText } from './wording.ts';

const mostColumns = 8;

/** The first and the last of too many. */
export function endsOf<Item>(items: readonly Item[], most: number): readonly Item[] {
  const half = Math.floor(most / 2);
  return items.length <= most ? items : [...items.slice(0, most - half), ...items.slice(-half)];
}

/** Says what `endsOf` has left out. */
export function remarkOnEnds(count: number, most: number, noun: string): Block[] {
  const text = `Summarised: only the first and last of ${counted(count, noun)} are listed, ${most} in all.`;
  return count > most ? [{ type: 'remark', text }] : [];
}

/** The rows at the ends, at even strides, and at the extremes of each column. */
function tellingRows({ rows, columns }: Table, most: number): number[] {
  const extremes = columns.flatMap((_, column) =>
    [-1, 1].map((sign) => {
      const valueAt = (row: number): number => {
        const cell = rows[row][column];
        return typeof cell === 'number' && !Number.isNaN(cell) ? sign * cell : -Infinity;
      };
      return rows.reduce((best, _row, row) => (valueAt(row) > valueAt(best) ? row : best), 0);
    }),
  );
  const spread = Math.ceil(most / 2);
  const even = Array.from({ length: spread }, (_, k) =>
    Math.round((k * (rows.length - 1)) / (spread - 1)),
  );
  return [...new Set([...even, ...extremes])].sort((one, other) => one - other);
}

/** A table that is too long is thinned, and one that is too wide is continued below. */
export function tableBlocks(table: Table, mostRows = 60, digits = 5): Block[] {
  const { title, columns } = table;
  const isThinned = table.rows.length > mostRows;
  const rows = isThinned ? tellingRows(table, mostRows).map((at) => table.rows[at]) : table.rows;
  const cellText = (cell: TableCell = null, column: number): string => {
    // A count or the label of a node must keep all its digits.
    const isLabel =
      !columns[column].unit && Number.isInteger(cell) && Math.abs(Number(cell)) < 1e10;
    return typeof cell === 'number' && !isLabel ? numberText(cell, digits) : String(cell ?? '');
  };
  const isAllNumbers = rows.every((cells) => cells.every((cell) => typeof cell !== 'string'));
  const places = [...columns.keys()].filter(
    (at) => at === 0 || table.rows.some((cells) => (cells[at] ?? '') !== ''),
  );
  const partCount = Math.max(1, Math.ceil((places.length - 1) / (mostColumns - 1)));
  const size = Math.ceil((places.length - 1) / partCount);
  const blocks = Array.from({ length: partCount }, (_, part): Block => {
    const own = [0, ...places.slice(1 + part * size, 1 + (part + 1) * size)];
    return {
      type: 'table',
      title: part === 0 ? title : `${title}, continued`,
      columns: own.map((at) => ({
        caption: columnCaption(columns[at]),
        share: isAllNumbers ? 1 / own.length : undefined,
        isNumeric:
          rows.some((cells) => typeof cells[at] === 'number') &&
          rows.every((cells) => String(cells[at] ?? '').length < 26),
      })),
      rows: rows.map((cells) => ({ cells: own.map((at) => cellText(cells[at], at)) })),
    };
  });
  const text =
    `Summarised: ${rows.length} of ${countText(table.rows.length)} rows, among them the least and ` +
    'the greatest of each column. The project holds them all.';
  return isThinned ? [...blocks, { type: 'remark', text }] : blocks;
}

export function withoutEmptyColumns(table: TableBlock): TableBlock {
  const isUsed = (_: unknown, at: number): boolean =>
    table.rows.some(({ cells }) => cells[at] !== '');
  const rows = table.rows.map((row) => ({ ...row, cells: row.cells.filter(isUsed) }));
  return { ...table, columns: table.columns.filter(isUsed), rows };
}

export function warningBlocks(lines: readonly string[]): Block[] {
  const title = lines.length === 1 ? 'Warning' : 'Warnings';
  return lines.length > 0 ? [{ type: 'notice', tone: 'warning', title, lines }] : [];
}

export function findingBlocks({ title, tables, charts, notes, warnings }: Finding): Block[] {
  return [
    { type: 'heading', text: title },
    ...warningBlocks(warnings),
    ...charts.map((chart): Block => ({
      type: 'figure',
      drawing: drawChart(chart),
      caption: chart.title,
    })),
    ...tables.flatMap((table) =>
      // A chart has shown the course of a long table already.
      tableBlocks(
        table.title === title ? { ...table, title: '' } : table,
        charts.length > 0 ? 30 : 60,
      ),
    ),
    ...(notes.length > 0 ? [{ type: 'remark', text: notes.join('\n') } as const] : []),
  ];
}
