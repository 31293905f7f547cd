import { count, variant, type ValueOf } from '../../base/schema.ts';
import { extentAt } from '../../elements/section.ts';
import type { Circumstances, Objection } from '../choice.ts';
import { FacePoint } from '../face-point.ts';
import { withRoom, type ContactPoints } from '../points.ts';
import type { Configuration, Discretisation, Site, StationShare } from '../site.ts';
import type { ContactSurface, Face } from '../surface.ts';
import type { DiscretisationKind } from './discretisation.ts';
import { FaceGrid } from './face-grid.ts';
import { completeOnFace } from './frames.ts';
import { OverlapSamples } from './overlap-samples.ts';

const schema = variant(
  'face-to-face',
  {
    label: 'Face to face',
    help: "Springs all over each face, as in CalculiX's surface-to-surface contact.",
  },
  {
    divisions: count({
      label: 'Divisions',
      help: 'Of each edge of a face, between its contact points. Left out, up to 8, and fewer on a fine mesh.',
      advanced: true,
    }).optional(),
  },
);

type Settings = ValueOf<typeof schema>;

const mostDivisions = 12;
/** The most points that a fine grid may make, and a fair one. With less than that, a dent can be out by over 0.1%. */
const grids = [
  { divisions: 8, mostPoints: 4000 },
  { divisions: 4, mostPoints: 20_000 },
];
/** A place with less than this share of its face has no point. */
const leastShare = 1e-8;
/** The sums of a place: its area, its gap, its normal, and where it lies. */
const sumSize = 8;
/** The sums of a place for one node: its share, and that share along the normal. */
const termSize = 4;

/** Where a side has few faces, it matters where within one the pressure acts. */
function usualDivisions({ own: { faces }, space }: Site, offered = grids): number {
  const dimension = space === 'solid' ? 2 : 1;
  const order = faces.some(({ topology }) => topology.order === 2) ? 2 : 1;
  const affordable = offered.map(({ divisions, mostPoints }) =>
    Math.min(Math.floor((mostPoints / faces.length) ** (1 / dimension)) - 1, divisions),
  );
  return Math.max(...affordable, order);
}

/** Those of the versions that knew only the fine grid. */
export function earlierDivisions(site: Site): number {
  return usualDivisions(site, grids.slice(0, 1));
}

/**
 * The pressure follows from the gap at the integration points of the overlaps. Those come and go as
 * the sides slide, so they are gathered at the places of a fine grid, which keep the history.
 */
class FaceToFace implements Discretisation {
  readonly keyCount: number;
  /** An overlap that gains a corner is cut into other triangles, whose samples fall elsewhere. */
  readonly jitters = true;
  /** So does CalculiX, whose normals turn with the dent even under small deformation. */
  readonly pairsEachIncrement = true;
  readonly runLength: number;
  private readonly site: Site;
  private readonly samples: OverlapSamples;
  private readonly grid: FaceGrid;
  private readonly sums: Float64Array;
  /** Node by node, and then place by place, for the nodes that the face has met. */
  private terms = new Float64Array(0);
  private readonly nodes: number[] = [];
  private readonly slots: Int32Array;
  private readonly stationShares: (readonly StationShare[] | undefined)[];
  private readonly undeformed = new FacePoint();
  private readonly normal = new Float64Array(3);
  private readonly origin = new Float64Array(3);
  private readonly frame = new Float64Array(9);
  private configuration!: Configuration;

  constructor(site: Site, { divisions }: Settings) {
    const dimension = site.space === 'solid' ? 2 : 1;
    this.site = site;
    this.samples = new OverlapSamples(site, site.partner as ContactSurface);
    this.grid = new FaceGrid(divisions ?? usualDivisions(site), dimension);
    this.keyCount = this.grid.placeCount * site.own.faces.length;
    this.runLength = this.grid.placeCount;
    this.stationShares = new Array(this.keyCount).fill(undefined);
    this.sums = new Float64Array(sumSize * this.grid.placeCount);
    this.slots = new Int32Array(site.coordinates.length / 3);
  }

  measure(configuration: Configuration, points: ContactPoints): void {
    this.configuration = configuration;
    this.samples.place(configuration);
    this.site.own.faces.forEach((face, index) => {
      this.sums.fill(0);
      this.nodes.length = 0;
      this.samples.forEach(face, this.addSample);
      this.emit(face, index * this.grid.placeCount, points);
    });
  }

  stationsOf(key: number): readonly StationShare[] {
    return (this.stationShares[key] ??= this.findStations(key));
  }

  private findStations(key: number): StationShare[] {
    const { placeCount } = this.grid;
    const { topology, stations } = this.site.own.faces[Math.floor(key / placeCount)];
    return this.grid
      .cornerShares(topology, key % placeCount)
      .map((share, corner) => ({ station: stations[corner], share: Math.max(share, 0) }));
  }

