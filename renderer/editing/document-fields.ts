import { groupOf, type GroupDescription } from '../../solver/base/describe-schema.ts';
import type { DocumentPath } from '../../solver/base/errors.ts';
import type { EntryList, ModelDocument } from '../../solver/model/document.ts';
import { documentDescription, entryLists } from '../../solver/model/entries.ts';
import { mapFields } from '../../solver/model/map-fields.ts';
import {
  entryDescription,
  regionFields,
  type RegionField,
} from '../../solver/model/region-fields.ts';

export {
  documentDescription,
  entryDescription,
  entryLists,
  mapFields,
  regionFields,
  type RegionField,
};

/** Names one entry of one of the document's lists. */
export interface EntryAddress {
  readonly list: EntryList;
  readonly index: number;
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
