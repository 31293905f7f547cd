// The faces of two sides that lie over each other node for node.
import { ModelError } from '../../base/errors.ts';
import { across, dot, minus, unitVector, type Vector } from '../../base/vectors.ts';
import { counted, shortNumber } from '../../base/wording.ts';
import { FacePoint } from '../face-point.ts';
import { createProbe, faceBoxes } from '../search/search.ts';
import type { Site } from '../site.ts';
import type { ContactSurface, Face } from '../surface.ts';

/** Partners may lie beside each other by this share of their face. */
const offsetLimit = 0.1;
/** Below this share they lie over each other exactly. */
const exactOffset = 1e-3;
const opposingCosine = -0.7;

export interface Match {
  readonly own: Face;
  /** With its nodes in the order of their partners, so that its normal is that of `own`. */
  readonly partner: Face;
}

interface Candidate extends Match {
  readonly indices: readonly [number, number];
  readonly offset: number;
  readonly gap: number;
}

export interface Matching {
  readonly matches: readonly Match[];
  /** Own faces without a partner. */
  readonly spare: readonly Face[];
  /** The least between the middles of two faces that match. */
  readonly leastGap: number;
}

function placeOf(coordinates: Float64Array, node: number): Vector {
  return [coordinates[3 * node], coordinates[3 * node + 1], coordinates[3 * node + 2]];
}

/** Calls `visit` with each of `faces` and each of `others` that lies along its normal. */
function forEachAhead(
  { search, coordinates }: Site,
  faces: readonly Face[],
  others: readonly Face[],
  visit: (face: number, other: number) => void,
): void {
  const find = search.create(faceBoxes(others, coordinates));
  const point = new FacePoint();
  const probe = createProbe();
  const extent = 4 * coordinates.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  faces.forEach((face, index) => {
    point.moveToCentre(face, coordinates);
    probe.centre.set(point.position);
    probe.direction.set(face.normal);
    probe.half.fill(offsetLimit * face.size);
    probe.ahead = extent;
    probe.behind = face.thickness;
    find(probe, (other) => visit(index, other));
  });
}

/** Pairs the nodes as they are seen along `direction`. */
function alignedAlong(
  coordinates: Float64Array,
  own: Face,
  partner: Face,
  direction: Vector,
): Omit<Candidate, 'indices'> {
  const nodes = own.nodes.slice();
  let offset = 0;
  let gap = 0;
  own.nodes.forEach((node, a) => {
    const ways = Array.from(partner.nodes, (other) =>
      minus(placeOf(coordinates, other), placeOf(coordinates, node)),
    );
    const offsets = ways.map((way) => Math.hypot(...across(way, direction)));
    const nearest = offsets.indexOf(Math.min(...offsets));
    nodes[a] = partner.nodes[nearest];
    offset = Math.max(offset, offsets[nearest] / own.size);
    gap += dot(ways[nearest], direction) / nodes.length;
  });
  return { own, partner: { ...partner, nodes }, offset, gap };
}

/** Meshes are made to match along the normal of either side, or along their mean. */
function aligned(
  coordinates: Float64Array,
  own: Face,
  partner: Face,
): Omit<Candidate, 'indices'> | undefined {
  if (own.topology !== partner.topology || dot(own.normal, partner.normal) > opposingCosine) {
    return undefined;
  }
  const mean = unitVector(minus(own.normal, partner.normal)) as Vector;
  const best = [mean, own.normal, minus([0, 0, 0], partner.normal)]
    .map((direction) => alignedAlong(coordinates, own, partner, direction))
    .reduce((least, other) => (other.offset < least.offset ? other : least));
  const isBehind = best.gap < -(own.thickness + partner.thickness) / 2;
  return best.offset > offsetLimit || isBehind ? undefined : best;
}

function findMatching(site: Site): Matching {
  const owns = site.own.faces;
  const partners = (site.partner as ContactSurface).faces;
  const candidates = new Map<number, Candidate | undefined>();
  const consider = (own: number, partner: number): void => {
    const key = own * partners.length + partner;
    if (!candidates.has(key)) {
      const found = aligned(site.coordinates, owns[own], partners[partner]);
      candidates.set(key, found && { ...found, indices: [own, partner] });
    }
  };
  forEachAhead(site, owns, partners, consider);
  forEachAhead(site, partners, owns, (partner, own) => consider(own, partner));
  const isRough = ({ offset }: Candidate): number => Number(offset > exactOffset);
  const ranked = [...candidates.values()]
    .filter((own) => own !== undefined)
    .sort((a, b) => isRough(a) - isRough(b) || a.gap - b.gap);
  const chosen = new Map<number, Candidate>();
  const taken = new Set<number>();
  for (const candidate of ranked) {
    const [own, partner] = candidate.indices;
    if (!chosen.has(own) && !taken.has(partner)) {
      chosen.set(own, candidate);
      taken.add(partner);
    }
  }
  const matches = owns.flatMap((_, own) => chosen.get(own) ?? []);
  return {
    matches,
    spare: owns.filter((_, own) => !chosen.has(own)),
    leastGap: matches.reduce((least, { gap }) => Math.min(least, gap), Infinity),
  };
}

const matchings = new WeakMap<Site, Matching>();

export function matchingOf(site: Site): Matching {
  const matching = matchings.get(site) ?? findMatching(site);
  matchings.set(site, matching);
  return matching;
}

/** Such as "3 faces near (1, 2, 0)". */
export function facesInWords(faces: readonly Face[], coordinates: Float64Array): string {
  const place = placeOf(coordinates, faces[0].nodes[0]).map((x) => shortNumber(x));
  return `${counted(faces.length, 'face')} near (${place.join(', ')})`;
}

export function unmatchedMeshes(faces: readonly Face[], coordinates: Float64Array): ModelError {
  return new ModelError({
    code: 'unmatched-contact-meshes',
    message:
      'Its method pairs nodes, but the meshes of its sides do not match: the other side has no ' +
      `nodes opposite those of ${facesInWords(faces, coordinates)}.`,
    remedy:
      'Give both sides the same divisions and order, or use the mortar discretisation, which ' +
      'takes any two meshes.',
    at: { path: ['method'] },
  });
}
