// What the stations of a profile are plotted against.
import { ModelError } from '../../base/errors.ts';
import { across, axisNames, cross, dot, minus, plus, scaled } from '../../base/vectors.ts';
import { unitAxes, unitVector, type Vector } from '../../base/vectors.ts';
import { chiefOf, distance, type Profile, type Station, type Stretch } from './profile.ts';

export type Along = 'length' | 'angle' | 'x' | 'y' | 'z';

export interface PlacedStation extends Station {
  readonly abscissa: number;
  /** The unit vector along the line, the way that its abscissa rises from end to end. */
  readonly tangent: Vector;
}

export interface Abscissa {
  readonly along: Along;
  readonly title: string;
  readonly stretches: readonly (readonly PlacedStation[])[];
  /** The centre of an angle, or the start of a length. */
  readonly origin?: Vector;
  /** The direction in which an angle is 0, and that in which it is 90°. */
  readonly rays?: readonly [Vector, Vector];
}

/** The centre of the circle on which the stations lie, if they do. */
function centreOf(stations: readonly Station[]): Vector | undefined {
  const places = stations.map(({ place }) => place);
  const farthest = (measure: (place: Vector) => number): Vector =>
    places.reduce((a, b) => (measure(b) > measure(a) ? b : a));
  const a = farthest((place) => distance(place, places[0]));
  const u = minus(
    farthest((place) => distance(place, a)),
    a,
  );
  const v = minus(
    farthest((place) => Math.hypot(...cross(u, minus(place, a)))),
    a,
  );
  const w = cross(u, v);
  if (!(Math.hypot(...w) > 1e-4 * dot(u, u))) {
    return undefined;
  }
  const arm = cross(minus(scaled(v, dot(u, u)), scaled(u, dot(v, v))), w);
  const centre = plus(a, arm, 0.5 / dot(w, w));
  const radius = distance(centre, a);
  const slack = 0.02 * Math.min(radius, Math.hypot(...u));
  return places.every((place) => Math.abs(distance(place, centre) - radius) <= slack)
    ? centre
    : undefined;
}

function leadingAxis(direction: Vector): number {
  const sizes = direction.map(Math.abs);
  return sizes.indexOf(Math.max(...sizes));
}

function tangentAt(stations: Stretch, k: number): Vector {
  // Some methods have two points in one place.
  const slack = 1e-9 * distance(stations[0].place, stations[stations.length >> 1].place);
  const [before, after] = [-1, 1].map((way) => {
    let at = k;
    while (at + way in stations && distance(stations[at].place, stations[k].place) <= slack) {
      at += way;
    }
    return stations[at];
  });
  return unitVector(across(minus(after.place, before.place), stations[k].normal)) ?? [0, 0, 0];
}

/** The coordinate that the zone follows, or else the angle of an arc, or else the length. */
function usualAlong({ stretches }: Profile): Along {
  const all = stretches.flatMap((own) =>
    own.map((station, k) => ({ ...station, tangent: tangentAt(own, k) })),
  );
  const closed = all.filter(({ state }) => state > 0);
  const { tangent } = chiefOf(all);
  const axis = leadingAxis(tangent);
  const isStraight = (closed.length > 0 ? closed : all).every(
    (own) => Math.abs(own.tangent[axis]) > 0.95 && dot(own.normal, all[0].normal) > -0.5,
  );
  if (isStraight) {
    return (['x', 'y', 'z'] as const)[axis];
  }
  return centreOf(all) ? 'angle' : 'length';
}

/** In degrees. They go on without a jump, and that of the chief station lies within ±180°. */
function anglesOf(stations: Stretch, centre: Vector, [u, v]: readonly Vector[]): number[] {
  const angleOf = ({ place }: Station): number =>
    (Math.atan2(dot(minus(place, centre), v), dot(minus(place, centre), u)) * 180) / Math.PI;
  const near = (angle: number, other: number): number =>
    angle + 360 * Math.round((other - angle) / 360);
  const angles = stations.map(angleOf);
  angles.forEach((angle, k) => (angles[k] = near(angle, angles[k - 1] ?? angle)));
  const chief = angles[stations.indexOf(chiefOf(stations))];
  return angles.map((angle) => angle + near(chief, 1e-6) - chief);
}

function placed(stations: Stretch, values: readonly number[]): PlacedStation[] {
  const isFalling = values[values.length - 1] < values[0];
  const ordered = isFalling ? stations.toReversed() : stations;
  const abscissas = isFalling ? values.toReversed() : values;
  return ordered.map((own, k) => ({
    ...own,
    abscissa: abscissas[k],
    tangent: tangentAt(ordered, k),
  }));
}

function byLength({ stretches }: Profile): Abscissa {
  let length = 0;
  let last: Vector | undefined;
  const measured = stretches.map((own) => {
    const span = minus(own[own.length - 1].place, own[0].place);
    const isTurned = last
      ? distance(own[own.length - 1].place, last) < distance(own[0].place, last)
      : span[leadingAxis(span)] < 0;
    const stations = isTurned ? own.toReversed() : own;
    const lengths = stations.map(({ place }) => {
      length += distance(place, last ?? place);
      last = place;
      return length;
    });
    return placed(stations, lengths);
  });
  return {
    along: 'length',
    title: 'Arc length',
    stretches: measured,
    origin: measured[0][0].place,
  };
}

export function abscissaOf(profile: Profile, chosen?: Along, centre?: Vector): Abscissa {
  const along = chosen ?? (centre ? 'angle' : usualAlong(profile));
  if (centre && along !== 'angle') {
    throw new ModelError({
      code: 'unfit-course',
      message: 'It has a centre, but is not plotted against an angle.',
      remedy: 'Leave out the centre.',
      at: { path: ['centre'] },
    });
  }
  if (along === 'length') {
    return byLength(profile);
  }
  const sorted = (valuesOf: (own: Stretch) => number[]): PlacedStation[][] =>
    profile.stretches
      .map((own) => placed(own, valuesOf(own)))
      .sort((a, b) => a[0].abscissa - b[0].abscissa);
  if (along !== 'angle') {
    const axis = 'xyz'.indexOf(along);
    const stretches = sorted((own) => own.map(({ place }) => place[axis]));
    return { along, title: axisNames[axis], stretches };
  }
  const origin = centre ?? centreOf(profile.stretches.flat());
  if (origin === undefined) {
    throw new ModelError({
      code: 'unfit-course',
      message: 'The interface is no arc of one circle there.',
      remedy: 'Give the centre of the angle, or plot against the arc length.',
      at: { path: ['along'] },
    });
  }
  const normal = profile.plane?.normal ?? unitAxes[2];
  const first = unitVector(across(unitAxes[(leadingAxis(normal) + 1) % 3], normal)) as Vector;
  const rays = [first, cross(normal, first)] as const;
  const stretches = sorted((own) => anglesOf(own, origin, rays));
  return { along, title: 'Angle', stretches, origin, rays };
}
