import { variant } from '../../base/schema.ts';
import { extentAt } from '../../elements/section.ts';
import { topologies } from '../../mesh/topologies.ts';
import { FacePoint, normalise } from '../face-point.ts';
import { ObstacleMortar } from '../obstacles/mortar-gaps.ts';
import type { ContactPoints } from '../points.ts';
import type { Configuration, Discretisation, Site } from '../site.ts';
import type { ContactSurface, Face } from '../surface.ts';
import type { DiscretisationKind } from './discretisation.ts';
import { OverlapSamples } from './overlap-samples.ts';
import { WeightedGaps } from './weighted-gaps.ts';

const schema = variant(
  'mortar',
  {
    label: 'Mortar',
    help: 'The pressure is linear between the corner nodes of one side, and closes weighted gaps.',
  },
  {},
);

/** By the number of corners. Quadratic functions would give the corners negative weights. */
export const hatFunctions = [topologies.line2, topologies.tri3, topologies.quad4] as const;

/** A pressure p = Σ M_i p_i on the own side, and the gaps g_i = ∫ M_i n · (y − x) dA / ∫ M_i dA. */
class Mortar implements Discretisation {
  readonly keyCount: number;
  private readonly site: Site;
  private readonly samples: OverlapSamples;
  private readonly gaps: WeightedGaps;
  private readonly undeformed = new FacePoint();
  private readonly normal = new Float64Array(3);
  private readonly areas = new Float64Array(4);
  private readonly slopes = new Float64Array(8);

  constructor(site: Site, partner: ContactSurface) {
    this.keyCount = site.own.stations.length;
    this.site = site;
    this.samples = new OverlapSamples(site, partner);
    this.gaps = new WeightedGaps(site);
  }

  measure(configuration: Configuration, points: ContactPoints): void {
    this.samples.place(configuration);
    this.gaps.clear();
    for (const face of this.site.own.faces) {
      this.integrate(face, configuration.isLarge);
    }
    this.gaps.emit(configuration.positions, points);
  }

  private integrate(face: Face, isLarge: boolean): void {
    const { gaps, normal, undeformed } = this;
    const hats = hatFunctions[face.stations.length - 2];
    const areas = this.areas.subarray(0, face.stations.length);
    let own: { first: number; shares: Float64Array } | undefined;
    let other: { first: number; shares: Float64Array; face: Face } | undefined;
    const open = ({ face: { nodes }, values }: FacePoint): NonNullable<typeof own> => ({
      first: gaps.openTerms(face, nodes),
      shares: values.subarray(0, nodes.length),
    });
    this.samples.forEach(face, (point, partner, weight) => {
      own ??= open(point);
      other = other?.face === partner.face ? other : { ...open(partner), face: partner.face };
      if (!isLarge) {
        undeformed.copy(point, this.site.coordinates);
      }
      const { jacobian, position } = isLarge ? point : undeformed;
      const extent = Math.min(
        extentAt(face.section, position[0]),
        extentAt(partner.face.section, position[0]),
      );
      hats.shape(point.natural, areas, this.slopes);
      for (let corner = 0; corner < areas.length; corner++) {
        areas[corner] *= weight * jacobian * extent;
      }
      gaps.addGap(face, areas, this.gapBetween(point, partner), normal);
      gaps.addShares(own.first, areas, own.shares, -1, normal);
      gaps.addShares(other.first, areas, other.shares, 1, normal);
    });
  }

  /** Sets the normal too. It is that of the flatter side, as for a ball or a corner on a plane. */
  private gapBetween(own: FacePoint, partner: FacePoint): number {
    const { normal } = this;
    const flat = 1e-6 / own.face.size;
    for (let i = 0; i < 3; i++) {
      normal[i] =
        (partner.face.bend + flat) * own.frame[6 + i] -
        (own.face.bend + flat) * partner.frame[6 + i];
    }
    normalise(normal);
    let gap = 0;
    for (let i = 0; i < 3; i++) {
      gap += normal[i] * (partner.position[i] - own.position[i]);
    }
    return gap;
  }
}

export const mortar = {
  schema,
  create: (site): Discretisation =>
    site.obstacle
      ? new ObstacleMortar(site, site.obstacle)
      : new Mortar(site, site.partner as ContactSurface),
} satisfies DiscretisationKind;
