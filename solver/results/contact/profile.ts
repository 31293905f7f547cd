// The values of a pair along a line on its interface.
import { ModelError } from '../../base/errors.ts';
import { across, cross, dot, minus, plus, scaled } from '../../base/vectors.ts';
import { unitAxes, unitVector, type Vector } from '../../base/vectors.ts';
import type { ResultMesh } from '../../discrete/snapshot.ts';
import { positionOf, type Patch } from '../../mesh/locator.ts';
import { mixedPoint, sharesAround, type PointShares } from './between-points.ts';
import { edgeLines, sectionLines, type FaceLine, type LineVertex } from './face-lines.ts';
import type { PairPoint } from './pair-points.ts';

export interface Station extends PairPoint {
  readonly vertex: LineVertex;
}

/** Stations that follow each other on the surface. */
export type Stretch = readonly Station[];

export interface Profile {
  /** None is empty. */
  readonly stretches: readonly Stretch[];
  /** In a solid, the plane in which they lie. Its normal has the length 1. */
  readonly plane?: { readonly point: Vector; readonly normal: Vector };
}

/** Where the line is to run on the interface of a solid. */
export interface Course {
  readonly at?: Vector;
  readonly direction?: Vector;
  readonly normal?: Vector;
}

export const distance = (a: Vector, b: Vector): number => Math.hypot(...minus(a, b));

/** The one that presses most, or else the nearest to doing so. */
export function chiefOf<Point extends PairPoint>(points: readonly Point[]): Point {
  return points.reduce((a, b) => ((b.pressure - a.pressure || a.gap - b.gap) > 0 ? b : a));
}

/** Breaks a line at the stations that are missing. A ring is opened opposite its chief station. */
function stretchesOf(stations: readonly (Station | undefined)[], isClosed: boolean): Stretch[] {
  const known = stations.filter((own) => own !== undefined);
  let ordered = stations;
  if (isClosed && known.length > 0) {
    const { place } = chiefOf(known);
    const remoteness = (own: Station | undefined): number =>
      own ? distance(own.place, place) * (own.state === 0 ? 1e3 : 1) : Infinity;
    const far = stations.reduce(
      (best, own, k) => (remoteness(own) > remoteness(stations[best]) ? k : best),
      0,
    );
    ordered = [...stations.slice(far), ...stations.slice(0, far + 1)];
  }
  const stretches: Station[][] = [[]];
  for (const station of ordered) {
    if (station === undefined) {
      stretches.push([]);
    } else {
      stretches[stretches.length - 1].push(station);
    }
  }
  return stretches.filter((own) => own.length > 0);
}

/** Where a place lies on some lines: on which, how many segments from its start, and how far beside it. */
function footOn(
  lines: readonly FaceLine[],
  place: Vector,
): Record<'line' | 'reach' | 'gap', number> {
  const foot = { line: 0, reach: 0, gap: Infinity };
  lines.forEach(({ vertices }, line) => {
    for (let k = 1; k < vertices.length && foot.gap > 0; k++) {
      const span = minus(vertices[k].place, vertices[k - 1].place);
      const offset = minus(place, vertices[k - 1].place);
      const share = Math.min(Math.max(dot(offset, span) / dot(span, span), 0), 1);
      const gap = Math.hypot(...plus(offset, span, -share));
      if (gap < foot.gap) {
        Object.assign(foot, { line, reach: k - 1 + share, gap });
      }
    }
  });
  return foot;
}

/** In a plane model the stations are the contact points themselves. */
function planeProfile(
  mesh: ResultMesh,
  faces: readonly Patch[],
  points: readonly PairPoint[],
): Profile {
  const lines = edgeLines(mesh, faces);
  const all = points.map((point) => ({ point, ...footOn(lines, point.place) }));
  // A method of two passes has points on the other side too.
  const slack = 1e-6 * faces[0].size;
  const isOnLines = all.some(({ gap }) => gap <= slack);
  const feet = all.filter(({ gap }) => !isOnLines || gap <= slack);
  // Two points on neighbouring faces are no further apart than this.
  const stride = 1.5 * faces[0].topology.order;
  const stretches = lines.flatMap(({ vertices, isClosed }, line) => {
    const own = feet.filter((foot) => foot.line === line).sort((a, b) => a.reach - b.reach);
    const stations = own.flatMap(({ point, reach }, k): (Station | undefined)[] => {
      const [from, to] = [Math.floor(reach), Math.ceil(reach)].map((at) => vertices[at].from);
      const station = { ...point, vertex: { from, to, share: reach % 1, place: point.place } };
      const next = own.at(k + 1)?.reach ?? own[0].reach + vertices.length - 1;
      return next - reach > stride ? [station, undefined] : [station];
    });
    return stretchesOf(stations, isClosed);
  });
  return { stretches };
}

