import type { Description } from '../../solver/base/describe-schema.ts';
import type { DocumentPath } from '../../solver/base/errors.ts';
import type { Editor } from '../model/editor.svelte.ts';

/** An advanced field is not kept out of sight once it is at fault or differs from its default. */
export function isWorthUnfolding(editor: Editor, field: Description, path: DocumentPath): boolean {
  return (
    editor.problemsWithin(path).length > 0 ||
    JSON.stringify(editor.valueAt(path)) !== JSON.stringify(field.defaultValue)
  );
}

/** A contact has so many choices in a row that the fold of each must say whose it is. */
export function foldLabelOf({ label }: Description, path: DocumentPath): string | undefined {
  return path[0] === 'contacts' ? `More on the ${label.toLowerCase()}` : undefined;
}
