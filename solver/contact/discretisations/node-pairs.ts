import { ModelError } from '../../base/errors.ts';
import { choice, variant, type ValueOf } from '../../base/schema.ts';
import { cross, plus, type Vector } from '../../base/vectors.ts';
import { extentAt } from '../../elements/section.ts';
import { quadrature } from '../../mesh/quadrature.ts';
import type { Topology } from '../../mesh/topology.ts';
import type { Circumstances, Objection } from '../choice.ts';
import { FacePoint } from '../face-point.ts';
import type { Discretisation, Site } from '../site.ts';
import type { DiscretisationKind } from './discretisation.ts';
import { facesInWords, type Match } from './matched-faces.ts';
import { PairedPoints, type PairedPoint } from './paired-points.ts';

const schema = variant(
  'node-pairs',
  {
    label: 'Node pairs',
    help: 'Each node meets its partner, with its share of the area. The meshes must match.',
  },
  {
    surface: choice(
      { label: 'Measured on', help: 'The surface that gives the normals and the areas.' },
      { middle: 'The middle between the sides', partner: 'The side without the points' },
    ).default('middle'),
  },
);

type Settings = ValueOf<typeof schema>;

/** A node with less than this share of its face has no area of its own. */
const leastShare = 0.01;
/** A point that only shows a value has this share, so that means over points stay defined. */
const tokenShare = 1e-12;
const gaussPointCounts: Readonly<Record<number, number>> = { 2: 3, 3: 7, 4: 9 };

interface NodePair {
  /** The first that it belongs to, and its place there. */
  readonly match: Match;
  readonly place: number;
  weight: number;
  size: number;
  normal: Vector;
}

/**
 * The corners of 6-node and 8-node faces would have no area, or a negative one. Such a face is
 * written in Bézier's form, in which each midside function leaves a quarter to either corner.
 */
function bezierEdges({ name, edges }: Topology): Topology['edges'] {
  return name === 'tri6' || name === 'quad8' ? edges : [];
}

/** Adds A = ∫ N dA over two faces to the pair of each node, and the normal likewise. */
function addAreas(
  match: Match,
  pairs: readonly NodePair[],
  coordinates: Float64Array,
  partnerShare: number,
): void {
  const { topology } = match.own;
  const { family, dimension, cornerCount } = topology;
  const { points, weights } = quadrature(family, gaussPointCounts[cornerCount]);
  const [own, partner] = [new FacePoint(), new FacePoint()];
  const between = (key: 'frame' | 'position', at: number): number =>
    own[key][at] + partnerShare * (partner[key][at] - own[key][at]);
  const tangent = (at: number): Vector => [
    between('frame', at),
    between('frame', at + 1),
    between('frame', at + 2),
  ];
  weights.forEach((weight, q) => {
    const [xi, eta = 0] = points.subarray(dimension * q, dimension * (q + 1));
    own.moveTo(match.own, xi, eta, coordinates);
    partner.moveTo(match.partner, xi, eta, coordinates);
    const normal = cross(tangent(0), tangent(3));
    const extents = [own, partner].map(({ face }) =>
      extentAt(face.section, between('position', 0)),
    );
    const { values } = own;
    for (const [from, to, middle] of bezierEdges(topology)) {
      values[from] += values[middle] / 4;
      values[to] += values[middle] / 4;
      values[middle] /= 2;
    }
    pairs.forEach((pair, place) => {
      const share = weight * Math.min(...extents) * values[place];
      pair.weight += share * Math.hypot(...normal);
      pair.normal = plus(pair.normal, normal, Math.abs(share));
    });
  });
}

/** A node on a true edge has a pair for each smooth stretch that meets there. */
function sumPairs(
  matches: readonly Match[],
  coordinates: Float64Array,
  { surface }: Settings,
): NodePair[] {
  const pairs = new Map<string, NodePair>();
  for (const match of matches) {
    const { topology, nodes, stations, size } = match.own;
    const ofNodes = Array.from(nodes, (node, place) => {
      const ends = topology.edges.find((edge) => edge[2] === place) ?? [place];
      const stretch = ends.flatMap((end) => stations[end] ?? []).sort();
      const key = `${node} ${match.partner.nodes[place]} ${stretch.join()}`;
      const pair = pairs.get(key) ?? { match, place, weight: 0, size, normal: [0, 0, 0] };
      pair.size = Math.min(pair.size, size);
      pairs.set(key, pair);
      return pair;
    });
    addAreas(match, ofNodes, coordinates, surface === 'middle' ? 0.5 : 1);
  }
  return [...pairs.values()];
}

function pointOf({ space, coordinates }: Site, pair: NodePair): PairedPoint {
  const { match, place, weight, size, normal } = pair;
  const { topology, nodes, area } = match.own;
  const node = nodes[place];
  const facts = { node, size, normal, origin: coordinates.subarray(3 * node, 3 * node + 3) };
  const sharesOf = (places: readonly number[], shares: readonly number[]): PairedPoint['shares'] =>
    places.map((at, k) => ({ own: nodes[at], partner: match.partner.nodes[at], share: shares[k] }));
  if (weight > leastShare * area) {
    const edge = bezierEdges(topology).find((own) => own[2] === place);
    const shares = edge ? sharesOf(edge, [-0.5, -0.5, 2]) : sharesOf([place], [1]);
    return { ...facts, weight, shares };
  }
  if (space !== 'axisymmetric' || place > 1) {
    throw new ModelError({
      code: 'unfit-contact-method',
      message:
        'Node pairs need an area for each node, but the midside nodes of ' +
        `${facesInWords([match.own], coordinates)} lie so far off centre that a corner has none.`,
      remedy: 'Put them in the middle of their edges, or use the mortar discretisation.',
      at: { path: ['method'] },
    });
  }
  // A quadratic edge gives its node on the axis no area, and so no spring. What it shows is
  // extrapolated from the other two as a + b r², which is even in the radius.
  const [own, middle, far] = [place, 2, 1 - place].map((at) => coordinates[3 * nodes[at]] ** 2);
  const share = (far - own) / (far - middle);
  const shares = sharesOf([2, 1 - place], [share, 1 - share]);
  return { ...facts, weight: Math.max(weight, tokenShare * area), shares };
}

function objection(circumstances: Circumstances): Objection | undefined {
  const { isObstacle, isLarge, sliding, geometry } = circumstances;
  if (isObstacle) {
    return {
      message: 'Its method pairs nodes, and a rigid obstacle has none.',
      remedy: 'Choose another discretisation, or mesh the obstacle as a part.',
    };
  }
  if (isLarge) {
    return {
      message: 'Paired nodes keep their partners and directions, but a step has large deformation.',
      remedy: 'Use the mortar discretisation, or turn off large deformation.',
    };
  }
  return sliding === 'small' && geometry === 'faceted'
    ? undefined
    : {
        message: 'Paired nodes keep the partners and the directions that the mesh gives them.',
        remedy: 'Choose the sliding "small" and the geometry "faceted", or another discretisation.',
      };
}

export const nodePairs = {
  schema,
  create: (site, settings): Discretisation =>
    new PairedPoints(site, (matches) =>
      sumPairs(matches, site.coordinates, settings).map((pair) => pointOf(site, pair)),
    ),
  objection,
} satisfies DiscretisationKind<Settings>;
