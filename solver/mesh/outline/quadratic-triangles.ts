import type { Mesh } from '../mesh.ts';
import { topologies } from '../topologies.ts';
import type { OutlineMesher } from './outline-mesher.ts';
import { pointOnEdge, type Point } from './outline.ts';
import { leftTurn, triangleOf } from './triangulation.ts';

/** A curved side may take this share of the Jacobian at a corner. At a cusp the arc would take all. */
const greatestLoss = 0.9;

function middleOfSide(mesher: OutlineMesher, side: number): Point {
  const [a, b, across] = mesher.triangulation.pointsAt(side);
  const middle: Point = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  if (mesher.triangulation.twins[side] >= 0) {
    return middle;
  }
  const { edge, start, end } = mesher.stretchOf(side);
  const curved = pointOnEdge(mesher.boundary.edges[edge], (start + end) / 2);
  const [x, y] = [curved[0] - middle[0], curved[1] - middle[1]];
  // Moving the middle node turns the side at both of its ends, by four times as much.
  const lossAtStart = y * (across[0] - a[0]) - x * (across[1] - a[1]);
  const lossAtEnd = x * (across[1] - b[1]) - y * (across[0] - b[0]);
  const loss = (4 * Math.max(lossAtStart, lossAtEnd)) / leftTurn(a, b, across);
  const share = loss > greatestLoss ? greatestLoss / loss : 1;
  return [middle[0] + share * x, middle[1] + share * y];
}

/** The mesher's triangles with six nodes each, in their order, measured from the boundary's origin. */
export function quadraticTriangles(mesher: OutlineMesher): Mesh {
  const { points, corners, twins } = mesher.triangulation;
  const cellCount = corners.length / 3;
  const nodes = [...points];
  const connectivity = new Int32Array(6 * cellCount);
  const middleAt = (side: number): number => 6 * triangleOf(side) + 3 + (side % 3);
  corners.forEach((corner, side) => {
    const isKnown = twins[side] >= 0 && twins[side] < side;
    connectivity[middleAt(side) - 3] = corner;
    connectivity[middleAt(side)] = isKnown
      ? connectivity[middleAt(twins[side])]
      : nodes.push(middleOfSide(mesher, side)) - 1;
  });
  const coordinates = new Float64Array(3 * nodes.length);
  nodes.forEach((point, node) => coordinates.set(point, 3 * node));
  return {
    coordinates,
    nodeLabels: Int32Array.from(nodes, (_, node) => node + 1),
    cellTypes: new Uint8Array(cellCount).fill(topologies.tri6.code),
    cellOffsets: Int32Array.from({ length: cellCount + 1 }, (_, cell) => 6 * cell),
    connectivity,
    cellLabels: Int32Array.from({ length: cellCount }, (_, cell) => cell + 1),
    regions: [],
  };
}
