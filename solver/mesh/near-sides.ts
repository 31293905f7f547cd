import { dot, minus, plus, type Vector } from '../base/vectors.ts';
import { BoxTree } from './box-tree.ts';
import { copyOfCells } from './facing-sides.ts';
import { inverseMapOf } from './inverse-map.ts';
import { cellPatch, normalOf, positionOf, shortestEdgeOf, sidePatches } from './locator.ts';
import type { Patch } from './locator.ts';
import type { JoinedMesh, Mesh } from './mesh.ts';
import { shapeValues } from './refinement/halving.ts';
import { surfaceSides } from './surface-sides.ts';
import type { Topology } from './topology.ts';

/** Of the size of the smaller body: the widest gap that counts as near. */
const nearShare = 0.025;

/** A side, and the nearest one of another part or copy that lies before its middle. */
export interface NearSides {
  readonly sides: readonly [Patch, Patch];
  /** Negative where they overlap. */
  readonly gap: number;
}

function emptyBox(): number[] {
  return [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
}

function widen(box: number[], mesh: Mesh, { nodes }: Patch, margin = 0): number[] {
  for (const node of nodes) {
    for (let i = 0; i < 3; i++) {
      box[i] = Math.min(box[i], mesh.coordinates[3 * node + i] - margin);
      box[3 + i] = Math.max(box[3 + i], mesh.coordinates[3 * node + i] + margin);
    }
  }
  return box;
}

function middleValues(topology: Topology): Float64Array {
  const corners = topology.naturalNodes.slice(0, topology.cornerCount);
  const middle = corners[0].map((_, i) => corners.reduce((x, c) => x + c[i], 0) / corners.length);
  return shapeValues(topology, middle);
}

/** Whether the line within `reach` of a point, either way along `normal`, meets a box. */
function pierces(
  point: Vector,
  normal: Vector,
  reach: number,
  boxes: Float64Array,
  box: number,
): boolean {
  let from = -reach;
  let to = reach;
  for (let i = 0; i < 3; i++) {
    const low = (boxes[6 * box + i] - point[i]) / normal[i];
    const high = (boxes[6 * box + 3 + i] - point[i]) / normal[i];
    from = Math.max(from, Math.min(low, high));
    to = Math.min(to, Math.max(low, high));
  }
  return from <= to;
}

/** The height of a point over a side, unless it lies beside the side's rim. */
function heightOver(mesh: Mesh, host: Patch, point: Vector, outward: Vector): number | undefined {
  const map = inverseMapOf(host.topology);
  map.solve(mesh.coordinates, host.nodes, point);
  const height = map.distance();
  const foot = [...host.nodes].reduce<Vector>(
    (sum, node, a) => plus(sum, positionOf(mesh, node), map.values[a]),
    [0, 0, 0],
  );
  const isOver = map.clamp(mesh.coordinates, host.nodes, point) <= height + 1e-9 * host.size;
  return isOver ? Math.sign(dot(minus(point, foot), outward)) * height : undefined;
}

/** Whether a node of one lies on the other, as the pole of a ball does. */
export function touchAtNode(mesh: Mesh, { sides: [side, host] }: NearSides): boolean {
  const outward = normalOf(mesh, host);
  return [...side.nodes].some((node) => {
    const height = heightOver(mesh, host, positionOf(mesh, node), outward);
    return height !== undefined && Math.abs(height) < 1e-9 * side.size;
  });
}

/** The surface sides that touch another part or copy, or nearly do, as a pin does its bore. */
export function nearSides(mesh: JoinedMesh): NearSides[] {
  const copies = copyOfCells(mesh);
  if (copies[0] === copies.at(-1)) {
    return [];
  }
  const sides = sidePatches(mesh, surfaceSides(mesh));
  const reaches = new Map<number, number>();
  for (const [copy, own] of Map.groupBy(sides, ({ cell }) => copies[cell])) {
    const box = own.reduce((sum, side) => widen(sum, mesh, side), emptyBox());
    reaches.set(copy, nearShare * Math.hypot(box[3] - box[0], box[4] - box[1], box[5] - box[2]));
  }
  const reachOf = ({ cell }: Patch): number => reaches.get(copies[cell]) ?? 0;
  const depthOf = ({ cell }: Patch): number => shortestEdgeOf(mesh, cellPatch(mesh, cell));
  const normals = sides.map((side) => normalOf(mesh, side));
  const middles = new Map(
    [...new Set(sides.map((s) => s.topology))].map((t) => [t, middleValues(t)]),
  );
  const boxes = sides.flatMap((side) => widen(emptyBox(), mesh, side, 0.05 * side.size));
  const tree = new BoxTree(Float64Array.from(boxes));
  return sides.flatMap((side, index) => {
    const point = [...side.nodes].reduce<Vector>(
      (sum, node, a) => plus(sum, positionOf(mesh, node), middles.get(side.topology)?.[a]),
      [0, 0, 0],
    );
    const reach = reachOf(side);
    let nearest: NearSides | undefined;
    const visit = (at: number): void => {
      const host = sides[at];
      const faces =
        copies[host.cell] !== copies[side.cell] && dot(normals[at], normals[index]) < -0.7;
      const gap = faces ? heightOver(mesh, host, point, normals[at]) : undefined;
      // The far faces of two thin plates look away from each other, by the depth of both.
      const isNear =
        gap !== undefined &&
        Math.abs(gap) <= Math.min(reach, reachOf(host)) &&
        -gap <= (depthOf(side) + depthOf(host)) / 2;
      if (isNear && gap < (nearest?.gap ?? Infinity)) {
        nearest = { sides: [side, host], gap };
      }
    };
    tree.forEachWhere((all, box) => pierces(point, normals[index], reach, all, box), visit);
    return nearest ?? [];
  });
}
