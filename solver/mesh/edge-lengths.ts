import type { Mesh } from './mesh.ts';
import { topologyOfCell } from './topologies.ts';

/** From corner to corner. `first` is where the cell starts in the connectivity. */
function chordOf(
  { coordinates, connectivity }: Mesh,
  first: number,
  edge: readonly number[],
): number {
  const from = 3 * connectivity[first + edge[0]];
  const to = 3 * connectivity[first + edge[1]];
  let squared = 0;
  for (let axis = 0; axis < 3; axis++) {
    squared += (coordinates[to + axis] - coordinates[from + axis]) ** 2;
  }
  return Math.sqrt(squared);
}

function shortestEdgeOfCell(mesh: Mesh, cell: number): number {
  let shortest = Infinity;
  for (const edge of topologyOfCell(mesh, cell).edges) {
    shortest = Math.min(shortest, chordOf(mesh, mesh.cellOffsets[cell], edge) || Infinity);
  }
  return shortest;
}

function hasMarkedNode(
  { cellOffsets, connectivity }: Mesh,
  cell: number,
  marks: Uint8Array,
): boolean {
  for (let at = cellOffsets[cell]; at < cellOffsets[cell + 1]; at++) {
    if (marks[connectivity[at]] !== 0) {
      return true;
    }
  }
  return false;
}

/** The least of `shortestEdges` at the marked nodes. */
export function shortestEdgeAt(mesh: Mesh, nodeMarks: Uint8Array): number {
  let shortest = Infinity;
  for (let cell = 0; cell < mesh.cellLabels.length; cell++) {
    if (hasMarkedNode(mesh, cell, nodeMarks)) {
      shortest = Math.min(shortest, shortestEdgeOfCell(mesh, cell));
    }
  }
  return shortest;
}

/** For each node, the shortest edge of the cells round it. Collapsed edges do not count. */
export function shortestEdges(mesh: Mesh): Float64Array {
  const { cellOffsets, connectivity } = mesh;
  const lengths = new Float64Array(mesh.nodeLabels.length).fill(Infinity);
  for (let cell = 0; cell < mesh.cellLabels.length; cell++) {
    const shortest = shortestEdgeOfCell(mesh, cell);
    for (let at = cellOffsets[cell]; at < cellOffsets[cell + 1]; at++) {
      lengths[connectivity[at]] = Math.min(lengths[connectivity[at]], shortest);
    }
  }
  return lengths;
}

/** Over the edges of all cells, but for collapsed ones. It is 0 if there are none. */
export function meanEdge(mesh: Mesh): number {
  let [sum, count] = [0, 0];
  for (let cell = 0; cell < mesh.cellLabels.length; cell++) {
    for (const edge of topologyOfCell(mesh, cell).edges) {
      const length = chordOf(mesh, mesh.cellOffsets[cell], edge);
      sum += length;
      count += length > 0 ? 1 : 0;
    }
  }
  return sum / Math.max(1, count);
}
