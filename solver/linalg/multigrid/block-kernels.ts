import { openHeap } from '../dense-kernels.ts';

/**
 * The arithmetic of multigrid, on the rows from `first` up to `end`. A matrix is given by the address
 * of its `BlockRows`, and a vector by that of its first number. A symmetric matrix is L + D + Lᵀ.
 */
export interface BlockKernels {
  /**
   * A Gauss-Seidel sweep, which reads each block once. `rest` must hold −Lᵀ `solution` before a sweep
   * forward (`step` 1), and holds the residual after it. It must be zero before a sweep backward
   * (`step` −1), and holds −Lᵀ `solution` after it.
   */
  sweepRows(
    lower: number,
    inverses: number,
    loads: number,
    solution: number,
    rest: number,
    first: number,
    end: number,
    step: 1 | -1,
  ): void;
  /** Their part of a symmetric product, after the rows before them. Returns their part of xᵀ A x. */
  multiplyRows(lower: number, vector: number, product: number, first: number, end: number): number;
  /** Adds the rows times `from` to `to`. */
  addRowProducts(rows: number, from: number, to: number, first: number, end: number): void;
  /** Adds the rows' transposes times `from` to `to`. */
  addColumnProducts(rows: number, from: number, to: number, first: number, end: number): void;
  /**
   * Writes the lower triangle of `left` A `right` if it `isSymmetric`, and otherwise
   * (I + `left` A) `right`. A `product` without blocks only gets the length of row i, in
   * `start[i + 1]`. `inner` and `outer` are work space. Returns the longest row of `left` A.
   */
  multiplyThree(
    left: number,
    lower: number,
    upper: number,
    right: number,
    product: number,
    isSymmetric: boolean,
    inner: number,
    outer: number,
    first: number,
    end: number,
  ): number;
}

export function blockKernels(module: WebAssembly.Module, memory: WebAssembly.Memory): BlockKernels {
  return openHeap(module, memory).kernels as unknown as BlockKernels;
}
