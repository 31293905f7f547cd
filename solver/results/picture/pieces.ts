// Triangles and lines whose vertices are material points, and so can be cut and still take any field.
import { cross, dot, minus, type Vector } from '../../base/vectors.ts';
import type { ResultMesh } from '../../discrete/snapshot.ts';
import { topologyOfCell } from '../../mesh/topologies.ts';
import { naturalPoints, naturalVertices, nearestPoint } from '../point-tiles.ts';
import { positionsAt, type CellPoints, type Slice } from '../slice.ts';
import type { Surface } from '../surface.ts';
import { tripleAt } from './vectors.ts';

export interface Vertices extends CellPoints {
  /** x, y, z in the unloaded model. */
  readonly rest: Float64Array;
}

export interface Pieces {
  readonly vertices: Vertices;
  /** 3 for triangles, and 2 for lines. The vertices of a piece lie in one cell. */
  readonly size: number;
  readonly indices: Uint32Array;
}

/** Keeps what lies behind it. Its normal has the length 1. */
export interface Knife {
  readonly normal: Vector;
  readonly level: number;
  /** What is nearer than this lies on it. */
  readonly rounding: number;
}

export function heightAbove({ normal, level, rounding }: Knife, point: Vector): number {
  const height = dot(point, normal) - level;
  return Math.abs(height) < rounding ? 0 : height;
}

export function surfaceVertices(mesh: ResultMesh, surface: Surface, rest: Float64Array): Vertices {
  const { faces, vertexOffsets } = surface;
  const cells = new Int32Array(rest.length / 3);
  const natural = new Float64Array(rest.length);
  for (let face = 0; face < faces.length / 2; face++) {
    cells.fill(faces[2 * face], vertexOffsets[face], vertexOffsets[face + 1]);
    natural.set(naturalVertices(mesh, surface, face), 3 * vertexOffsets[face]);
  }
  return { cells, natural, rest };
}

/** Each vertex lies a share of the way from one old vertex to another. */
function between(old: Vertices, froms: number[], tos: number[], shares: number[]): Vertices {
  const mixed = (values: Float64Array): Float64Array => {
    const result = new Float64Array(3 * froms.length);
    for (let at = 0; at < result.length; at++) {
      const k = Math.floor(at / 3);
      const start = values[3 * froms[k] + (at % 3)];
      result[at] = start + shares[k] * (values[3 * tos[k] + (at % 3)] - start);
    }
    return result;
  };
  const cells = Int32Array.from(froms, (from) => old.cells[from]);
  return { cells, natural: mixed(old.natural), rest: mixed(old.rest) };
}

/** The same pieces, with no vertex that they do not use. */
export function compacted({ vertices, size, indices }: Pieces): Pieces {
  const places = new Int32Array(vertices.cells.length).fill(-1);
  const used: number[] = [];
  const renumbered = indices.map((old) =>
    places[old] < 0 ? (places[old] = used.push(old) - 1) : places[old],
  );
  return {
    vertices: between(
      vertices,
      used,
      used,
      used.map(() => 0),
    ),
    size,
    indices: renumbered,
  };
}

/** What a knife leaves, and the lines along which it has cut triangles. */
export function clipped(pieces: Pieces, knife: Knife): { kept: Pieces; rim: Pieces } {
  const { vertices, size, indices } = pieces;
  const count = vertices.cells.length;
  const heights = new Float64Array(count).map((_, k) =>
    heightAbove(knife, tripleAt(vertices.rest, k)),
  );
  const froms: number[] = [];
  const tos: number[] = [];
  const shares: number[] = [];
  const places = new Int32Array(count).fill(-1);
  const crossings = new Map<number, number>();
  const add = (from: number, to: number, share: number): number => {
    tos.push(to);
    shares.push(share);
    return froms.push(from) - 1;
  };
  const own = (old: number): number =>
    places[old] < 0 ? (places[old] = add(old, old, 0)) : places[old];
  const crossing = (behind: number, ahead: number): number => {
    const key = behind * count + ahead;
    const share = heights[behind] / (heights[behind] - heights[ahead]);
    const place = share === 1 ? own(ahead) : (crossings.get(key) ?? add(behind, ahead, share));
    crossings.set(key, place);
    return place;
  };

  const kept: number[] = [];
  const rim: number[] = [];
  const corners: number[] = [];
  for (let at = 0; at < indices.length; at += size) {
    let [leaves, enters] = [-1, -1];
    corners.length = 0;
    for (let k = 0; k < size; k++) {
      const here = indices[at + k];
      const next = indices[at + ((k + 1) % size)];
      if (heights[here] < 0) {
        corners.push(own(here));
      }
      if (heights[here] < 0 && heights[next] >= 0) {
        corners.push((leaves = crossing(here, next)));
      } else if (heights[here] >= 0 && heights[next] < 0) {
        corners.push((enters = crossing(next, here)));
      }
    }
    if (size === 2 && corners.length > 0) {
      // Going there and back, a line meets the knife twice in one place.
      kept.push(corners[0], corners[1]);
    }
    for (let k = 2; size === 3 && k < corners.length; k++) {
      if (
        corners[k - 1] !== corners[k] &&
        corners[0] !== corners[k] &&
        corners[0] !== corners[k - 1]
      ) {
        kept.push(corners[0], corners[k - 1], corners[k]);
      }
    }
    if (size === 3 && leaves !== enters) {
      rim.push(leaves, enters);
    }
  }
  const left = between(vertices, froms, tos, shares);
  return {
    kept: { vertices: left, size, indices: Uint32Array.from(kept) },
    rim: compacted({ vertices: left, size: 2, indices: Uint32Array.from(rim) }),
  };
}

