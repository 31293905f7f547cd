// How a meshed surface curves at a place, from a quadric through its corner nodes.
import { dot, minus, type Vector } from '../../base/vectors.ts';
import { choleskyInPlace, choleskySolve, symmetricEigen } from '../../linalg/dense.ts';
import { normalOf, positionOf, type Patch } from '../../mesh/locator.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { distance } from './profile.ts';

/** A place with a unit normal, and one or two unit tangents. */
export interface Site {
  readonly centre: Vector;
  readonly normal: Vector;
  readonly tangents: readonly Vector[];
}

export interface Bend {
  /** The second derivatives along the tangents, as a 2 × 2 matrix. */
  readonly curvatures: Float64Array;
  /** How far the quadric misses the values, and how much they vary beside a plane. */
  readonly miss: number;
  readonly sag: number;
}

export const noBend: Bend = { curvatures: new Float64Array(4), miss: 0, sag: 0 };

/** The corners of the faces within `reach`, and of enough round them to show a curve. */
export function placesAround(
  mesh: Mesh,
  faces: readonly Patch[],
  { centre, normal }: Site,
  reach: number,
): Vector[] {
  const cornersOf = ({ topology, nodes }: Patch): number[] =>
    [...nodes].slice(0, topology.cornerCount);
  const gaps = faces.map((face) =>
    Math.min(...cornersOf(face).map((node) => distance(positionOf(mesh, node), centre))),
  );
  const least = gaps.reduce((a, b) => Math.min(a, b));
  const isLevel = (face: Patch): boolean => Math.abs(dot(normalOf(mesh, face), normal)) > 0.7;
  const near = faces.filter((face, k) => gaps[k] <= Math.max(reach, least) && isLevel(face));
  const inner = new Set(near.flatMap(cornersOf));
  const chosen = faces.filter((face) => cornersOf(face).some((node) => inner.has(node)));
  // A face or two need no company if they are many.
  const used = near.length >= 4 ** near[0]?.topology.dimension ? near : chosen.filter(isLevel);
  const nodes = used.flatMap((face) => (used.length > 1 ? cornersOf(face) : [...face.nodes]));
  return [...new Set(nodes)].map((node) => positionOf(mesh, node));
}

/** Fits a quadric to values at places. A curvature that they leave open is 0. */
export function bendOfValues(
  places: readonly Vector[],
  values: readonly number[],
  { centre, tangents }: Site,
): Bend {
  const offsets = places.map((place) => tangents.map((own) => dot(minus(place, centre), own)));
  const size = offsets.reduce((most, own) => Math.max(most, Math.hypot(...own)), 0);
  const rows = offsets
    .map(([s, t = 0]) => [s / size, t / size])
    .map(([s, t]) => [1, s, t, (s * s) / 2, s * t, (t * t) / 2]);
  const matrix = new Float64Array(36).map((_, at) => {
    const [i, j] = [Math.floor(at / 6), at % 6];
    const ridge = i === j ? (i < 3 ? 1e-14 : 1e-10) * rows.length : 0;
    return rows.reduce((sum, row) => sum + row[i] * row[j], ridge);
  });
  const terms = new Float64Array(6).map((_, i) =>
    rows.reduce((sum, row, k) => sum + row[i] * (values[k] - values[0]), 0),
  );
  if (!choleskyInPlace(matrix, 6)) {
    return noBend;
  }
  choleskySolve(matrix, 6, terms);
  const fitted = (row: number[], first: number): number =>
    row.reduce((sum, own, i) => sum + (i >= first ? own * terms[i] : 0), 0);
  const largest = (measure: (row: number[], k: number) => number): number =>
    rows.reduce((most, row, k) => Math.max(most, Math.abs(measure(row, k))), 0);
  return {
    curvatures: Float64Array.of(terms[3], terms[4], terms[4], terms[5]).map(
      (own) => own / size ** 2,
    ),
    miss: largest((row, k) => fitted(row, 0) + values[0] - values[k]),
    sag: largest((row) => fitted(row, 3)),
  };
}

/** The principal curvature of the larger size. */
export function sharpestOf({ curvatures }: Bend): number {
  const [least, most] = symmetricEigen(curvatures, 2).values;
  return Math.abs(least) > Math.abs(most) ? least : most;
}

/** Positive where the surface bends towards the normal. It is exact for circles and spheres. */
export function bendOfSurface(places: readonly Vector[], site: Site): Bend {
  const nearest = places.reduce(
    (a, b) => (distance(b, site.centre) < distance(a, site.centre) ? b : a),
    places[0],
  );
  const heights = places.map((place) => dot(minus(place, nearest), site.normal));
  let bend = bendOfValues(places, heights, site);
  for (let round = 0; round < 12; round++) {
    // A circle has h − κ h² / 2 = κ s² / 2.
    const curvature = sharpestOf(bend);
    const levelled = heights.map((height) => height - (curvature * height ** 2) / 2);
    bend = bendOfValues(places, levelled, site);
  }
  return bend;
}
