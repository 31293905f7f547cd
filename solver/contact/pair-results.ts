// What a pair tells the user of its trial state.
import type { ContactFieldName, ContactResult } from '../discrete/contact-fields.ts';
import { nodeOfFreedom } from '../discrete/node-freedoms.ts';
import type { SnapshotWriter } from '../discrete/snapshot-writer.ts';
import type { CompiledContact } from './compile.ts';
import { asksForFriction } from './friction.ts';
import { shownValues, type PointValues, type ShownValues } from './gathered-points.ts';
import { remembered } from './laws/law.ts';
import { NodeMeans, type MeanField } from './node-means.ts';
import type { Responses } from './responses.ts';
import type { Site } from './site.ts';
import { writeShownMidsides } from './transition-sides.ts';

/** Shear and slip are those of the own side. */
function pointValues(responses: Responses): PointValues {
  const { points, trial, historySize } = responses;
  const { count, frames, keys } = points;
  const every = (values: Float64Array, stride: number, width: number): Float64Array => {
    const taken = new Float64Array(width * count);
    for (let point = 0; point < count; point++) {
      for (let i = 0; i < width; i++) {
        taken[width * point + i] = values[stride * point + i];
      }
    }
    return taken;
  };
  const scalars = (place: number): Float64Array => {
    const values = new Float64Array(count);
    for (let point = 0; point < count; point++) {
      values[point] = trial[keys[point] * historySize + place];
    }
    return values;
  };
  const vectors = (place: number, sign: number): Float64Array => {
    const values = new Float64Array(3 * count);
    for (let point = 0; point < count; point++) {
      const from = keys[point] * historySize + place;
      for (let i = 0; i < 3; i++) {
        const first = trial[from] * frames[9 * point + 3 + i];
        values[3 * point + i] = sign * (first + trial[from + 1] * frames[9 * point + 6 + i]) + 0;
      }
    }
    return values;
  };
  return {
    'contact-pressure': scalars(remembered.traction),
    'contact-shear': vectors(remembered.traction + 1, -1),
    'contact-gap': every(responses.motions, 3, 1),
    'contact-slip': vectors(remembered.slip, 1),
    'contact-slide': scalars(remembered.slide),
    'contact-state': scalars(remembered.state),
    'contact-place': points.origins.slice(0, 3 * count),
    'contact-normal': every(frames, 9, 3),
    'contact-area': points.weights.slice(0, count),
  };
}

export function showPoints({ site }: CompiledContact, responses: Responses): ShownValues {
  return shownValues(pointValues(responses), responses, site);
}

/** With fewer points than these, the peak of Hertz's pressure is out by several per cent. */
function leastPressedPoints({ space, own }: Site): number {
  if (space !== 'solid') {
    return 5;
  }
  // That is two faces each way. Along an edge, a midside node is worth as much as a corner.
  return own.faces.some(({ topology }) => topology.order > 1) ? 21 : 12;
}

/** An even pressure needs no fine mesh, unless it may be the tip of a zone. */
function isCoarse(result: ContactResult, site: Site): boolean {
  const { pressure, normalForce, area, points } = result;
  const pressed = points.stick + points.slip;
  const isUneven = pressure * area > 1.1 * normalForce;
  const isTip = pressed <= (site.space === 'solid' ? 4 : 2) && points.open > 0;
  return pressure > 0 && pressed < leastPressedPoints(site) && (isUneven || isTip);
}

