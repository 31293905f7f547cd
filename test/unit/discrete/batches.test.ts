import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planBatches } from '../../../solver/discrete/batches.ts';

test('each cell is in one batch, which waits for every earlier one that shares a node with it', () => {
  const coordinates = Float64Array.from({ length: 600 }, (_, at) => (at % 3 === 0 ? at : 0));
  const cell = fc.tuple(fc.nat(190), fc.nat(9)).map(([node, reach]) => [node, node + reach]);
  fc.assert(
    fc.property(fc.array(cell, { minLength: 1, maxLength: 200, size: 'max' }), (cells) => {
      const { sequence, starts, awaited } = planBatches(
        Int32Array.from(cells.flat()),
        2,
        coordinates,
      );
      expect([...sequence.toSorted()]).toEqual([...cells.keys()]);
      expect(starts.at(-1)).toBe(cells.length);
      const nodes = [...awaited.keys()].map(
        (batch) =>
          new Set(
            [...sequence.subarray(starts[batch], starts[batch + 1])].flatMap((at) => cells[at]),
          ),
      );
      const needed = nodes.map(
        (own, batch) =>
          1 + nodes.slice(0, batch).findLastIndex((other) => !other.isDisjointFrom(own)),
      );
      expect([...awaited]).toEqual(needed);
    }),
  );
});
