import type { Cliques } from '../linalg/block-matrix.ts';
import type { Mesh } from './mesh.ts';
import { topologyOfCell } from './topologies.ts';
import type { Topology } from './topology.ts';

type Cells = Pick<Mesh, 'cellTypes' | 'cellOffsets' | 'connectivity'>;

/** For each node of a cell, the corners in whose middle it lies. A corner has none. */
function cornersInCell({ nodeCount, cornerCount, edges, sides }: Topology): number[][] {
  const all = [...Array(cornerCount).keys()];
  const corners = Array.from({ length: nodeCount }, (_, node) => (node < cornerCount ? [] : all));
  for (const edge of edges.filter((own) => own.length === 3)) {
    corners[edge[2]] = edge.slice(0, 2);
  }
  for (const { nodes } of sides.filter(({ topology }) => topology === 'quad9')) {
    corners[nodes[8]] = nodes.slice(0, 4);
  }
  return corners;
}

/** For each node, the corners in whose middle it lies. One that is a corner of any cell has none. */
export function cornersOfNodes(cells: Cells, nodeCount: number): Cliques {
  const { cellTypes, cellOffsets, connectivity } = cells;
  const tables: number[][][] = [];
  const cellOfNode = new Int32Array(nodeCount).fill(-1);
  const placeOfNode = new Uint8Array(nodeCount).fill(255);
  for (let cell = 0; cell < cellTypes.length; cell++) {
    tables[cellTypes[cell]] ??= cornersInCell(topologyOfCell(cells, cell));
    for (let at = cellOffsets[cell]; at < cellOffsets[cell + 1]; at++) {
      // Corners come first in every cell.
      if (at - cellOffsets[cell] < placeOfNode[connectivity[at]]) {
        placeOfNode[connectivity[at]] = at - cellOffsets[cell];
        cellOfNode[connectivity[at]] = cell;
      }
    }
  }
  const cornersOf = (node: number): readonly number[] =>
    cellOfNode[node] < 0 ? [] : tables[cellTypes[cellOfNode[node]]][placeOfNode[node]];
  const offsets = new Int32Array(nodeCount + 1);
  for (let node = 0; node < nodeCount; node++) {
    offsets[node + 1] = offsets[node] + cornersOf(node).length;
  }
  const members = new Int32Array(offsets[nodeCount]);
  for (let node = 0; node < nodeCount; node++) {
    const corners = cornersOf(node);
    for (let k = 0; k < corners.length; k++) {
      members[offsets[node] + k] = connectivity[cellOffsets[cellOfNode[node]] + corners[k]];
    }
  }
  return { offsets, members };
}
