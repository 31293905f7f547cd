// The table of a sweep, from a spreadsheet's clipboard or a CSV file.
import Papa from 'papaparse';
import { ModelError } from '../base/errors.ts';

export interface StudyTable {
  /** Missing where the text has no heading. */
  readonly parameters?: string[];
  /** A unit in the heading has gone into each cell. */
  readonly rows: string[][];
  /** The headings that name no parameter. Their columns are left out. */
  readonly ignored: string[];
}

const startsAsNumber = (cell: string): boolean => /^[+\-−]?[.,]?\d/.test(cell);

function cellsOf(text: string, commas: 'part-cells' | 'are-decimal'): string[][] {
  const lines = text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  const [first] = lines.trim().split('\n');
  // A column of numbers alone may have decimal commas.
  const hasCommas = first.includes(',') && (commas === 'part-cells' || !startsAsNumber(first));
  const delimiter = ['\t', ';'].find((mark) => first.includes(mark)) ?? (hasCommas ? ',' : '\t');
  return Papa.parse<string[]>(lines, { delimiter, newline: '\n' })
    .data.map((cells) => cells.map((cell) => cell.trim().replace(/^'(?=[+\-\d])/, '')))
    .filter((cells) => cells.some((cell) => cell !== ''));
}

function refuseMixedMarks(cells: readonly string[]): void {
  const decimal = cells.find((cell) => /^[+\-−]?\d*,\d/.test(cell));
  const grouped = cells.find((cell) => /^[+\-−]?[1-9]\d{0,2}\.\d{3}(?!\d)/.test(cell));
  if (decimal !== undefined && grouped !== undefined) {
    throw new ModelError({
      code: 'ambiguous-number',
      message: `The table has the comma of "${decimal}", so "${grouped}" may group thousands.`,
      remedy: 'Use one decimal mark throughout, and nothing between thousands.',
    });
  }
}

/** A heading is the name of one of `known`, perhaps with a unit: "depth (mm)" or "load [kN]". */
export function readStudyTable(
  text: string,
  known: readonly string[],
  commas: 'part-cells' | 'are-decimal' = 'part-cells',
): StudyTable {
  const all = cellsOf(text, commas);
  const heading = all.at(0) ?? [];
  if (heading.some(startsAsNumber) || all.length === 0) {
    refuseMixedMarks(all.flat());
    return { rows: all, ignored: [] };
  }
  const columns = heading.map((caption, at) => {
    const [, name = caption, unit = ''] = /^(.*?)\s*[([](.*)[)\]]$/.exec(caption) ?? [];
    return { caption, name, unit: /^[-–1]$/.test(unit) ? '' : unit, at };
  });
  const taken = columns.filter(({ name }) => known.includes(name));
  if (taken.length === 0) {
    throw new ModelError({
      code: 'unknown-parameter',
      message: 'No heading of the table is the name of a parameter.',
      remedy:
        known.length > 0
          ? `Head its columns with ${known.join(', ')}.`
          : 'Add parameters to the model, and head the columns with their names.',
    });
  }
  const long = all.findIndex((cells) => cells.slice(heading.length).some(Boolean));
  if (long >= 0) {
    throw new ModelError({
      code: 'invalid-values',
      message: `Row ${long} of the table has more cells than its heading.`,
      remedy: 'With decimal commas, part the cells with semicolons or tabs.',
    });
  }
  const rows = all.slice(1).map((cells) =>
    taken.map(({ at, unit }) => {
      const cell = cells.at(at) ?? '';
      return /^[^a-df-z°]*\d\.?$/i.test(cell) ? `${cell} ${unit}`.trimEnd() : cell;
    }),
  );
  refuseMixedMarks(rows.flat());
  const ignored = columns.filter((column) => !taken.includes(column) && column.caption !== '');
  return {
    parameters: taken.map(({ name }) => name),
    rows,
    ignored: ignored.map((own) => own.caption),
  };
}
