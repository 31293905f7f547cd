import type { UnknownSet } from './unknowns.ts';

/** A node without stiffness whose displacement is a sum over other nodes. */
export interface Follower {
  readonly node: number;
  readonly shares: readonly (readonly [node: number, share: number])[];
}

/** The followers inside a substructure. No row of the model knows them, so it moves them itself. */
export class InnerFollowers {
  readonly unknowns: Int32Array;
  /** Unknown k has the terms from `offsets[k]` up to `offsets[k + 1]`. */
  private readonly offsets: Int32Array;
  private readonly masters: Int32Array;
  private readonly shares: Float64Array;

  constructor(followers: readonly Follower[], { firstUnknown, componentCount }: UnknownSet) {
    const unknowns: number[] = [];
    const offsets = [0];
    const masters: number[] = [];
    const shares: number[] = [];
    for (const follower of followers) {
      for (let axis = 0; axis < componentCount; axis++) {
        for (const [node, share] of follower.shares) {
          masters.push(firstUnknown + componentCount * node + axis);
          shares.push(share);
        }
        unknowns.push(firstUnknown + componentCount * follower.node + axis);
        offsets.push(masters.length);
      }
    }
    this.unknowns = Int32Array.from(unknowns);
    this.offsets = Int32Array.from(offsets);
    this.masters = Int32Array.from(masters);
    this.shares = Float64Array.from(shares);
  }

  /** Takes their loads from the internal forces of the nodes that they follow. */
  passLoads(loads: Float64Array, forces: Float64Array): void {
    const { unknowns, offsets, masters, shares } = this;
    for (let k = 0; k < unknowns.length; k++) {
      for (let term = offsets[k]; term < offsets[k + 1]; term++) {
        forces[masters[term]] -= shares[term] * loads[unknowns[k]];
      }
    }
  }

  follow(values: Float64Array): void {
    const { unknowns, offsets, masters, shares } = this;
    for (let k = 0; k < unknowns.length; k++) {
      let sum = 0;
      for (let term = offsets[k]; term < offsets[k + 1]; term++) {
        sum += shares[term] * values[masters[term]];
      }
      values[unknowns[k]] = sum;
    }
  }
}