export function summarise(
  { name, isSwapped, site, phases }: CompiledContact,
  responses: Responses,
  show: () => ShownValues,
): ContactResult {
  const { points, tractions, motions, trial, historySize } = responses;
  const force: [number, number, number] = [0, 0, 0];
  const counts = [0, 0, 0];
  const sums = { normalForce: 0, shearForce: 0, area: 0, pressure: 0, penetration: 0 };
  for (let point = 0; point < points.count; point++) {
    const weight = points.weights[point];
    const pressure = tractions[3 * point];
    const first = tractions[3 * point + 1];
    const second = tractions[3 * point + 2];
    counts[trial[points.keys[point] * historySize + remembered.state]]++;
    sums.normalForce += weight * pressure;
    sums.shearForce += weight * Math.hypot(first, second);
    sums.area += pressure > 0 ? weight : 0;
    sums.pressure = Math.max(sums.pressure, pressure);
    sums.penetration = Math.max(sums.penetration, -motions[3 * point]);
    const end = responses.isClosed(point) ? points.offsets[point + 1] : 0;
    for (let entry = points.offsets[point]; entry < end; entry++) {
      for (let i = 0; i < 3 && responses.isOwn(points.carriers[entry]); i++) {
        const at = 9 * entry + i;
        const { rows } = points;
        const own = pressure * rows[at] - first * rows[at + 3] - second * rows[at + 6];
        force[i] += (isSwapped ? -weight : weight) * own;
      }
    }
  }
  // Means over a few faces can look even, though single springs bear far more.
  const rawPeak = sums.pressure;
  if (responses.discretisation.stationsOf !== undefined) {
    const shown = show().gathered;
    sums.pressure = shown['contact-pressure'].reduce((most, own) => Math.max(most, own), 0);
    sums.area = shown['contact-area'].reduce(
      (sum, own, at) => sum + (shown['contact-pressure'][at] > 0 ? own : 0),
      0,
    );
    counts.fill(0);
    shown['contact-state'].forEach((state) => counts[state]++);
  }
  const [open, stick, slip] = counts;
  const side = isSwapped ? 'second' : 'first';
  const phase = phases[responses.phase];
  const friction = [phase.staticFriction ?? phase.friction, phase.friction] as const;
  const result: ContactResult = {
    ...{ name, side, force, ...sums, points: { open, stick, slip } },
    ...(phase.normalLaw.type !== 'hard' && { isSoft: true }),
    ...((asksForFriction(phase) || sums.shearForce > 0) && { friction }),
  };
  return isCoarse({ ...result, pressure: rawPeak }, site) ? { ...result, isCoarse: true } : result;
}

/** Writes the values of the points, and spreads them over the nodes of both sides. */
export function writeContactFields(
  snapshot: SnapshotWriter,
  { name, site, freedoms }: CompiledContact,
  responses: Responses,
  { evened, gathered }: ShownValues,
): void {
  const means = new NodeMeans(evened, responses, site);
  const nodes = [...site.own.nodes, ...(site.partner?.nodes ?? [])];
  const pressures = snapshot.contactValues('contact-pressure');
  const gaps = snapshot.contactValues('contact-gap');
  for (const carrier of nodes.filter((own) => means.has(own))) {
    const node = nodeOfFreedom(freedoms[carrier]);
    const mean = (field: MeanField, i = 0): number => means.of(carrier, field, i);
    // Where pairs share a node, it shows the one that presses most, or else the nearest.
    const pressure = mean('contact-pressure');
    if (
      pressure < pressures[node] ||
      (pressure === pressures[node] && mean('contact-gap') > gaps[node])
    ) {
      continue;
    }
    for (const field of ['contact-pressure', 'contact-gap', 'contact-slide'] as const) {
      snapshot.contactValues(field)[node] = mean(field);
    }
    for (const field of ['contact-shear', 'contact-slip'] as const) {
      const sign = responses.isOwn(carrier) ? 1 : -1;
      const vector = [0, 1, 2].map((i) => sign * mean(field, i) + 0);
      snapshot.contactValues(field).set(vector, 3 * node);
    }
    snapshot.contactValues('contact-state')[node] = means.stateOf(carrier);
  }
  writeShownMidsides(snapshot, site);
  for (const [field, own] of Object.entries(gathered)) {
    snapshot.addContactPoints(field as ContactFieldName, name, own);
  }
}
