import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addLocalMatrix, createAssembly } from '../../../solver/discrete/assembly.ts';
import { numberEquations } from '../../../solver/discrete/equations.ts';
import { UnknownLayout } from '../../../solver/discrete/unknowns.ts';
import { cliquesOf, toDense } from '../linalg/systems.ts';

test('a local matrix is added entry for entry, whatever is held and however its owners come', () => {
  const layout = new UnknownLayout();
  layout.add('displacement', new Float64Array(3 * 30), 3);
  layout.add('other', new Float64Array(3 * 3), 4);
  const starts = layout.ownerStarts();
  const lists = fc.array(fc.nat(layout.ownerCount - 1), { maxLength: 40, size: 'max' });
  const holds = fc.array(fc.nat(layout.unknownCount - 1), { maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(lists, holds, fc.boolean(), (owners, held, unsymmetric) => {
      const isFree = new Uint8Array(layout.unknownCount).map((_, at) =>
        held.includes(at) ? 0 : 1,
      );
      const equations = numberEquations(layout, isFree);
      const rows = owners.flatMap((own) => [
        ...equations.equationOfUnknown.subarray(starts[own], starts[own + 1]),
      ]);
      const stride = rows.length + 2;
      const entry = (i, j) => 1 + i * j + (unsymmetric ? 3 * i : i) + j;
      const local = new Float64Array(stride ** 2).map((_, at) =>
        entry(Math.floor(at / stride), at % stride),
      );
      const assembly = createAssembly(equations, [cliquesOf([owners])], unsymmetric);
      addLocalMatrix(assembly, Int32Array.from(owners), local, stride);
      const expected = Array.from({ length: equations.count }, () =>
        Array(equations.count).fill(0),
      );
      rows.forEach((row, i) =>
        rows.forEach((column, j) => {
          if (row >= 0 && column >= 0) {
            expected[row][column] += entry(i, j);
          }
        }),
      );
      expect(toDense(assembly.matrix).join(';')).toBe(expected.join(';'));
    }),
    { numRuns: 40 },
  );
});
