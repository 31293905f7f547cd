// A gap that is measured anew differs a little from what the last linear equations foretold. To a
// stiff spring that little is a great force, or none, and says nothing about the answer. So for one
// correction a point takes its state from the motion that was expected of it, as a multiplier would.
import type { ContactPoints } from './points.ts';

/** The points of a state, with their gaps and slips, and the motions of the carriers. */
interface Basis {
  readonly points: ContactPoints;
  readonly motions: Float64Array;
  readonly carrierMotions: Float64Array;
  readonly pointOfKey: Int32Array;
}

export class Expectations {
  /** Set before the first correction of an attempt: points that were closed should keep their gaps. */
  isAtStart = false;
  private readonly keyCount: number;
  private basis?: Basis;
  private change = new Float64Array(0);

  constructor(keyCount: number) {
    this.keyCount = keyCount;
  }

  clear(): void {
    this.isAtStart = false;
    this.basis = undefined;
  }

  /** From now on, gaps and slips are expected to change as the rows of these points say. */
  baseOn(points: ContactPoints, motions: Float64Array, carrierMotions: Float64Array): void {
    const pointOfKey = new Int32Array(this.keyCount).fill(-1);
    for (let point = 0; point < points.count; point++) {
      pointOfKey[points.keys[point]] = point;
    }
    this.isAtStart = false;
    this.basis = {
      points: points.copy(),
      motions: motions.slice(),
      carrierMotions: carrierMotions.slice(),
      pointOfKey,
    };
  }

  follow(carrierMotions: Float64Array): void {
    const { basis } = this;
    if (basis !== undefined) {
      this.change = carrierMotions.map((own, at) => own - basis.carrierMotions[at]);
    }
  }

  /** Writes the gap and the slips that are expected of a point, and answers whether any are. */
  write({ keys, origins, sizes }: ContactPoints, point: number, expected: Float64Array): boolean {
    const { basis } = this;
    const before = basis?.pointOfKey[keys[point]] ?? -1;
    if (basis === undefined || before < 0) {
      return false;
    }
    basis.points.project(before, this.change, expected);
    let distance = 0;
    for (let i = 0; i < 3; i++) {
      expected[i] += basis.motions[3 * before + i];
      distance += Math.abs(origins[3 * point + i] - basis.points.origins[3 * before + i]);
    }
    // Where points move about, the key may have passed to another.
    return distance < 0.25 * sizes[point];
  }
}
