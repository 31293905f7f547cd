import { unitVector, type Vector } from '../base/vectors.ts';
import { BoxTree } from './box-tree.ts';
import { inverseMapOf } from './inverse-map.ts';
import type { Mesh } from './mesh.ts';
import { topologies, topologyOfCell } from './topologies.ts';
import type { Topology } from './topology.ts';

/** A cell, or one of its sides. */
export interface Patch {
  readonly cell: number;
  readonly topology: Topology;
  readonly nodes: ArrayLike<number> & Iterable<number>;
  /** The diagonal of the box round its nodes. */
  readonly size: number;
}

export interface Location {
  readonly patch: Patch;
  readonly distance: number;
  /** The share of the distance by which the point lies beyond the patch's rim. */
  readonly overshoot: number;
}

/** Nodes with their shares in the value at a point. */
export type Interpolation = readonly (readonly [node: number, weight: number])[];

export function positionOf({ coordinates }: Pick<Mesh, 'coordinates'>, node: number): Vector {
  return [coordinates[3 * node], coordinates[3 * node + 1], coordinates[3 * node + 2]];
}

function boxAround({ coordinates }: Mesh, nodes: Iterable<number>): number[] {
  const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (const node of nodes) {
    for (let i = 0; i < 3; i++) {
      box[i] = Math.min(box[i], coordinates[3 * node + i]);
      box[3 + i] = Math.max(box[3 + i], coordinates[3 * node + i]);
    }
  }
  return box;
}

function createPatch(mesh: Mesh, cell: number, topology: Topology, nodes: Patch['nodes']): Patch {
  const box = boxAround(mesh, nodes);
  const size = Math.hypot(box[3] - box[0], box[4] - box[1], box[5] - box[2]);
  return { cell, topology, nodes, size };
}

export function cellPatch(mesh: Mesh, cell: number): Patch {
  const nodes = mesh.connectivity.subarray(mesh.cellOffsets[cell], mesh.cellOffsets[cell + 1]);
  return createPatch(mesh, cell, topologyOfCell(mesh, cell), nodes);
}

/** `sides` are pairs of a cell and a side. */
export function sidePatches(mesh: Mesh, sides: Int32Array): Patch[] {
  return Array.from({ length: sides.length / 2 }, (_, index) => {
    const cell = sides[2 * index];
    const topology = topologyOfCell(mesh, cell);
    // The flanks of a bar are the bar itself, forwards and backwards.
    const flank = sides[2 * index + 1] === 0 ? [0, 1, 2] : [1, 0, 2];
    const side =
      topology.dimension === 1
        ? { topology: topology.name, nodes: flank.slice(0, topology.nodeCount) }
        : topology.sides[sides[2 * index + 1]];
    const nodes = side.nodes.map((local) => mesh.connectivity[mesh.cellOffsets[cell] + local]);
    return createPatch(mesh, cell, topologies[side.topology], nodes);
  });
}

/** Of a patch's own corners. A collapsed edge does not count. */
export function shortestEdgeOf({ coordinates: x }: Mesh, { topology, nodes }: Patch): number {
  let shortest = Infinity;
  for (const edge of topology.edges) {
    const a = 3 * nodes[edge[0]];
    const b = 3 * nodes[edge[1]];
    const length = Math.hypot(x[a] - x[b], x[a + 1] - x[b + 1], x[a + 2] - x[b + 2]);
    shortest = Math.min(shortest, length || Infinity);
  }
  return shortest;
}

/** The outward unit normal of a side, where it is nearest to the mean of its nodes. */
export function normalOf(mesh: Mesh, { topology, nodes }: Patch): Vector {
  const mean = (i: number): number =>
    [...nodes].reduce((sum, node) => sum + mesh.coordinates[3 * node + i], 0) / nodes.length;
  const map = inverseMapOf(topology);
  map.solve(mesh.coordinates, nodes, [mean(0), mean(1), mean(2)]);
  return unitVector(map.normal()) ?? [0, 0, 0];
}

/** `normalOf`, which finds each side's only once. */
export function normalsOn(mesh: Mesh): (side: Patch) => Vector {
  const normals = new Map<Patch, Vector>();
  return (side) => {
    const normal = normals.get(side) ?? normalOf(mesh, side);
    normals.set(side, normal);
    return normal;
  };
}

/** Finds the patch nearest to a point, among those that it lies within reach of. */
export class Locator {
  private readonly mesh: Mesh;
  private readonly patches: readonly Patch[];
  private readonly reaches: readonly number[];
  private readonly tree: BoxTree;

  constructor(mesh: Mesh, patches: readonly Patch[], reachOf: (patch: Patch) => number) {
    this.mesh = mesh;
    this.patches = patches;
    this.reaches = patches.map(reachOf);
    const boxes = new Float64Array(6 * patches.length);
    patches.forEach((patch, index) => {
      // A curved patch bulges past its nodes.
      const margin = this.reaches[index] + (patch.topology.order === 1 ? 0 : 0.1 * patch.size);
      boxAround(mesh, patch.nodes).forEach((limit, i) => {
        boxes[6 * index + i] = limit + (i < 3 ? -margin : margin);
      });
    });
    this.tree = new BoxTree(boxes);
  }

  /** All that are within reach, and that `accepts` allows. */
  all(point: Vector, accepts?: (patch: Patch) => boolean): Location[] {
    const found: Location[] = [];
    this.tree.forEachAround(point, (index) => {
      if (accepts?.(this.patches[index]) !== false) {
        this.locate(point, index, found);
      }
    });
    return found;
  }

  /** `all` for each of some points that lie close together, with one search of the tree. */
  allOfEach(points: readonly Vector[], accepts: (patch: Patch) => boolean): Location[][] {
    const { tree } = this;
    const found = points.map((): Location[] => []);
    tree.forEachNear(points, (index) => {
      if (accepts(this.patches[index])) {
        points.forEach(
          (point, at) => tree.holds(index, point) && this.locate(point, index, found[at]),
        );
      }
    });
    return found;
  }

  nearest(point: Vector, accepts?: (patch: Patch) => boolean): Location | undefined {
    return this.all(point, accepts).sort((a, b) => a.distance - b.distance)[0];
  }

  /** Adds to `found` where the point lies on a patch, if that is within reach. */
  private locate(point: Vector, index: number, found: Location[]): void {
    const { coordinates } = this.mesh;
    const patch = this.patches[index];
    // Wherever an iteration that failed has stopped, the distance from there is still true.
    const map = inverseMapOf(patch.topology);
    map.solve(coordinates, patch.nodes, point);
    const height = map.distance();
    const distance = map.clamp(coordinates, patch.nodes, point);
    if (distance <= this.reaches[index]) {
      const overshoot = Math.sqrt(Math.max(distance ** 2 - height ** 2, 0));
      found.push({ patch, distance, overshoot });
    }
  }
}

/**
 * The shape functions at a point that was located. Off a side it takes those of the side's cell,
 * continued outwards, so that a rigid turn carries the point along exactly.
 */
export function interpolationAt(mesh: Mesh, location: Location, point: Vector): Interpolation {
  const { patch, distance } = location;
  const hosts = distance > 1e-9 * patch.size ? [cellPatch(mesh, patch.cell), patch] : [patch];
  const host = hosts.find(({ topology, nodes }) =>
    inverseMapOf(topology).solve(mesh.coordinates, nodes, point),
  );
  const { topology, nodes } = host ?? patch;
  return [...inverseMapOf(topology).values]
    .map((weight, a) => [nodes[a], weight] as const)
    .filter(([, weight]) => Math.abs(weight) > 1e-12);
}
