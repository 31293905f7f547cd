import { variant } from '../../base/schema.ts';
import { normalise, type FacePoint } from '../face-point.ts';
import { ObstacleMortar } from '../obstacles/mortar-gaps.ts';
import type { ContactPoints } from '../points.ts';
import type { Configuration, Discretisation, Site } from '../site.ts';
import type { ContactSurface } from '../surface.ts';
import type { DiscretisationKind } from './discretisation.ts';
import { FaceMoments } from './face-moments.ts';
import { addMortarCurvature, bridgeOffset, nodeNormals } from './mortar-curvature.ts';
import { NodeGaps } from './node-gaps.ts';
import { OverlapSamples } from './overlap-samples.ts';
import { WeightedGaps } from './weighted-gaps.ts';

const schema = variant(
  'mortar',
  {
    label: 'Mortar',
    help: 'Each node of one side has a pressure, which closes the gap in the mean around it.',
  },
  {},
);

/** A pressure p = Σ Ψ_i p_i on the own side, and the gaps g_i = ∫ Ψ_i n · (y − x) dA / ∫ Ψ_i dA. */
class Mortar implements Discretisation {
  readonly keyCount: number;
  readonly committedState: readonly Float64Array[];
  private readonly site: Site;
  private readonly samples: OverlapSamples;
  private readonly moments: FaceMoments;
  private readonly nodeGaps: NodeGaps;
  private readonly gaps: WeightedGaps;
  private readonly normal = new Float64Array(3);
  private points!: ContactPoints;
  private positions!: Float64Array;
  /** Of the other side's nodes, once a tangent has needed them. */
  private normals?: Float64Array;
  private isLarge = false;

  constructor(site: Site, partner: ContactSurface) {
    this.site = site;
    this.samples = new OverlapSamples(site, partner);
    this.moments = new FaceMoments(site);
    this.nodeGaps = new NodeGaps(site.coordinates, this.normalBetween);
    this.gaps = new WeightedGaps(site);
    this.keyCount = this.gaps.keyCount;
    this.committedState = this.gaps.committedState;
  }

  measure(configuration: Configuration, points: ContactPoints): void {
    const { samples, moments, gaps, site } = this;
    const { positions, isLarge } = configuration;
    const { plane } = samples;
    const isMoved = !isLarge && positions.some((x, at) => x !== site.coordinates[at]);
    this.points = points;
    this.positions = positions;
    this.normals = undefined;
    this.isLarge = isLarge;
    samples.place(configuration);
    gaps.clear();
    site.own.faces.forEach((face, index) => {
      moments.begin(face, isMoved);
      const overlaps = samples.forEach(face, this.addSample);
      if (moments.finish()) {
        gaps.addFace(index, moments, this.nodeGaps.integrate(moments, overlaps, plane, positions));
      }
    });
    const bridge = (point: number): void => bridgeOffset(points, point, gaps.shares, positions);
    gaps.emit(positions, points, isLarge && site.isFinite ? bridge : undefined);
  }

  addCurvature(point: number, traction: Float64Array, matrix: Float64Array): void {
    this.normals ??= nodeNormals(this.site.partner as ContactSurface, this.positions);
    addMortarCurvature(this.points, point, this.gaps.shares, this.normals, traction, matrix);
  }

  private readonly addSample = (own: FacePoint, partner: FacePoint, weight: number): void => {
    const normal = this.normalBetween(own, partner);
    let gap = 0;
    for (let i = 0; i < 3; i++) {
      gap += normal[i] * (partner.position[i] - own.position[i]);
    }
    this.moments.add(own, weight, gap, normal, partner);
  };

  /** It is that of the flatter side, as for a ball or a corner on a plane. */
  private readonly normalBetween = (own: FacePoint, partner: FacePoint): Float64Array => {
    const { normal } = this;
    const flat = 1e-6 / own.face.size;
    const ownShare = this.isLarge ? 0 : partner.face.bend + flat;
    for (let i = 0; i < 3; i++) {
      normal[i] = ownShare * own.frame[6 + i] - (own.face.bend + flat) * partner.frame[6 + i];
    }
    normalise(normal);
    return normal;
  };
}

export const mortar = {
  schema,
  create: (site): Discretisation =>
    site.obstacle
      ? new ObstacleMortar(site, site.obstacle)
      : new Mortar(site, site.partner as ContactSurface),
} satisfies DiscretisationKind;
