import { markedIndices } from '../../../mesh/marks.ts';
import type { Region } from '../../../mesh/mesh.ts';
import { findRegion } from '../../../mesh/regions.ts';
import { surfaceSidesWithin } from '../../../mesh/surface-sides.ts';
import { topologyOfCell } from '../../../mesh/topologies.ts';
import { withoutSeams, type Kinship } from '../../seams.ts';
import { edgeNode, edgeSegments, surfaceEdges } from '../../surface-edges.ts';
import { patternOf, surfaceNormals, surfaceOf, surfacePoints, wholeCell } from '../../surface.ts';
import type { Body } from '../body.ts';
import type { Layer, Marker } from '../layers.ts';
import { gatherPoints } from '../vectors.ts';

/** A piece of the model to be tinted. Each list holds x, y, z of one point after another. */
export interface Patch {
  readonly triangles: Float64Array;
  /** The border of the triangles. */
  readonly outline: Float64Array;
  /** Edges that belong to it in their own right. */
  readonly lines: Float64Array;
  readonly dots: Float64Array;
}

/** Points on sides, with the outward normal at each. */
export interface SidePoints {
  readonly points: Float64Array;
  readonly normals: Float32Array;
}

const allAlike: Kinship = { areAlike: () => true, mayCrack: () => false };
const none = new Float64Array(0);

export function joinPatches(patches: readonly Patch[]): Patch {
  const join = (key: keyof Patch): Float64Array => {
    const joined = new Float64Array(patches.reduce((sum, patch) => sum + patch[key].length, 0));
    let at = 0;
    for (const patch of patches) {
      joined.set(patch[key], at);
      at += patch[key].length;
    }
    return joined;
  };
  return {
    triangles: join('triangles'),
    outline: join('outline'),
    lines: join('lines'),
    dots: join('dots'),
  };
}

export function sidePoints({ mesh }: Body, sides: Int32Array): SidePoints {
  // A few large sides need many points for the glyphs to stand evenly.
  const divisions = Math.max(2, Math.min(12, 2 * Math.floor(Math.sqrt(10_000 / sides.length))));
  const own = surfaceOf(mesh, sides, divisions);
  const points = surfacePoints(mesh, own);
  return { points, normals: surfaceNormals(own, points) };
}

export function patchOfSides({ mesh, surface }: Body, sides: Int32Array): Patch {
  const own = surfaceOf(mesh, sides, surface.divisions);
  const points = surfacePoints(mesh, own);
  const normals = surfaceNormals(own, points);
  const found = surfaceEdges(mesh, own, normals);
  const features =
    own.triangles.length === 0
      ? found.features
      : withoutSeams(mesh, own, { points, normals }, found, allAlike);
  const edges = gatherPoints(points, edgeSegments(own, features));
  return own.triangles.length === 0
    ? { triangles: none, outline: none, lines: edges, dots: none }
    : { triangles: gatherPoints(points, own.triangles), outline: edges, lines: none, dots: none };
}

/** Cells inside the body are drawn whole if they are few, as faulty ones are. */
export function patchOfCells(body: Body, cells: ArrayLike<number> & Iterable<number>): Patch {
  const { mesh, surface } = body;
  const marks = new Uint8Array(mesh.cellTypes.length);
  for (const cell of cells) {
    marks[cell] = 1;
  }
  const faces = [...surface.faces.filter((_, at) => marks[surface.faces[at & ~1]] === 1)];
  if (cells.length > 200 && faces.length > 0) {
    return patchOfSides(body, Int32Array.from(faces));
  }
  const members = markedIndices(marks);
  const sides = [...members].flatMap((cell) => {
    const topology = topologyOfCell(mesh, cell);
    const numbers = topology.dimension === 3 ? [...topology.sides.keys()] : [wholeCell];
    return numbers.map((side) => [cell, side]);
  });
  return patchOfSides(body, Int32Array.from(withoutShared(body, sides).flat()));
}

/** Drops the sides that two of the cells have in common. */
function withoutShared({ mesh }: Body, sides: number[][]): number[][] {
  const keyOf = ([cell, side]: number[]): string => {
    const nodes = topologyOfCell(mesh, cell).sides[side]?.nodes;
    const first = mesh.cellOffsets[cell];
    return String(nodes?.map((node) => mesh.connectivity[first + node]).sort() ?? cell);
  };
  return [...Map.groupBy(sides, keyOf).values()].filter((twins) => twins.length === 1).flat();
}

export function nodeMarks({ mesh }: Body, nodes: Iterable<number>): Uint8Array {
  const marks = new Uint8Array(mesh.nodeLabels.length);
  for (const node of nodes) {
    marks[node] = 1;
  }
  return marks;
}

