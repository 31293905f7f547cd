/** A block is 3 by 3, stored row by row. A node's part of a vector has three numbers. */
export const BLOCK_BYTES: usize = 72;
export const NODE_BYTES: usize = 24;

/** The addresses of a sparse matrix's arrays, as `BlockRows` in ../multigrid/block-rows.ts writes them. */
@unmanaged
export class Rows {
  start: usize = 0;
  columns: usize = 0;
  /** If not 0, each entry is the transpose of the block with the number that is listed here. */
  slots: usize = 0;
  blocks: usize = 0;
}

export function integerAt(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

export function setInteger(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((<usize>index) << 2), value);
}

export function blockOf(rows: Rows, entry: i32): usize {
  const slot = rows.slots === 0 ? entry : integerAt(rows.slots, entry);
  return rows.blocks + <usize>slot * BLOCK_BYTES;
}
