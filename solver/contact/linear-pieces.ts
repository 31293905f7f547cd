import type { Patch } from '../mesh/locator.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { basisOf } from '../mesh/transition/basis.ts';
import { layoutOf } from '../mesh/transition/layout.ts';

/** Which sides show a linear piece of a pNh element: their midside nodes follow their corners. */
export function linearPieces({ macroCells = [] }: Mesh, patches: readonly Patch[]): boolean[] {
  const macroCellOf = new Map(
    macroCells.flatMap((own) => [...own.cells].map((cell) => [cell, own])),
  );
  return patches.map(({ cell, topology, nodes }) => {
    const macroCell = macroCellOf.get(cell);
    if (macroCell === undefined) {
      return false;
    }
    const basis = basisOf(layoutOf(macroCell));
    const sums = Array.from(nodes, (node) => basis.valueAt(macroCell.nodes.indexOf(node)));
    return topology.edges.every((edge) => {
      const [from, to, middle] = edge.map((a) => sums[a]);
      const isMean = (own: number): boolean =>
        Math.abs((from.get(own) ?? 0) + (to.get(own) ?? 0) - 2 * (middle.get(own) ?? 0)) < 1e-9;
      return middle.keys().every(isMean);
    });
  });
}
