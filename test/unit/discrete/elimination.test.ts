import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Elimination } from '../../../solver/discrete/elimination.ts';

const size = 8;
const isHeld = (unknown) => unknown === 0;
const vector = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: size, maxLength: size });
const terms = fc.array(fc.tuple(fc.nat(size - 1), fc.constantFrom(-3, -2, -1, 1, 2, 3)), {
  minLength: 1,
  maxLength: 4,
});
const sumOf = (row, values) => row.reduce((sum, [unknown, c]) => sum + c * values[unknown], 0);

test('chains and loops of rows are met, and their multipliers give the forces back', () => {
  fc.assert(
    fc.property(fc.array(terms, { maxLength: 10 }), vector, vector, (rows, solution, other) => {
      // The values come from one solution, so the rows agree however many are redundant.
      const elimination = new Elimination(isHeld, () => 1);
      for (const row of rows) {
        const remainder = elimination.add({
          unknowns: row.map(([unknown]) => unknown),
          coefficients: row.map(([, c]) => c),
          value: sumOf(row, solution),
          slack: 1e-9,
        });
        expect(sumOf([...(remainder?.terms ?? [])], solution)).toBeCloseTo(
          remainder?.value ?? 0,
          8,
        );
      }
      const values = Float64Array.from(other.with(0, solution[0]));
      elimination.complete(values, false);
      rows.forEach((row) => expect(sumOf(row, values)).toBeCloseTo(sumOf(row, solution), 8));

      const correction = Float64Array.from(other.with(0, 0));
      elimination.complete(correction, true);
      const { dependents, shares } = elimination.expansions();
      dependents.forEach((unknown, row) =>
        expect(sumOf(shares.termsOf(row), other)).toBeCloseTo(correction[unknown], 8),
      );

      const left = Float64Array.from(other);
      const multipliers = elimination.transfer(left);
      left.forEach((force, unknown) =>
        expect(elimination.isDependent(unknown) && force).toBeFalsy(),
      );
      rows.forEach((row, k) =>
        row.forEach(([unknown, c]) => (left[unknown] += multipliers[k] * c)),
      );
      left.forEach((force, unknown) => expect(force).toBeCloseTo(other[unknown], 8));
    }),
    { numRuns: 300 },
  );
});
