// Springs that outnumber the nodes share their load unevenly, and only their means say anything.
import { contactFields, type ContactFieldName } from '../discrete/contact-fields.ts';
import { normalise } from './face-point.ts';
import { contactState } from './laws/law.ts';
import type { Responses } from './responses.ts';
import type { Site } from './site.ts';

export type PointValues = Record<ContactFieldName, Float64Array>;

/** A point, a station, and the area that the point brings to it, at each place of the three lists. */
interface Members {
  readonly points: Int32Array;
  readonly stations: Int32Array;
  readonly areas: Float64Array;
}

/** A face has no more corners. */
const mostStations = 4;

/** These are means over the points that touch, if any does. */
const motions: readonly string[] = ['contact-gap', 'contact-slip', 'contact-slide'];

function membersOf({ points: { count, keys, weights }, discretisation }: Responses): Members {
  const points = new Int32Array(mostStations * count);
  const stations = new Int32Array(points.length);
  const areas = new Float64Array(points.length);
  let end = 0;
  for (let point = 0; point < count; point++) {
    for (const { station, share } of discretisation.stationsOf?.(keys[point]) ?? []) {
      points[end] = point;
      stations[end] = station;
      areas[end] = share * weights[point];
      end += share > 0 ? 1 : 0;
    }
  }
  return {
    points: points.subarray(0, end),
    stations: stations.subarray(0, end),
    areas: areas.subarray(0, end),
  };
}

/** The area that each station gathers, from all points or from those in one state. */
function areasOf(
  members: Members,
  site: Site,
  isCounted?: (point: number) => boolean,
): Float64Array {
  const totals = new Float64Array(site.own.stations.length);
  for (let at = 0; at < members.points.length; at++) {
    totals[members.stations[at]] +=
      (isCounted?.(members.points[at]) ?? true) ? members.areas[at] : 0;
  }
  return totals;
}

/** The mean at each station, in which each member has the share `shares`. */
function meansOf(
  { points, stations }: Members,
  shares: Float64Array,
  values: Float64Array,
  width: number,
  site: Site,
): Float64Array {
  const means = new Float64Array(width * site.own.stations.length);
  for (let at = 0; at < points.length; at++) {
    for (let i = 0; i < width; i++) {
      means[width * stations[at] + i] += shares[at] * values[width * points[at] + i];
    }
  }
  return means;
}

function sharesOf({ stations, areas }: Members, totals: Float64Array): Float64Array {
  const shares = new Float64Array(areas.length);
  for (let at = 0; at < areas.length; at++) {
    shares[at] = totals[stations[at]] > 0 ? areas[at] / totals[stations[at]] : 0;
  }
  return shares;
}

/** What a pair shows of one state. The two are the same unless its points are gathered. */
export interface ShownValues {
  /** At the points, with tractions that are linear between their means at the corners. */
  readonly evened: PointValues;
  /** As the user sees them: at the corner nodes. */
  readonly gathered: PointValues;
}

export function shownValues(values: PointValues, responses: Responses, site: Site): ShownValues {
  if (responses.discretisation.stationsOf === undefined) {
    return { evened: values, gathered: values };
  }
  const members = membersOf(responses);
  return {
    evened: evened(values, members, responses.points.weights, site),
    gathered: gathered(values, members, site),
  };
}

function evened(
  values: PointValues,
  members: Members,
  weights: Float64Array,
  site: Site,
): PointValues {
  const { points, stations, areas } = members;
  const shares = sharesOf(members, areasOf(members, site));
  const even = (own: Float64Array, width: number): Float64Array => {
    const means = meansOf(members, shares, own, width, site);
    const spread = new Float64Array(own.length);
    for (let at = 0; at < points.length; at++) {
      const share = areas[at] / weights[points[at]];
      for (let i = 0; i < width; i++) {
        spread[width * points[at] + i] += share * means[width * stations[at] + i];
      }
    }
    return spread;
  };
  return {
    ...values,
    'contact-pressure': even(values['contact-pressure'], 1),
    'contact-shear': even(values['contact-shear'], 3),
  };
}

function gathered(values: PointValues, members: Members, site: Site): PointValues {
  const states = values['contact-state'];
  const totals = areasOf(members, site);
  const sticking = areasOf(members, site, (point) => states[point] === contactState.stick);
  const slipping = areasOf(members, site, (point) => states[point] === contactState.slip);
  const shares = sharesOf(members, totals);
  const touchingShares = shares.slice();
  members.stations.forEach((station, at) => {
    const closed = sticking[station] + slipping[station];
    if (closed > 0) {
      touchingShares[at] =
        states[members.points[at]] === contactState.open ? 0 : members.areas[at] / closed;
    }
  });
  const stations = [...totals.keys()].filter((station) => totals[station] > 0);
  const show = (name: ContactFieldName): Float64Array => {
    const width = contactFields[name].components.length;
    const own = motions.includes(name) ? touchingShares : shares;
    const means = meansOf(members, own, values[name], width, site);
    return new Float64Array(width * stations.length).map(
      (_, at) => means[width * stations[Math.floor(at / width)] + (at % width)],
    );
  };
  const names = Object.keys(values) as ContactFieldName[];
  const shown = Object.fromEntries(names.map((name) => [name, show(name)])) as PointValues;
  stations.forEach((station, at) => {
    const { node } = site.own.stations[station];
    const state = sticking[station] >= slipping[station] ? contactState.stick : contactState.slip;
    const isClosed = sticking[station] + slipping[station] > 0;
    shown['contact-state'][at] = isClosed ? state : contactState.open;
    shown['contact-area'][at] = totals[station];
    shown['contact-place'].set(site.coordinates.subarray(3 * node, 3 * node + 3), 3 * at);
    normalise(shown['contact-normal'], 3 * at);
  });
  return shown;
}
