import type { NodalValues } from './nodal-values.ts';
import { withoutNoise } from './noise.ts';

export interface Extreme {
  readonly value: number;
  /** The index of a node that has it. */
  readonly node: number;
  /** Its row of the table. */
  readonly row: number;
  /** Which copy of a symmetric model has it, where a picture shows them. The model itself is 0. */
  readonly copy?: number;
}

export interface Extremes {
  readonly minimum: Extreme;
  readonly maximum: Extreme;
  /** Whether the two differ by rounding alone. They then have one value. */
  readonly isUniform: boolean;
}

/**
 * The least and greatest of a scalar over the whole body, inside as well as on its surface. Nodes
 * of no cell are no part of it. If any value is not a number, neither are the extremes, unless the
 * table may have gaps. Of nodes
 * that share an extreme, as mirrored ones do, the one of the highest `preference` is named.
 */
export function extremesOf(
  scalar: NodalValues,
  noise: number,
  preference: (node: number) => number = (node) => -node,
): Extremes {
  const { values, rowNodes } = scalar;
  const filled = scalar.mayHaveGaps && scalar.entryRows.filter((row) => !Number.isNaN(values[row]));
  const entryRows = filled && filled.length > 0 ? filled : scalar.entryRows;
  let least = Infinity;
  let greatest = -Infinity;
  for (let entry = 0; entry < entryRows.length; entry++) {
    least = Math.min(least, values[entryRows[entry]]);
    greatest = Math.max(greatest, values[entryRows[entry]]);
  }
  const isUniform = greatest - least <= noise;
  const extreme = (value: number): Extreme => {
    let found = entryRows[0];
    let best = -Infinity;
    for (let entry = 0; entry < entryRows.length && !isUniform; entry++) {
      const row = entryRows[entry];
      // Far below the noise level, lest a field that barely varies should name the wrong node.
      if (Math.abs(values[row] - value) <= noise / 100 && preference(rowNodes[row]) > best) {
        found = row;
        best = preference(rowNodes[row]);
      }
    }
    const shown = withoutNoise(isUniform ? (least + greatest) / 2 : value, noise);
    return { value: shown, node: rowNodes[found], row: found };
  };
  return { minimum: extreme(least), maximum: extreme(greatest), isUniform };
}
