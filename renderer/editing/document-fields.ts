import {
  groupOf,
  type Description,
  type GroupDescription,
} from '../../solver/base/describe-schema.ts';
import type { DocumentPath } from '../../solver/base/errors.ts';
import type { RegionKind } from '../../solver/base/schema.ts';
import type { EntryList, ModelDocument } from '../../solver/model/document.ts';
import { documentDescription, entryLists } from '../../solver/model/entries.ts';
import { mapFields } from '../../solver/model/map-fields.ts';

export { documentDescription, entryLists, mapFields };

/** Names one entry of one of the document's lists. */
export interface EntryAddress {
  readonly list: EntryList;
  readonly index: number;
}

export function entryDescription(list: EntryList): Description {
  return (documentDescription.fields[list] as Description & { kind: 'list' }).item;
}

/** The kinds of entry that a list can hold. */
export function entryKinds(list: EntryList): readonly GroupDescription[] {
  const description = entryDescription(list);
  return description.kind === 'variants' ? description.variants : [description as GroupDescription];
}

export function kindAt(document: ModelDocument, { list, index }: EntryAddress): GroupDescription {
  return groupOf(entryDescription(list), document[list][index]) as GroupDescription;
}

/** The entry in which a path lies, if the document has it. */
export function entryOf(document: ModelDocument, path: DocumentPath): EntryAddress | undefined {
  const list = entryLists.find((key) => key === path[0]);
  const index = path[1];
  const exists = list !== undefined && typeof index === 'number' && index < document[list].length;
  return exists ? { list, index } : undefined;
}

export interface RegionField {
  /** From the entry. */
  readonly path: DocumentPath;
  readonly label: string;
  readonly kind: RegionKind;
  /** Undefined where it is left out, and so stands for the whole model. */
  readonly names: readonly string[] | undefined;
}

/** The fields of an entry that name regions, however deep they lie. */
export function regionFields(list: EntryList, entry: unknown): RegionField[] {
  function within(value: unknown, field: Description, path: DocumentPath): RegionField[] {
    if (field.regionKind !== undefined) {
      const names = value as string[] | undefined;
      return [{ path, label: field.label, kind: field.regionKind, names }];
    }
    if (value === undefined) {
      return [];
    }
    if (field.kind === 'list') {
      return (value as unknown[]).flatMap((item, at) => within(item, field.item, [...path, at]));
    }
    return Object.entries(groupOf(field, value)?.fields ?? {}).flatMap(([key, inner]) =>
      within((value as Record<string, unknown>)[key], inner, [...path, key]),
    );
  }
  return within(entry, entryDescription(list), []);
}

/** An entry that an edit added or changed: `preferred`, if it is one. Edits share all the rest. */
export function changedEntry(
  before: ModelDocument,
  after: ModelDocument,
  preferred?: EntryAddress,
): EntryAddress | undefined {
  const changed = entryLists.flatMap((list) => {
    const earlier = new Set<unknown>(before[list]);
    return after[list].flatMap((entry, index) => (earlier.has(entry) ? [] : { list, index }));
  });
  const isPreferred = ({ list, index }: EntryAddress): boolean =>
    list === preferred?.list && index === preferred.index;
  return changed.some(isPreferred) ? preferred : changed.at(0);
}