  private readonly addSample = (own: FacePoint, partner: FacePoint, weight: number): void => {
    const { sums, normal, undeformed, grid } = this;
    undeformed.copy(own, this.site.coordinates);
    const { jacobian, position } = this.configuration.isLarge ? own : undeformed;
    const extent = Math.min(
      extentAt(own.face.section, position[0]),
      extentAt(partner.face.section, position[0]),
    );
    let gap = 0;
    for (let i = 0; i < 3; i++) {
      normal[i] = -partner.frame[6 + i];
      gap += normal[i] * (partner.position[i] - own.position[i]);
    }
    const cornerCount = grid.locate(own.face.topology, own.natural);
    for (let corner = 0; corner < cornerCount; corner++) {
      const area = grid.shares[corner] * weight * jacobian * extent;
      const at = sumSize * grid.places[corner];
      sums[at] += area;
      sums[at + 1] += area * gap;
      for (let i = 0; i < 3; i++) {
        sums[at + 2 + i] += area * normal[i];
        sums[at + 5 + i] += area * undeformed.position[i];
      }
    }
    this.addShares(own, cornerCount, -weight * jacobian * extent);
    this.addShares(partner, cornerCount, weight * jacobian * extent);
  };

  private addShares({ face, values }: FacePoint, cornerCount: number, area: number): void {
    const { normal } = this;
    const { places, shares } = this.grid;
    for (let a = 0; a < face.nodes.length; a++) {
      const first = this.termsOf(face.nodes[a]);
      const { terms } = this;
      for (let corner = 0; corner < cornerCount; corner++) {
        const at = first + termSize * places[corner];
        const share = shares[corner] * area * values[a];
        terms[at] += share;
        terms[at + 1] += share * normal[0];
        terms[at + 2] += share * normal[1];
        terms[at + 3] += share * normal[2];
      }
    }
  }

  private termsOf(node: number): number {
    const { nodes, slots } = this;
    const size = termSize * this.grid.placeCount;
    if (slots[node] >= nodes.length || nodes[slots[node]] !== node) {
      slots[node] = nodes.push(node) - 1;
      this.terms = withRoom(this.terms, size * nodes.length);
      this.terms.fill(0, size * slots[node], size * nodes.length);
    }
    return size * slots[node];
  }

  private emit(face: Face, firstKey: number, points: ContactPoints): void {
    const { sums, origin, frame } = this;
    const { placeCount } = this.grid;
    let covered = 0;
    for (let place = 0; place < placeCount; place++) {
      covered += sums[sumSize * place];
    }
    const coverage = Math.min(covered / face.area, 1);
    for (let place = 0; place < placeCount; place++) {
      const at = sumSize * place;
      const weight = sums[at];
      if (weight > leastShare * face.area) {
        for (let i = 0; i < 3; i++) {
          frame[i] = sums[at + 2 + i];
          origin[i] = sums[at + 5 + i] / weight;
        }
        completeOnFace(frame, face, this.configuration.positions);
        const gap = sums[at + 1] / weight;
        points.add({
          key: firstKey + place,
          weight,
          coverage,
          gap,
          size: face.size,
          origin,
          frame,
        });
        this.addRows(place, weight, points);
      }
    }
  }

  private addRows(place: number, weight: number, points: ContactPoints): void {
    const { terms, frame, nodes } = this;
    const size = termSize * this.grid.placeCount;
    for (let slot = 0; slot < nodes.length; slot++) {
      const term = size * slot + termSize * place;
      const share = terms[term] / weight;
      if (share !== 0) {
        const at = points.rowsAt(nodes[slot]);
        const { rows } = points;
        for (let i = 0; i < 3; i++) {
          rows[at + i] = terms[term + 1 + i] / weight;
          rows[at + 3 + i] = -share * frame[3 + i];
          rows[at + 6 + i] = -share * frame[6 + i];
        }
      }
    }
  }
}

function objection(
  { isObstacle, normalLaw, enforcement }: Circumstances,
  { divisions = 1 }: Settings,
): Objection | undefined {
  if (isObstacle) {
    return { message: 'Face to face needs faces on both sides.', remedy: 'Choose mortar.' };
  }
  if (divisions > mostDivisions) {
    const remedy = `Give it at most ${mostDivisions} divisions.`;
    return { message: 'So fine a grid has more points than its faces have samples.', remedy };
  }
  return normalLaw === 'hard' && enforcement !== 'penalty'
    ? {
        message: 'Face to face has more points than nodes, so closing them all exactly would lock.',
        remedy: 'Choose a penalty, a pressure law with a stiffness, or mortar.',
      }
    : undefined;
}

export const faceToFace = {
  schema,
  objection,
  create: (site, settings): Discretisation => new FaceToFace(site, settings),
} satisfies DiscretisationKind<Settings>;
