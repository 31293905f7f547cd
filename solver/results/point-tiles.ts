import type { ResultMesh } from '../discrete/snapshot.ts';
import { inverseMapOf } from '../mesh/inverse-map.ts';
import { cellPatch, positionOf } from '../mesh/locator.ts';
import { topologyOfCell } from '../mesh/topologies.ts';
import { patternOf, type Surface } from './surface.ts';

/** Three natural coordinates for each integration point of a cell. */
export function naturalPoints(mesh: ResultMesh, cell: number): Float64Array {
  const { topology, nodes } = cellPatch(mesh, cell);
  const map = inverseMapOf(topology);
  const first = mesh.pointOffsets[cell];
  const points = { coordinates: mesh.pointCoordinates };
  const natural = new Float64Array(3 * (mesh.pointOffsets[cell + 1] - first));
  for (let point = 0; point < natural.length / 3; point++) {
    map.solve(mesh.coordinates, nodes, positionOf(points, first + point));
    natural.set(map.natural, 3 * point);
  }
  return natural;
}

/** Which of a cell's `naturalPoints` is nearest to a place in it. Of equals it is the first. */
export function nearestPoint(points: Float64Array, place: ArrayLike<number>): number {
  let nearest = 0;
  let least = Infinity;
  for (let at = 0; at < points.length; at += 3) {
    let square = 0;
    for (let k = 0; k < 3; k++) {
      square += (points[at + k] - (place[k] ?? 0)) ** 2;
    }
    if (square < least - 1e-9) {
      least = square;
      nearest = at / 3;
    }
  }
  return nearest;
}

/** The pieces along an edge that give a tile to each of two points, or of three. */
export function divisionsForPoints(mesh: ResultMesh): number {
  const hasThree = mesh.cellTypes.some((_, cell) => {
    const count = mesh.pointOffsets[cell + 1] - mesh.pointOffsets[cell];
    return count > 2 ** topologyOfCell(mesh, cell).dimension;
  });
  return hasThree ? 4 : 2;
}

/** The natural coordinates, in its cell, of each vertex of a face. */
export function naturalVertices(mesh: ResultMesh, surface: Surface, face: number): Float64Array {
  const cell = surface.faces[2 * face];
  const { naturalNodes } = topologyOfCell(mesh, cell);
  const { weights, vertexCount, topology } = patternOf(surface, face);
  const natural = new Float64Array(3 * vertexCount);
  for (let a = 0; a < topology.nodeCount; a++) {
    const node =
      naturalNodes[surface.entries[surface.entryOffsets[face] + a] - mesh.cellOffsets[cell]];
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      for (let k = 0; k < node.length; k++) {
        natural[3 * vertex + k] += weights[vertex * topology.nodeCount + a] * node[k];
      }
    }
  }
  return natural;
}

/**
 * The integration point that each piece of a surface stands for, or -1 where its cell has none.
 * A piece is `size` of the `vertices`, and pieces come face by face. Distances are measured in the
 * reference cell, so a stretched or curved cell is tiled as a square one is.
 */
export function pointsOfPieces(
  mesh: ResultMesh,
  surface: Surface,
  vertices: Uint32Array,
  size: number,
): Int32Array {
  const found = new Int32Array(vertices.length / size);
  const middle = new Float64Array(3);
  for (let face = 0, at = 0; face < surface.faceTypes.length; face++) {
    const cell = surface.faces[2 * face];
    const points = naturalPoints(mesh, cell);
    const natural = naturalVertices(mesh, surface, face);
    const first = surface.vertexOffsets[face];
    // The two triangles of a square go together, or the edge of a tile would be a saw.
    const span = patternOf(surface, face).topology.family === 'quadrilateral' ? 2 * size : size;
    for (; at < vertices.length && vertices[at] < surface.vertexOffsets[face + 1]; at += span) {
      middle.fill(0);
      for (let corner = at; corner < at + span; corner++) {
        for (let k = 0; k < 3; k++) {
          middle[k] += natural[3 * (vertices[corner] - first) + k] / span;
        }
      }
      const point = mesh.pointOffsets[cell] + nearestPoint(points, middle);
      found.fill(points.length > 0 ? point : -1, at / size, (at + span) / size);
    }
  }
  return found;
}
