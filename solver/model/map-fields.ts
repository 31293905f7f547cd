import { groupOf, type Description } from '../base/describe-schema.ts';
import type { DocumentPath } from '../base/errors.ts';
import type { ModelDocument } from './document.ts';
import { documentDescription } from './entries.ts';

type FieldChange = (value: unknown, field: Description, path: DocumentPath) => unknown;

/** Passes every innermost field that has a value through `change`. What stays is shared. */
export function mapFields(document: ModelDocument, change: FieldChange): ModelDocument {
  function map(value: unknown, field: Description, path: DocumentPath): unknown {
    if (value === undefined) {
      return value;
    }
    if (field.kind === 'list' || field.kind === 'tuple') {
      const items = value as unknown[];
      const mapped = items.map((item, index) =>
        map(item, field.kind === 'list' ? field.item : field.items[index], [...path, index]),
      );
      return mapped.every((item, index) => item === items[index]) ? value : mapped;
    }
    const group = groupOf(field, value);
    if (group === undefined) {
      return change(value, field, path);
    }
    let mapped = value as Record<string, unknown>;
    for (const [key, inner] of Object.entries(group.fields)) {
      const next = map(mapped[key], inner, [...path, key]);
      mapped = next === mapped[key] ? mapped : { ...mapped, [key]: next };
    }
    return mapped;
  }
  return map(document, documentDescription, []) as ModelDocument;
}
