import {
  COLUMN_BYTES,
  PIVOT_BYTES,
  rowOffset,
  SLIVER_ROWS,
  sliversFor,
  type Heap,
} from './dense-kernels.ts';
import { alignToCacheLine, upperOffset, type PanelStorage } from './panel-storage.ts';
import { firstAtLeast, panelWidth, type Panels } from './panels.ts';

/** The slivers of a source that one call of the product kernel takes. */
const BATCH_SLIVERS = 64;

/** One thread's work space in each memory, as offsets from its start. */
export interface WorkSpace {
  readonly rowTargets: number;
  readonly columnTargets: number;
  /** A sliver that takes the products of rows that are not wanted. */
  readonly discard: number;
  /** Copies of the operands, for a source that lies in another memory. */
  readonly left: number;
  /** Also takes the product of an operand and its pivots. */
  readonly right: number;
  readonly pivots: number;
  readonly bytes: number;
}

export function layOutWorkSpace({ method, greatestWidth, memoryBytes }: PanelStorage): WorkSpace {
  const sliverBytes = greatestWidth * COLUMN_BYTES;
  const rightSlivers = sliversFor(greatestWidth) + 1;
  const copiedBytes = memoryBytes.length > 1 ? sliverBytes : 0;
  const rowTargets = 0;
  const columnTargets = alignToCacheLine(rowTargets + BATCH_SLIVERS * SLIVER_ROWS * 4);
  const discard = alignToCacheLine(columnTargets + rightSlivers * SLIVER_ROWS * 4);
  const left = alignToCacheLine(discard + sliverBytes);
  const right = alignToCacheLine(left + BATCH_SLIVERS * copiedBytes);
  const rightBytes = rightSlivers * (method === 'cholesky' ? copiedBytes : sliverBytes);
  const pivots = alignToCacheLine(right + rightBytes);
  const bytes = alignToCacheLine(pivots + greatestWidth * PIVOT_BYTES);
  return { rowTargets, columnTargets, discard, left, right, pivots, bytes };
}

/**
 * The slivers of a panel that one thread is computing. It carries the updates from earlier
 * panels to their places there, and touches no other slivers.
 */
export class PanelPart {
  heap: Heap;
  /** The address of the panel. */
  address = 0;
  /** The bytes from there to the panel of the transposed matrix, or 0 if that is the same. */
  upperOffset = 0;
  width = 0;
  /** The address of this thread's work space. */
  work = 0;
  firstColumn = 0;
  /** The equations of the part's rows lie from `lowRow` up to `highRow`. */
  lowRow = 0;
  highRow = 0;
  /** For the equation of each row of the part, the address of its first column. */
  readonly rowAddresses: Int32Array;
  readonly space: WorkSpace;
  private readonly panels: Panels;
  private readonly storage: PanelStorage;
  private readonly heaps: readonly Heap[];
  private readonly threadIndex: number;

  constructor(panels: Panels, storage: PanelStorage, heaps: readonly Heap[], threadIndex: number) {
    this.panels = panels;
    this.storage = storage;
    this.heaps = heaps;
    this.threadIndex = threadIndex;
    this.heap = heaps[0];
    this.space = layOutWorkSpace(storage);
    this.rowAddresses = new Int32Array(panels.firstColumn[panels.count]);
  }

  /** Turns to some slivers of a panel, and clears them. */
  begin(panel: number, firstSliver: number, endSliver: number): void {
    const { panels, storage, rowAddresses } = this;
    const { rows } = panels;
    const memory = storage.memoryOf[panel];
    const address = storage.offsetOf[panel];
    const width = panelWidth(panels, panel);
    const firstColumn = panels.firstColumn[panel];
    this.heap = this.heaps[memory];
    this.work = storage.memoryBytes[memory] + this.threadIndex * this.space.bytes;
    this.address = address;
    this.upperOffset = upperOffset(panels, panel, storage.method);
    this.width = width;
    this.firstColumn = firstColumn;
    const sliverBytes = width * COLUMN_BYTES;
    const from = address + firstSliver * sliverBytes;
    const bytes = (endSliver - firstSliver) * sliverBytes;
    this.heap.kernels.clear(from, bytes);
    if (this.upperOffset > 0) {
      this.heap.kernels.clear(from + this.upperOffset, bytes);
    }

    // Row i of the panel, if it lies below the diagonal block, is `rows[origin + i]`.
    const origin = panels.rowStart[panel] - sliversFor(width) * SLIVER_ROWS;
    const first = Math.max(origin + firstSliver * SLIVER_ROWS, panels.rowStart[panel]);
    const end = Math.min(origin + endSliver * SLIVER_ROWS, panels.rowEnd[panel]);
    for (let at = first; at < end; at++) {
      rowAddresses[rows[at]] = address + rowOffset(at - origin, width);
    }
    for (let i = 0; firstSliver === 0 && i < width; i++) {
      rowAddresses[firstColumn + i] = address + rowOffset(i, width);
    }
    this.lowRow = firstSliver === 0 ? firstColumn : rows[first];
    this.highRow = end > first ? rows[end - 1] + 1 : firstColumn + width;
  }

