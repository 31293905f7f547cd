import { groupOf, type Description } from '../../../solver/base/describe-schema.ts';
import { isPlainNumber } from '../../../solver/base/expressions.ts';
import type { EntryList } from '../../../solver/model/document.ts';
import { documentDescription, entryLists } from '../../../solver/model/entries.ts';
import { parameterValues } from '../../../solver/model/parameter-values.ts';
import type { Subject } from '../subject.ts';
import { endsOf, remarkOnEnds, tableBlocks } from '../tables.ts';
import type { Block, Chapter, ReportRow } from '../tree.ts';
import { unitsText } from '../wording.ts';
import { evaluatedText, inputDigits, InputRows } from './input-rows.ts';

const mostEntries = 60;
const mostTables = 12;

/** These have a chapter of their own. */
export const loadingLists = [
  'amplitudes',
  'histories',
  'steps',
  'loadCases',
  'combinations',
] as const;

/** With a column for what was typed, if that ever differs from the value. */
function valueTable(first: string, rows: readonly ReportRow[]): Block {
  const shares = rows.some(({ cells }) => cells[2]) ? [0.32, 0.4, 0.28] : [0.32, 0.68];
  return {
    type: 'table',
    columns: shares.map((share, at) => ({ caption: [first, 'Value', 'As typed'][at], share })),
    rows: rows.map((row) => ({ ...row, cells: row.cells.slice(0, shares.length) })),
  };
}

async function parameterBlocks({ source }: Subject): Promise<Block[]> {
  const input = source.input();
  const values = await parameterValues(input);
  const change = { from: input.units, to: source.units };
  const rows = input.parameters.map(({ name, value }, at) => {
    const own = values[at];
    const text = own ? evaluatedText(own.value, own.dimension, change) : 'See as typed';
    return { cells: [name, text, isPlainNumber(value) && own ? '' : String(value)] };
  });
  return rows.length > 0 ? [{ type: 'heading', text: 'Parameters' }, valueTable('Name', rows)] : [];
}

/** All the entries of one list of the run's input. */
export function listBlocks({ source, resolved }: Subject, list: EntryList): Block[] {
  const input = source.input();
  const { label, item } = documentDescription.fields[list] as Description & { kind: 'list' };
  const reader = new InputRows({ from: input.units, to: source.units });
  const pieces = input[list].map((typed, at) => ({
    field: item,
    typed,
    resolved: resolved[list][at],
  }));
  const rows = endsOf(pieces, mostEntries).flatMap((piece): ReportRow[] => {
    const { name } = piece.typed;
    const group = groupOf(item, piece.typed);
    const fields = reader
      .ofFields(piece, name)
      .map((own) => ({ cells: [own.label, own.value, own.typed], depth: own.depth }));
    return [
      { kind: 'heading', cells: [group?.type === undefined ? name : `${name} · ${group.label}`] },
      ...(fields.length > 0 ? fields : [{ cells: ['Settings', 'All at their defaults', ''] }]),
    ];
  });
  return rows.length === 0
    ? []
    : [
        { type: 'heading', text: label },
        valueTable('Property', rows),
        ...remarkOnEnds(pieces.length, mostEntries, 'item'),
        ...endsOf(reader.tables, mostTables).flatMap((table) =>
          // A curve is checked point by point, and a table of nodes is not.
          tableBlocks(table, table.columns.length === 2 ? 50 : 12, inputDigits),
        ),
        ...remarkOnEnds(reader.tables.length, mostTables, 'table'),
      ];
}

export async function inputChapter(subject: Subject): Promise<Chapter> {
  const { source } = subject;
  const own = new Set<string>(['parameters', ...loadingLists]);
  const { units } = source.input();
  const text =
    `This is the input as run ${source.run} solved it. ` +
    (units === source.units
      ? ''
      : `Plain numbers and formulas were typed in ${unitsText(units)}. `) +
    'Advanced settings that have their default values are left out.';
  return {
    title: 'Inputs',
    // The pages before it can be signed and filed on their own.
    startsPage: true,
    blocks: [
      { type: 'remark', text },
      ...(await parameterBlocks(subject)),
      ...entryLists.flatMap((list) => (own.has(list) ? [] : listBlocks(subject, list))),
    ],
  };
}
