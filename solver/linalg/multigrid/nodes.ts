import { spatialOrder } from '../../base/spatial-order.ts';
import type { Cliques } from '../block-matrix.ts';

export const ALL_DIRECTIONS = 7;

/** What a node's three unknowns are, as bits. Without any they are displacements. */
export const nodeTrait = {
  rotation: 1,
  /** It joins no aggregate: it is no part of a solid, or it is coupled to a great many nodes. */
  lone: 2,
} as const;

/** The nodes of a level. One that lacks a direction has an idle equation in its place. */
export interface Nodes {
  readonly positions: Float64Array;
  /** Bit k is set if the node has an unknown along or about axis k. */
  readonly directions: Uint8Array;
  readonly traits: Uint8Array;
}

/** What multigrid must know of the groups of a matrix. None may have more than three equations. */
export interface MatrixGeometry extends Nodes {
  /** For each group, the corners that it lies between. Those that have no equations are negative. */
  findCorners(): Cliques;
}

/** Nodes in the order in which they are swept, cut into chunks that are compact in space. */
export interface ArrangedNodes extends Nodes {
  readonly count: number;
  readonly chunkStart: Int32Array;
  /** The place of each chunk along the curve. The last has the lone nodes. */
  readonly chunkPlaces: Int32Array;
  /** The new number of each node, and the old one. */
  readonly rankOf: Int32Array;
  readonly originOf: Int32Array;
  /** The new numbers along a curve through space. */
  readonly curve: Int32Array;
}

function reverseBits(value: number, bitCount: number): number {
  let reversed = 0;
  for (let bit = 0; bit < bitCount; bit++) {
    reversed = (reversed << 1) | ((value >> bit) & 1);
  }
  return reversed;
}

/**
 * Chunks that follow each other lie far apart, so that threads can sweep them at the same time.
 * Lone nodes come last, where no other row reaches them.
 */
export function arrangeNodes(nodes: Nodes): ArrangedNodes {
  const count = nodes.traits.length;
  const isLone = (node: number): boolean => (nodes.traits[node] & nodeTrait.lone) !== 0;
  const all = spatialOrder(nodes.positions);
  const lone = nodes.traits.some((traits) => traits >= nodeTrait.lone) ? all.filter(isLone) : [];
  const others = lone.length > 0 ? all.filter((node) => !isLone(node)) : all;
  const bitCount = Math.floor(Math.log2(others.length + 1) / 2);
  const chunkCount = 2 ** bitCount;
  const chunkStart = new Int32Array(chunkCount + 2);
  const chunkPlaces = new Int32Array(chunkCount + 1).fill(chunkCount);
  const originOf = new Int32Array(count);
  for (let chunk = 0; chunk < chunkCount; chunk++) {
    const piece = reverseBits(chunk, bitCount);
    chunkPlaces[chunk] = piece;
    const [from, to] = [piece, piece + 1].map((at) =>
      Math.floor((at * others.length) / chunkCount),
    );
    originOf.set(others.subarray(from, to), chunkStart[chunk]);
    chunkStart[chunk + 1] = chunkStart[chunk] + to - from;
  }
  originOf.set(lone, others.length);
  chunkStart[chunkCount + 1] = count;

  const rankOf = new Int32Array(count);
  const positions = new Float64Array(3 * count);
  const directions = new Uint8Array(new SharedArrayBuffer(count));
  const traits = new Uint8Array(count);
  for (let node = 0; node < count; node++) {
    const origin = originOf[node];
    rankOf[origin] = node;
    directions[node] = nodes.directions[origin];
    traits[node] = nodes.traits[origin];
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * node + axis] = nodes.positions[3 * origin + axis];
    }
  }
  const curve = all.map((node) => rankOf[node]);
  return { count, positions, directions, traits, chunkStart, chunkPlaces, rankOf, originOf, curve };
}
