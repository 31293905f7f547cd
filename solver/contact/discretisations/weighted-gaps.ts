import { crossWithin, normalise, product } from '../face-point.ts';
import { withRoom, type ContactPoints } from '../points.ts';
import type { Site } from '../site.ts';
import type { Face } from '../surface.ts';

/** A station with less than this share of its area covered has no point. */
const leastCoverage = 1e-6;
/** The sums of a station: its area, its gap, and its normal. */
const stationSize = 5;
/** The sums of a corner for one node: its share, and that share along the normal. */
const termSize = 4;

/** Sums the gaps of samples, weighted by the hat function of each corner, into one point a station. */
export class WeightedGaps {
  private readonly site: Site;
  private readonly sums: Float64Array;
  /** The terms of a station are a chain, from its last one back. */
  private readonly lastTerms: Int32Array;
  private earlierTerms = new Int32Array(0);
  private termCarriers = new Int32Array(0);
  private terms = new Float64Array(0);
  private termCount = 0;
  private readonly frame = new Float64Array(9);

  constructor(site: Site) {
    this.site = site;
    this.sums = new Float64Array(stationSize * site.own.stations.length);
    this.lastTerms = new Int32Array(site.own.stations.length);
  }

  clear(): void {
    this.sums.fill(0);
    this.lastTerms.fill(-1);
    this.termCount = 0;
  }

  /** Makes a term for each corner of `face` and each of `nodes`, and answers where they begin. */
  openTerms({ stations }: Face, nodes: Int32Array): number {
    const first = this.termCount;
    this.termCount += stations.length * nodes.length;
    this.earlierTerms = withRoom(this.earlierTerms, this.termCount);
    this.termCarriers = withRoom(this.termCarriers, this.termCount);
    this.terms = withRoom(this.terms, termSize * this.termCount);
    this.terms.fill(0, termSize * first, termSize * this.termCount);
    let term = first;
    for (const station of stations) {
      for (const node of nodes) {
        this.termCarriers[term] = node;
        this.earlierTerms[term] = this.lastTerms[station];
        this.lastTerms[station] = term++;
      }
    }
    return first;
  }

  /** Adds a sample. `areas` are its area times the hat function of each corner. */
  addGap({ stations }: Face, areas: Float64Array, gap: number, normal: Float64Array): void {
    const { sums } = this;
    for (let corner = 0; corner < stations.length; corner++) {
      const at = stationSize * stations[corner];
      sums[at] += areas[corner];
      sums[at + 1] += areas[corner] * gap;
      for (let i = 0; i < 3; i++) {
        sums[at + 2 + i] += areas[corner] * normal[i];
      }
    }
  }

  /** Adds the shares of some nodes in a sample. `sign` is 1 on the other side, and −1 on the own. */
  addShares(
    first: number,
    areas: Float64Array,
    shares: Float64Array,
    sign: number,
    normal: Float64Array,
  ): void {
    const { terms } = this;
    let at = termSize * first;
    for (let corner = 0; corner < areas.length; corner++) {
      for (let a = 0; a < shares.length; a++, at += termSize) {
        const share = sign * areas[corner] * shares[a];
        terms[at] += share;
        terms[at + 1] += share * normal[0];
        terms[at + 2] += share * normal[1];
        terms[at + 3] += share * normal[2];
      }
    }
  }

  emit(positions: Float64Array, points: ContactPoints): void {
    const { sums, frame } = this;
    const { own, coordinates } = this.site;
    own.stations.forEach(({ node, faces }, key) => {
      const weight = sums[stationSize * key];
      let area = 0;
      let size = Infinity;
      for (const face of faces) {
        area += own.faces[face].area / own.faces[face].stations.length;
        size = Math.min(size, own.faces[face].size);
      }
      if (weight > leastCoverage * area) {
        const gap = sums[stationSize * key + 1] / weight;
        const origin = coordinates.subarray(3 * node, 3 * node + 3);
        const coverage = Math.min(weight / area, 1);
        this.writeFrame(key, own.faces[faces[0]], positions);
        points.add({ key, node, weight, coverage, gap, size, origin, frame });
        this.addRows(key, weight, points);
      }
    });
  }

  /** The first tangent follows a diagonal of a face, and so turns with the material. */
  private writeFrame(station: number, { nodes, topology }: Face, positions: Float64Array): void {
    const { frame } = this;
    for (let i = 0; i < 3; i++) {
      frame[i] = this.sums[stationSize * station + 2 + i];
      frame[3 + i] = positions[3 * nodes[topology.dimension] + i] - positions[3 * nodes[0] + i];
    }
    normalise(frame);
    if (topology.dimension === 1) {
      frame.set([-frame[1], frame[0], 0], 3);
    }
    const lean = product(frame, 0, frame, 3);
    for (let i = 0; i < 3; i++) {
      frame[3 + i] -= lean * frame[i];
    }
    normalise(frame, 3);
    crossWithin(frame, 0, 3, 6);
  }

  private addRows(station: number, weight: number, points: ContactPoints): void {
    const { terms, frame } = this;
    for (let term = this.lastTerms[station]; term >= 0; term = this.earlierTerms[term]) {
      const at = points.rowsAt(this.termCarriers[term]);
      const share = terms[termSize * term] / weight;
      for (let i = 0; i < 3; i++) {
        points.rows[at + i] += terms[termSize * term + 1 + i] / weight;
        points.rows[at + 3 + i] -= share * frame[3 + i];
        points.rows[at + 6 + i] -= share * frame[6 + i];
      }
    }
  }
}
