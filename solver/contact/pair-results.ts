// What a pair tells the user of its trial state.
import { contactFields, type ContactFieldName } from '../discrete/contact-fields.ts';
import type { ContactResult } from '../discrete/contact-fields.ts';
import { nodeOfFreedom } from '../discrete/node-freedoms.ts';
import type { SnapshotWriter } from '../discrete/snapshot-writer.ts';
import type { CompiledContact } from './compile.ts';
import { product } from './face-point.ts';
import { asksForFriction } from './friction.ts';
import { evened, gathered, type PointValues } from './gathered-points.ts';
import { remembered } from './laws/law.ts';
import type { Responses } from './responses.ts';
import type { Site } from './site.ts';
import type { ContactSurface } from './surface.ts';
import { writeShownMidsides } from './transition-sides.ts';

/** Shear and slip are those of the own side. */
function pointValues(responses: Responses): PointValues {
  const { points, trial, historySize } = responses;
  const { count, frames, keys } = points;
  const kept = (point: number, place: number): number => trial[keys[point] * historySize + place];
  const scalars = (valueOf: (point: number) => number): Float64Array =>
    new Float64Array(count).map((_, point) => valueOf(point));
  const vectors = (place: number, sign: number): Float64Array =>
    new Float64Array(3 * count).map((_, at) => {
      const point = Math.floor(at / 3);
      const frame = 9 * point + (at % 3);
      const first = kept(point, place) * frames[frame + 3];
      return sign * (first + kept(point, place + 1) * frames[frame + 6]) + 0;
    });
  return {
    'contact-pressure': scalars((point) => kept(point, remembered.traction)),
    'contact-shear': vectors(remembered.traction + 1, -1),
    'contact-gap': scalars((point) => responses.motions[3 * point]),
    'contact-slip': vectors(remembered.slip, 1),
    'contact-slide': scalars((point) => kept(point, remembered.slide)),
    'contact-state': scalars((point) => kept(point, remembered.state)),
    'contact-place': points.origins.slice(0, 3 * count),
    'contact-normal': new Float64Array(3 * count).map((_, at) => frames[3 * at - 2 * (at % 3)]),
    'contact-area': points.weights.slice(0, count),
  };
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
): ContactResult {
  const { points, tractions, motions, trial, historySize } = responses;
  const force: [number, number, number] = [0, 0, 0];
  const counts = [0, 0, 0];
  const sums = { normalForce: 0, shearForce: 0, area: 0, pressure: 0, penetration: 0 };
  for (let point = 0; point < points.count; point++) {
    const weight = points.weights[point];
    const [pressure, first, second] = tractions.subarray(3 * point, 3 * point + 3);
    counts[trial[points.keys[point] * historySize + remembered.state]]++;
    sums.normalForce += weight * pressure;
    sums.shearForce += weight * Math.hypot(first, second);
    sums.area += pressure > 0 ? weight : 0;
    sums.pressure = Math.max(sums.pressure, pressure);
    sums.penetration = Math.max(sums.penetration, -motions[3 * point]);
    for (let entry = points.offsets[point]; entry < points.offsets[point + 1]; entry++) {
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
    const shown = gathered(pointValues(responses), responses, site);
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

/** For each carrier, the points whose values it shows, with their weights. */
function sharesOfNodes(responses: Responses, carrierCount: number): [number, number][][] {
  const { count, offsets, carriers, rows, frames, weights, nodes } = responses.points;
  const shares = Array.from({ length: carrierCount }, (): [number, number][] => []);
  for (let point = 0; point < count; point++) {
    if (nodes[point] >= 0) {
      shares[nodes[point]].push([point, weights[point]]);
    }
    for (let entry = offsets[point]; entry < offsets[point + 1]; entry++) {
      const isOwn = responses.isOwn(carriers[entry]);
      // Squares keep to the nearest points, though a quadratic function reaches further.
      const share = product(rows, 9 * entry, frames, 9 * point) ** 2;
      if (share > 1e-18 && !(isOwn && nodes[point] >= 0)) {
        shares[carriers[entry]].push([point, weights[point] * share]);
      }
    }
  }
  return shares;
}

/** A midside node without points of its own lies between its corners. */
function shareWithMidsides({ faces }: ContactSurface, shares: [number, number][][]): void {
  for (const { topology, nodes } of faces) {
    const corners = [...nodes.subarray(0, topology.cornerCount)];
    nodes.forEach((node, a) => {
      const edge = topology.edges.find((own) => own[2] === a);
      const around = edge ? [nodes[edge[0]], nodes[edge[1]]] : corners;
      const isBetween = a >= corners.length && around.every((own) => shares[own].length > 0);
      if (isBetween && shares[node].length === 0) {
        shares[node] = around.flatMap((own) => {
          const total = shares[own].reduce((sum, [, weight]) => sum + weight, 0);
          return shares[own].map(([point, weight]): [number, number] => [point, weight / total]);
        });
      }
    });
  }
}

/** A corner without points of its own lies between the midside nodes that have some. */
function shareWithCorners({ faces }: ContactSurface, shares: [number, number][][]): void {
  const isBare = shares.map((own) => own.length === 0);
  for (const { topology, nodes } of faces) {
    for (const [a, b, middle] of topology.edges) {
      for (const corner of middle === undefined ? [] : [nodes[a], nodes[b]]) {
        if (isBare[corner] && !isBare[nodes[middle]]) {
          shares[corner].push(...shares[nodes[middle]]);
        }
      }
    }
  }
}

/** Writes the values of the points, and spreads them over the nodes of both sides. */
export function writeContactFields(
  snapshot: SnapshotWriter,
  { name, site, freedoms }: CompiledContact,
  responses: Responses,
): void {
  const raw = pointValues(responses);
  const values = evened(raw, responses, site);
  const shares = sharesOfNodes(responses, freedoms.length);
  shareWithCorners(site.own, shares);
  shareWithMidsides(site.own, shares);
  if (site.partner !== undefined) {
    shareWithMidsides(site.partner, shares);
  }
  const nodes = [...site.own.nodes, ...(site.partner?.nodes ?? [])];
  const pressures = snapshot.contactValues('contact-pressure');
  const gaps = snapshot.contactValues('contact-gap');
  for (const carrier of nodes.filter((own) => shares[own].length > 0)) {
    const node = nodeOfFreedom(freedoms[carrier]);
    const total = shares[carrier].reduce((sum, [, weight]) => sum + weight, 0);
    const mean = (field: ContactFieldName, i = 0): number => {
      const width = contactFields[field].components.length;
      const weighted = ([point, weight]: number[]): number =>
        weight * values[field][width * point + i];
      return shares[carrier].reduce((sum, share) => sum + weighted(share), 0) / total;
    };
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
    const [chief] = shares[carrier].reduce((most, own) => (own[1] > most[1] ? own : most));
    snapshot.contactValues('contact-state')[node] = values['contact-state'][chief];
  }
  writeShownMidsides(snapshot, site);
  for (const [field, own] of Object.entries(gathered(raw, responses, site))) {
    snapshot.addContactPoints(field as ContactFieldName, name, own);
  }
}
