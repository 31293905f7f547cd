import Papa from 'papaparse';
import { ModelError } from '../base/errors.ts';
import type { Outline, OutlinePoint } from '../mesh/outline/outline.ts';
import { decodeText, excerpt } from './text.ts';

const plainColumns = { x: 0, y: 1, bulge: -1, count: 2 };
const numberPattern = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A comma can be a decimal mark only where something else parts the cells. */
function delimiterOf(lines: readonly string[]): string {
  const lastRow = lines.findLast((line) => /^[^#]*\d/.test(line))?.trim() ?? '';
  return [';', '\t', ','].find((own) => lastRow.includes(own)) ?? ' ';
}

/** Without the empty cells at its end. */
function cellsOf(line: string, delimiter: string): string[] {
  const text = delimiter === ' ' ? line.trim().replace(/\s+/g, ' ') : line;
  const cells = (Papa.parse<string[]>(text, { delimiter }).data.at(0) ?? []).map((cell) =>
    cell.trim(),
  );
  return cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
}

function numberIn(cell: string): number {
  const text = cell.replace(',', '.');
  return numberPattern.test(text) ? Number(text) : NaN;
}

/** A first point with a slip of the pen must not pass for a title. */
function isHeading(cells: readonly string[], hasHeader: boolean): boolean {
  const wordCount = cells.filter(
    (cell) => Number.isNaN(numberIn(cell)) && /\p{L}/u.test(cell),
  ).length;
  const hasNumber = cells.some((cell) => !Number.isNaN(numberIn(cell)));
  return hasNumber ? !hasHeader && wordCount > 1 : wordCount > 0;
}

/** `1,250` may have a thousands mark unless the file shows otherwise, and `1.250` may beside decimal commas. */
function isAmbiguous(cell: string, text: string, delimiter: string): boolean {
  const mark = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/.exec(cell)?.[1];
  return mark === ','
    ? delimiter !== ';' || /\d\.\d/.test(text)
    : mark === '.' && delimiter !== ',' && /\d,\d/.test(text);
}

/** Rows of `x,y`, with a blank row before each hole. A header may name the columns, and a `bulge`. */
export function readOutlineCsv(bytes: Uint8Array, file: string): Outline {
  const text = decodeText(bytes);
  const lines = text.split(/\r*\n|\r/);
  const delimiter = delimiterOf(lines);
  const loops: OutlinePoint[][] = [[]];
  let columns = plainColumns;
  for (const [index, line] of lines.entries()) {
    const cells = cellsOf(line, delimiter);
    if (/^\s*#+(\s|$)/.test(line)) {
      continue;
    }
    if (cells.length === 0) {
      loops.push([]);
    } else if (
      isHeading(cells, columns !== plainColumns) &&
      loops.every((loop) => loop.length === 0)
    ) {
      const [x, y, bulge] = [/^x\b/i, /^y\b/i, /^bulge\b/i].map((name) =>
        cells.findIndex((cell) => name.test(cell)),
      );
      columns = x >= 0 && y >= 0 ? { x, y, bulge, count: cells.length } : columns;
    } else {
      const [x, y] = [columns.x, columns.y].map((column) => numberIn(cells[column] ?? ''));
      const bulge = numberIn(cells[columns.bulge] || '0');
      if (cells.length > columns.count || ![x, y, bulge].every(Number.isFinite)) {
        throw new ModelError({
          code: 'not-a-point',
          message: `${excerpt(line)} is not a point.`,
          remedy:
            'Give x and y in each row, and a blank row before each hole. Further columns need a header, as in x,y,bulge.',
          at: { file, line: index + 1 },
        });
      }
      const doubtful = cells.find((cell) => isAmbiguous(cell, text, delimiter));
      if (doubtful !== undefined) {
        throw new ModelError({
          code: 'ambiguous-number',
          message: `The mark in ${excerpt(doubtful)} could part either thousands or decimals.`,
          remedy: 'Write all numbers with decimal points, and without thousands marks.',
          at: { file, line: index + 1 },
        });
      }
      loops[loops.length - 1].push({ x, y, bulge });
    }
  }
  return loops.filter((loop) => loop.length > 0);
}
