import { freedomOf } from '../discrete/node-freedoms.ts';
import type { Mesh } from '../mesh/mesh.ts';

/**
 * Numbers what moves the two sides of a pair: the displacements of nodes, and the rotation of an
 * obstacle. All geometry of a pair has three numbers for each of its carriers.
 */
export class Carriers {
  /** The first of each carrier's three freedoms. */
  readonly freedoms: number[] = [];
  /** Of the undeformed nodes. A rotation has zeros, so that its position is its rotation vector. */
  readonly coordinates: number[] = [];
  private readonly mesh: Mesh;
  private readonly indices = new Map<number, number>();

  constructor(mesh: Mesh) {
    this.mesh = mesh;
  }

  ofNode(node: number): number {
    return this.add(freedomOf(node, 0), this.mesh.coordinates.subarray(3 * node, 3 * node + 3));
  }

  ofRotation(node: number): number {
    return this.add(freedomOf(node, 3), [0, 0, 0]);
  }

  private add(freedom: number, position: Iterable<number>): number {
    let index = this.indices.get(freedom);
    if (index === undefined) {
      index = this.freedoms.push(freedom) - 1;
      this.indices.set(freedom, index);
      this.coordinates.push(...position);
    }
    return index;
  }
}
