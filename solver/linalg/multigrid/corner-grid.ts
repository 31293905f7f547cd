import type { Cliques } from '../block-matrix.ts';
import type { Arena } from './arena.ts';
import { createRows, type BlockRows } from './block-rows.ts';
import { arrangeNodes, type ArrangedNodes } from './nodes.ts';

/** Fewer nodes, and how the others follow them. */
export interface CoarseGrid {
  readonly nodes: ArrangedNodes;
  readonly interpolation: BlockRows;
}

/** A node this far from the middle of its corners, beside its distance from them, cannot turn with them. */
const largestOffset = 0.06;
/** A grid that keeps more of the nodes than this is not worth its sweeps. */
const largestShare = 0.6;

/** Whether the mean of its corners' motions is a fair guess of a node's. */
function followsCorners(fine: ArrangedNodes, { offsets, members }: Cliques, node: number): boolean {
  const { rankOf, originOf, directions, traits, positions } = fine;
  const first = offsets[originOf[node]];
  const end = offsets[originOf[node] + 1];
  for (let at = first; at < end; at++) {
    if (members[at] < 0 || (directions[node] & ~directions[rankOf[members[at]]]) !== 0) {
      return false;
    }
  }
  let offset = 0;
  let distance = 0;
  for (let axis = 0; axis < 3; axis++) {
    let sum = 0;
    for (let at = first; at < end; at++) {
      const arm = positions[3 * rankOf[members[at]] + axis] - positions[3 * node + axis];
      sum += arm;
      distance += arm * arm;
    }
    offset += sum * sum;
  }
  return (
    end > first && traits[node] === 0 && offset <= largestOffset ** 2 * distance * (end - first)
  );
}

/**
 * The grid of the corners of quadratic cells. A node stays in it if its edge is strongly curved, or
 * if one of its corners is held or tied. Undefined if too few nodes would go.
 */
export function cornerGrid(
  arena: Arena,
  fine: ArrangedNodes,
  corners: Cliques,
): CoarseGrid | undefined {
  const { count, rankOf, originOf } = fine;
  const { offsets, members } = corners;
  const keptAs = new Int32Array(count);
  const positions = new Float64Array(3 * count);
  const directions = new Uint8Array(count);
  const traits = new Uint8Array(count);
  let keptCount = 0;
  for (let node = 0; node < count; node++) {
    keptAs[node] = followsCorners(fine, corners, node) ? -1 : keptCount;
    if (keptAs[node] >= 0) {
      for (let axis = 0; axis < 3; axis++) {
        positions[3 * keptCount + axis] = fine.positions[3 * node + axis];
      }
      directions[keptCount] = fine.directions[node];
      traits[keptCount++] = fine.traits[node];
    }
  }
  if (keptCount > largestShare * count) {
    return undefined;
  }
  const nodes = arrangeNodes({
    positions: positions.subarray(0, 3 * keptCount),
    directions,
    traits: traits.subarray(0, keptCount),
  });
  const start = arena.integers(count + 1);
  for (let node = 0; node < count; node++) {
    start[node + 1] = keptAs[node] >= 0 ? 1 : offsets[originOf[node] + 1] - offsets[originOf[node]];
  }
  const interpolation = createRows(arena, start);
  const { columns, blocks } = interpolation;
  blocks.fill(0);
  for (let node = 0; node < count; node++) {
    const length = start[node + 1] - start[node];
    for (let k = 0, entry = start[node]; k < length; k++, entry++) {
      const leader = keptAs[node] >= 0 ? node : rankOf[members[offsets[originOf[node]] + k]];
      columns[entry] = nodes.rankOf[keptAs[leader]];
      for (let axis = 0; axis < 3; axis++) {
        blocks[9 * entry + 4 * axis] = ((fine.directions[node] >> axis) & 1) / length;
      }
    }
  }
  return { nodes, interpolation };
}
