import { ModelError } from '../../base/errors.ts';
import { variant } from '../../base/schema.ts';
import { plus, type Vector } from '../../base/vectors.ts';
import type { Discretisation, Site } from '../site.ts';
import type { DiscretisationKind } from './discretisation.ts';
import { facesInWords, type Match } from './matched-faces.ts';
import { forEachGaussPoint, PairedPoints, pairingObjection } from './paired.ts';
import type { PairedPoint } from './paired.ts';

const schema = variant(
  'node-pairs',
  {
    label: 'Node pairs',
    help: 'Each node meets its partner, with its share of the area. The meshes must match.',
  },
  {},
);

/** A node with less than this share of its face has no area of its own. */
const leastShare = 0.01;
/** A point that only shows a value has this share, so that means over points stay defined. */
const tokenShare = 1e-12;

interface NodePair {
  /** The first that it belongs to, and its place there. */
  readonly match: Match;
  readonly place: number;
  weight: number;
  size: number;
  normal: Vector;
}

/** Sums A = ∫ N dA, and the other side's normal likewise. A node on a true edge has several pairs. */
function sumPairs(matches: readonly Match[], coordinates: Float64Array): NodePair[] {
  const pairs = new Map<string, NodePair>();
  for (const match of matches) {
    const { nodes, stations, size } = match.own;
    const ofNodes = Array.from(nodes, (node, place) => {
      const ends = match.own.topology.edges.find((edge) => edge[2] === place) ?? [place];
      const patch = ends.flatMap((end) => stations[end] ?? []).sort();
      const key = `${node} ${match.partner.nodes[place]} ${patch.join()}`;
      const pair = pairs.get(key) ?? { match, place, weight: 0, size, normal: [0, 0, 0] };
      pair.size = Math.min(pair.size, size);
      pairs.set(key, pair);
      return pair;
    });
    forEachGaussPoint(match, coordinates, (own, { frame }, weight) => {
      ofNodes.forEach((pair, place) => {
        const area = weight * own.jacobian * own.values[place];
        pair.weight += area;
        pair.normal = plus(pair.normal, [frame[6], frame[7], frame[8]], Math.abs(area));
      });
    });
  }
  return [...pairs.values()];
}

function pointOf({ space, coordinates }: Site, pair: NodePair): PairedPoint {
  const { match, place, weight, size, normal } = pair;
  const { nodes, area } = match.own;
  const node = nodes[place];
  const origin = coordinates.subarray(3 * node, 3 * node + 3);
  const shareOf = (at: number, share: number): PairedPoint['shares'][number] => ({
    own: nodes[at],
    partner: match.partner.nodes[at],
    share,
  });
  if (weight > leastShare * area) {
    return { node, weight, size, origin, normal, shares: [shareOf(place, 1)] };
  }
  if (space !== 'axisymmetric' || place > 1) {
    throw new ModelError({
      code: 'unfit-contact-method',
      message:
        `Node pairs need an area for each node, but a corner of ${facesInWords([match.own], coordinates)} ` +
        'has none. The corners of quadratic faces of a solid never have.',
      remedy: 'Use linear elements there, or the discretisation "mortar" or "paired-faces".',
      at: { path: ['method'] },
    });
  }
  // A quadratic edge gives its node on the axis no area, and so no spring. What it shows is
  // extrapolated from the other two as a + b r², which is even in the radius.
  const [own, middle, far] = [place, 2, 1 - place].map((at) => coordinates[3 * nodes[at]] ** 2);
  const share = (far - own) / (far - middle);
  const shares = [shareOf(2, share), shareOf(1 - place, 1 - share)];
  return { node, weight: Math.max(weight, tokenShare * area), size, origin, normal, shares };
}

export const nodePairs = {
  schema,
  create: (site): Discretisation =>
    new PairedPoints(site, (matches) =>
      sumPairs(matches, site.coordinates).map((pair) => pointOf(site, pair)),
    ),
  objection: pairingObjection,
} satisfies DiscretisationKind;
