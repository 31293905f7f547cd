import { extentAt } from '../../elements/section.ts';
import { quadrature } from '../../mesh/quadrature.ts';
import { FacePoint, normalise } from '../face-point.ts';
import type { ContactSurface, Face } from '../surface.ts';

/** A corner with less than this share of an even split of its faces has no point of its own. */
const leastShare = 0.1;

const rules = {
  2: quadrature('line', 3),
  3: quadrature('triangle', 7),
  4: quadrature('quadrilateral', 9),
};

/** A node with the faces that meet smoothly there. A node on a true edge is several of these. */
export interface Spot {
  readonly node: number;
  readonly faces: number[];
  size: number;
  /** A node beside it. The first tangent points there, and so turns with the material. */
  readonly neighbour: number;
}

/** The part that a spot has in a contact point. */
export interface Member {
  readonly spot: number;
  /** How much of the spot's area it brings. */
  readonly portion: number;
  /** That area over the point's, in the undeformed mesh. */
  share: number;
}

/**
 * The nodes of a side with their tributary areas, A_a = ∫ N_a dA. That is zero or negative for the
 * corners of six- and eight-node faces, and for the end of a quadratic edge on the axis. Such a
 * corner joins the midside nodes beside it, so that an even pressure still gives the right forces.
 */
export class ContactNodes {
  readonly spots: Spot[] = [];
  /** The members of each contact point. The first is the node that it stands for. */
  readonly points: readonly (readonly Member[])[];
  /** Three numbers a spot. */
  readonly outwards: Float64Array;
  private readonly faces: readonly Face[];
  private readonly touching: ContactSurface['touching'];
  private readonly spotsOfFaces: readonly Int32Array[];
  private readonly initialAreas: Float64Array;
  private readonly currentAreas: Float64Array;
  private areas: Float64Array;
  private readonly point = new FacePoint();

  constructor({ faces, touching }: ContactSurface, coordinates: Float64Array) {
    const known = new Map<string, number>();
    this.faces = faces;
    this.touching = touching;
    this.spotsOfFaces = faces.map((face, index) =>
      face.nodes.map((_, a) => this.spotOf(face, index, a, known)),
    );
    this.outwards = new Float64Array(3 * this.spots.length);
    this.currentAreas = new Float64Array(this.spots.length);
    this.initialAreas = new Float64Array(this.spots.length);
    this.areas = this.initialAreas;
    this.integrate(coordinates);
    this.points = this.gatherPoints().filter(
      ([{ spot }]) => touching?.has(this.spots[spot].node) ?? true,
    );
  }

  place(positions: Float64Array, hasCurrentAreas: boolean): void {
    const { outwards, point } = this;
    outwards.fill(0);
    this.faces.forEach((face, index) => {
      point.moveToCentre(face, positions);
      for (const spot of this.spotsOfFaces[index]) {
        for (let i = 0; i < 3; i++) {
          outwards[3 * spot + i] += point.frame[6 + i];
        }
      }
    });
    this.spots.forEach((_, spot) => normalise(outwards, 3 * spot));
    this.areas = hasCurrentAreas ? this.currentAreas : this.initialAreas;
    if (hasCurrentAreas) {
      this.integrate(positions);
    }
  }

  areaOf(members: readonly Member[]): number {
    let area = 0;
    for (const { spot, portion } of members) {
      area += portion * this.areas[spot];
    }
    return area;
  }

  private spotOf(face: Face, index: number, a: number, known: Map<string, number>): number {
    const { nodes, stations, topology } = face;
    const edge = topology.edges.find((own) => own[2] === a);
    const station = edge ? Math.min(stations[edge[0]], stations[edge[1]]) : stations[a];
    const name = `${nodes[a]} ${this.touching ? '' : station}`;
    let spot = known.get(name);
    if (spot === undefined) {
      const neighbour = nodes.find((own) => own !== nodes[a]) as number;
      spot = this.spots.push({ node: nodes[a], faces: [], size: Infinity, neighbour }) - 1;
      known.set(name, spot);
    }
    this.spots[spot].faces.push(index);
    this.spots[spot].size = Math.min(this.spots[spot].size, face.size);
    return spot;
  }

  private integrate(positions: Float64Array): void {
    const { point, areas } = this;
    areas.fill(0);
    this.faces.forEach((face, index) => {
      const { cornerCount, dimension } = face.topology;
      const { count, points, weights } = rules[cornerCount as 2 | 3 | 4];
      const spots = this.spotsOfFaces[index];
      for (let q = 0; q < count; q++) {
        point.moveTo(face, points[dimension * q], points[dimension * q + dimension - 1], positions);
        const area = weights[q] * point.jacobian * extentAt(face.section, point.position[0]);
        for (let a = 0; a < spots.length; a++) {
          areas[spots[a]] += area * point.values[a];
        }
      }
    });
  }

  private gatherPoints(): Member[][] {
    const { faces, spots, areas } = this;
    const members = spots.map((_, spot): Member[] => [{ spot, portion: 1, share: 1 }]);
    const midsides = spots.map(() => new Set<number>());
    faces.forEach(({ topology }, index) => {
      const own = this.spotsOfFaces[index];
      for (const [from, to, middle] of topology.order === 2 ? topology.edges : []) {
        midsides[own[from]].add(own[middle]);
        midsides[own[to]].add(own[middle]);
      }
    });
    const kept = members.filter((_, spot) => {
      const around = spots[spot].faces.map((face) => faces[face]);
      const even = around.reduce((sum, face) => sum + face.area / face.nodes.length, 0);
      if (areas[spot] > leastShare * even) {
        return true;
      }
      const total = [...midsides[spot]].reduce((sum, middle) => sum + areas[middle], 0);
      for (const middle of Math.abs(areas[spot]) > 1e-9 * even ? midsides[spot] : []) {
        members[middle].push({ spot, portion: areas[middle] / total, share: 0 });
      }
      return false;
    });
    for (const own of kept) {
      const area = this.areaOf(own);
      own.forEach((member) => (member.share = (member.portion * areas[member.spot]) / area));
    }
    return kept;
  }
}
