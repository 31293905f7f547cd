import type { DocumentPath } from '../../solver/base/errors.ts';
import type { Quantity } from '../../solver/base/schema.ts';
import type { ModelDocument } from '../../solver/model/document.ts';
import { isHeatLoad } from '../../solver/model/stages.ts';
import { valueAt, withValue } from '../editing/paths.ts';

export type CaseList = 'loadCases' | 'combinations';

/** Something that a case or a combination can give a factor. */
export interface FactorColumn {
  readonly noun: 'load' | 'support' | 'case';
  readonly name: string;
}

type FactorRow = Readonly<Record<string, Quantity>>;

export function isCaseList(list: string | undefined): list is CaseList {
  return list === 'loadCases' || list === 'combinations';
}

/** Of the supports, those that can move, and any that a case lists. */
export function factorColumns(document: ModelDocument, list: CaseList): FactorColumn[] {
  const columns = (noun: FactorColumn['noun'], entries: { name: string }[]): FactorColumn[] =>
    entries.map(({ name }) => ({ noun, name }));
  if (list === 'combinations') {
    return columns('case', document.loadCases);
  }
  const rows = document.loadCases.flatMap((own) => [...(own.loads ?? []), ...(own.supports ?? [])]);
  const isListed = (noun: string, name: string): boolean =>
    rows.some((row) => valueAt(row, [noun]) === name);
  const loads = document.loads.filter((own) => !isHeatLoad(own) || isListed('load', own.name));
  const supports = document.constraints.filter(
    ({ type, name }) =>
      !/^(fixed|roller|symmetry|tie|touching)/.test(type) || isListed('support', name),
  );
  return [...columns('load', loads), ...columns('support', supports)];
}

/** Where the row with that column's factor lies, if the entry has one. */
export function factorRowPath(
  document: ModelDocument,
  entry: DocumentPath,
  { noun, name }: FactorColumn,
): DocumentPath | undefined {
  const rows = (valueAt(document, [...entry, `${noun}s`]) ?? []) as FactorRow[];
  const place = rows.findIndex((row) => row[noun] === name);
  return place < 0 ? undefined : [...entry, `${noun}s`, place];
}

/** Without a factor the row goes. */
export function withFactor(
  document: ModelDocument,
  entry: DocumentPath,
  column: FactorColumn,
  factor: Quantity | undefined,
): ModelDocument {
  const path = [...entry, `${column.noun}s`];
  const rows = (valueAt(document, path) ?? []) as FactorRow[];
  const place = factorRowPath(document, entry, column)?.at(-1) as number | undefined;
  const own = factor === undefined ? [] : [{ [column.noun]: column.name, factor }];
  const changed = rows.toSpliced(place ?? rows.length, 1, ...own);
  return withValue(document, path, changed.length > 0 ? changed : undefined);
}
