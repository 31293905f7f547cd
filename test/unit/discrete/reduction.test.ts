import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finishSteps } from '../../../solver/base/steps.ts';
import { addLocalMatrix, createAssembly } from '../../../solver/discrete/assembly.ts';
import { Reduction } from '../../../solver/discrete/reduction.ts';
import { SparseRows } from '../../../solver/linalg/sparse-rows.ts';
import { UnknownLayout } from '../../../solver/discrete/unknowns.ts';
import { cliquesOf, greatestDifference, randomNumbers, toDense } from '../linalg/systems.ts';

const nodeCount = 14;
const size = 2 * nodeCount;

/** From pairs of a dependent unknown and its terms. */
function listed(expansions, factor = 1) {
  const shares = new SparseRows();
  for (const [, terms] of expansions) {
    [...terms].forEach(([master, share]) => shares.push(master, factor * share));
    shares.endRow();
  }
  return { dependents: [...expansions].map(([unknown]) => unknown), shares };
}

test('a reduction follows new shares only where its matrix has room for them', () => {
  const layout = new UnknownLayout();
  layout.add('displacement', new Float64Array(12), 2);
  const isAssembled = Uint8Array.of(1, 1, 1, 1, 1, 1, 0, 0);
  const following = (...masters) => listed([[0, masters.map((master) => [master, 0.5])]]);
  const reduction = new Reduction(layout, isAssembled, following(2, 6));
  expect(reduction.follow(following(3, 6))).toBe(true);
  expect(reduction.follow(following(6))).toBe(true);
  expect(reduction.follow(following(4, 6))).toBe(false);
  expect(reduction.follow(following(2, 6, 7))).toBe(false);
  expect(reduction.follow(following(2))).toBe(false);
});

test.each([false, true])('assembly and reduction give Tᵀ K T, unsymmetric: %s', (unsymmetric) => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = randomNumbers(seed);
      const pick = (list) => list[Math.floor(random() * list.length)];
      const layout = new UnknownLayout();
      layout.add('displacement', new Float64Array(3 * nodeCount), 2);
      const isFree = new Uint8Array(size).map(() => (random() < 0.9 ? 1 : 0));
      const free = [...isFree.keys()].filter((unknown) => isFree[unknown] === 1);
      const independent = free.filter(() => random() < 0.8);
      const expansions = new Map(
        free
          .filter((unknown) => !independent.includes(unknown))
          .map((unknown) => [
            unknown,
            new Map(
              Array.from({ length: pick([0, 1, 3]) }, () => [
                pick(independent),
                pick([1, random()]),
              ]),
            ),
          ]),
      );
      const nodes = [...Array(nodeCount).keys()];
      const cells = nodes.map((node) => [...new Set([node, pick(nodes), pick(nodes)])]);
      const reduction = new Reduction(layout, isFree, listed(expansions, 2));
      const assembly = createAssembly(reduction.numbering, [cliquesOf(cells)], unsymmetric);
      expect(reduction.follow(listed(expansions))).toBe(true);
      const { count, equationOfUnknown } = reduction.equations;
      const termsOf = (unknown) =>
        isFree[unknown] ? (expansions.get(unknown) ?? [[unknown, 1]]) : [];
      const expected = new Float64Array(count * count);
      for (const cell of cells) {
        const unknowns = cell.flatMap((node) => [2 * node, 2 * node + 1]);
        const local = new Float64Array(49);
        unknowns.forEach((row, i) =>
          unknowns.forEach((column, j) => {
            const value = unsymmetric || j >= i ? random() : local[7 * j + i];
            local[7 * i + j] = value;
            for (const [a, left] of termsOf(row)) {
              for (const [b, right] of termsOf(column)) {
                expected[equationOfUnknown[a] * count + equationOfUnknown[b]] +=
                  left * value * right;
              }
            }
          }),
        );
        addLocalMatrix(assembly, Int32Array.from(cell), local, 7);
      }
      const { matrix: reduced } = finishSteps(reduction.reduce(assembly.matrix));
      const actual = toDense(reduced).flatMap((row) => [...row]);
      expect(greatestDifference(actual, expected)).toBeLessThan(1e-13);
    }),
  );
});