  /** Subtracts the product of a finished panel's rows with those of them that are our columns. */
  applyUpdate(update: number): void {
    this.updateSide(update, false);
    if (this.upperOffset > 0) {
      this.updateSide(update, true);
    }
  }

  /** L takes L D Uᵀ from the source, and U takes U Dᵀ Lᵀ. */
  private updateSide(update: number, isUpper: boolean): void {
    const { panels, storage, space, work, rowAddresses } = this;
    const { rows, updates } = panels;
    const { integers, kernels } = this.heap;
    const source = updates.source[update];
    const firstShared = updates.firstRow[update];
    const endShared = updates.endRow[update];
    const first = firstAtLeast(rows, firstShared, panels.rowEnd[source], this.lowRow);
    const end = firstAtLeast(rows, first, panels.rowEnd[source], this.highRow);
    if (first === end) {
      return;
    }
    const origin = panels.rowStart[source];
    const depth = panelWidth(panels, source);
    const sliverBytes = depth * COLUMN_BYTES;
    const below = storage.offsetOf[source] + sliversFor(depth) * sliverBytes;
    const heap = this.heaps[storage.memoryOf[source]];
    const sourceShift = upperOffset(panels, source, storage.method);
    const leftAddress = isUpper ? below + sourceShift : below;
    const shift = isUpper ? this.upperOffset : 0;

    // The kernel takes whole slivers, so both ranges of rows are widened to them.
    const rightSliver = ((firstShared - origin) / SLIVER_ROWS) | 0;
    const rightCount = sliversFor(endShared - origin) - rightSliver;
    const rightStart = origin + rightSliver * SLIVER_ROWS;
    const columnTargets = work + space.columnTargets;
    for (let i = 0; i < rightCount * SLIVER_ROWS; i++) {
      const at = rightStart + i;
      const wanted = at >= firstShared && at < endShared;
      integers[(columnTargets >> 2) + i] = wanted
        ? (rows[at] - this.firstColumn) * COLUMN_BYTES
        : -1;
    }
    const rightAddress = (isUpper ? below : below + sourceShift) + rightSliver * sliverBytes;
    let right = this.fetch(heap, rightAddress, rightCount * sliverBytes, space.right);
    if (storage.method !== 'cholesky') {
      const bytes = depth * PIVOT_BYTES;
      const pivots = this.fetch(heap, storage.offsetOf[source] - bytes, bytes, space.pivots);
      kernels.multiplyByPivots(right, work + space.right, depth, rightCount, pivots, !isUpper);
      right = work + space.right;
    }

    const rowTargets = work + space.rowTargets;
    const discard = work + space.discard;
    const endSliver = sliversFor(end - origin);
    for (
      let sliver = ((first - origin) / SLIVER_ROWS) | 0;
      sliver < endSliver;
      sliver += BATCH_SLIVERS
    ) {
      const count = Math.min(BATCH_SLIVERS, endSliver - sliver);
      for (let i = 0; i < count * SLIVER_ROWS; i++) {
        const at = origin + sliver * SLIVER_ROWS + i;
        integers[(rowTargets >> 2) + i] =
          at >= first && at < end ? rowAddresses[rows[at]] + shift : discard;
      }
      const left = this.fetch(
        heap,
        leftAddress + sliver * sliverBytes,
        count * sliverBytes,
        space.left,
      );
      const columnCount = endShared - rightStart;
      const lead = sliver - rightSliver;
      kernels.subtractProduct(
        left,
        right,
        depth,
        count,
        columnCount,
        lead,
        rowTargets,
        columnTargets,
      );
    }
  }

  /** The address in our memory of some bytes, which are copied if they lie in another. */
  private fetch(heap: Heap, address: number, bytes: number, copyOffset: number): number {
    if (heap === this.heap) {
      return address;
    }
    const copy = this.work + copyOffset;
    this.heap.numbers.set(heap.numbers.subarray(address >> 3, (address + bytes) >> 3), copy >> 3);
    return copy;
  }
}
