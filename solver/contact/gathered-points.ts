// Springs that outnumber the nodes share their load unevenly, and only their means say anything.
import { contactFields, type ContactFieldName } from '../discrete/contact-fields.ts';
import { normalise } from './face-point.ts';
import { contactState } from './laws/law.ts';
import type { Responses } from './responses.ts';
import type { Site } from './site.ts';

export type PointValues = Record<ContactFieldName, Float64Array>;

/** A point, and the area that it brings. */
type Member = readonly [point: number, area: number];

/** These are means over the points that touch, if any does. */
const motions: readonly string[] = ['contact-gap', 'contact-slip', 'contact-slide'];

function sumOf(members: readonly Member[]): number {
  return members.reduce((sum, [, area]) => sum + area, 0);
}

/** What each station gathers. There are none unless the discretisation asks for it. */
function membersOf({ points, discretisation }: Responses, { own }: Site): Member[][] {
  const members = discretisation.stationsOf ? own.stations.map((): Member[] => []) : [];
  for (let point = 0; point < points.count; point++) {
    for (const [station, share] of discretisation.stationsOf?.(points.keys[point]) ?? []) {
      members[station].push([point, share * points.weights[point]]);
    }
  }
  return members;
}

/** The values of the points, with tractions that are linear between their means at the corners. */
export function evened(values: PointValues, responses: Responses, site: Site): PointValues {
  const stations = membersOf(responses, site);
  const even = (own: Float64Array, width: number): Float64Array => {
    const spread = new Float64Array(own.length);
    for (const members of stations) {
      const total = sumOf(members);
      for (let i = 0; i < width && total > 0; i++) {
        const mean =
          members.reduce((sum, [point, area]) => sum + area * own[width * point + i], 0) / total;
        for (const [point, area] of members) {
          spread[width * point + i] += (mean * area) / responses.points.weights[point];
        }
      }
    }
    return stations.length > 0 ? spread : own;
  };
  return {
    ...values,
    'contact-pressure': even(values['contact-pressure'], 1),
    'contact-shear': even(values['contact-shear'], 3),
  };
}

/** The values of the points as the user sees them: at the corner nodes, if they are gathered there. */
export function gathered(values: PointValues, responses: Responses, site: Site): PointValues {
  const all = membersOf(responses, site).map((members, at) => ({
    ...site.own.stations[at],
    members,
  }));
  if (all.length === 0) {
    return values;
  }
  const stations = all.filter(({ members }) => sumOf(members) > 0);
  const names = Object.keys(values) as ContactFieldName[];
  const widthOf = (name: ContactFieldName): number => contactFields[name].components.length;
  const shown = Object.fromEntries(
    names.map((name) => [name, new Float64Array(widthOf(name) * stations.length)]),
  ) as PointValues;
  stations.forEach(({ node, members }, at) => {
    const inState = (state: number): Member[] =>
      members.filter(([point, area]) => area > 0 && values['contact-state'][point] === state);
    const [sticking, slipping] = [inState(contactState.stick), inState(contactState.slip)];
    const closed = [...sticking, ...slipping];
    for (const name of names) {
      const own = motions.includes(name) && closed.length > 0 ? closed : members;
      const [width, total] = [widthOf(name), sumOf(own)];
      for (const [point, area] of own) {
        for (let i = 0; i < width; i++) {
          shown[name][width * at + i] += (area / total) * values[name][width * point + i];
        }
      }
    }
    const state = sumOf(sticking) >= sumOf(slipping) ? contactState.stick : contactState.slip;
    shown['contact-state'][at] = closed.length > 0 ? state : contactState.open;
    shown['contact-area'][at] = sumOf(members);
    shown['contact-place'].set(site.coordinates.subarray(3 * node, 3 * node + 3), 3 * at);
    normalise(shown['contact-normal'], 3 * at);
  });
  return shown;
}
