// Interpolation between contact points, which know nothing of their neighbours.
import { across, cross, dot, minus, plus, type Vector } from '../../base/vectors.ts';
import type { PairPoint } from './pair-points.ts';

/** Indices of points, with weights that sum to 1. */
export type PointShares = readonly (readonly [number, number])[];

const neighbourCount = 16;
const slack = 1e-6;

interface Candidate {
  readonly shares: PointShares;
  /** How far the points lie from the place, as a mean of squares. It bounds the error. */
  readonly spread: number;
}

/** The weights of two or three offsets from a place, if it lies between them, seen along `normal`. */
function weightsOf(offsets: readonly Vector[], normal: Vector): number[] | undefined {
  const [a, b, c] = offsets.map((offset) => across(offset, normal));
  if (c === undefined) {
    const line = minus(b, a);
    const share = -dot(a, line) / dot(line, line);
    const isOnLine = Math.hypot(...plus(a, line, share)) <= slack * Math.hypot(...line);
    return isOnLine ? [1 - share, share] : undefined;
  }
  const areas = [cross(b, c), cross(c, a), cross(a, b)].map((own) => dot(own, normal));
  const total = areas[0] + areas[1] + areas[2];
  const isTriangle = Math.abs(total) > slack * (dot(a, a) + dot(b, b) + dot(c, c));
  return isTriangle ? areas.map((area) => area / total) : undefined;
}

/** Linear between the nearest points around a place. There is none if it lies off the interface. */
export function sharesAround(points: readonly PairPoint[], place: Vector): PointShares | undefined {
  const near = points
    .map((point, index) => ({ index, offset: minus(point.place, place) }))
    .map((own) => ({ ...own, square: dot(own.offset, own.offset) }))
    .sort((a, b) => a.square - b.square)
    .slice(0, neighbourCount);
  if (near.length === 0) {
    return undefined;
  }
  const { normal } = points[near[0].index];
  const spacing = Math.sqrt(near.at(1)?.square ?? 0);
  if (Math.sqrt(near[0].square) <= slack * spacing) {
    return [[near[0].index, 1]];
  }
  let best: Candidate | undefined;
  const consider = (...chosen: typeof near): void => {
    const offsets = chosen.map(({ offset }) => offset);
    const weights = weightsOf(offsets, normal);
    if (weights === undefined || !weights.every((weight) => weight >= -slack)) {
      return;
    }
    const miss = offsets.reduce((sum, own, k) => plus(sum, own, weights[k]), [0, 0, 0]);
    const spread = chosen.reduce((sum, { square }, k) => sum + weights[k] * square, 0);
    const isOnSurface = Math.hypot(...miss) <= Math.hypot(...minus(offsets[0], offsets[1]));
    if (isOnSurface && spread < (best?.spread ?? Infinity)) {
      best = { shares: chosen.map(({ index }, k) => [index, weights[k]]), spread };
    }
  };
  near.forEach((a, i) =>
    near.slice(0, i).forEach((b, j) => {
      consider(a, b);
      near.slice(0, j).forEach((c) => consider(a, b, c));
    }),
  );
  return best?.shares;
}

/** Its state is that of the point with the largest share, since a mean of two would be a third. */
export function mixedPoint(points: readonly PairPoint[], shares: PointShares): PairPoint {
  const scalar = (key: 'area' | 'pressure' | 'gap' | 'slide'): number =>
    shares.reduce((sum, [point, share]) => sum + share * points[point][key], 0);
  const vector = (key: 'place' | 'normal' | 'shear' | 'slip'): Vector =>
    shares.reduce<Vector>((sum, [point, share]) => plus(sum, points[point][key], share), [0, 0, 0]);
  const [chief] = shares.reduce((most, own) => (own[1] > most[1] ? own : most));
  return {
    place: vector('place'),
    normal: vector('normal'),
    area: scalar('area'),
    pressure: scalar('pressure'),
    shear: vector('shear'),
    gap: scalar('gap'),
    slip: vector('slip'),
    slide: scalar('slide'),
    state: points[chief].state,
  };
}
