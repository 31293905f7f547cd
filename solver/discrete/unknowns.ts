import { sharedInt32 } from '../base/shared-arrays.ts';
import { largestMagnitude } from '../base/vectors.ts';

/**
 * Unknowns of one kind on a run of owners, such as the displacements of all nodes. An owner is
 * whatever carries unknowns: a node, an edge, an element, a rigid body or a constraint.
 */
export interface UnknownSet {
  readonly kind: string;
  /** The displacement that one unit of this kind counts for, where kinds are compared. */
  readonly unit: number;
  readonly ownerCount: number;
  readonly componentCount: number;
  readonly firstOwner: number;
  /** Component c of the set's owner k is unknown `firstUnknown + k * componentCount + c`. */
  readonly firstUnknown: number;
  /** x, y, z of each owner, which help to order the equations. */
  readonly positions: Float64Array;
}

/** Numbers all owners and their unknowns, set after set. */
export class UnknownLayout {
  readonly sets: UnknownSet[] = [];
  ownerCount = 0;
  unknownCount = 0;

  add(kind: string, positions: Float64Array, componentCount: number, unit = 1): UnknownSet {
    const ownerCount = positions.length / 3;
    const { ownerCount: firstOwner, unknownCount: firstUnknown } = this;
    const set = { kind, unit, ownerCount, componentCount, firstOwner, firstUnknown, positions };
    this.sets.push(set);
    this.ownerCount += ownerCount;
    this.unknownCount += ownerCount * componentCount;
    return set;
  }

  unitOf(unknown: number): number {
    return this.setOf(unknown).unit;
  }

  ownerOf(unknown: number): number {
    const { firstOwner, firstUnknown, componentCount } = this.setOf(unknown);
    return firstOwner + Math.floor((unknown - firstUnknown) / componentCount);
  }

  /** The largest of `values`, each counted as a displacement. */
  largestMotion(values: Float64Array): number {
    return Math.max(...this.sets.map((set) => set.unit * largestMagnitude(valuesOf(set, values))));
  }

  /** The summed sizes of forces on the unknowns, each counted as a force along a displacement. */
  summedForce(forces: Float64Array): number {
    let total = 0;
    for (const set of this.sets) {
      const own = valuesOf(set, forces);
      for (let at = 0; at < own.length; at++) {
        total += Math.abs(own[at]) / set.unit;
      }
    }
    return total;
  }

  /** Owner k has the unknowns from `starts[k]` up to `starts[k + 1]`. */
  ownerStarts(): Int32Array {
    const starts = sharedInt32(this.ownerCount + 1);
    for (const { ownerCount, componentCount, firstOwner, firstUnknown } of this.sets) {
      for (let owner = 0; owner <= ownerCount; owner++) {
        starts[firstOwner + owner] = firstUnknown + owner * componentCount;
      }
    }
    return starts;
  }

  private setOf(unknown: number): UnknownSet {
    let index = this.sets.length - 1;
    while (this.sets[index].firstUnknown > unknown) {
      index--;
    }
    return this.sets[index];
  }
}

/** The part of a vector over all unknowns that belongs to one set. */
export function valuesOf(set: UnknownSet, values: Float64Array): Float64Array {
  return values.subarray(set.firstUnknown, set.firstUnknown + set.ownerCount * set.componentCount);
}
