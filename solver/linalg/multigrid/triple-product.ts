import type { Host } from '../../base/host.ts';
import { rangeTask, runRanges } from '../../base/ranges.ts';
import { sharedInt32 } from '../../base/shared-arrays.ts';
import type { Arena } from './arena.ts';
import { blockKernels } from './block-kernels.ts';
import { createRows, type BlockRows } from './block-rows.ts';

/** The factors of `multiplyThree`, in `BlockKernels`. */
export interface Factors {
  readonly left: BlockRows;
  readonly lower: BlockRows;
  readonly upper: BlockRows;
  readonly right: BlockRows;
  readonly columnCount: number;
  readonly isSymmetric: boolean;
}

interface ProductInput {
  readonly memory: WebAssembly.Memory;
  /** The addresses of the four factors and of the product. */
  readonly matrices: readonly number[];
  readonly isSymmetric: boolean;
  /** For each thread, the addresses of its two sums, and the longest inner row that it met. */
  readonly sums: readonly (readonly number[])[];
  readonly widest: Int32Array;
}

export const productTask = rangeTask<ProductInput>(
  'multigrid-product',
  ({ memory, matrices, isSymmetric, sums, widest }, first, end, thread) => {
    const [left, lower, upper, right, product] = matrices;
    const [inner, outer] = sums[thread.index];
    const width = blockKernels(thread.kernels, memory).multiplyThree(
      left,
      lower,
      upper,
      right,
      product,
      isSymmetric,
      inner,
      outer,
      first,
      end,
    );
    widest[thread.index] = Math.max(widest[thread.index], width);
  },
);

/** The place of the blocks' address in a kernel's `RowSum`. */
const BLOCKS = 2;
/** Products of blocks that take about a millisecond. */
const productsPerRange = 1e5;

/** A product of three sparse matrices, whose pattern is found once. */
export class TripleProduct {
  private readonly arena: Arena;
  private readonly host: Host;
  private readonly factors: Factors;
  private readonly rowCount: number;
  private readonly sums: readonly Int32Array[][];
  private readonly widest: Int32Array;
  private rows?: BlockRows;

  constructor(arena: Arena, host: Host, factors: Factors) {
    this.arena = arena;
    this.host = host;
    this.factors = factors;
    this.rowCount = factors.left.start.length - 1;
    this.widest = sharedInt32(host.pool.size);
    this.sums = Array.from({ length: host.pool.size }, () =>
      [factors.lower.start.length - 1, factors.columnCount].map((columnCount) => {
        const sum = arena.integers(4);
        sum[0] = arena.integers(columnCount).byteOffset;
        sum[1] = arena.unclearedIntegers(columnCount).byteOffset;
        return sum;
      }),
    );
  }

  /** Multiplies the factors as they are now. The answer is the same object every time. */
  async compute(signal?: AbortSignal): Promise<BlockRows> {
    const { arena } = this;
    if (this.rows === undefined) {
      const start = arena.integers(this.rowCount + 1);
      const lengthsOnly = arena.integers(4).fill(start.byteOffset, 0, 1);
      await this.run(lengthsOnly.byteOffset, signal);
      this.rows = createRows(arena, start);
      for (const [inner] of this.sums) {
        inner[BLOCKS] = arena.unclearedNumbers(9 * Math.max(...this.widest)).byteOffset;
      }
    }
    await this.run(this.rows.address, signal);
    return this.rows;
  }

  private run(product: number, signal?: AbortSignal): Promise<void> {
    const { rowCount, widest } = this;
    const { left, lower, upper, right, isSymmetric } = this.factors;
    const input = {
      memory: this.arena.memory,
      matrices: [left.address, lower.address, upper.address, right.address, product],
      isSymmetric,
      sums: this.sums.map((own) => own.map(({ byteOffset }) => byteOffset)),
      widest,
    };
    const products = (4 * left.columns.length * lower.columns.length) / lower.start.length;
    const grain = Math.ceil((rowCount * productsPerRange) / (products + 1));
    return runRanges(this.host.pool, productTask, input, rowCount, { grain, signal });
  }
}
