import { extentAt } from '../../elements/section.ts';
import type { ContactPoints } from '../points.ts';
import type { Configuration, Foot, Site, Target } from '../site.ts';
import type { ContactSurface } from '../surface.ts';
import { ContactNodes, type Member, type Spot } from './contact-nodes.ts';
import { addTangents } from './frames.ts';

export interface PassSettings {
  readonly firstKey: number;
  /** The share of the areas that it carries. */
  readonly share: number;
  /** Whether its nodes are those of the other side. */
  readonly isReturn: boolean;
  readonly hasCurrentAreas: boolean;
}

/** Projects the nodes of one side on a target. */
export class NodePass {
  readonly nodes: ContactNodes;
  readonly target: Target;
  readonly settings: PassSettings;
  /** That of the last foot. */
  readonly frame = new Float64Array(9);
  /** For each point, the summed shares of those of its members that have a foot. */
  readonly totals: Float64Array;
  configuration!: Configuration;
  private readonly site: Site;
  private readonly surface: ContactSurface;
  private readonly position = new Float64Array(3);
  private readonly outward = new Float64Array(3);
  private readonly chiefFrame = new Float64Array(9);

  constructor(site: Site, surface: ContactSurface, target: Target, settings: PassSettings) {
    this.site = site;
    this.surface = surface;
    this.target = target;
    this.settings = settings;
    this.nodes = new ContactNodes(surface, site.coordinates);
    this.totals = new Float64Array(this.nodes.points.length);
  }

  measure(configuration: Configuration, points: ContactPoints): void {
    const { positions, isLarge } = configuration;
    this.configuration = configuration;
    this.target.place(configuration);
    this.nodes.place(positions, isLarge && this.settings.hasCurrentAreas);
    this.nodes.points.forEach((members, index) => this.addPoint(members, index, points));
  }

  /** Projects a member of the point that stands for `chief`, and sets the frame. */
  project({ spot }: Member, chief: Spot): Foot | undefined {
    const { position, outward, frame } = this;
    const { positions } = this.configuration;
    const { node, size } = this.nodes.spots[spot];
    for (let i = 0; i < 3; i++) {
      position[i] = positions[3 * node + i];
      outward[i] = this.nodes.outwards[3 * spot + i];
    }
    const foot = this.target.project(position, outward, size);
    if (foot === undefined) {
      return undefined;
    }
    frame.set(foot.normal);
    addTangents(frame, this.site.space === 'solid', positions, chief.node, chief.neighbour);
    return foot;
  }

  private addPoint(members: readonly Member[], index: number, points: ContactPoints): void {
    const { nodes, frame, chiefFrame, settings } = this;
    const chief = nodes.spots[members[0].spot];
    const { node, size } = chief;
    const first = this.project(members[0], chief);
    if (first === undefined) {
      return;
    }
    const point = points.count;
    points.add({
      key: settings.firstKey + index,
      node,
      weight: settings.share * nodes.areaOf(members) * this.thicknessShare(chief, first),
      gap: 0,
      size,
      origin: this.site.coordinates.subarray(3 * node, 3 * node + 3),
      frame,
    });
    // The frame of a point leads from the own side to the other.
    for (let i = 0; i < 9; i++) {
      chiefFrame[i] = settings.isReturn ? -frame[i] : frame[i];
    }
    let total = 0;
    for (const member of members) {
      const foot = member === members[0] ? first : this.project(member, chief);
      if (foot !== undefined) {
        total += member.share;
        points.gaps[point] += member.share * foot.gap;
        points.frames.set(frame, 9 * point);
        points.addNode(nodes.spots[member.spot].node, -member.share);
        this.target.addRows(points, member.share);
      }
    }
    if (this.site.isFinite && this.site.space === 'solid') {
      // It turns the tangents, and so has a column in the geometric tangent.
      points.rowsAt(chief.neighbour);
    }
    this.totals[index] = total;
    points.frames.set(chiefFrame, 9 * point);
    points.gaps[point] /= total;
    for (let at = 9 * points.offsets[point]; at < 9 * points.offsets[point + 1]; at++) {
      points.rows[at] /= total;
    }
  }

  /** Two sheets touch over the thickness of the thinner. */
  private thicknessShare({ faces }: Spot, { face }: Foot): number {
    const own = extentAt(this.surface.faces[faces[0]].section, 1);
    return face === undefined ? 1 : Math.min(extentAt(face.section, 1) / own, 1);
  }
}
