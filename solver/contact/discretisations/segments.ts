import { along, FacePoint, product } from '../face-point.ts';
import { createProbe, faceBoxes, type Search } from '../search/search.ts';
import type { Configuration, Site } from '../site.ts';
import type { ContactSurface, Face } from '../surface.ts';
import type { AveragedNormals } from './averaged-normals.ts';

/** Edges oppose each other if their normals are more than about 107° apart. */
const opposingCosine = -0.3;
/** A shorter overlap, in the natural coordinate, is rounding. */
export const leastOverlap = 1e-8;

/** A stretch of an own edge that faces just one edge of the other side, or one piece of an obstacle. */
export interface Segment {
  readonly face: Face;
  readonly partner?: Face;
  /** Its ends, in the natural coordinate of the own edge. */
  readonly from: number;
  readonly to: number;
}

/** Cuts own edges where the end nodes of the other side's edges lie over them. */
export class SegmentFinder {
  /** On the other side, where the last call of `gapTo` found it. */
  readonly foot = new FacePoint();
  private readonly site: Site;
  private readonly partner: ContactSurface;
  private readonly normals: AveragedNormals;
  private readonly probe = createProbe();
  private readonly thickest: number;
  private configuration!: Configuration;
  private search!: Search;

  constructor(site: Site, partner: ContactSurface, normals: AveragedNormals) {
    this.site = site;
    this.partner = partner;
    this.normals = normals;
    this.thickest = partner.faces.reduce((most, face) => Math.max(most, face.thickness), 0);
  }

  place(configuration: Configuration): void {
    this.configuration = configuration;
    this.search = this.site.search.create(faceBoxes(this.partner.faces, configuration.positions));
  }

  /** In their order along the edge, which the normals have in hand. Of several layers, the nearest counts. */
  segmentsOf(face: Face): Segment[] {
    const found = this.candidatesOf(face).flatMap((partner) => this.overlap(face, partner) ?? []);
    const isHidden = ({ from, to, gap }: (typeof found)[number]): boolean =>
      found.some((own) => own.gap < gap && own.from < (from + to) / 2 && (from + to) / 2 < own.to);
    return found.filter((own) => !isHidden(own)).sort((a, b) => a.from - b.from);
  }

  /** Along the normal at the point that the normals have in hand. It is NaN if that misses the edge. */
  gapTo(partner: Face, positions: Float64Array): number {
    const { foot } = this;
    const { plane } = this.normals;
    foot.moveToCentre(partner, positions);
    return foot.moveAbove(plane, 0, 0, positions) ? along(plane, 2, foot.position) : NaN;
  }

  private candidatesOf(face: Face): Face[] {
    const { probe, normals } = this;
    const { positions, reach, travel } = this.configuration;
    const { origin, axes } = normals.plane;
    normals.moveTo(0);
    for (let i = 0; i < 3; i++) {
      const [first, second] = [0, 1].map((a) => positions[3 * face.nodes[a] + i] - origin[i]);
      probe.centre[i] = origin[i];
      probe.direction[i] = axes[6 + i];
      // The normals of its ends lean outwards.
      probe.half[i] = Math.max(Math.abs(first), Math.abs(second)) + face.size;
    }
    probe.ahead = reach + face.size;
    probe.behind = travel + (face.thickness + this.thickest) / 2;
    const indices: number[] = [];
    this.search(probe, (index) => indices.push(index));
    return indices.sort((a, b) => a - b).map((index) => this.partner.faces[index]);
  }

  /** The other edge runs the other way, so that its second node starts the segment. */
  private overlap(face: Face, partner: Face): (Segment & { gap: number }) | undefined {
    const { normals } = this;
    const { positions, start } = this.configuration;
    const [last, first] = partner.nodes;
    if (normals.leadOf(first, 1) >= 0 || normals.leadOf(last, -1) <= 0) {
      return undefined;
    }
    const from = normals.leadOf(first, -1) > 0 ? normals.footOf(first, -1, 1) : -1;
    const to = normals.leadOf(last, 1) < 0 ? normals.footOf(last, -1, 1) : 1;
    if (!(to - from > leastOverlap && from >= -1 && to <= 1)) {
      return undefined;
    }
    normals.moveTo((from + to) / 2);
    const { axes } = normals.plane;
    const gap = this.gapTo(partner, positions);
    const moveOf = ({ nodes }: Face): number =>
      product(positions, 3 * nodes[0], axes, 6) - product(start, 3 * nodes[0], axes, 6);
    const gapAtStart = gap - moveOf(partner) + moveOf(face);
    const isAhead = Math.max(gap, gapAtStart) >= -(face.thickness + partner.thickness) / 2;
    const opposes = product(this.foot.frame, 6, axes, 6) < opposingCosine;
    return isAhead && opposes ? { face, partner, from, to, gap } : undefined;
  }
}
