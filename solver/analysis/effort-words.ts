import { counted } from '../base/wording.ts';
import type { Effort } from '../discrete/snapshot.ts';

/** How often a matrix was made ready for each solver: "2 factorisations", "1 multigrid set-up". */
export function preparationsInWords({
  factorisations,
  multigridSetups = 0,
}: Pick<Effort, 'factorisations' | 'multigridSetups'>): string[] {
  const direct = factorisations - multigridSetups;
  return [
    ...(multigridSetups > 0 ? [counted(multigridSetups, 'multigrid set-up')] : []),
    ...(direct > 0 || multigridSetups === 0 ? [counted(direct, 'factorisation')] : []),
  ];
}
