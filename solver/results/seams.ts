import { dot, minus, plus, type Vector } from '../base/vectors.ts';
import { BoxTree } from '../mesh/box-tree.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { edgeNode, foldCosine, type SurfaceEdges } from './surface-edges.ts';
import { patternOf, wholeCell, type Surface } from './surface.ts';

/** A feature edge as one face has it. */
interface Rim {
  readonly cell: number;
  /** The same for all faces that share the edge's nodes. */
  readonly edge: string;
  readonly line: readonly Vector[];
  readonly length: number;
  readonly tangent: Vector;
  /** That of the face, or in a plane model the one that points out of the cell. */
  readonly normal: Vector;
  /** How near another edge must come. Far below the size of the face, which may be thin. */
  reach: number;
}

/** Which cells may look like one piece where they lie against each other. */
export interface Kinship {
  /** Whether no line is to part them. */
  areAlike(one: number, other: number): boolean;
  /** Whether doubled nodes between them are a real crack, and no joint. */
  mayCrack(one: number, other: number): boolean;
}

/** A mesh as rugged as this, such as one of voxels, would hold up the picture for seconds. */
const mostEdges = 20_000;

const gap = (a: Vector, b: Vector): number => Math.hypot(...minus(a, b));

function between(a: Vector, b: Vector, share: number): Vector {
  return plus(a, minus(b, a), share);
}

function pointAlong(line: readonly Vector[], share: number): Vector {
  const place = share * (line.length - 1);
  return between(line[Math.floor(place)], line[Math.ceil(place)], place % 1);
}

function passesNear(line: readonly Vector[], point: Vector, reach: number): boolean {
  return line.slice(1).some((end, k) => {
    const along = minus(end, line[k]);
    const share = Math.max(0, Math.min(1, dot(minus(point, line[k]), along) / dot(along, along)));
    return gap(between(line[k], end, share), point) <= reach;
  });
}

function edgeKey(mesh: Mesh, surface: Surface, face: number, edge: number): string {
  const [from, to] = [0, 1].map((k) => edgeNode(mesh, surface, face, edge, k));
  return from < to ? `${from} ${to}` : `${to} ${from}`;
}

function rimsOf(
  mesh: Mesh,
  surface: Surface,
  { points, normals }: { points: Float64Array; normals: Float32Array },
  uses: Int32Array,
): Rim[] {
  return Array.from({ length: uses.length / 2 }, (_, index) => {
    const [face, edge] = uses.subarray(2 * index);
    const { edges } = patternOf(surface, face);
    const of = (values: ArrayLike<number>, vertex: number): Vector => {
      const at = 3 * (surface.vertexOffsets[face] + vertex);
      return [values[at], values[at + 1], values[at + 2]];
    };
    const chord = (along: readonly number[]): Vector =>
      minus(of(points, along[along.length - 1]), of(points, along[0]));
    const lengths = edges.map((along) => Math.hypot(...chord(along)));
    const [x, y, z] = chord(edges[edge]).map((component) => component / lengths[edge]);
    const isPlane = surface.faces[2 * face + 1] === wholeCell;
    return {
      cell: surface.faces[2 * face],
      edge: edgeKey(mesh, surface, face, edge),
      line: edges[edge].map((vertex) => of(points, vertex)),
      length: lengths[edge],
      tangent: [x, y, z],
      normal: isPlane ? [y, -x, 0] : of(normals, edges[edge][surface.divisions >> 1]),
      reach: Math.min(0.03 * lengths[edge], ...lengths.map((length) => 0.3 * length || Infinity)),
    };
  });
}

function treeOf(rims: readonly Rim[]): BoxTree {
  const boxes = rims.flatMap(({ line, reach }) => [
    ...[0, 1, 2].map((i) => Math.min(...line.map((point) => point[i])) - reach),
    ...[0, 1, 2].map((i) => Math.max(...line.map((point) => point[i])) + reach),
  ]);
  return new BoxTree(Float64Array.from(boxes));
}

/** Whether the faces at one place are sides that cover each other, and else one smooth surface. */
function closeUp(rims: readonly Rim[], kinship: Kinship): boolean {
  const covers = (one: Rim, other: Rim): boolean =>
    one.cell !== other.cell && dot(one.normal, other.normal) < -0.9;
  const isCrack = (one: Rim, other: Rim): boolean =>
    one.edge !== other.edge &&
    gap(pointAlong(one.line, 0.5), pointAlong(other.line, 0.5)) < 1e-6 * one.length &&
    Math.abs(one.length - other.length) < 1e-6 * one.length &&
    kinship.mayCrack(one.cell, other.cell);
  const open = rims.filter((rim) => !rims.some((other) => covers(rim, other)));
  // Faces side by side run along their common edge in opposite senses.
  const isMet = (other: Rim): boolean =>
    other.edge !== rims[0].edge && dot(other.tangent, rims[0].tangent) < 0;
  return (
    (open.length < rims.length || rims.some(isMet)) &&
    open.every(({ normal }) => dot(normal, open[0].normal) > foldCosine) &&
    rims.every((rim) => kinship.areAlike(rim.cell, rims[0].cell) && !isCrack(rim, rims[0]))
  );
}

/**
 * The feature edges less the seams. Where meshes meet without sharing sides, as at a step of
 * refinement or a tie, each has an edge there, though the body has none.
 */
export function withoutSeams(
  mesh: Mesh,
  surface: Surface,
  shape: { points: Float64Array; normals: Float32Array },
  { features, featureUses }: SurfaceEdges,
  kinship: Kinship,
): Int32Array {
  if (features.length > 2 * mostEdges) {
    return features;
  }
  const rims = rimsOf(mesh, surface, shape, featureUses);
  const byEdge = Map.groupBy(rims, ({ edge }) => edge);
  for (const sharing of byEdge.values()) {
    const reach = Math.min(...sharing.map((rim) => rim.reach));
    sharing.forEach((rim) => (rim.reach = reach));
  }
  const tree = treeOf(rims);
  const isSeam = (own: readonly Rim[]): boolean =>
    [0.1, 0.9].every((share) => {
      const [{ line, tangent, edge }] = own;
      const point = pointAlong(line, share);
      const met = [...own];
      tree.forEachAround(point, (index) => {
        const other = rims[index];
        const isAlong = other.edge !== edge && Math.abs(dot(other.tangent, tangent)) > 0.8;
        if (isAlong && passesNear(other.line, point, other.reach)) {
          met.push(other);
        }
      });
      return closeUp(met, kinship);
    });
  const kept: number[] = [];
  for (let at = 0; at < features.length; at += 2) {
    const own = byEdge.get(edgeKey(mesh, surface, features[at], features[at + 1]));
    if (own === undefined || !isSeam(own)) {
      kept.push(features[at], features[at + 1]);
    }
  }
  return Int32Array.from(kept);
}
