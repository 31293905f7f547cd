import { dot, minus, plus, scaled, unitVector, type Vector } from '../base/vectors.ts';
import type { Body } from '../elements/body.ts';
import { extentAt, type AnySection } from '../elements/section.ts';
import { cellPatch, positionOf, shortestEdgeOf, sidePatches } from '../mesh/locator.ts';
import type { Patch } from '../mesh/locator.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Topology } from '../mesh/topology.ts';
import { areaVector, type Bulk } from './bulk.ts';
import type { Carriers } from './carriers.ts';
import type { Sheet } from './targets/sheet.ts';
import { truePatches, type TruePatch } from './transition-sides.ts';

/** Faces whose normals differ by more than 40° meet at a true edge. */
const smoothCosine = Math.cos((40 * Math.PI) / 180);

/**
 * How far the true surface lies outside a face: the height h = q / (c + √(c² + κ q)), where
 * q = Σ N_a N_b terms_ab. With terms (x_a − x_b) · (n_a − n_b) / 2 it meets a cylinder or a sphere.
 */
export interface Bulge {
  readonly terms: Float64Array;
  readonly curvature: number;
  /** Of the angle between the normals of the face and of the surface at its corners. */
  readonly cosine: number;
}

/** How deep, over its length, something may start behind a bar and still be pushed out. */
const barDepth = 0.2;

/** A side of a cell that can touch. Its measures are those of the undeformed mesh. */
export interface Face {
  readonly cell: number;
  readonly section: AnySection;
  readonly topology: Topology;
  /** The carriers of its nodes. */
  readonly nodes: Int32Array;
  /** The station of each corner. */
  readonly stations: Int32Array;
  /** Its shortest edge. */
  readonly size: number;
  /** Of the polygon of its corners, with the thickness or the circumference of a plane model. */
  readonly area: number;
  readonly normal: Vector;
  /** How far its cell gives way under a unit pressure, roughly. */
  readonly compliance: number;
  /** About how thick the body behind it is. */
  readonly thickness: number;
  /** How sharply the surface turns around it, as a curvature. The surface's rim counts as sharp. */
  readonly bend: number;
  /** Whether its midside nodes lie beside its edges, seen along its normal. */
  readonly hasCurvedRim: boolean;
  readonly bulge?: Bulge;
  readonly shownEdges?: TruePatch['shownEdges'];
}

/** A corner node, with the faces that meet smoothly there. A node on a true edge has several. */
export interface Station {
  readonly node: number;
  readonly faces: readonly number[];
}

export interface ContactSurface {
  readonly faces: readonly Face[];
  readonly stations: readonly Station[];
  /** The carriers of all its nodes, without repeats. */
  readonly nodes: Int32Array;
  /** If only some of them can touch. Each is then one point, even on a true edge. */
  readonly touching?: ReadonlySet<number>;
  /** Present if points are projected on a smooth curve through its nodes, and not on its faces. */
  readonly createSheet?: () => Sheet;
}

function cornersOf({ topology, nodes }: Patch): number[] {
  return [...nodes].slice(0, topology.cornerCount);
}

/** Names each end of an edge, or each edge of a face. */
function rimKeys(patch: Patch): (number | string)[] {
  const corners = cornersOf(patch);
  return patch.topology.dimension === 1
    ? corners
    : corners.flatMap((node, a) => {
        const next = corners[(a + 1) % corners.length];
        return node === next ? [] : `${Math.min(node, next)} ${Math.max(node, next)}`;
      });
}

/** The largest angle by which the surface turns at the rim of each face. */
function turnsOf(patches: readonly Patch[], normals: readonly Vector[]): number[] {
  const rims = patches.flatMap((patch, face) => rimKeys(patch).map((key) => ({ key, face })));
  const turns = patches.map(() => 0);
  for (const [first, second] of Map.groupBy(rims, ({ key }) => key).values()) {
    const turn = second ? Math.hypot(...minus(normals[first.face], normals[second.face])) : 1;
    for (const { face } of [first, second ?? first]) {
      turns[face] = Math.max(turns[face], turn);
    }
  }
  return turns;
}

function hasCurvedRim(mesh: Mesh, { topology, nodes, size }: Patch, normal: Vector): boolean {
  return topology.edges.some(([a, b, middle]) => {
    if (middle === undefined) {
      return false;
    }
    const ends = plus(positionOf(mesh, nodes[a]), positionOf(mesh, nodes[b]));
    const offset = minus(positionOf(mesh, nodes[middle]), scaled(ends, 0.5));
    return Math.hypot(...plus(offset, normal, -dot(offset, normal))) > 1e-3 * size;
  });
}

/** `sides` are pairs of a cell and a side. */
export function createSurface(
  { mesh, sections, cellSections }: Body,
  bulk: Bulk,
  sides: Int32Array,
  carriers: Carriers,
): ContactSurface {
  const patches = truePatches(mesh, sidePatches(mesh, sides));
  const vectors = patches.map((patch) => areaVector(mesh, patch));
  const normals = vectors.map((vector): Vector => unitVector(vector) ?? [0, 0, 0]);
  const turns = turnsOf(patches, normals);
  const stations: { node: number; faces: number[] }[] = [];
  const stationsOfNode = new Map<number, number[]>();
  const stationOf = (node: number, face: number): number => {
    const known = stationsOfNode.get(node) ?? [];
    const isSmooth = (other: number): boolean => dot(normals[other], normals[face]) > smoothCosine;
    let station = known.find((index) => stations[index].faces.some(isSmooth));
    if (station === undefined) {
      station = stations.push({ node, faces: [] }) - 1;
      stationsOfNode.set(node, [...known, station]);
    }
    stations[station].faces.push(face);
    return station;
  };
  const faces = patches.map((patch, index): Face => {
    const { cell, topology } = patch;
    const section = sections[cellSections[cell]];
    const nodes = Int32Array.from(patch.nodes, (node) => carriers.ofNode(node));
    const corners = cornersOf(patch);
    const middleX = corners.reduce((x, node) => x + mesh.coordinates[3 * node], 0) / corners.length;
    const size = shortestEdgeOf(mesh, patch);
    return {
      cell,
      section,
      topology,
      nodes,
      stations: nodes.slice(0, corners.length).map((node) => stationOf(node, index)),
      size,
      area: Math.hypot(...vectors[index]) * extentAt(section, middleX),
      normal: normals[index],
      compliance: shortestEdgeOf(mesh, cellPatch(mesh, cell)) / bulk.moduli[cellSections[cell]],
      thickness: section.type === 'bar' ? barDepth * size : bulk.thicknessAt(cell),
      bend: turns[index] / size,
      hasCurvedRim: hasCurvedRim(mesh, patch, normals[index]),
      shownEdges: patch.shownEdges,
    };
  });
  const nodes = Int32Array.from(new Set(faces.flatMap((face) => [...face.nodes])));
  return { faces, stations, nodes };
}

/** A measure of the smaller faces: the one that a quarter of them lie below. */
export function lowerQuartile(values: readonly number[]): number {
  return Float64Array.from(values).sort()[Math.floor(values.length / 4)];
}