/** Points that lie inside the faces leave a margin along the rim of the interface. */
function nearestWithin(
  points: readonly PairPoint[],
  place: Vector,
  reach: number,
): PointShares | undefined {
  const gaps = points.map((point) => distance(point.place, place));
  const least = gaps.reduce((a, b) => Math.min(a, b));
  return least < reach ? [[gaps.indexOf(least), 1]] : undefined;
}

function solidProfile(
  mesh: ResultMesh,
  faces: readonly Patch[],
  points: readonly PairPoint[],
  plane: NonNullable<Profile['plane']>,
): Profile {
  const known = new Map(points.map(({ place }, index) => [place.join(), index]));
  const pointAt = (node: number): number | undefined => known.get(positionOf(mesh, node).join());
  const stationAt = (vertex: LineVertex): Station | undefined => {
    const { from, to, share, place } = vertex;
    const [a, b] = [from, to].map(pointAt);
    const shares =
      a === undefined || b === undefined
        ? (sharesAround(points, place) ?? nearestWithin(points, place, (vertex.size ?? 0) / 2))
        : ([
            [a, 1 - share],
            [b, share],
          ] as const);
    return shares && { ...mixedPoint(points, shares), place, vertex };
  };
  const lines = sectionLines(mesh, faces, plane, (node) => pointAt(node) !== undefined);
  const stretches = lines.flatMap(({ vertices, isClosed }) =>
    stretchesOf(vertices.slice(Number(isClosed)).map(stationAt), isClosed),
  );
  return { stretches, plane };
}

function refuseCourse(key: keyof Course, message: string, remedy: string): never {
  throw new ModelError({ code: 'unfit-course', message, remedy, at: { path: [key] } });
}

/** How much there is to see: the range of the pressure, and then the length of the line. */
function interestOf({ stretches }: Profile, peak: number): number {
  const pressures = stretches.flat().map(({ pressure }) => pressure / (peak || 1));
  const range = Math.max(0, ...pressures) - Math.min(1, ...pressures);
  return Math.round(20 * range) + 1 - 1 / (1 + pressures.length);
}

/** `faces` are those of the side that has the points, of which there is at least one. */
export function profileOf(
  mesh: ResultMesh,
  faces: readonly Patch[],
  points: readonly PairPoint[],
  { at, direction, normal }: Course = {},
): Profile {
  if (faces[0].topology.dimension === 1) {
    const key = (at && 'at') ?? (direction && 'direction') ?? (normal && 'normal');
    if (key !== undefined) {
      const message = 'The interface of a plane model is a line already.';
      refuseCourse(key, message, 'Leave out the point, the direction and the normal.');
    }
    return planeProfile(mesh, faces, points);
  }
  if (direction && normal) {
    refuseCourse('normal', 'It has both a direction and a normal.', 'Give one of the two.');
  }
  const chief = chiefOf(points);
  const point = at ?? chief.place;
  const nearest = points.reduce((a, b) =>
    distance(b.place, point) < distance(a.place, point) ? b : a,
  );
  const given = normal ?? (direction && cross(direction, nearest.normal));
  if (given === undefined) {
    return unitAxes
      .filter((axis) => Math.hypot(...across(axis, nearest.normal)) > 0.7)
      .map((axis) => solidProfile(mesh, faces, points, { point, normal: axis }))
      .reduce((a, b) => (interestOf(b, chief.pressure) >= interestOf(a, chief.pressure) ? b : a));
  }
  const unit = unitVector(given);
  if (unit === undefined || (direction && Math.hypot(...given) < 0.1 * Math.hypot(...direction))) {
    const key = direction ? 'direction' : 'normal';
    refuseCourse(key, `Its ${key} gives no line on the interface.`, 'Give one that lies along it.');
  }
  const leading = unit.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  return solidProfile(mesh, faces, points, { point, normal: scaled(unit, Math.sign(leading)) });
}

/** The length of the line that touches. A zone ends half-way to the next station. */
export function closedLength({ stretches }: Profile): number {
  const halves = stretches.flatMap((stations) =>
    stations.slice(1).map((own, k) => {
      const closed = Number(own.state > 0) + Number(stations[k].state > 0);
      return (closed * distance(own.place, stations[k].place)) / 2;
    }),
  );
  return halves.reduce((sum, own) => sum + own, 0);
}
