import type { Description } from '../../solver/base/describe-schema.ts';
import type { DocumentPath } from '../../solver/base/errors.ts';

const inSteps: Partial<Record<string, string>> = {
  increments: 'Not set: automatic',
  deformation: 'As in the step before',
  snapshots: 'As in the step before',
  iteration: 'As in the step before',
};

/** What the choice to leave a field out is called. */
export function unsetLabelOf({ label, unset }: Description, path: DocumentPath): string {
  if (unset !== undefined) {
    return unset;
  }
  if (path[0] === 'steps' || path[0] === 'histories') {
    return inSteps[String(path.at(-1))] ?? 'Not set';
  }
  if (path[0] === 'contacts' && path.length === 3 && path[2] === 'method') {
    return 'Default: mortar';
  }
  if (path[0] === 'contacts' && path.length === 5 && path[2] === 'changes') {
    return 'As before';
  }
  if (path[0] === 'materials' && path.length === 3) {
    return 'None';
  }
  return /penalty$/i.test(label) ? 'None: exact' : 'Not set';
}
