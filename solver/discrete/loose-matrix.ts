import type { Cliques } from '../linalg/block-matrix.ts';
import { findBlock } from '../linalg/block-pattern.ts';
import type { Assembly } from './assembly.ts';
import type { UnknownLayout } from './unknowns.ts';

// Joints and springs act on any few unknowns, and not on all those of some owners.

function ownersOf(layout: UnknownLayout, unknowns: readonly number[]): number[] {
  return [...new Set(unknowns.map((unknown) => layout.ownerOf(unknown)))];
}

/** The couplings that give room for a matrix on each list of unknowns. */
export function cliquesOf(layout: UnknownLayout, lists: readonly (readonly number[])[]): Cliques {
  const owners = lists.map((unknowns) => ownersOf(layout, unknowns));
  const offsets = new Int32Array(lists.length + 1);
  owners.forEach(({ length }, at) => (offsets[at + 1] = offsets[at] + length));
  return { offsets, members: Int32Array.from(owners.flat()) };
}

/** Adds a matrix whose rows and columns are `unknowns`. Blocks that the pattern lacks are left out. */
export function addLooseMatrix(
  { equationOfUnknown, groupOfOwner, matrix }: Assembly,
  layout: UnknownLayout,
  unknowns: readonly number[],
  entryAt: (row: number, column: number) => number,
): void {
  const { pattern, values, upper } = matrix;
  const { groupStart, valueStart } = pattern;
  const groups = unknowns.map((unknown) => groupOfOwner[layout.ownerOf(unknown)]);
  const places = unknowns.map((unknown, k) => equationOfUnknown[unknown] - groupStart[groups[k]]);
  const order = [...unknowns.keys()]
    .filter((k) => equationOfUnknown[unknowns[k]] >= 0)
    .sort((a, b) => groups[a] - groups[b]);
  for (let b = 0, top = 0; b < order.length; b++) {
    const column = order[b];
    top = groups[column] === groups[order[top]] ? top : b;
    for (let a = top, group = -1, block = -1; a < order.length; a++) {
      const row = order[a];
      if (groups[row] !== group) {
        group = groups[row];
        block = findBlock(pattern, group, groups[column]);
      }
      if (block >= 0) {
        const height = groupStart[group + 1] - groupStart[group];
        const at = valueStart[block] + places[column] * height + places[row];
        values[at] += entryAt(row, column);
        if (upper !== undefined) {
          upper[at] += entryAt(column, row);
        }
      }
    }
  }
}
