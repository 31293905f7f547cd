import { variant } from '../../base/schema.ts';
import type { ContactSurface } from '../surface.ts';
import { CubicSheet, objectionToCubics } from './cubic-sheet.ts';
import type { GeometryKind } from './geometry.ts';

const schema = variant(
  'hermite',
  {
    label: 'Hermite',
    help: 'Each edge is its chord with a cubic offset, so that no node is a kink.',
  },
  {},
);

/** Of the quarter turn T, which takes a chord to its outward normal. */
function turn(i: number, j: number): number {
  return j - i;
}

/**
 * x = x1 + (1 + ξ) t0 / 2 + (H_1 B_1 + H_2 B_2) T t0, where B_k = s_k / (2 c_k) is half the tangent
 * of the angle between t_k and the chord: s_k = t_k · T t0 and c_k = t_k · t0.
 */
export class HermiteSheet extends CubicSheet {
  /** H_1 and H_2, then their first and their second derivatives. */
  private readonly cubics = new Float64Array(6);
  private readonly slopes = new Float64Array(2);
  /** Of each end: c_k. */
  private readonly products = new Float64Array(2);

  writeSecondMotions(vector: Float64Array, matrix: Float64Array): void {
    const { shares } = this.span;
    matrix.fill(0);
    for (let first = 0; first < 6; first++) {
      for (let second = 0; second < 6; second++) {
        const entry = this.secondRate(vector, first, second);
        for (let at = 0; at < 16; at++) {
          const a = at >> 2;
          const b = at % 4;
          matrix[12 * (3 * a + (first % 2)) + 3 * b + (second % 2)] +=
            shares[first >> 1][a] * shares[second >> 1][b] * entry;
        }
      }
    }
  }

  protected trace(xi: number): void {
    const { chords, cubics, slopes, products, curve } = this;
    for (let end = 0; end < 2; end++) {
      const sign = 2 * end - 1;
      const x = chords[2 + 2 * end];
      const y = chords[3 + 2 * end];
      cubics[end] = ((xi * xi - 1) * (xi + sign)) / 4;
      cubics[2 + end] = (3 * xi * xi + 2 * sign * xi - 1) / 4;
      cubics[4 + end] = (3 * xi + sign) / 2;
      products[end] = x * chords[0] + y * chords[1];
      slopes[end] = (x * chords[1] - y * chords[0]) / (2 * products[end]);
    }
    for (let at = 0; at < 6; at++) {
      curve[at] =
        this.runOf(at >> 1) * chords[at % 2] + this.riseOf(at >> 1) * this.turned(0, at % 2);
    }
  }

  protected rateOf(order: number, i: number, chord: number, j: number): number {
    const ofChord = Number(i === j) * this.runOf(order) + turn(i, j) * this.riseOf(order);
    let rate = chord === 0 ? ofChord : 0;
    for (let end = 0; end < 2; end++) {
      rate += this.cubics[2 * order + end] * this.slopeRate(end, 2 * chord + j) * this.turned(0, i);
    }
    return rate;
  }

  /** The share of the chord in x − x1 or in one of its derivatives. */
  private runOf(order: number): number {
    return order === 0 ? (1 + this.natural[0]) / 2 : order === 1 ? 0.5 : 0;
  }

  /** That of the chord's normal. */
  private riseOf(order: number): number {
    return this.cubics[2 * order] * this.slopes[0] + this.cubics[2 * order + 1] * this.slopes[1];
  }

  /** Component i of T times a chord. */
  private turned(chord: number, i: number): number {
    return turn(i, 1 - i) * this.chords[2 * chord + 1 - i];
  }

  /** The derivative of c_k by one of the six numbers of the chords. */
  private productRate(end: number, at: number): number {
    const other = at < 2 ? end + 1 : 0;
    return at < 2 || at >> 1 === end + 1 ? this.chords[2 * other + (at % 2)] : 0;
  }

  /** That of B_k, which is (δs − 2 B δc) / (2 c). */
  private slopeRate(end: number, at: number): number {
    const ofOwn = at >> 1 === end + 1 ? this.turned(0, at % 2) : 0;
    const sine = at < 2 ? -this.turned(end + 1, at) : ofOwn;
    return (sine - 2 * this.slopes[end] * this.productRate(end, at)) / (2 * this.products[end]);
  }

  /** The second derivative of v · x by two numbers of the chords. */
  private secondRate(vector: Float64Array, first: number, second: number): number {
    const along = vector[0] * this.turned(0, 0) + vector[1] * this.turned(0, 1);
    const alongRate = (at: number): number => (at < 2 ? vector[1 - at] * turn(1 - at, at) : 0);
    const low = Math.min(first, second);
    const high = Math.max(first, second);
    let sum = 0;
    for (let end = 0; end < 2; end++) {
      const isMixed = low < 2 && high >> 1 === end + 1;
      const mixed = turn(high % 2, low) - 2 * this.slopes[end] * Number(high % 2 === low);
      const one = this.slopeRate(end, first);
      const other = this.slopeRate(end, second);
      const crossed = one * this.productRate(end, second) + other * this.productRate(end, first);
      const both = ((isMixed ? mixed : 0) - 2 * crossed) / (2 * this.products[end]);
      sum += this.cubics[end] * (both * along + one * alongRate(second) + other * alongRate(first));
    }
    return sum;
  }
}

export const hermite = {
  schema,
  objection: objectionToCubics,
  shape: (surface): ContactSurface => ({
    ...surface,
    createSheet: () => new HermiteSheet(surface.faces),
  }),
} satisfies GeometryKind;
