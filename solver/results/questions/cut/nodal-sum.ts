// The force through a plane from the nodal forces of the cells that it crosses.
//
// By virtual work, Σ w_a f_a over those cells is the sum of all loads and reactions times w, for any
// w that is 1 in front of the plane and 0 behind it. So the sum is in equilibrium on any mesh.
import { cross, minus, plus, scaled, type Vector } from '../../../base/vectors.ts';
import type { Resultant, ResultMesh } from '../../../discrete/snapshot.ts';
import { positionOf } from '../../../mesh/locator.ts';
import { topologies, topologyOfCell } from '../../../mesh/topologies.ts';
import type { Topology } from '../../../mesh/topology.ts';
import type { CellFilter } from '../places.ts';
import { nodalForces, type StressedBody } from './stressed-body.ts';

const zero: Vector = [0, 0, 0];

function nodesOf(mesh: ResultMesh, cell: number): Int32Array {
  return mesh.connectivity.subarray(mesh.cellOffsets[cell], mesh.cellOffsets[cell + 1]);
}

/** Those with nodes on both sides. A node on the plane counts as in front. */
export function crossedCells(
  mesh: ResultMesh,
  heights: Float64Array,
  accepts: CellFilter,
): number[] {
  const { cellOffsets, connectivity } = mesh;
  const cells: number[] = [];
  for (let cell = 0; cell < mesh.cellLabels.length; cell++) {
    let behind = 0;
    for (let entry = cellOffsets[cell]; entry < cellOffsets[cell + 1]; entry++) {
      behind += Number(heights[connectivity[entry]] < 0);
    }
    if (behind > 0 && behind < cellOffsets[cell + 1] - cellOffsets[cell] && accepts(cell)) {
      cells.push(cell);
    }
  }
  return cells;
}

/** A node's force counts `share` times, and has a further moment about the `arm`. */
interface NodeWeight {
  readonly share: number;
  readonly arm: Vector;
}

/** The topology without the centres of faces and of the cell. */
function serendipityOf({ family, cornerCount, edges }: Topology): Topology {
  return Object.values(topologies).find(
    (own) => own.family === family && own.nodeCount === cornerCount + edges.length,
  ) as Topology;
}

/**
 * The middle of a crossed edge is weighted so that a load spread evenly along the edge is parted at
 * the plane, in force and in moment. Loads on the corners stay wholly on their own side.
 */
function weightsOf(body: StressedBody, cell: number, heights: Float64Array): NodeWeight[] {
  const topology = topologyOfCell(body.mesh, cell);
  const nodes = nodesOf(body.mesh, cell);
  const weights = Array.from(nodes, (node) => ({ share: Number(heights[node] >= 0), arm: zero }));
  if (topology.order === 1) {
    return weights;
  }
  for (const [first, second, middle] of topology.edges) {
    if (weights[first].share !== weights[second].share) {
      const [behind, ahead] = (weights[first].share === 0 ? [first, second] : [second, first]).map(
        (a) => nodes[a],
      );
      const crossing = heights[behind] / (heights[behind] - heights[ahead]);
      const share = (5 - 6 * crossing) / 4;
      const edge = minus(positionOf(body, ahead), positionOf(body, behind));
      weights[middle] = { share, arm: scaled(edge, (2 - 3 * crossing ** 2) / 4 - share / 2) };
    }
  }
  const outer = serendipityOf(topology);
  const shapes = new Float64Array(outer.nodeCount);
  for (let a = outer.nodeCount; a < topology.nodeCount; a++) {
    outer.shape(topology.naturalNodes[a], shapes, new Float64Array(3 * outer.nodeCount));
    weights[a] = {
      share: shapes.reduce((sum, shape, b) => sum + shape * weights[b].share, 0),
      arm: shapes.reduce((sum, shape, b) => plus(sum, weights[b].arm, shape), zero),
    };
  }
  return weights;
}

/** What the material in front puts on that behind. The moment is about the origin. */
export function nodalSum(
  body: StressedBody,
  cells: readonly number[],
  heights: Float64Array,
): Resultant {
  let force = zero;
  let moment = zero;
  for (const cell of cells) {
    const forces = { coordinates: nodalForces(body, cell) };
    const nodes = nodesOf(body.mesh, cell);
    weightsOf(body, cell, heights).forEach(({ share, arm }, a) => {
      const own = positionOf(forces, a);
      force = plus(force, own, share);
      moment = plus(moment, cross(plus(arm, positionOf(body, nodes[a]), share), own));
    });
  }
  return { force, moment };
}

/** Whether a load, a support, a joint or a cell that is left out acts on any node of the cells. */
export function areLoaded(
  body: StressedBody,
  cells: readonly number[],
  accepts: CellFilter,
): boolean {
  const { mesh } = body;
  const isWatched = new Uint8Array(mesh.nodeLabels.length);
  cells.forEach((cell) => nodesOf(mesh, cell).forEach((node) => (isWatched[node] = 1)));
  const sums = new Float64Array(3 * isWatched.length);
  let largest = 0;
  for (let cell = 0; cell < mesh.cellLabels.length; cell++) {
    const nodes = nodesOf(mesh, cell);
    if (nodes.some((node) => isWatched[node] === 1) && accepts(cell)) {
      nodalForces(body, cell).forEach((force, at) => {
        const node = nodes[Math.floor(at / 3)];
        sums[3 * node + (at % 3)] += isWatched[node] * force;
        largest = Math.max(largest, Math.abs(force));
      });
    }
  }
  // An iteration that has converged leaves less.
  return sums.some((sum) => Math.abs(sum) > 1e-5 * largest);
}
