// The lines that faces make in a plane model, or that a plane cuts from those of a solid.
import { dot, minus, plus, type Vector } from '../../base/vectors.ts';
import { positionOf, type Patch } from '../../mesh/locator.ts';
import type { Mesh } from '../../mesh/mesh.ts';

/** It lies a share of the way from one node to another, or to the same. */
export interface LineVertex {
  readonly from: number;
  readonly to: number;
  readonly share: number;
  readonly place: Vector;
  /** In a solid, that of a face on which it lies. */
  readonly size?: number;
}

export interface FaceLine {
  /** A closed line ends with its first. */
  readonly vertices: readonly LineVertex[];
  readonly isClosed: boolean;
}

type Segment = readonly [LineVertex, LineVertex];

const keyOf = ({ from, to }: LineVertex): string => `${Math.min(from, to)} ${Math.max(from, to)}`;

function atNode(mesh: Mesh, node: number): LineVertex {
  return { from: node, to: node, share: 0, place: positionOf(mesh, node) };
}

function joined(segments: readonly Segment[]): FaceLine[] {
  const links = new Map<string, { vertex: LineVertex; others: Set<string> }>();
  for (const ends of segments.filter(([a, b]) => keyOf(a) !== keyOf(b))) {
    ends.forEach((vertex, end) => {
      const link = links.get(keyOf(vertex)) ?? { vertex, others: new Set() };
      link.others.add(keyOf(ends[1 - end]));
      links.set(keyOf(vertex), link);
    });
  }
  const lines: FaceLine[] = [];
  // Open lines start at their ends.
  const starts = [...links.values()].sort((a, b) => a.others.size - b.others.size);
  for (const start of starts) {
    const vertices = [start.vertex];
    let last = start;
    while (last.others.size > 0) {
      const [key] = last.others;
      const next = links.get(key) ?? last;
      last.others.delete(key);
      next.others.delete(keyOf(last.vertex));
      vertices.push(next.vertex);
      last = next;
    }
    if (vertices.length > 1) {
      lines.push({ vertices, isClosed: last === start });
    }
  }
  return lines;
}

export function edgeLines(mesh: Mesh, faces: readonly Patch[]): FaceLine[] {
  return joined(
    faces.flatMap(({ nodes }): Segment[] => {
      const [a, b, middle] = Array.from(nodes, (node) => atNode(mesh, node));
      return middle === undefined
        ? [[a, b]]
        : [
            [a, middle],
            [middle, b],
          ];
    }),
  );
}

/** `normal` is a unit vector. The rim of a face goes through the midside nodes that `counts`. */
export function sectionLines(
  mesh: Mesh,
  faces: readonly Patch[],
  plane: { readonly point: Vector; readonly normal: Vector },
  counts: (node: number) => boolean,
): FaceLine[] {
  const segmentsOf = ({ topology, nodes, size }: Patch): Segment[] => {
    const heightOf = (node: number): number => {
      const height = dot(minus(positionOf(mesh, node), plane.point), plane.normal);
      return Math.abs(height) < 1e-6 * size ? 0 : height;
    };
    const rim = topology.edges.flatMap(([a, , middle]) =>
      middle !== undefined && counts(nodes[middle]) ? [nodes[a], nodes[middle]] : [nodes[a]],
    );
    const heights = rim.map(heightOf);
    const next = (k: number): number => (k + 1) % rim.length;
    if (heights.every((height) => height === 0)) {
      return [];
    }
    if (heights.every((height) => height >= 0) || heights.every((height) => height <= 0)) {
      return rim.flatMap((node, k): Segment[] =>
        heights[k] === 0 && heights[next(k)] === 0
          ? [[atNode(mesh, node), atNode(mesh, rim[next(k)])]]
          : [],
      );
    }
    const crossings = rim.flatMap((from, k): LineVertex | [] => {
      const to = rim[next(k)];
      if (heights[k] * heights[next(k)] >= 0) {
        return heights[k] === 0 ? atNode(mesh, from) : [];
      }
      const share = heights[k] / (heights[k] - heights[next(k)]);
      const start = positionOf(mesh, from);
      return { from, to, share, place: plus(start, minus(positionOf(mesh, to), start), share) };
    });
    return [[crossings[0], crossings[crossings.length - 1]]];
  };
  return joined(
    faces.flatMap((face) =>
      segmentsOf(face).map(([a, b]): Segment => [
        { ...a, size: face.size },
        { ...b, size: face.size },
      ]),
    ),
  );
}
