import type { ResultMesh } from '../../discrete/snapshot.ts';
import { topologyOfCell } from '../../mesh/topologies.ts';
import { naturalPoints } from '../point-tiles.ts';

/** The shape functions of a cell at each of its integration points. */
export function shapesAtPoints(mesh: ResultMesh, cell: number): Float64Array[] {
  const topology = topologyOfCell(mesh, cell);
  const natural = naturalPoints(mesh, cell);
  const gradients = new Float64Array(topology.nodeCount * topology.dimension);
  return Array.from({ length: natural.length / 3 }, (_, point) => {
    const weights = new Float64Array(topology.nodeCount);
    topology.shape(natural.subarray(3 * point, 3 * point + 3), weights, gradients);
    return weights;
  });
}

/** Interpolates a field of the nodes at every integration point. */
export function atPoints(mesh: ResultMesh, values: Float64Array, width: number): Float64Array {
  const { cellTypes, cellOffsets, connectivity, pointOffsets } = mesh;
  const found = new Float64Array((mesh.pointCoordinates.length / 3) * width);
  let shapes: Float64Array[] = [];
  for (let cell = 0; cell < cellTypes.length; cell++) {
    // Finding natural coordinates is slow, and most cells have the rule of the one before.
    if (!placesPoints(mesh, cell, shapes)) {
      shapes = shapesAtPoints(mesh, cell);
    }
    shapes.forEach((weights, point) => {
      const at = (pointOffsets[cell] + point) * width;
      for (let a = 0; a < weights.length; a++) {
        const node = connectivity[cellOffsets[cell] + a];
        for (let i = 0; i < width; i++) {
          found[at + i] += weights[a] * values[node * width + i];
        }
      }
    });
  }
  return found;
}

/** Whether these values of the shape functions are those at a cell's own integration points. */
export function placesPoints(
  { coordinates, connectivity, cellOffsets, pointOffsets, pointCoordinates }: ResultMesh,
  cell: number,
  shapes: readonly Float64Array[],
): boolean {
  const first = cellOffsets[cell];
  const fits = (weights: Float64Array, point: number): boolean => {
    let gap = 0;
    let size = 0;
    for (let i = 0; i < 3; i++) {
      const own = pointCoordinates[3 * (pointOffsets[cell] + point) + i];
      let offset = 0;
      for (let a = 0; a < weights.length; a++) {
        offset += weights[a] * (coordinates[3 * connectivity[first + a] + i] - own);
      }
      gap += Math.abs(offset);
      size += Math.abs(coordinates[3 * connectivity[first] + i] - own);
    }
    return gap <= 1e-9 * size;
  };
  return (
    shapes.length === pointOffsets[cell + 1] - pointOffsets[cell] &&
    shapes[0]?.length === cellOffsets[cell + 1] - first &&
    shapes.every(fits)
  );
}
