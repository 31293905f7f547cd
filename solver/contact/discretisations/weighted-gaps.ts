import { withRoom, type ContactPoints } from '../points.ts';
import type { Site } from '../site.ts';
import type { Couplings } from './couplings.ts';
import { moment, momentCount, type FaceMoments } from './face-moments.ts';
import { completeOnFace } from './frames.ts';
import { basisOf, DualFunctions, multiply, pressureNodesOf } from './pressure-basis.ts';
import type { PressureNode } from './pressure-basis.ts';
import { RimSharing } from './rim-sharing.ts';

/** A node with less than this share of its area covered has no point. */
const leastCoverage = 1e-6;
/** A smaller share in a point's motion is rounding. Leaving it out keeps the matrix sparse. */
const leastShare = 1e-12;
/**
 * A term has a node's share and the gradient of that. Then comes its part in the gap: a share along
 * the point's normal, or else a vector.
 */
const termSize = 8;

/** Sums the integrals of the faces, weighted by the function of each pressure, into its point. */
export class WeightedGaps {
  readonly keyCount: number;
  /** Where sliding is finite, for each entry of the points: its share, and the gradient of that. */
  shares = new Float64Array(0);
  readonly committedState: readonly Float64Array[];
  private readonly site: Site;
  private readonly rims: RimSharing;
  private readonly nodes: readonly PressureNode[];
  private readonly keys: readonly Int32Array[];
  private readonly covered: Int32Array[] = [];
  /** As the fields of a face, but the last is the covered part of the undeformed area. */
  private readonly sums: Float64Array;
  /** The terms of a key are a chain, from its last one back. */
  private readonly lastTerms: Int32Array;
  private earlierTerms = new Int32Array(0);
  private termCarriers = new Int32Array(0);
  private terms = new Float64Array(0);
  private termCount = 0;
  private readonly duals = new DualFunctions();
  private readonly table = new Float64Array(81);
  private readonly weighted = new Float64Array(9 * 63);
  private readonly frame = new Float64Array(9);

  constructor(site: Site) {
    ({ nodes: this.nodes, keys: this.keys } = pressureNodesOf(site.own));
    this.site = site;
    this.keyCount = this.nodes.length;
    this.sums = new Float64Array(momentCount * this.keyCount);
    this.lastTerms = new Int32Array(this.keyCount);
    this.rims = new RimSharing(this.keyCount);
    this.committedState = [this.rims.isLost];
  }

  clear(): void {
    this.sums.fill(0);
    this.lastTerms.fill(-1);
    this.termCount = 0;
    this.covered.length = 0;
  }

  /** Adds an own face. `nodeGaps` are ∫ N_a g for its dual functions, which it lacks without them. */
  addFace(index: number, moments: FaceMoments, nodeGaps?: Float64Array): void {
    const { face, fields, products, own, partners } = moments;
    const { table, weighted, sums, duals } = this;
    const basis = basisOf(face);
    const { primal, hats, naturalArea } = basis;
    const count = face.nodes.length;
    const keys = this.keys[index];
    let coverage = 0;
    for (let a = 0; a < count; a++) {
      coverage += fields[momentCount * a + moment.natural] / naturalArea;
    }
    const dualShare = nodeGaps === undefined ? 0 : duals.find(basis, products, coverage);
    for (let at = 0; at < count * count; at++) {
      table[at] = dualShare * duals.table[at] + (1 - dualShare) * hats[at];
    }
    multiply(table, fields, weighted, count, momentCount);
    for (let i = 0; i < count; i++) {
      const at = momentCount * i;
      let gap = 0;
      let natural = 0;
      for (let a = 0; a < count; a++) {
        const hat = hats[count * i + a];
        gap += (1 - dualShare) * hat * fields[momentCount * a + moment.gap];
        gap += nodeGaps ? dualShare * duals.table[count * i + a] * nodeGaps[a] : 0;
        natural +=
          (dualShare * primal[count * i + a] + (1 - dualShare) * hat) *
          fields[momentCount * a + moment.natural];
      }
      weighted[at + moment.gap] = gap;
      weighted[at + moment.natural] = (natural * face.area) / naturalArea;
      for (let k = 0; k < momentCount; k++) {
        sums[momentCount * keys[i] + k] += weighted[at + k];
      }
    }
    this.covered.push(keys);
    multiply(table, own.width > 1 ? own.values : products, weighted, count, own.width * count);
    this.addTerms(keys, face.nodes, own, -1);
    partners.faces.forEach(({ nodes }, at) => {
      const columnCount = partners.width * nodes.length;
      multiply(table, partners.values, weighted, count, columnCount, partners.starts[at]);
      this.addTerms(keys, nodes, partners, 1);
    });
  }

