import type { Mesh } from '../mesh/mesh.ts';
import { patternOf, type Surface } from './surface.ts';

/** Each list holds pairs of a face and the number of one of its edges. */
export interface SurfaceEdges {
  readonly all: Int32Array;
  /** Where the surface ends or folds sharply, or where the group of cells changes. */
  readonly features: Int32Array;
  /** The features again, once for each face that has them. */
  readonly featureUses: Int32Array;
}

/** Faces that meet at more than 35° make a fold, so a circle of twelve facets has none. */
export const foldCosine = Math.cos((35 * Math.PI) / 180);

/** Node k of an edge of a face: the two corners, and then the midside node if there is one. */
export function edgeNode(
  mesh: Mesh,
  surface: Surface,
  face: number,
  edge: number,
  k: number,
): number {
  const local = patternOf(surface, face).topology.edges[edge][k];
  return mesh.connectivity[surface.entries[surface.entryOffsets[face] + local]];
}

export function surfaceEdges(
  mesh: Mesh & { readonly cellGroups?: Int32Array },
  surface: Surface,
  normals: Float32Array,
): SurfaceEdges {
  const { faceTypes, vertexOffsets, faces, divisions } = surface;
  const normalAt = (face: number, edge: number): number =>
    3 * (vertexOffsets[face] + patternOf(surface, face).edges[edge][divisions >> 1]);
  const groupOf = (face: number): number => mesh.cellGroups?.[faces[2 * face]] ?? 0;

  // Edges are found again through a list at their lower node.
  const firstAtNode = new Int32Array(mesh.nodeLabels.length).fill(-1);
  const next: number[] = [];
  const upperNodes: number[] = [];
  const all: number[] = [];
  const uses: number[] = [];
  const edgeOfUse: number[] = [];
  const kinds: ('border' | 'smooth' | 'fold')[] = [];
  for (let face = 0; face < faceTypes.length; face++) {
    for (let edge = 0; edge < patternOf(surface, face).edges.length; edge++) {
      const from = edgeNode(mesh, surface, face, edge, 0);
      const to = edgeNode(mesh, surface, face, edge, 1);
      if (from === to) {
        continue;
      }
      const lower = Math.min(from, to);
      const upper = Math.max(from, to);
      let known = firstAtNode[lower];
      while (known >= 0 && upperNodes[known] !== upper) {
        known = next[known];
      }
      uses.push(face, edge);
      edgeOfUse.push(known < 0 ? kinds.length : known);
      if (known < 0) {
        next.push(firstAtNode[lower]);
        firstAtNode[lower] = kinds.length;
        upperNodes.push(upper);
        kinds.push('border');
        all.push(face, edge);
        continue;
      }
      const a = normalAt(face, edge);
      const b = normalAt(all[2 * known], all[2 * known + 1]);
      const cosine =
        normals[a] * normals[b] + normals[a + 1] * normals[b + 1] + normals[a + 2] * normals[b + 2];
      const isSmooth = cosine > foldCosine && groupOf(face) === groupOf(all[2 * known]);
      kinds[known] = isSmooth && kinds[known] === 'border' ? 'smooth' : 'fold';
    }
  }
  const pairs = Int32Array.from(all);
  return {
    all: pairs,
    features: pairs.filter((_, at) => kinds[at >> 1] !== 'smooth'),
    featureUses: Int32Array.from(uses.filter((_, at) => kinds[edgeOfUse[at >> 1]] !== 'smooth')),
  };
}

/** The straight pieces of some edges, as pairs of the surface's vertices. */
export function edgeSegments(surface: Surface, edges: Int32Array): Uint32Array {
  const { vertexOffsets, divisions } = surface;
  const segments = new Uint32Array(edges.length * divisions);
  for (let at = 0, filled = 0; at < edges.length; at += 2) {
    const along = patternOf(surface, edges[at]).edges[edges[at + 1]];
    for (let k = 0; k < divisions; k++) {
      segments[filled++] = vertexOffsets[edges[at]] + along[k];
      segments[filled++] = vertexOffsets[edges[at]] + along[k + 1];
    }
  }
  return segments;
}
