import type { Host } from '../base/host.ts';
import { COLUMN_BYTES, openHeap, PIVOT_BYTES, type Heap } from './dense-kernels.ts';
import { releaseMemories, upperOffset, type PanelStorage } from './panel-storage.ts';
import { firstAtLeast, panelSlivers, panelWidth, rowsBelow, type Panels } from './panels.ts';
import type { Symbolic } from './symbolic.ts';

/** The work space of substitution in each memory. It begins with a column of the tallest panel. */
export interface SubstitutionSpace {
  readonly unknowns: number;
  /** A copy of `Panels.rows`, as far as the memory's panels need it. */
  readonly rows: number;
  readonly bytes: number;
}

export function layOutSubstitution(panels: Panels, storage: PanelStorage): SubstitutionSpace {
  const unknowns = storage.greatestSliverCount * COLUMN_BYTES;
  const rows = unknowns + panels.firstColumn[panels.count] * Float64Array.BYTES_PER_ELEMENT;
  return { unknowns, rows, bytes: rows + panels.rows.byteLength };
}

/** The finished panels of a factorisation, and substitution with them. */
export class PanelFactor {
  readonly symbolic: Symbolic;
  readonly storage: PanelStorage;
  private readonly host: Host;
  private readonly space: SubstitutionSpace;
  private memories: readonly WebAssembly.Memory[];
  private heaps: readonly Heap[] | undefined;

  /** The memories hold the panels, and after them room for a `SubstitutionSpace`. */
  constructor(
    symbolic: Symbolic,
    storage: PanelStorage,
    memories: readonly WebAssembly.Memory[],
    host: Host,
  ) {
    this.symbolic = symbolic;
    this.storage = storage;
    this.host = host;
    this.memories = memories;
    this.heaps = memories.map((memory) => openHeap(host.kernels, memory));
    const { panels } = symbolic;
    this.space = layOutSubstitution(panels, storage);
    this.heaps.forEach(({ integers }, memory) => {
      const first = panels.rowStart[firstAtLeast(storage.memoryOf, 0, panels.count, memory)];
      const end = panels.rowEnd[firstAtLeast(storage.memoryOf, 0, panels.count, memory + 1) - 1];
      const rows = storage.memoryBytes[memory] + this.space.rows;
      integers.set(panels.rows.subarray(first, end), (rows >> 2) + first);
    });
  }

  heapOf(panel: number): Heap {
    if (this.heaps === undefined) {
      throw new Error('The factor has been released.');
    }
    return this.heaps[this.storage.memoryOf[panel]];
  }

  /**
   * Solves with S⁻¹ F S⁻¹, where F is the factorised matrix and S has the diagonal `scales`.
   * `halfway` may change the vector between the two passes, where it goes by the factor's columns.
   */
  solve(
    rightHandSide: Float64Array,
    scales?: Float64Array,
    halfway?: (vector: Float64Array) => void,
  ): void {
    const { blocks, panels } = this.symbolic;
    const { originalEquation } = blocks;
    const count = originalEquation.length;
    if (rightHandSide.length !== count) {
      throw new RangeError(`${count} equations cannot have ${rightHandSide.length} loads.`);
    }
    if (count === 0) {
      return;
    }
    const permuted = this.unknownsBeside(0);
    for (let i = 0; i < count; i++) {
      const equation = originalEquation[i];
      permuted[i] = rightHandSide[equation] * (scales === undefined ? 1 : scales[equation]);
    }
    for (let panel = 0; panel < panels.count; panel++) {
      this.carryUnknowns(Math.max(panel - 1, 0), panel);
      if (this.isLoaded(panel)) {
        this.substitute(panel, true);
      }
    }
    halfway?.(this.unknownsBeside(panels.count - 1));
    for (let panel = panels.count - 1; panel >= 0; panel--) {
      this.substitute(panel, false);
      this.carryUnknowns(panel, Math.max(panel - 1, 0));
    }
    for (let i = 0; i < count; i++) {
      const equation = originalEquation[i];
      rightHandSide[equation] = permuted[i] * (scales === undefined ? 1 : scales[equation]);
    }
  }

  release(): void {
    releaseMemories(this.host, this.memories);
    this.memories = [];
    this.heaps = undefined;
  }

  /** The unknowns in the order of elimination, in the memory of a panel. */
  private unknownsBeside(panel: number): Float64Array {
    const { storage, space } = this;
    const work = storage.memoryBytes[storage.memoryOf[panel]];
    const { numbers } = this.heapOf(panel);
    return numbers.subarray((work + space.unknowns) >> 3, (work + space.rows) >> 3);
  }

  /** A panel whose own entries are all zero passes nothing forward. */
  private isLoaded(panel: number): boolean {
    const { storage, space } = this;
    const { firstColumn } = this.symbolic.panels;
    const { numbers } = this.heapOf(panel);
    const unknowns = (storage.memoryBytes[storage.memoryOf[panel]] + space.unknowns) >> 3;
    for (let column = firstColumn[panel]; column < firstColumn[panel + 1]; column++) {
      if (numbers[unknowns + column] !== 0) {
        return true;
      }
    }
    return false;
  }

  private carryUnknowns(fromPanel: number, toPanel: number): void {
    const { memoryOf } = this.storage;
    if (memoryOf[fromPanel] !== memoryOf[toPanel]) {
      this.unknownsBeside(toPanel).set(this.unknownsBeside(fromPanel));
    }
  }

  /** Gathers the entries of a panel's rows, lets the kernel work on them, and puts them back. */
  private substitute(panel: number, forward: boolean): void {
    const { storage, space } = this;
    const { kernels } = this.heapOf(panel);
    const { panels } = this.symbolic;
    const width = panelWidth(panels, panel);
    const sliverCount = panelSlivers(panels, panel);
    const firstColumn = panels.firstColumn[panel];
    const rowCount = rowsBelow(panels, panel);
    const vector = storage.memoryBytes[storage.memoryOf[panel]];
    const unknowns = vector + space.unknowns;
    const rows = vector + space.rows + 4 * panels.rowStart[panel];
    kernels.gatherRows(vector, unknowns, firstColumn, width, rows, rowCount);
    const address = storage.offsetOf[panel];
    const pivots = address - width * PIVOT_BYTES;
    if (storage.method === 'cholesky') {
      if (forward) {
        kernels.substituteForward(address, width, sliverCount, vector);
      } else {
        kernels.substituteBackward(address, width, sliverCount, vector);
      }
    } else if (forward) {
      kernels.substitutePivotedForward(address, width, sliverCount, vector, pivots);
    } else {
      const upper = address + upperOffset(panels, panel, storage.method);
      kernels.substitutePivotedBackward(upper, width, sliverCount, vector, pivots);
    }
    kernels.scatterRows(vector, unknowns, firstColumn, width, rows, forward ? rowCount : 0);
  }
}
