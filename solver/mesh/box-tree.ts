import type { Vector } from '../base/vectors.ts';

const leafSize = 4;

/** A tree of boxes along the axes, which finds those that hold a point in logarithmic time. */
export class BoxTree {
  private readonly boxes: Float64Array;
  private readonly order: Int32Array;
  /** The box round each branch. Branch b has the branches 2 b and 2 b + 1, and the root is 1. */
  private readonly branches: Float64Array;

  /** Each box is its lowest x, y, z and then its highest. */
  constructor(boxes: Float64Array) {
    this.boxes = boxes;
    this.order = new Int32Array(boxes.length / 6).map((_, index) => index);
    this.branches = new Float64Array(6 * (this.order.length + 2));
    this.build(1, 0, this.order.length);
  }

  forEachAround(point: Vector, visit: (box: number) => void): void {
    this.forEachWhere((boxes, box) => meets(boxes, box, point, point), visit);
  }

  /** Visits those that meet the box round some points. */
  forEachNear(points: readonly Vector[], visit: (box: number) => void): void {
    const low = [Infinity, Infinity, Infinity];
    const high = [-Infinity, -Infinity, -Infinity];
    for (const point of points) {
      for (let i = 0; i < 3; i++) {
        low[i] = Math.min(low[i], point[i]);
        high[i] = Math.max(high[i], point[i]);
      }
    }
    this.forEachWhere((boxes, box) => meets(boxes, box, low, high), visit);
  }

  holds(box: number, point: Vector): boolean {
    return meets(this.boxes, box, point, point);
  }

  /** `passes` must pass any box that encloses one that it passes. */
  forEachWhere(
    passes: (boxes: Float64Array, box: number) => boolean,
    visit: (box: number) => void,
  ): void {
    const search = (branch: number, from: number, to: number): void => {
      if (to - from <= leafSize) {
        for (let at = from; at < to; at++) {
          if (passes(this.boxes, this.order[at])) {
            visit(this.order[at]);
          }
        }
      } else if (passes(this.branches, branch)) {
        const middle = (from + to) >> 1;
        search(2 * branch, from, middle);
        search(2 * branch + 1, middle, to);
      }
    };
    search(1, 0, this.order.length);
  }

  private build(branch: number, from: number, to: number): void {
    if (to - from <= leafSize) {
      return;
    }
    const { boxes, order } = this;
    const own = this.branches.subarray(6 * branch, 6 * branch + 6);
    own.fill(Infinity, 0, 3).fill(-Infinity, 3);
    for (let at = from; at < to; at++) {
      for (let i = 0; i < 3; i++) {
        own[i] = Math.min(own[i], boxes[6 * order[at] + i]);
        own[3 + i] = Math.max(own[3 + i], boxes[6 * order[at] + 3 + i]);
      }
    }
    const extents = [0, 1, 2].map((i) => own[3 + i] - own[i]);
    const axis = extents.indexOf(Math.max(...extents));
    const key = (box: number): number => boxes[6 * box + axis] + boxes[6 * box + 3 + axis];
    order.subarray(from, to).sort((a, b) => key(a) - key(b));
    const middle = (from + to) >> 1;
    this.build(2 * branch, from, middle);
    this.build(2 * branch + 1, middle, to);
  }
}

function meets(
  boxes: Float64Array,
  box: number,
  low: readonly number[],
  high: readonly number[],
): boolean {
  for (let i = 0; i < 3; i++) {
    if (high[i] < boxes[6 * box + i] || low[i] > boxes[6 * box + 3 + i]) {
      return false;
    }
  }
  return true;
}
