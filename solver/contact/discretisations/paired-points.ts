import { perpendiculars, unitVector, type Vector } from '../../base/vectors.ts';
import type { ContactPoints, PointFacts } from '../points.ts';
import type { Configuration, Discretisation, Site } from '../site.ts';
import type { ContactSurface, Face } from '../surface.ts';
import { Facing, rimIn } from './facing.ts';
import { facesInWords, matchingOf, unmatchedMeshes, type Match } from './matched-faces.ts';
import { areaOf } from './polygons.ts';

/** A face without a partner is of account if it is as near as the paired ones, within this share. */
const nearShare = 0.02;

/** Between a node of the own side and its partner. */
export interface PairShare {
  readonly own: number;
  readonly partner: number;
  readonly share: number;
}

/** A contact point whose motion is a fixed sum over pairs of nodes. */
export interface PairedPoint extends Pick<PointFacts, 'node' | 'weight' | 'size' | 'origin'> {
  /** From the own side to the other, of any length. */
  readonly normal: Vector;
  readonly shares: readonly PairShare[];
}

function frameOf(normal: Vector, isPlane: boolean): number[] {
  const unit = unitVector(normal) as Vector;
  const tangents = isPlane ? [-unit[1], unit[0], 0, 0, 0, 1] : perpendiculars(unit).flat();
  return [...unit, ...tangents];
}

/** Points that keep their partners and their directions. Only the normal part of an offset counts. */
export class PairedPoints implements Discretisation {
  readonly keyCount: number;
  private readonly site: Site;
  private readonly points: readonly PairedPoint[];

  constructor(site: Site, pointsOf: (matches: readonly Match[]) => PairedPoint[]) {
    const { matches, leastGap } = matchingOf(site);
    this.site = site;
    const strays = this.spareFacesWithin(
      site.coordinates,
      (face) => leastGap + nearShare * face.size,
    );
    if (strays.length > 0) {
      throw unmatchedMeshes(strays, site.coordinates);
    }
    this.points = pointsOf(matches);
    this.keyCount = this.points.length;
  }

  measure({ positions }: Configuration, points: ContactPoints): void {
    this.points.forEach(({ normal, shares, ...facts }, key) => {
      const frame = frameOf(normal, this.site.space !== 'solid');
      let gap = 0;
      for (const { own, partner, share } of shares) {
        for (let i = 0; i < 3; i++) {
          gap += share * frame[i] * (positions[3 * partner + i] - positions[3 * own + i]);
        }
      }
      points.add({ ...facts, key, gap, frame });
      for (const { own, partner, share } of shares) {
        points.addNode(own, -share);
        points.addNode(partner, share);
      }
    });
  }

  warnings(motions: Float64Array): string[] {
    const { coordinates } = this.site;
    const positions = coordinates.map((x, at) => x + motions[at]);
    const least = Math.min(matchingOf(this.site).leastGap, 0);
    const strays = this.spareFacesWithin(positions, () => least);
    return strays.length === 0
      ? []
      : [
          `Its sides pass through each other at ${facesInWords(strays, coordinates)}, where the ` +
            'meshes do not match and no nodes are paired. Let them match over the whole zone.',
        ];
  }

  /** The faces without a partner that have the other side nearer than a limit. */
  private spareFacesWithin(positions: Float64Array, limitOf: (face: Face) => number): Face[] {
    const { site } = this;
    const { spare } = matchingOf(site);
    if (spare.length === 0) {
      return [];
    }
    const facing = new Facing(site, site.partner as ContactSurface);
    const reach = 4 * positions.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
    facing.place({ positions, start: site.coordinates, travel: 0, reach, isLarge: false });
    return spare.filter((face) => {
      if (!facing.lookFrom(face)) {
        return false;
      }
      const rim = rimIn(facing.plane, face, positions, false);
      const near = facing.overlapsOf(rim).filter(({ gap }) => gap < limitOf(face));
      // The rim of the other side may slide a little over a face beyond it.
      return near.reduce((sum, { polygon }) => sum + areaOf(polygon), 0) > 0.25 * areaOf(rim);
    });
  }
}
