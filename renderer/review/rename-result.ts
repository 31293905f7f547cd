import type { DocumentPath } from '../../solver/base/errors.ts';
import type { ModelDocument } from '../../solver/model/document.ts';
import { mapFields } from '../../solver/model/map-fields.ts';
import { valueAt, withValue } from '../editing/paths.ts';

/** Gives one of the user's results or axes a new name, there and wherever a form has picked it. */
export function renameResult(
  document: ModelDocument,
  entry: DocumentPath,
  to: string,
): ModelDocument {
  const from = valueAt(document, [...entry, 'name']) as string;
  const isAxis = entry[1] === 'axes';
  const siblings = valueAt(document, entry.slice(0, -1)) as { name: string }[];
  const renamed = withValue(document, [...entry, 'name'], to);
  // What names one of two namesakes means the first, and the first keeps its name.
  if (siblings.findIndex(({ name }) => name === from) !== entry.at(-1)) {
    return renamed;
  }
  return mapFields(renamed, (value, { refersTo }) => {
    if (refersTo === 'axis') {
      return isAxis && value === from ? to : value;
    }
    if (refersTo !== 'field') {
      return value;
    }
    const parts = (value as string).split('@');
    const place = isAxis ? 1 : 0;
    return parts[place] === from ? parts.with(place, to).join('@') : value;
  });
}
