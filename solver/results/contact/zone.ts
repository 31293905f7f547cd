// The zone in which a pair presses, with the mirror images that complete it.
import { ModelError } from '../../base/errors.ts';
import { across, dot, minus, plus, scaled, unitVector, type Vector } from '../../base/vectors.ts';
import { resolveDocument } from '../../model/resolve.ts';
import { isAxisymmetric } from '../derived/headers.ts';
import type { RunSource } from '../run-source.ts';
import { slidingPlanes } from '../suggested-symmetry.ts';
import { wholePartOf } from '../symmetry.ts';
import type { PairPoint } from './pair-points.ts';
import { chiefOf, distance } from './profile.ts';

interface Mirror {
  readonly point: Vector;
  /** A unit vector, away from the zone. */
  readonly normal: Vector;
}

export interface Zone {
  readonly points: readonly PairPoint[];
  /** The centre of the pressure, and the mean of the normals, of the whole zone. */
  readonly centre: Vector;
  readonly normal: Vector;
  /** The planes of symmetry that cut it. */
  readonly mirrors: readonly Mirror[];
  /** Whether it is a disc round the axis of an axisymmetric model. */
  readonly isOnAxis: boolean;
  /** Along the normal, as modelled. */
  readonly force: number;
}

/** Those that the review declares, and the flat faces that rollers hold. */
export async function mirrorPlanes(source: RunSource): Promise<Mirror[]> {
  const { constraints } = (await resolveDocument(source.input())).resolved;
  const whole = await wholePartOf(source).catch((error: unknown) => {
    if (!(error instanceof ModelError)) {
      throw error;
    }
  });
  return [...(whole?.symmetry.mirrors ?? []), ...slidingPlanes(source.mesh(), constraints)].map(
    ({ point, normal }) => ({ point, normal: unitVector(normal) ?? normal }),
  );
}

/** There is none if nothing presses. */
export function zoneOf(
  source: RunSource,
  all: readonly PairPoint[],
  planes: readonly Mirror[],
): Zone | undefined {
  const points = all.filter(({ pressure }) => pressure > 0);
  if (points.length === 0) {
    return undefined;
  }
  const total = points.reduce((sum, { pressure, area }) => sum + pressure * area, 0);
  const mean = (key: 'place' | 'normal'): Vector =>
    points.reduce<Vector>(
      (sum, own) => plus(sum, own[key], (own.pressure * own.area) / total),
      [0, 0, 0],
    );
  const chief = chiefOf(points);
  const isRing = isAxisymmetric(source.input());
  // The zone reaches a plane if no open point lies nearer to it, nor a stretch without points.
  const cuts = ({ point, normal }: Mirror): boolean => {
    const heightOf = ({ place }: PairPoint): number => Math.abs(dot(minus(place, point), normal));
    const least = (own: readonly PairPoint[]): number =>
      own.reduce((height, other) => Math.min(height, heightOf(other)), Infinity);
    const most = points.reduce((height, other) => Math.max(height, heightOf(other)), 0);
    const isAcross = Math.abs(dot(normal, chief.normal)) < 0.7;
    return isAcross && least(points) <= Math.min(least(all) + 1e-6 * most, most / 4);
  };
  const axis: Mirror = { point: [0, 0, 0], normal: [-1, 0, 0] };
  const isOnAxis = isRing && cuts(axis);
  let [centre, normal] = [mean('place'), mean('normal')];
  const mirrors = planes
    .filter((plane) => !(isRing && Math.abs(plane.normal[0]) > 1e-6) && cuts(plane))
    .map(({ point, normal: own }) => ({
      point,
      normal: scaled(own, dot(minus(point, centre), own) < 0 ? -1 : 1),
    }))
    .filter((own, k, list) => list.findIndex((to) => distance(to.normal, own.normal) < 1e-4) === k);
  // A slice between two planes has its centre on neither.
  const single = mirrors.filter((own) =>
    mirrors.every((to) => dot(to.normal, own.normal) > -1 + 1e-8),
  );
  // Planes that are not at right angles take several rounds.
  for (let round = 0; round < 2000; round++) {
    for (const plane of isOnAxis ? [axis] : single) {
      centre = plus(plane.point, across(minus(centre, plane.point), plane.normal));
      normal = across(normal, plane.normal);
    }
  }
  const unit = unitVector(normal) ?? chief.normal;
  // In a curved zone, friction carries a share of it.
  const force =
    total * Math.hypot(...normal) -
    points.reduce((sum, own) => sum + own.area * dot(own.shear, unit), 0);
  return {
    points,
    centre,
    normal: unit,
    mirrors: single,
    isOnAxis,
    force,
  };
}

/** How many copies of a round zone make the whole. */
export function copiesOfZone({ mirrors }: Zone): number {
  const [first, second] = mirrors;
  if (second === undefined) {
    return first === undefined ? 1 : 2;
  }
  return Math.round((2 * Math.PI) / Math.acos(-dot(first.normal, second.normal)));
}
