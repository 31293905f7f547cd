// The gaps of a survey, spread over the faces that have the contact points.
import type { CompiledContact } from './compile.ts';
import { product } from './face-point.ts';
import type { Face } from './surface.ts';
import type { Survey } from './survey.ts';

/** With the clearance, the interference and what is passed over. A negative gap is an overlap. */
export interface InitialGap {
  readonly least: number;
  readonly greatest: number;
  readonly primitive: 'lines' | 'triangles';
  /** X, Y and Z of each end or corner, and the gap there. */
  readonly points: Float64Array;
  readonly gaps: Float64Array;
}

/** A node has the gap of its own point, or else the mean of the points that it has a share in. */
function gapsOfCarriers({ points }: Survey, gaps: Float64Array, count: number): Float64Array {
  const { offsets, carriers, rows, frames, nodes } = points;
  const sums = new Float64Array(count);
  const shares = new Float64Array(count);
  gaps.forEach((gap, point) => {
    for (let entry = offsets[point]; entry < offsets[point + 1]; entry++) {
      const share = Math.abs(product(rows, 9 * entry, frames, 9 * point));
      sums[carriers[entry]] += share * gap;
      shares[carriers[entry]] += share;
    }
  });
  const means = sums.map((sum, carrier) => (shares[carrier] > 1e-9 ? sum / shares[carrier] : NaN));
  gaps.forEach((gap, point) => nodes[point] >= 0 && (means[nodes[point]] = gap));
  return means;
}

/** The places among a face's nodes of the ends of its lines, or the corners of its triangles. */
function piecesOf({ topology }: Face): number[] {
  const { cornerCount: corners, order } = topology;
  if (topology.dimension === 1) {
    return order === 1 ? [0, 1] : [0, 2, 2, 1];
  }
  const first = order === 1 ? 0 : corners;
  const inner = [0, 1, 2, ...(corners === 4 ? [0, 2, 3] : [])].map((a) => first + a);
  const tips = Array.from({ length: order === 1 ? 0 : corners }, (_, a) => [
    a,
    corners + a,
    corners + ((a + corners - 1) % corners),
  ]);
  return [...inner, ...tips.flat()];
}

/** None where no face has the other side before it. */
export function initialGapOf(
  { site, freedoms, size }: CompiledContact,
  survey: Survey,
): InitialGap | undefined {
  if (survey.gaps.length === 0) {
    return undefined;
  }
  const exact = survey.gaps.map((gap) => (Math.abs(gap) < 1e-9 * size ? 0 : gap));
  const ofCarriers = gapsOfCarriers(survey, exact, freedoms.length);
  const points: number[] = [];
  const gaps: number[] = [];
  for (const face of site.own.faces) {
    const own = Array.from(face.nodes, (carrier) => ofCarriers[carrier]);
    for (const a of own.some(Number.isNaN) ? [] : piecesOf(face)) {
      points.push(...site.coordinates.subarray(3 * face.nodes[a], 3 * face.nodes[a] + 3));
      gaps.push(own[a]);
    }
  }
  return {
    least: exact.reduce((least, gap) => Math.min(least, gap)),
    greatest: exact.reduce((most, gap) => Math.max(most, gap)),
    primitive: site.space === 'solid' ? 'triangles' : 'lines',
    points: Float64Array.from(points),
    gaps: Float64Array.from(gaps),
  };
}
