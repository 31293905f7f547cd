import { extentAt } from '../../elements/section.ts';
import { FacePoint } from '../face-point.ts';
import { FaceSamples } from '../obstacles/face-samples.ts';
import type { ContactPoints } from '../points.ts';
import type { Configuration, Site } from '../site.ts';
import type { Face } from '../surface.ts';
import { AveragedNormals } from './averaged-normals.ts';
import { leastOverlap, SegmentFinder, type Segment } from './segments.ts';

const simpsonWeights = [1 / 3, 4 / 3, 1 / 3];
/** The end of a segment is measured this far inside it, so that it keeps to its piece of an obstacle. */
const inset = 1e-11;

/** A bar is as wide as what it touches. On an obstacle it has a unit width. */
function widthOf({ section }: Face, x: number): number {
  return section.type === 'bar' ? Infinity : extentAt(section, x);
}

/** Finds the segments of a pair, and measures their three points one at a time. */
export class SimpsonPoints {
  /** Of the point that was last measured. */
  xi = 0;
  weight = 0;
  gap = 0;
  readonly frame = new Float64Array(9);
  readonly undeformed = new FacePoint();
  configuration!: Configuration;
  readonly normals: AveragedNormals;
  private readonly site: Site;
  private readonly finder?: SegmentFinder;
  private readonly samples?: FaceSamples;
  private readonly outward = new Float64Array(3);

  constructor(site: Site) {
    this.site = site;
    this.normals = new AveragedNormals(site.own);
    this.finder = site.partner && new SegmentFinder(site, site.partner, this.normals);
    this.samples = site.obstacle && new FaceSamples(site.obstacle);
    this.frame[8] = 1;
  }

  place(configuration: Configuration): void {
    this.configuration = configuration;
    this.finder?.place(configuration);
    this.site.obstacle?.place(configuration);
  }

  /** Takes the edge in hand. */
  segmentsOf(face: Face): Segment[] {
    this.normals.take(face, this.configuration.positions);
    return (
      this.finder?.segmentsOf(face) ??
      (this.samples as FaceSamples)
        .stretchesOf(face)
        .flatMap(([from, to]) => (to - from > leastOverlap ? { face, from, to } : []))
    );
  }

  /** The same segment between two meshes, in slightly other positions. Takes its edge in hand. */
  shifted({ face, partner, from, to }: Segment, positions: Float64Array): Segment {
    const { normals } = this;
    const [last, first] = (partner as Face).nodes;
    normals.take(face, positions);
    return {
      face,
      partner,
      from: from === -1 ? from : normals.footOf(first, from + 1e-3, from),
      to: to === 1 ? to : normals.footOf(last, to - 1e-3, to),
    };
  }

  /** Measures point 0, 1 or 2 of a segment of the edge in hand. Answers whether it faces anything. */
  measure({ face, partner, from, to }: Segment, k: number, positions: Float64Array): boolean {
    const { normals, undeformed, frame, outward } = this;
    const half = (to - from) / 2;
    this.xi = from + k * half;
    normals.moveTo(partner ? this.xi : this.xi + (1 - k) * inset);
    undeformed.moveTo(face, this.xi, 0, this.site.coordinates);
    const { jacobian, position } = this.configuration.isLarge ? normals.point : undeformed;
    const least = Math.min(widthOf(face, position[0]), widthOf(partner ?? face, position[0]));
    const extent = least < Infinity ? least : 1;
    this.weight = simpsonWeights[k] * half * jacobian * extent;
    outward[0] = normals.plane.axes[6];
    outward[1] = normals.plane.axes[7];
    const foot = this.site.obstacle?.project(normals.point.position, outward, Infinity, face);
    const normal = foot?.normal ?? outward;
    this.gap = partner
      ? (this.finder as SegmentFinder).gapTo(partner, positions)
      : (foot?.gap ?? NaN);
    frame[0] = normal[0];
    frame[1] = normal[1];
    frame[3] = -normal[1];
    frame[4] = normal[0];
    // A point on an axis has no area.
    return !Number.isNaN(this.gap) && this.weight > 1e-14 * half * face.area;
  }

  /** Gives the last of `points` the rows of the point that was last measured. */
  addRows({ face, partner }: Segment, points: ContactPoints): void {
    face.nodes.forEach((node, a) => points.addNode(node, -this.normals.point.values[a]));
    partner?.nodes.forEach((node, b) =>
      points.addNode(node, (this.finder as SegmentFinder).foot.values[b]),
    );
    this.site.obstacle?.addRows(points, 1);
  }

  /** The share of a carrier in the gap of that point, between two meshes. */
  shareOf({ face, partner }: Segment, carrier: number): number {
    const own = face.nodes.indexOf(carrier);
    const other = (partner as Face).nodes.indexOf(carrier);
    return (
      (other < 0 ? 0 : (this.finder as SegmentFinder).foot.values[other]) -
      (own < 0 ? 0 : this.normals.point.values[own])
    );
  }
}
