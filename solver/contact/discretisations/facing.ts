import { along, crossWithin, FacePoint, normalise, product, type Plane } from '../face-point.ts';
import { createProbe, faceBoxes, type Search } from '../search/search.ts';
import type { Configuration, Site } from '../site.ts';
import type { ContactSurface, Face } from '../surface.ts';
import { areaOf, clip, holds, middleOf } from './polygons.ts';

/** Faces oppose each other if their normals are more than about 107° apart. */
const opposingCosine = -0.3;
/** An overlap of less than this share of a face is rounding. */
const leastShare = 1e-10;

/** The part of an own face that one face of the other side lies over. */
export interface Overlap {
  readonly partner: Face;
  /** In the plane of the own face, counter-clockwise. That of two edges is a rectangle of height 1. */
  readonly polygon: readonly number[];
  readonly area: number;
  /** At its middle. */
  readonly gap: number;
  readonly middle: readonly [number, number];
}

/** The rim of a face in a plane, with its midside nodes if asked. An edge becomes a rectangle. */
export function rimIn(
  plane: Plane,
  { topology, nodes }: Face,
  positions: Float64Array,
  withMidsides: boolean,
): number[] {
  const coordinate = (a: number, axis: number): number =>
    along(plane, axis, positions, 3 * nodes[a]);
  if (topology.dimension === 1) {
    const [from, to] = [coordinate(0, 0), coordinate(1, 0)];
    return [from, -0.5, to, -0.5, to, 0.5, from, 0.5];
  }
  const rim: number[] = [];
  for (let a = 0; a < topology.cornerCount; a++) {
    rim.push(coordinate(a, 0), coordinate(a, 1));
    if (withMidsides && topology.order === 2) {
      const middle = topology.cornerCount + a;
      rim.push(coordinate(middle, 0), coordinate(middle, 1));
    }
  }
  return rim;
}

function reversed(polygon: readonly number[]): number[] {
  return polygon.map((_, at) => polygon[polygon.length - 2 - at + 2 * (at % 2)]);
}

/** Finds what lies over each own face, seen along its normal. */
export class Facing {
  /** That of the face last given to `lookFrom`. */
  readonly plane: Plane = { origin: new Float64Array(3), axes: new Float64Array(9) };
  private readonly site: Site;
  private readonly partner: ContactSurface;
  private readonly point = new FacePoint();
  private readonly probe = createProbe();
  private readonly normals: Float64Array;
  /** Of each face of the other side, and of the own one, since the last increment. */
  private readonly shifts: Float64Array;
  private readonly shift = new Float64Array(3);
  private readonly thickest: number;
  private readonly candidates: number[] = [];
  private configuration!: Configuration;
  private search!: Search;
  private face!: Face;

  constructor(site: Site, partner: ContactSurface) {
    this.site = site;
    this.partner = partner;
    this.normals = new Float64Array(3 * partner.faces.length);
    this.shifts = new Float64Array(3 * partner.faces.length);
    this.thickest = partner.faces.reduce((most, face) => Math.max(most, face.thickness), 0);
  }

  place(configuration: Configuration): void {
    const { faces } = this.partner;
    this.configuration = configuration;
    this.search = this.site.search.create(faceBoxes(faces, configuration.positions));
    faces.forEach((face, index) => {
      this.point.moveToCentre(face, configuration.positions);
      this.normals.set(this.point.frame.subarray(6), 3 * index);
      this.writeShift(face, this.shifts, 3 * index);
    });
  }

  /** Answers whether any face may lie over this one. */
  lookFrom(face: Face): boolean {
    const { point, probe, candidates, normals } = this;
    const { positions, reach, travel } = this.configuration;
    const { origin, axes } = this.plane;
    this.face = face;
    point.moveToCentre(face, positions);
    origin.set(point.position);
    axes.set(point.frame);
    normalise(axes, 0);
    crossWithin(axes, 6, 0, 3);
    this.writeShift(face, this.shift, 0);
    for (let i = 0; i < 3; i++) {
      probe.centre[i] = origin[i];
      probe.direction[i] = axes[6 + i];
      probe.half[i] = 0;
      for (const node of face.nodes) {
        probe.half[i] = Math.max(probe.half[i], Math.abs(positions[3 * node + i] - origin[i]));
      }
    }
    probe.ahead = reach + 2 * face.size;
    probe.behind = travel + (face.thickness + this.thickest) / 2;
    candidates.length = 0;
    this.search(probe, (index) => {
      if (product(normals, 3 * index, axes, 6) < opposingCosine) {
        candidates.push(index);
      }
    });
    // The order of a sum must not depend on the search.
    candidates.sort((a, b) => a - b);
    return candidates.length > 0;
  }

  /** What lies over a convex part of the face. Of several layers, only the nearest counts. */
  overlapsOf(window: readonly number[]): Overlap[] {
    const least = leastShare * areaOf(window);
    const found = this.candidates.flatMap((index) => this.overlapWith(index, window, least) ?? []);
    found.sort((a, b) => a.gap - b.gap);
    return found.filter(
      ({ middle: [u, v], gap }) =>
        !found.some((own) => own.gap < gap - 0.01 * this.face.size && holds(own.polygon, u, v)),
    );
  }

  private overlapWith(
    index: number,
    window: readonly number[],
    least: number,
  ): Overlap | undefined {
    const { plane, point, face } = this;
    const { positions, isLarge } = this.configuration;
    const partner = this.partner.faces[index];
    const rim = rimIn(plane, partner, positions, partner.hasCurvedRim || isLarge);
    const polygon = clip(reversed(rim), window);
    const area = areaOf(polygon);
    if (!(area > least)) {
      return undefined;
    }
    const middle = middleOf(polygon);
    point.moveToCentre(partner, positions);
    if (!point.moveAbove(plane, middle[0], middle[1], positions)) {
      return undefined;
    }
    const gap = along(plane, 2, point.position);
    const opening =
      product(this.shifts, 3 * index, plane.axes, 6) - product(this.shift, 0, plane.axes, 6);
    const depth = (face.thickness + partner.thickness) / 2;
    const isBehind = Math.max(gap, gap - opening) < -depth;
    return isBehind ? undefined : { partner, polygon, area, gap, middle };
  }

  private writeShift({ nodes }: Face, shifts: Float64Array, at: number): void {
    const { positions, start } = this.configuration;
    for (let i = 0; i < 3; i++) {
      shifts[at + i] = 0;
      for (const node of nodes) {
        shifts[at + i] += (positions[3 * node + i] - start[3 * node + i]) / nodes.length;
      }
    }
  }
}