/** The triangles of a slice through solids, facing as its plane does, and the outline of each cell. */
export function cutFace(mesh: ResultMesh, slice: Slice): { face: Pieces; outlines: Pieces } {
  const rest = positionsAt(mesh, slice);
  const vertices = { cells: slice.cells, natural: slice.natural, rest };
  const indices = slice.facets.slice();
  const lone = new Map<number, readonly [number, number]>();
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = indices.subarray(at, at + 3);
    const corner = tripleAt(rest, a);
    const area = cross(minus(tripleAt(rest, b), corner), minus(tripleAt(rest, c), corner));
    if (dot(area, slice.normal) < 0) {
      indices.set([a, c, b], at);
    }
    for (const edge of [
      [a, b],
      [b, c],
      [c, a],
    ] as const) {
      const key = Math.min(...edge) * slice.cells.length + Math.max(...edge);
      if (!lone.delete(key)) {
        lone.set(key, edge);
      }
    }
  }
  return {
    face: { vertices, size: 3, indices },
    outlines: compacted({
      vertices,
      size: 2,
      indices: Uint32Array.from([...lone.values()].flat()),
    }),
  };
}

/** In the natural coordinates of its cell. */
function middleOf(mesh: ResultMesh, { vertices, size, indices }: Pieces, at: number): number[] {
  const { family } = topologyOfCell(mesh, vertices.cells[indices[at]]);
  const isBoxy = family === 'quadrilateral' || family === 'hexahedron';
  return [0, 1, 2].map((i) => {
    const own = Array.from(indices.subarray(at, at + size), (k) => vertices.natural[3 * k + i]);
    // The two triangles of a square go together, or the edge of a tile would be a saw.
    return isBoxy
      ? (Math.min(...own) + Math.max(...own)) / 2
      : own.reduce((sum, x) => sum + x) / size;
  });
}

/** The integration point that each piece stands for, or -1 where its cell has none. */
export function pointsOf(mesh: ResultMesh, pieces: Pieces): Int32Array {
  const { vertices, size, indices } = pieces;
  const found = new Int32Array(indices.length / size);
  let known: { cell: number; points: Float64Array } | undefined;
  for (let at = 0; at < indices.length; at += size) {
    const cell = vertices.cells[indices[at]];
    known = known?.cell === cell ? known : { cell, points: naturalPoints(mesh, cell) };
    const nearest = nearestPoint(known.points, middleOf(mesh, pieces, at));
    found[at / size] = known.points.length > 0 ? mesh.pointOffsets[cell] + nearest : -1;
  }
  return found;
}

/** The node with the largest share in each piece. */
export function nodesOf(mesh: ResultMesh, pieces: Pieces): Int32Array {
  const { vertices, size, indices } = pieces;
  const [shares, slopes] = [new Float64Array(27), new Float64Array(81)];
  return new Int32Array(indices.length / size).map((_, piece) => {
    const cell = vertices.cells[indices[size * piece]];
    const topology = topologyOfCell(mesh, cell);
    topology.shape(middleOf(mesh, pieces, size * piece), shares, slopes);
    const own = shares.subarray(0, topology.nodeCount);
    return mesh.connectivity[mesh.cellOffsets[cell] + own.indexOf(Math.max(...own))];
  });
}

/** Gives each piece vertices of its own. */
export function separated({ vertices, size, indices }: Pieces): Pieces {
  const order = [...indices];
  const apart = between(
    vertices,
    order,
    order,
    order.map(() => 0),
  );
  return { vertices: apart, size, indices: indices.map((_, k) => k) };
}