  /** Adds the points. `finish` is called while each is the last. */
  emit(positions: Float64Array, points: ContactPoints, finish?: (point: number) => void): void {
    const { sums, frame, nodes } = this;
    const areaOf = (key: number): number => sums[momentCount * key + moment.area];
    const coverageOf = (key: number): number =>
      Math.min(sums[momentCount * key + moment.natural] / nodes[key].area, 1);
    const mixtures = this.rims.share(this.covered, areaOf, coverageOf);
    nodes.forEach(({ node, face, size, area }, key) => {
      const mixture = [...(mixtures.get(key) ?? [[key, 1]])];
      const weight = mixture.reduce((sum, [other, factor]) => sum + factor * areaOf(other), 0);
      if (!(weight > leastCoverage * area)) {
        return;
      }
      let gap = 0;
      frame.fill(0);
      for (const [other, factor] of mixture) {
        gap += (factor * sums[momentCount * other + moment.gap]) / weight;
        for (let i = 0; i < 3; i++) {
          frame[i] += factor * sums[momentCount * other + moment.normal + i];
        }
      }
      completeOnFace(this.frame, face, positions);
      const origin = this.site.coordinates.subarray(3 * node, 3 * node + 3);
      points.add({ key, node, weight, coverage: coverageOf(key), gap, size, origin, frame });
      for (const [other, factor] of mixture) {
        this.addRows(other, factor / weight, points);
      }
      finish?.(points.count - 1);
    });
  }

  /** Takes them from `weighted`. `sign` is 1 on the other side, and −1 on the own. */
  private addTerms(keys: Int32Array, nodes: Int32Array, columns: Couplings, sign: number): void {
    const { weighted, lastTerms, sums } = this;
    const { width, normalsAt, gradientsAt } = columns;
    const most = this.termCount + keys.length * nodes.length;
    const earlierTerms = (this.earlierTerms = withRoom(this.earlierTerms, most));
    const termCarriers = (this.termCarriers = withRoom(this.termCarriers, most));
    const terms = (this.terms = withRoom(this.terms, termSize * most));
    for (let i = 0, at = 0; i < keys.length; i++) {
      const least = width === 1 ? leastShare * sums[momentCount * keys[i] + moment.area] : -1;
      for (let b = 0; b < nodes.length; b++, at += width) {
        if (Math.abs(weighted[at]) > least) {
          const to = termSize * this.termCount;
          terms[to] = sign * weighted[at];
          terms[to + 4] = normalsAt > 0 ? 0 : terms[to];
          for (let k = 0; k < 3; k++) {
            terms[to + 1 + k] = gradientsAt > 0 ? weighted[at + gradientsAt + k] : 0;
            terms[to + 5 + k] = normalsAt > 0 ? sign * weighted[at + normalsAt + k] : 0;
          }
          termCarriers[this.termCount] = nodes[b];
          earlierTerms[this.termCount] = lastTerms[keys[i]];
          lastTerms[keys[i]] = this.termCount++;
        }
      }
    }
  }

  private addRows(key: number, factor: number, points: ContactPoints): void {
    const { terms, frame } = this;
    for (let term = this.lastTerms[key]; term >= 0; term = this.earlierTerms[term]) {
      const from = termSize * term;
      const end = 9 * points.offsets[points.count];
      const at = points.rowsAt(this.termCarriers[term]);
      const { rows } = points;
      for (let i = 0; i < 3; i++) {
        rows[at + i] += factor * (terms[from + 4] * frame[i] + terms[from + 5 + i]);
        rows[at + 3 + i] -= factor * terms[from] * frame[3 + i];
        rows[at + 6 + i] -= factor * terms[from] * frame[6 + i];
      }
      if (this.site.isFinite) {
        const to = (4 * at) / 9;
        const shares = (this.shares = withRoom(this.shares, to + 4));
        for (let k = 0; k < 4; k++) {
          shares[to + k] = (at === end ? 0 : shares[to + k]) + factor * terms[from + k];
        }
      }
    }
  }
}
