import { columnCaption, tableOfChart } from '../../solver/results/findings.ts';
import type { Chart, Finding, Table, TableCell } from '../../solver/results/findings.ts';

const indent = '  ';
/** Of a chart's numbers. A file takes them all. */
const mostRows = 21;

function cellText(cell: TableCell): string {
  if (typeof cell !== 'number') {
    return cell ?? '';
  }
  const rounded = Number(cell.toPrecision(6));
  return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}

/** Text to the left and numbers, of six digits, to the right. */
export function tableText({ columns, rows }: Table, margin = indent): string {
  const lines = [columns.map(columnCaption), ...rows.map((cells) => cells.map(cellText))];
  const padders = columns.map((_, at) => {
    const width = lines.reduce((most, cells) => Math.max(most, cells[at].length), 0);
    const isNumeric = rows.some((cells) => typeof cells[at] === 'number');
    return (text: string) => (isNumeric ? text.padStart(width) : text.padEnd(width));
  });
  return lines
    .map((cells) => (margin + cells.map((text, at) => padders[at](text)).join('  ')).trimEnd())
    .join('\n');
}

function thinnedTable(chart: Chart): Table {
  const table = tableOfChart(chart);
  const count = table.rows.length;
  if (count <= mostRows) {
    return table;
  }
  const rows = Array.from(
    { length: mostRows },
    (_, k) => table.rows[Math.round((k * (count - 1)) / (mostRows - 1))],
  );
  return { ...table, title: `${table.title} (${mostRows} of ${count} points)`, rows };
}

/** A finding for the terminal. A chart is shown as some of its numbers. */
export function findingText({ title, tables, charts, notes, warnings }: Finding): string {
  const blocks = [...tables, ...charts.map(thinnedTable)].map((table) =>
    table.title === title ? tableText(table) : `${indent}${table.title}\n${tableText(table)}`,
  );
  const lines = (texts: readonly string[], prefix = ''): string =>
    texts.map((text) => indent + prefix + text).join('\n');
  const parts = [lines(warnings, 'Warning: '), ...blocks, lines(notes)];
  return `${title}\n${parts.filter(Boolean).join('\n\n')}`;
}
