import type { GroupDescription } from '../../solver/base/describe-schema.ts';
import type { ModelDocument } from '../../solver/model/document.ts';
import type { Review } from '../../solver/model/review/index.ts';
import { freeAmong } from '../editing/entries.ts';
import { valueAt, withValue } from '../editing/paths.ts';
import { startingGroup } from '../editing/starting-values.ts';

interface Named {
  readonly name: string;
}

export function reviewEntries(document: ModelDocument, key: keyof Review): readonly Named[] {
  return (valueAt(document, ['review', key]) ?? []) as Named[];
}

/** Adds an entry at the end of a list of the review, under a name that is free there. */
export function appendToReview(
  document: ModelDocument,
  key: keyof Review,
  entry: Named,
): ModelDocument {
  const entries = reviewEntries(document, key);
  const added = { ...entry, name: freeAmong(entries, entry.name) };
  return withValue(document, ['review', key], [...entries, added]);
}

export function startingPiece(kind: GroupDescription): Named {
  return { ...startingGroup(kind), name: kind.label };
}

/** What is left empty is left out, so that the document is as it was before the first piece. */
export function withReviewPiece(
  document: ModelDocument,
  key: keyof Review,
  piece: unknown,
): ModelDocument {
  const changed = withValue(document, ['review', key], piece);
  const isEmpty = Object.keys(changed.review ?? {}).length === 0;
  return isEmpty ? withValue(changed, ['review'], undefined) : changed;
}

export function removeFromReview(
  document: ModelDocument,
  key: keyof Review,
  index: number,
): ModelDocument {
  const others = reviewEntries(document, key).toSpliced(index, 1);
  return withReviewPiece(document, key, others.length > 0 ? others : undefined);
}
