import { groupOf, type Description } from '../base/describe-schema.ts';
import type { DocumentPath, Fault } from '../base/errors.ts';
import { choiceInWords, doubtIn, plainNumber } from '../base/typed-numbers.ts';

/** The description of what lies under `key` of a value. A table's rows and cells have its own. */
function inner(field: Description, value: object, key: string): Description | undefined {
  switch (field.kind) {
    case 'table':
      return field;
    case 'list':
      return field.item;
    case 'tuple':
      return field.items.at(Number(key));
    default: {
      const owner = field.kind === 'quantity' ? field.table : field;
      const fields = (owner && groupOf(owner, value)?.fields) ?? {};
      return Object.hasOwn(fields, key) ? fields[key] : undefined;
    }
  }
}

/** A copy in which text such as "0,3" has become a number wherever only a number may stand. */
export function withNumbersRead(
  value: unknown,
  field: Description | undefined,
  faults: Fault[],
  path: DocumentPath = [],
): unknown {
  if (typeof value === 'string' && (field?.kind === 'table' || field?.kind === 'number')) {
    const doubt = doubtIn(value);
    if (doubt !== undefined) {
      const message = `"${doubt.number}" can be read in two ways.`;
      faults.push({
        code: 'ambiguous-number',
        message,
        remedy: choiceInWords(doubt),
        at: { path },
      });
    }
    return plainNumber(value) ?? value;
  }
  if (field === undefined || typeof value !== 'object' || value === null) {
    return value;
  }
  const read = (item: unknown, key: string | number): unknown =>
    withNumbersRead(item, inner(field, value, String(key)), faults, [...path, key]);
  return Array.isArray(value)
    ? value.map(read)
    : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, read(item, key)]));
}
