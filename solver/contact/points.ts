/** The array itself if it is long enough, or else a longer copy. */
export function withRoom<Values extends Int32Array | Float64Array>(
  values: Values,
  length: number,
): Values {
  if (length <= values.length) {
    return values;
  }
  const longer = new (values.constructor as new (length: number) => Values)(2 * length);
  longer.set(values);
  return longer;
}

/** What a discretisation says of one point, beside its rows. It may reuse the arrays. */
export interface PointFacts {
  /** The place of its history, below the discretisation's `keyCount`. No two points share one. */
  readonly key: number;
  /** The key of the committed point whose history it goes on from, if that is another. */
  readonly source?: number;
  /** The carrier of the node that it stands for, if it stands for one. */
  readonly node?: number;
  /** The area that it carries. */
  readonly weight: number;
  /** The share of its area that faces the other side. Left out, it is all. */
  readonly coverage?: number;
  /** Negative where the sides overlap. */
  readonly gap: number;
  /** The size of its face. */
  readonly size: number;
  /** Its place on the undeformed surface. */
  readonly origin: ArrayLike<number>;
  /**
   * The unit normal from the own side to the other, and two unit tangents. Shear and slip are kept
   * along those, so they must turn with the surface. In a plane model the second is Z.
   */
  readonly frame: ArrayLike<number>;
}

/**
 * The points at which a pair is in contact, or may come to be. The rows of a point say how its gap
 * and its two slips change with each carrier. Slip is that of the own side over the other.
 */
export class ContactPoints {
  count = 0;
  keys = new Int32Array(0);
  sources = new Int32Array(0);
  /** −1 for a point between the nodes. */
  nodes = new Int32Array(0);
  weights = new Float64Array(0);
  coverages = new Float64Array(0);
  gaps = new Float64Array(0);
  sizes = new Float64Array(0);
  origins = new Float64Array(0);
  frames = new Float64Array(0);
  /** Point k has the entries from `offsets[k]` up to `offsets[k + 1]`. */
  offsets = new Int32Array(1);
  carriers = new Int32Array(0);
  /** Nine numbers an entry: the gap, the first and the second slip, each along X, Y and Z. */
  rows = new Float64Array(0);
  private readonly entryOfCarrier: Int32Array;

  constructor(carrierCount: number) {
    this.entryOfCarrier = new Int32Array(carrierCount);
  }

  clear(): void {
    this.count = 0;
  }

  /** It has only the places and the rows. */
  copy(): ContactPoints {
    const copy = new ContactPoints(0);
    const entryCount = this.offsets[this.count];
    copy.count = this.count;
    copy.origins = this.origins.slice(0, 3 * this.count);
    copy.offsets = this.offsets.slice(0, this.count + 1);
    copy.carriers = this.carriers.slice(0, entryCount);
    copy.rows = this.rows.slice(0, 9 * entryCount);
    return copy;
  }

  /** Adds a point. The rows that follow are its own. */
  add(facts: PointFacts): void {
    const point = this.count++;
    if (this.count > this.keys.length) {
      this.makeRoom(this.count);
    }
    this.keys[point] = facts.key;
    this.sources[point] = facts.source ?? facts.key;
    this.nodes[point] = facts.node ?? -1;
    this.weights[point] = facts.weight;
    this.coverages[point] = facts.coverage ?? 1;
    this.gaps[point] = facts.gap;
    this.sizes[point] = facts.size;
    this.origins.set(facts.origin, 3 * point);
    this.frames.set(facts.frame, 9 * point);
    this.offsets[point + 1] = this.offsets[point];
  }

  /** Where in `rows` the last point has its nine numbers for a carrier. They start as zeros. */
  rowsAt(carrier: number): number {
    const { offsets, count } = this;
    let entry = this.entryOfCarrier[carrier];
    if (entry < offsets[count - 1] || entry >= offsets[count] || this.carriers[entry] !== carrier) {
      entry = offsets[count]++;
      if (entry >= this.carriers.length) {
        this.carriers = withRoom(this.carriers, entry + 1);
        this.rows = withRoom(this.rows, 9 * entry + 9);
      }
      this.carriers[entry] = carrier;
      this.entryOfCarrier[carrier] = entry;
      for (let at = 9 * entry; at < 9 * entry + 9; at++) {
        this.rows[at] = 0;
      }
    }
    return 9 * entry;
  }

  /** Adds a node's share in the last point's motion: positive on the other side, negative on the own. */
  addNode(carrier: number, share: number): void {
    const at = this.rowsAt(carrier);
    const frame = 9 * (this.count - 1);
    for (let i = 0; i < 9; i++) {
      this.rows[at + i] += (i < 3 ? share : -share) * this.frames[frame + i];
    }
  }

  /** Writes how the gap and the slips of a point change with a motion of the carriers. */
  project(point: number, motions: Float64Array, changes: Float64Array, at = 0): void {
    const { offsets, carriers, rows } = this;
    let gap = 0;
    let first = 0;
    let second = 0;
    for (let entry = offsets[point], end = offsets[point + 1]; entry < end; entry++) {
      const from = 3 * carriers[entry];
      const row = 9 * entry;
      const x = motions[from];
      const y = motions[from + 1];
      const z = motions[from + 2];
      gap += rows[row] * x + rows[row + 1] * y + rows[row + 2] * z;
      first += rows[row + 3] * x + rows[row + 4] * y + rows[row + 5] * z;
      second += rows[row + 6] * x + rows[row + 7] * y + rows[row + 8] * z;
    }
    changes[at] = gap;
    changes[at + 1] = first;
    changes[at + 2] = second;
  }

  private makeRoom(count: number): void {
    this.keys = withRoom(this.keys, count);
    this.sources = withRoom(this.sources, count);
    this.nodes = withRoom(this.nodes, count);
    this.weights = withRoom(this.weights, count);
    this.coverages = withRoom(this.coverages, count);
    this.gaps = withRoom(this.gaps, count);
    this.sizes = withRoom(this.sizes, count);
    this.origins = withRoom(this.origins, 3 * count);
    this.frames = withRoom(this.frames, 9 * count);
    this.offsets = withRoom(this.offsets, this.keys.length + 1);
  }
}
