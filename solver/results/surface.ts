import type { Mesh } from '../mesh/mesh.ts';
import { cellNeighbours, outerSides } from '../mesh/skin.ts';
import { topologies, topologyOfCell, topologyOfCode } from '../mesh/topologies.ts';
import { facePattern, type FacePattern } from './face-pattern.ts';

/** Stands for the side of a face that is a whole plane cell, or a bar. */
export const wholeCell = -1;

/**
 * Faces of a mesh as triangles that follow the shape functions. Faces share no vertex, so a field
 * may jump between them.
 */
export interface Surface {
  /** Pairs of a cell and one of its sides, or `wholeCell`. */
  readonly faces: Int32Array;
  readonly divisions: number;
  /** The code of each face's own topology. */
  readonly faceTypes: Uint8Array;
  /** The nodes of face f are the entries of the connectivity listed from `entryOffsets[f]`. */
  readonly entryOffsets: Int32Array;
  readonly entries: Int32Array;
  /** Face f has the vertices from `vertexOffsets[f]` up to `vertexOffsets[f + 1]`. */
  readonly vertexOffsets: Int32Array;
  /** Three vertices each, counter-clockwise seen from outside. */
  readonly triangles: Uint32Array;
  readonly triangleFaces: Int32Array;
}

export function patternOf({ faceTypes, divisions }: Surface, face: number): FacePattern {
  return facePattern(topologyOfCode(faceTypes[face]), divisions);
}

/** The surface of the given pairs of cell and side. Sides of plane cells give no triangles. */
export function surfaceOf(mesh: Mesh, faces: Int32Array, divisions: number): Surface {
  const faceCount = faces.length / 2;
  const patterns: FacePattern[] = [];
  const entries: number[] = [];
  const entryOffsets = new Int32Array(faceCount + 1);
  const vertexOffsets = new Int32Array(faceCount + 1);
  let cornerCount = 0;
  for (let face = 0; face < faceCount; face++) {
    const cell = faces[2 * face];
    const topology = topologyOfCell(mesh, cell);
    const side =
      faces[2 * face + 1] === wholeCell ? undefined : topology.sides[faces[2 * face + 1]];
    const pattern = facePattern(side ? topologies[side.topology] : topology, divisions);
    for (let a = 0; a < pattern.topology.nodeCount; a++) {
      entries.push(mesh.cellOffsets[cell] + (side ? side.nodes[a] : a));
    }
    patterns.push(pattern);
    entryOffsets[face + 1] = entries.length;
    vertexOffsets[face + 1] = vertexOffsets[face] + pattern.vertexCount;
    cornerCount += pattern.triangles.length;
  }

  const triangles = new Uint32Array(cornerCount);
  const triangleFaces = new Int32Array(cornerCount / 3);
  for (let face = 0, at = 0; face < faceCount; face++) {
    const corners = patterns[face].triangles;
    triangleFaces.fill(face, at / 3, (at + corners.length) / 3);
    for (let k = 0; k < corners.length; k++) {
      triangles[at++] = vertexOffsets[face] + corners[k];
    }
  }
  return {
    faces,
    divisions,
    faceTypes: Uint8Array.from(patterns, ({ topology }) => topology.code),
    entryOffsets,
    entries: Int32Array.from(entries),
    vertexOffsets,
    triangles,
    triangleFaces,
  };
}

/** Few faces are large on the screen, and need more pieces to look smooth. */
export function divisionsFor(faceCount: number, hasMidsides: boolean): number {
  if (faceCount <= 2000) {
    return faceCount <= 300 ? 8 : 4;
  }
  return hasMidsides || faceCount <= 10_000 ? 2 : 1;
}

/** The sides of the cells that are not hidden, where no such cell lies against them. */
function exposedSides(mesh: Mesh, hidden: Uint8Array): Int32Array {
  const { sideOffsets, neighbours } = cellNeighbours(mesh);
  const sides: number[] = [];
  for (let cell = 0; cell < hidden.length; cell++) {
    for (let side = sideOffsets[cell]; !hidden[cell] && side < sideOffsets[cell + 1]; side++) {
      if (neighbours[side] < 0 || hidden[neighbours[side]]) {
        sides.push(cell, side - sideOffsets[cell]);
      }
    }
  }
  return Int32Array.from(sides);
}

/**
 * What can be seen of a mesh: the outer sides of solids, and plane cells themselves. `hidden` has a
 * 1 for each cell that is to be left out.
 */
export function outerSurface(mesh: Mesh, divisions?: number, hidden?: Uint8Array): Surface {
  const faces: number[] = [];
  let hasMidsides = false;
  for (let cell = 0; cell < mesh.cellTypes.length; cell++) {
    const { dimension, order } = topologyOfCell(mesh, cell);
    hasMidsides ||= order === 2;
    if (dimension === 2 && !hidden?.[cell]) {
      faces.push(cell, wholeCell);
    }
  }
  const outer = hidden ? exposedSides(mesh, hidden) : outerSides(mesh);
  for (let at = 0; at < outer.length; at += 2) {
    if (topologyOfCell(mesh, outer[at]).dimension === 3) {
      faces.push(outer[at], outer[at + 1]);
    }
  }
  divisions ??= divisionsFor(faces.length / 2, hasMidsides);
  return surfaceOf(mesh, Int32Array.from(faces), divisions);
}

