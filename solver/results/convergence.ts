// What a value does as a mesh is refined: Richardson's extrapolation, with the order observed.

export interface Sample {
  /** Of the elements. Only the ratios count. */
  readonly size: number;
  readonly value: number;
}

export type Convergence =
  /** No mesh changes it beyond rounding. */
  | { readonly type: 'constant' }
  /** The true value should lie within `margin` of `limit`. */
  | {
      readonly type: 'converges';
      readonly limit: number;
      readonly order: number;
      readonly margin: number;
    }
  /** It has all but stopped changing, in no order that can be extrapolated. */
  | { readonly type: 'settled'; readonly margin: number }
  /** It grows without bound, as size^order with an order of about 0 or less. */
  | { readonly type: 'diverges'; readonly order: number }
  | { readonly type: 'slow'; readonly order: number }
  | { readonly type: 'erratic' }
  | { readonly type: 'too-few' };

/** Changes below this share of the value are rounding, or the tolerance of an iteration. */
const rounding = 1e-7;
/** Changes below this share of the value matter to nobody who sizes a part. */
const negligible = 2e-3;
/** Stresses of linear elements converge at order 1. Far below that, something else is going on. */
const leastOrder = 0.7;
const divergentOrder = 0.1;
/** A higher one is luck, and would promise too much. */
const highestOrder = 4;
/** Roache's factor of safety for an order that was observed on three meshes. */
const safety = 1.25;

/** The ratio of the second change to the first, if the error is proportional to size^order. */
function changeRatio([a, b, c]: readonly Sample[], order: number): number {
  // (size^order − 1) / order is the logarithm at order 0.
  const term = ({ size }: Sample): number =>
    order === 0 ? Math.log(size / a.size) : Math.expm1(order * Math.log(size / a.size)) / order;
  return (term(c) - term(b)) / (term(b) - term(a));
}

/** Of three samples whose two changes have one sign. */
function observedOrder(samples: readonly Sample[]): number {
  const [a, b, c] = samples;
  const wanted = (c.value - b.value) / (b.value - a.value);
  let [low, high] = [-2 * highestOrder, 2 * highestOrder];
  while (high - low > 1e-10) {
    const middle = (low + high) / 2;
    [low, high] = changeRatio(samples, middle) > wanted ? [middle, high] : [low, middle];
  }
  return low;
}

function limitOf(coarse: Sample, fine: Sample, order: number): number {
  return fine.value + (fine.value - coarse.value) / ((coarse.size / fine.size) ** order - 1);
}

function judgeThree(samples: readonly Sample[]): Convergence {
  const [a, b, c] = samples;
  const [first, second] = [b.value - a.value, c.value - b.value];
  const size = Math.max(...samples.map(({ value }) => Math.abs(value)));
  const spread = Math.max(Math.abs(first), Math.abs(second));
  if (spread <= rounding * size) {
    return { type: 'constant' };
  }
  const order = first * second > 0 ? observedOrder(samples) : NaN;
  if (order >= leastOrder) {
    const limit = limitOf(b, c, Math.min(order, highestOrder));
    // An order that is too good to be true must not narrow the margin.
    const cautious = limitOf(b, c, Math.min(order, 2));
    return { type: 'converges', limit, order, margin: safety * Math.abs(cautious - c.value) };
  }
  const isDyingAway = Math.abs(second) <= negligible * size && Math.abs(second) < Math.abs(first);
  if (spread <= negligible * size || (isDyingAway && Number.isNaN(order))) {
    return { type: 'settled', margin: spread };
  }
  if (Number.isNaN(order)) {
    return { type: 'erratic' };
  }
  const grows = Math.abs(c.value) > Math.abs(b.value);
  return grows && order < divergentOrder ? { type: 'diverges', order } : { type: 'slow', order };
}

/** The samples go from coarse to fine. The finest three decide. */
export function judgeConvergence(samples: readonly Sample[]): Convergence {
  if (samples.length < 3) {
    return { type: 'too-few' };
  }
  const found = judgeThree(samples.slice(-3));
  const earlier = samples.length > 3 ? judgeThree(samples.slice(-4, -1)) : undefined;
  // The limit is no surer than it has been steady.
  return found.type === 'converges' && earlier?.type === 'converges'
    ? { ...found, margin: Math.max(found.margin, Math.abs(found.limit - earlier.limit)) }
    : found;
}