/** Nodes as the faces that they fill, then the edges that they fill, and the rest as dots. */
export function patchOfNodes(body: Body, nodes: Iterable<number>): Patch {
  const { mesh, surface, edges } = body;
  const marks = nodeMarks(body, nodes);
  const loose = marks.slice();
  const sides = surfaceSidesWithin(mesh, marks);
  for (const entry of surfaceOf(mesh, sides, surface.divisions).entries) {
    loose[mesh.connectivity[entry]] = 0;
  }
  const chosen: number[] = [];
  const offFaces = loose.slice();
  for (let at = 0; at < edges.all.length; at += 2) {
    const face = edges.all[at];
    const edge = edges.all[at + 1];
    if (marks[edgeNode(mesh, surface, face, edge, 0)] === 0) {
      continue;
    }
    const along = patternOf(surface, face).topology.edges[edge].map((_, k) =>
      edgeNode(mesh, surface, face, edge, k),
    );
    if (along.every((node) => marks[node]) && along.some((node) => offFaces[node])) {
      chosen.push(face, edge);
      along.forEach((node) => (loose[node] = 0));
    }
  }
  const lines = gatherPoints(body.points, edgeSegments(surface, Int32Array.from(chosen)));
  const dots = gatherPoints(mesh.coordinates, markedIndices(loose));
  return joinPatches([patchOfSides(body, sides), { triangles: none, outline: none, lines, dots }]);
}

export function patchOfDots({ mesh }: Body, nodes: readonly number[]): Patch {
  const known = nodes.filter((node) => node < mesh.nodeLabels.length);
  return { ...joinPatches([]), dots: gatherPoints(mesh.coordinates, known) };
}

const regionPatches = new WeakMap<Body, Map<Region, Patch>>();

export function patchOfRegion(body: Body, region: Region): Patch {
  const known = regionPatches.get(body) ?? new Map<Region, Patch>();
  regionPatches.set(body, known);
  const make = { nodes: patchOfNodes, sides: patchOfSides, cells: patchOfCells }[region.kind];
  const patch = known.get(region) ?? make(body, region.members);
  known.set(region, patch);
  return patch;
}

/** Whether a region belongs to no hidden part. */
export function isOnShow({ hiddenParts }: Body, { name }: Region): boolean {
  return !hiddenParts.some((part) => `${name}.`.startsWith(`${part}.`));
}

/** Names that the mesh lacks are passed over: the model's list of faults reports them. */
export function regionsNamed(body: Body, names: readonly string[]): Region[] {
  return names
    .flatMap((name) => findRegion(body.mesh, name) ?? [])
    .filter((region) => isOnShow(body, region));
}

export function patchOfRegions(body: Body, names: readonly string[]): Patch {
  return joinPatches(regionsNamed(body, names).map((region) => patchOfRegion(body, region)));
}

/** How a patch is drawn, in three lists because the element edges go between the first two. */
export interface PatchLayers {
  readonly tint: Layer[];
  readonly strokes: Layer[];
  /** A faint copy that shows through the body, for what is on its far side or inside it. */
  readonly ghost: Layer[];
}

/** A `buried` patch is expected inside the body, as between two parts, and shows through more. */
export function patchLayers(
  patch: Patch,
  marker: Marker,
  opacity: number,
  buried = false,
): PatchLayers {
  const colours = [marker.line];
  const faces = { primitive: 'triangles', points: patch.triangles } as const;
  const outline = { primitive: 'lines', points: patch.outline } as const;
  const lines = { primitive: 'lines', points: patch.lines } as const;
  const dots = { primitive: 'dots', points: patch.dots } as const;
  const lift = 'through';
  const dotWidth = patch.dots.length > 3 * 12 ? 7 : 11;
  const raised = marker.isAbove ? 50 : 0;
  return {
    tint: [
      { geometry: faces, style: { colours: [marker.fill], opacity, lift: marker.isAbove ? 3 : 2 } },
    ],
    strokes: [
      { geometry: outline, style: { colours, width: marker.isAbove ? 2 : 1.5, lift: 30 + raised } },
      { geometry: lines, style: { colours, width: 3.5, lift: 60 + raised } },
      { geometry: dots, style: { colours, width: dotWidth, lift: 250 } },
    ],
    ghost: [
      {
        geometry: faces,
        style: {
          colours,
          opacity: opacity / (buried ? 3.5 : 7),
          only: buried ? undefined : 'back',
          lift,
        },
      },
      { geometry: outline, style: { colours, opacity: buried ? 0.7 : 0.45, lift } },
      {
        geometry: lines,
        style: { colours, opacity: buried ? 0.7 : 0.45, width: buried ? 3.5 : undefined, lift },
      },
      // Very many dots would hide the body.
      {
        geometry: patch.dots.length <= 3 * 500 ? dots : undefined,
        style: { colours, opacity: 0.4, width: dotWidth, lift },
      },
    ],
  };
}
