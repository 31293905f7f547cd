import type { Symmetry } from '../../solver/model/review/symmetry.ts';
import { suggestSymmetry as suggestFor } from '../../solver/results/suggested-symmetry.ts';
import { fittedSymmetry } from '../../solver/results/symmetry.ts';
import type { RunChoice } from './records.ts';
import { sourceOf } from './run-source.ts';
import type { ProjectStore } from './store.ts';

export async function suggestSymmetry(
  store: ProjectStore,
  choice: RunChoice,
): Promise<Symmetry | null> {
  return (await suggestFor(sourceOf(store, choice))) ?? null;
}

/** With the model itself. It refuses a symmetry that does not fit the run's mesh. */
export async function countCopies(
  store: ProjectStore,
  choice: RunChoice,
  typed: Symmetry,
): Promise<number> {
  return (await fittedSymmetry(sourceOf(store, choice), typed)).copies.length;
}
