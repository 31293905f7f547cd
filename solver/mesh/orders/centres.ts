import type { Cells } from '../incidence.ts';
import { nearestNode } from '../nearest-node.ts';

/** More cells than this at one node are a fan, of which a few will do. */
const mostCellsAtCentre = 32;

export function nodesOfCell({ cellOffsets, connectivity }: Cells, cell: number): Int32Array {
  return connectivity.subarray(cellOffsets[cell], cellOffsets[cell + 1]);
}

/** The cell that an entry of the connectivity belongs to. */
export function cellOfEntry({ cellOffsets }: Cells, entry: number): number {
  let [low, high] = [0, cellOffsets.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    [low, high] = cellOffsets[middle] <= entry ? [middle, high] : [low, middle];
  }
  return low;
}

export function meanPoint(coordinates: Float64Array): number[] {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let at = 0; at < coordinates.length; at += 3) {
    x += coordinates[at];
    y += coordinates[at + 1];
    z += coordinates[at + 2];
  }
  return [x, y, z].map((sum) => (3 * sum) / coordinates.length);
}

/** The node nearest to a point, and the nodes of each cell at that node. The nearest come first. */
export function centresNear(
  coordinates: Float64Array,
  cells: Cells,
  point: readonly number[],
): Int32Array[] {
  const node = nearestNode(coordinates, point);
  const centres: Int32Array[] = [Int32Array.of(node)];
  let entry = cells.connectivity.indexOf(node);
  while (entry >= 0 && centres.length <= mostCellsAtCentre) {
    centres.push(nodesOfCell(cells, cellOfEntry(cells, entry)));
    entry = cells.connectivity.indexOf(node, entry + 1);
  }
  const mean = (nodes: Int32Array, axis: number): number =>
    nodes.reduce((sum, own) => sum + coordinates[3 * own + axis], 0) / nodes.length;
  const distance = (nodes: Int32Array): number =>
    Math.hypot(...point.map((x, axis) => mean(nodes, axis) - x));
  return centres.sort((a, b) => distance(a) - distance(b));
}
