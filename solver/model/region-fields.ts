import { groupOf, type Description } from '../base/describe-schema.ts';
import type { DocumentPath } from '../base/errors.ts';
import type { RegionKind } from '../base/schema.ts';
import type { EntryList } from './document.ts';
import { documentDescription } from './entries.ts';

export function entryDescription(list: EntryList): Description {
  return (documentDescription.fields[list] as Description & { kind: 'list' }).item;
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