/** The bars of a mesh, as faces that are lines. */
export function barSurface(mesh: Mesh, hidden?: Uint8Array): Surface {
  const faces: number[] = [];
  for (let cell = 0; cell < mesh.cellTypes.length; cell++) {
    if (topologyOfCell(mesh, cell).dimension === 1 && !hidden?.[cell]) {
      faces.push(cell, wholeCell);
    }
  }
  return surfaceOf(mesh, Int32Array.from(faces), 4);
}

/** Values at the vertices, from a table whose row for each entry of the connectivity is given. */
export function interpolate(
  surface: Surface,
  table: { readonly entryRows: Int32Array; readonly values: Float64Array; readonly width: number },
): Float64Array {
  const { faceTypes, entries, entryOffsets, vertexOffsets } = surface;
  const { entryRows, values, width } = table;
  const result = new Float64Array(vertexOffsets[faceTypes.length] * width);
  for (let face = 0; face < faceTypes.length; face++) {
    const { weights, vertexCount, topology } = patternOf(surface, face);
    for (let a = 0; a < topology.nodeCount; a++) {
      const from = entryRows[entries[entryOffsets[face] + a]] * width;
      for (let vertex = 0; vertex < vertexCount; vertex++) {
        const weight = weights[vertex * topology.nodeCount + a];
        const to = (vertexOffsets[face] + vertex) * width;
        for (let i = 0; i < width; i++) {
          result[to + i] += weight * values[from + i];
        }
      }
    }
  }
  return result;
}

/** x, y, z of each vertex, for the mesh's own coordinates or for deformed ones. */
export function surfacePoints(
  mesh: Mesh,
  surface: Surface,
  coordinates = mesh.coordinates,
): Float64Array {
  return interpolate(surface, { entryRows: mesh.connectivity, values: coordinates, width: 3 });
}

/** For each vertex, twice the vector area of the triangles at it. */
function areaSums(points: Float64Array, triangles: Uint32Array): Float64Array {
  const sums = new Float64Array(points.length);
  for (let at = 0; at < triangles.length; at += 3) {
    const a = 3 * triangles[at];
    const b = 3 * triangles[at + 1];
    const c = 3 * triangles[at + 2];
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3;
      const k = (i + 2) % 3;
      const twiceArea =
        (points[b + j] - points[a + j]) * (points[c + k] - points[a + k]) -
        (points[b + k] - points[a + k]) * (points[c + j] - points[a + j]);
      sums[a + i] += twiceArea;
      sums[b + i] += twiceArea;
      sums[c + i] += twiceArea;
    }
  }
  return sums;
}

function normalised(sums: Float64Array): Float32Array {
  const normals = new Float32Array(sums.length);
  for (let at = 0; at < sums.length; at += 3) {
    const length = Math.sqrt(sums[at] ** 2 + sums[at + 1] ** 2 + sums[at + 2] ** 2) || 1;
    for (let i = 0; i < 3; i++) {
      normals[at + i] = sums[at + i] / length;
    }
  }
  return normals;
}

export function vertexNormals(points: Float64Array, triangles: Uint32Array): Float32Array {
  return normalised(areaSums(points, triangles));
}

/** Outward unit normals at the vertices. Those of a plane cell's side lie in the plane. */
export function surfaceNormals(surface: Surface, points: Float64Array): Float32Array {
  const { triangles, faceTypes, vertexOffsets } = surface;
  const sums = areaSums(points, triangles);
  for (let face = 0; face < faceTypes.length; face++) {
    const first = 3 * vertexOffsets[face];
    const last = 3 * vertexOffsets[face + 1] - 3;
    const isLine = topologyOfCode(faceTypes[face]).family === 'line';
    for (let at = first; isLine && at <= last; at += 3) {
      const before = Math.max(at - 3, first);
      const after = Math.min(at + 3, last);
      sums[at] = points[after + 1] - points[before + 1];
      sums[at + 1] = points[before] - points[after];
    }
  }
  return normalised(sums);
}

/** The entry of the connectivity whose node, of those of a face, lies nearest to a point. */
export function nearestEntry(
  mesh: Pick<Mesh, 'connectivity' | 'coordinates'>,
  surface: Surface,
  face: number,
  point: readonly number[],
): number {
  const { entries, entryOffsets } = surface;
  const distance = (entry: number): number =>
    Math.hypot(...point.map((x, i) => x - mesh.coordinates[3 * mesh.connectivity[entry] + i]));
  return entries
    .subarray(entryOffsets[face], entryOffsets[face + 1])
    .reduce((nearest, entry) => (distance(entry) < distance(nearest) ? entry : nearest));
}
