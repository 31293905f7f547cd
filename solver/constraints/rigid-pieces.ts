import { boundingBox } from '../mesh/bounds.ts';
import { cellsJoinedBySides } from '../mesh/connectedness.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { topologyOfCell } from '../mesh/topologies.ts';

/** In the order of their first cells. */
function bulkPieces(mesh: Mesh): number[][] {
  const sets = cellsJoinedBySides(mesh);
  const pieceOfRoot = new Int32Array(mesh.cellLabels.length).fill(-1);
  const pieces: number[][] = [];
  for (let cell = 0; cell < pieceOfRoot.length; cell++) {
    if (topologyOfCell(mesh, cell).dimension > 1) {
      const root = sets.find(cell);
      if (pieceOfRoot[root] < 0) {
        pieceOfRoot[root] = pieces.push([]) - 1;
      }
      pieces[pieceOfRoot[root]].push(cell);
    }
  }
  return pieces;
}

/** The pieces of a mesh: cells joined side to side, which without strain move as one rigid body. */
export class RigidPieces {
  /** The cells of each piece. Bars belong to none. */
  readonly cells: readonly (readonly number[])[];
  /** The first piece that each node belongs to, or −1. */
  readonly pieceOfNode: Int32Array;
  /** Nodes that belong to a further piece, with that piece. */
  readonly sharedNodes: (readonly [node: number, piece: number])[] = [];
  private readonly coordinates: Float64Array;
  private readonly centre: readonly number[];
  /** The size of the model. */
  readonly reach: number;

  constructor(mesh: Mesh) {
    const { min, max, diagonal } = boundingBox(mesh);
    this.cells = bulkPieces(mesh);
    this.coordinates = mesh.coordinates;
    this.centre = [0, 1, 2].map((axis) => (min[axis] + max[axis]) / 2);
    this.reach = diagonal || 1;
    this.pieceOfNode = new Int32Array(mesh.nodeLabels.length).fill(-1);
    const lastPiece = this.pieceOfNode.slice();
    this.cells.forEach((cells, piece) => {
      for (const cell of cells) {
        this.claimNodes(mesh, cell, piece, lastPiece);
      }
    });
  }

  /**
   * Adds to `row` the displacement of a node along an axis under each of the six rigid motions:
   * slides along X, Y and Z, and turns about them that move the model by about as much.
   */
  addMotions(row: Float64Array, node: number, axis: number, factor: number): void {
    const next = (axis + 1) % 3;
    const last = (axis + 2) % 3;
    const { coordinates, centre, reach } = this;
    row[axis] += factor;
    row[3 + next] += (factor * (coordinates[3 * node + last] - centre[last])) / reach;
    row[3 + last] -= (factor * (coordinates[3 * node + next] - centre[next])) / reach;
  }

  private claimNodes(mesh: Mesh, cell: number, piece: number, lastPiece: Int32Array): void {
    const { cellOffsets, connectivity } = mesh;
    for (let at = cellOffsets[cell]; at < cellOffsets[cell + 1]; at++) {
      const node = connectivity[at];
      if (lastPiece[node] < 0) {
        this.pieceOfNode[node] = piece;
      } else if (lastPiece[node] !== piece) {
        this.sharedNodes.push([node, piece]);
      }
      lastPiece[node] = piece;
    }
  }
}
