import { product } from './face-point.ts';
import type { PointValues } from './gathered-points.ts';
import type { Responses } from './responses.ts';
import type { Site } from './site.ts';
import type { ContactSurface } from './surface.ts';

/** The places among the sums of a carrier. The first is that of the weights themselves. */
const places = {
  'contact-pressure': 1,
  'contact-gap': 2,
  'contact-slide': 3,
  'contact-shear': 4,
  'contact-slip': 7,
} as const;
const sumCount = 10;

export type MeanField = keyof typeof places;

/** What each carrier of a pair shows: the weighted means of the points that it has a share in. */
export class NodeMeans {
  private readonly sums: Float64Array;
  private readonly isCovered: Uint8Array;
  /** The greatest weight of a point, and the state of that point. */
  private readonly chiefWeights: Float64Array;
  private readonly states: Uint8Array;

  constructor(values: PointValues, responses: Responses, site: Site) {
    const carrierCount = site.coordinates.length / 3;
    this.sums = new Float64Array(sumCount * carrierCount);
    this.isCovered = new Uint8Array(carrierCount);
    this.chiefWeights = new Float64Array(carrierCount).fill(-Infinity);
    this.states = new Uint8Array(carrierCount);
    this.addPoints(values, responses);
    this.shareWithCorners(site.own);
    this.shareWithMidsides(site.own);
    if (site.partner !== undefined) {
      this.shareWithMidsides(site.partner);
    }
  }

  has(carrier: number): boolean {
    return this.isCovered[carrier] === 1;
  }

  of(carrier: number, field: MeanField, component: number): number {
    const at = sumCount * carrier;
    return this.sums[at + places[field] + component] / this.sums[at];
  }

  stateOf(carrier: number): number {
    return this.states[carrier];
  }

  private addPoints(values: PointValues, responses: Responses): void {
    const { count, offsets, carriers, rows, frames, weights, nodes } = responses.points;
    const terms = new Float64Array(sumCount).fill(1);
    for (let point = 0; point < count; point++) {
      const state = values['contact-state'][point];
      terms[places['contact-pressure']] = values['contact-pressure'][point];
      terms[places['contact-gap']] = values['contact-gap'][point];
      terms[places['contact-slide']] = values['contact-slide'][point];
      for (let i = 0; i < 3; i++) {
        terms[places['contact-shear'] + i] = values['contact-shear'][3 * point + i];
        terms[places['contact-slip'] + i] = values['contact-slip'][3 * point + i];
      }
      if (nodes[point] >= 0) {
        this.add(nodes[point], weights[point], terms, 0, 1, state);
      }
      for (let entry = offsets[point]; entry < offsets[point + 1]; entry++) {
        // Squares keep to the nearest points, though a quadratic function reaches further.
        const share = product(rows, 9 * entry, frames, 9 * point) ** 2;
        if (share > 1e-18 && !(nodes[point] >= 0 && responses.isOwn(carriers[entry]))) {
          this.add(carriers[entry], weights[point] * share, terms, 0, 1, state);
        }
      }
    }
  }

  /** Adds a multiple of some sums, in which the chief point has `chiefWeight` and `state`. */
  private add(
    carrier: number,
    factor: number,
    terms: Float64Array,
    from: number,
    chiefWeight: number,
    state: number,
  ): void {
    for (let i = 0; i < sumCount; i++) {
      this.sums[sumCount * carrier + i] += factor * terms[from + i];
    }
    this.isCovered[carrier] = 1;
    if (factor * chiefWeight > this.chiefWeights[carrier]) {
      this.chiefWeights[carrier] = factor * chiefWeight;
      this.states[carrier] = state;
    }
  }

  private inherit(heir: number, from: number, factor: number): void {
    this.add(heir, factor, this.sums, sumCount * from, this.chiefWeights[from], this.states[from]);
  }

  /** A midside node without points of its own lies between its corners. */
  private shareWithMidsides({ faces }: ContactSurface): void {
    for (const { topology, nodes } of faces) {
      for (let a = topology.cornerCount; a < nodes.length; a++) {
        const edge = topology.edges.find((own) => own[2] === a);
        const around = edge
          ? [nodes[edge[0]], nodes[edge[1]]]
          : [...nodes.subarray(0, topology.cornerCount)];
        if (!this.has(nodes[a]) && around.every((own) => this.has(own))) {
          around.forEach((own) => this.inherit(nodes[a], own, 1 / this.sums[sumCount * own]));
        }
      }
    }
  }

  /** A corner without points of its own lies between the midside nodes that have some. */
  private shareWithCorners({ faces }: ContactSurface): void {
    const wasCovered = this.isCovered.slice();
    for (const { topology, nodes } of faces) {
      for (const [a, b, middle] of topology.edges) {
        for (const corner of middle === undefined ? [] : [nodes[a], nodes[b]]) {
          if (wasCovered[corner] === 0 && wasCovered[nodes[middle]] === 1) {
            this.inherit(corner, nodes[middle], 1);
          }
        }
      }
    }
  }
}
