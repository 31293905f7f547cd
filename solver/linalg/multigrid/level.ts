import { rangeTask } from '../../base/ranges.ts';
import { sharedInt32 } from '../../base/shared-arrays.ts';
import type { Arena } from './arena.ts';
import type { BlockRows } from './block-rows.ts';
import { orderChunks, type ChunkOrder } from './chunk-order.ts';
import type { ArrangedNodes } from './nodes.ts';

/** The equations on one grid. All of it lies in shared memory. */
export interface Level {
  readonly count: number;
  readonly directions: Uint8Array;
  /** The lower triangle. The diagonal block is the last of its row. */
  readonly lower: BlockRows;
  readonly inverses: Float64Array;
  readonly chunkStart: Int32Array;
  readonly chunkPlaces: Int32Array;
  readonly order: ChunkOrder;
  readonly loads: Float64Array;
  readonly solution: Float64Array;
  /** What a sweep leaves: see `BlockKernels`. */
  readonly rest: Float64Array;
}

export function createLevel(arena: Arena, nodes: ArrangedNodes, lower: BlockRows): Level {
  const { count, directions, chunkStart } = nodes;
  return {
    count,
    directions,
    lower,
    inverses: arena.unclearedNumbers(9 * count),
    chunkStart: sharedInt32(chunkStart),
    chunkPlaces: sharedInt32(nodes.chunkPlaces),
    order: orderChunks(lower, chunkStart, count),
    loads: arena.unclearedNumbers(3 * count),
    solution: arena.unclearedNumbers(3 * count),
    rest: arena.unclearedNumbers(3 * count),
  };
}

/** Where the numbers of a node's diagonal block begin. */
export function diagonalAt({ start }: BlockRows, node: number): number {
  return 9 * (start[node + 1] - 1);
}

/** A pivot this small beside its diagonal entry is rounding. */
const leastPivotRatio = 1e-14;

/** Answers a direction in which the block is not positive definite, or −1. */
function invertBlock(from: Float64Array, at: number, to: Float64Array, toAt: number): number {
  const first = from[at];
  const yx = from[at + 3] / first;
  const zx = from[at + 6] / first;
  const second = from[at + 4] - yx * from[at + 3];
  const zy = (from[at + 7] - zx * from[at + 3]) / second;
  const third = from[at + 8] - zx * from[at + 6] - zy * zy * second;
  const corner = yx * zy - zx;
  to[toAt] = 1 / first + (yx * yx) / second + (corner * corner) / third;
  to[toAt + 1] = to[toAt + 3] = -yx / second - (corner * zy) / third;
  to[toAt + 2] = to[toAt + 6] = corner / third;
  to[toAt + 4] = 1 / second + (zy * zy) / third;
  to[toAt + 5] = to[toAt + 7] = -zy / third;
  to[toAt + 8] = 1 / third;
  if (!(first > 0)) {
    return 0;
  }
  if (!(second > leastPivotRatio * Math.abs(from[at + 4]))) {
    return 1;
  }
  return third > leastPivotRatio * Math.abs(from[at + 8]) ? -1 : 2;
}

export interface InversionInput {
  readonly level: Level;
  /** Its one number is raised to the last unknown that has no stiffness of its own. */
  readonly limp: Int32Array;
}

/** Gives idle equations a diagonal of 1, and inverts the diagonal blocks. */
export const inversionTask = rangeTask<InversionInput>(
  'multigrid-inversion',
  ({ level: { lower, inverses, directions }, limp }, first, end) => {
    for (let node = first; node < end; node++) {
      const at = diagonalAt(lower, node);
      for (let axis = 0; axis < 3; axis++) {
        if (((directions[node] >> axis) & 1) === 0) {
          lower.blocks[at + 4 * axis] = 1;
        }
      }
      const axis = invertBlock(lower.blocks, at, inverses, 9 * node);
      for (let known = -1; axis >= 0 && known < 3 * node + axis;) {
        known = Atomics.compareExchange(limp, 0, known, 3 * node + axis);
      }
    }
  },
);
