import { variant } from '../../base/schema.ts';
import { cross, type Vector } from '../../base/vectors.ts';
import type { Discretisation } from '../site.ts';
import type { DiscretisationKind } from './discretisation.ts';
import type { Match } from './matched-faces.ts';
import { forEachGaussPoint, PairedPoints, pairingObjection } from './paired.ts';
import type { PairedPoint } from './paired.ts';

const schema = variant(
  'paired-faces',
  {
    label: 'Contact elements',
    help: 'An isoparametric element between each face and its partner. The meshes must match.',
  },
  {},
);

/** The Gauss points of an element, whose area and normal are those of its middle surface. */
function pointsOf(match: Match, coordinates: Float64Array): PairedPoint[] {
  const points: PairedPoint[] = [];
  forEachGaussPoint(match, coordinates, (own, partner, weight) => {
    const mean = (at: number): number => (own.frame[at] + partner.frame[at]) / 2;
    const normal: Vector = cross([mean(0), mean(1), mean(2)], [mean(3), mean(4), mean(5)]);
    points.push({
      weight: weight * Math.hypot(...normal),
      size: match.own.size,
      origin: own.position.slice(),
      normal,
      shares: Array.from(match.own.nodes, (node, a) => ({
        own: node,
        partner: match.partner.nodes[a],
        share: own.values[a],
      })),
    });
  });
  return points;
}

export const pairedFaces = {
  schema,
  create: (site): Discretisation =>
    new PairedPoints(site, (matches) =>
      matches.flatMap((match) => pointsOf(match, site.coordinates)),
    ),
  objection: pairingObjection,
} satisfies DiscretisationKind;
