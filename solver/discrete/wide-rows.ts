// An unknown that has a stiffness and follows a whole face, as under a distributing coupling that
// is held, would couple all of that face. It is kept out of the matrix, as its border.
import type { BlockMatrix } from '../linalg/block-matrix.ts';
import { diagonalOf } from '../linalg/block-pattern.ts';
import type { SparseRows } from '../linalg/sparse-rows.ts';
import { Elimination, type Expansions } from './elimination.ts';

/** With fewer terms, the dense block is small and does not hinder multigrid. */
const leastWidth = 200;
/** Each takes the iterative solver one more vector. */
const mostWideRows = 96;

/** The dependent unknowns that make the border. There are none if they would be too many. */
export function wideDependents(
  { dependents, shares: { starts } }: Expansions,
  hasStiffness: (unknown: number) => boolean,
): number[] {
  const wide = dependents.filter(
    (unknown, row) => starts[row + 1] - starts[row] >= leastWidth && hasStiffness(unknown),
  );
  return wide.length <= mostWideRows ? wide : [];
}

/**
 * Adds springs to a matrix, and answers them. They hold as many equations as the border has rows,
 * which stop the same motions as those, and any that have no stiffness but through the border.
 */
export function addAnchors(
  matrix: BlockMatrix,
  shares: SparseRows,
  corner: Float64Array,
): Map<number, number> {
  const diagonal = diagonalOf(matrix);
  const anchors = new Map<number, number>();
  const elimination = new Elimination(
    (equation) => !(diagonal[equation] > 0),
    () => 1,
  );
  for (let row = 0; row < shares.count; row++) {
    const terms = shares.termsOf(row);
    for (const [equation, share] of terms.filter(([own]) => diagonal[own] === 0)) {
      const stiffness = Math.abs(corner[row * (shares.count + 1)]) * share ** 2;
      anchors.set(equation, (anchors.get(equation) ?? 0) + stiffness);
    }
    const unknowns = terms.map(([equation]) => equation);
    const coefficients = terms.map(([, share]) => share);
    elimination.add({ unknowns, coefficients, value: 0, slack: 1e-6 });
    const pivot = elimination.pivotOf(row);
    if (pivot !== undefined) {
      anchors.set(pivot, diagonal[pivot]);
    }
  }
  const { groupStart, columnStart, valueStart } = matrix.pattern;
  anchors.forEach((stiffness, equation) => {
    const group = groupStart.findIndex((start) => start > equation) - 1;
    const stride = groupStart[group + 1] - groupStart[group] + 1;
    matrix.values[valueStart[columnStart[group]] + (equation - groupStart[group]) * stride] +=
      stiffness;
  });
  return anchors;
}
