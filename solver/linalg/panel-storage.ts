import { ModelError } from '../base/errors.ts';
import type { Host } from '../base/host.ts';
import { sharedInt32 } from '../base/shared-arrays.ts';
import { COLUMN_BYTES, PIVOT_BYTES } from './dense-kernels.ts';
import type { FactorMethod } from './factor.ts';
import { panelSlivers, panelWidth, type Panels } from './panels.ts';

/** Where the panels lie. One WebAssembly memory cannot hold a large factor, so there are several. */
export interface PanelStorage {
  readonly method: FactorMethod;
  readonly memoryOf: Int32Array;
  /** Where L begins. The records of its pivots lie just before it, and U just after. */
  readonly offsetOf: Int32Array;
  /** The bytes that panels take in each memory. Work space follows them. */
  readonly memoryBytes: readonly number[];
  readonly greatestWidth: number;
  readonly greatestSliverCount: number;
}

export const PAGE_BYTES = 65536;
const MAXIMUM_PAGES = 65536;
const CACHE_LINE_BYTES = 64;

export function alignToCacheLine(bytes: number): number {
  return Math.ceil(bytes / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
}

/** The bytes from a panel's L to its U, which for a symmetric matrix is L itself. */
export function upperOffset(panels: Panels, panel: number, method: FactorMethod): number {
  return method === 'lu' ? lowerBytes(panels, panel) : 0;
}

function lowerBytes(panels: Panels, panel: number): number {
  return alignToCacheLine(panelSlivers(panels, panel) * panelWidth(panels, panel) * COLUMN_BYTES);
}

/** Fills one memory after another up to `bytesPerMemory`. A panel is never split. */
export function placePanels(
  panels: Panels,
  bytesPerMemory: number,
  method: FactorMethod,
): PanelStorage {
  const memoryOf = sharedInt32(panels.count);
  const offsetOf = sharedInt32(panels.count);
  const memoryBytes: number[] = [];
  let greatestWidth = 0;
  let greatestSliverCount = 0;
  for (let p = 0; p < panels.count; p++) {
    const width = panelWidth(panels, p);
    const sliverCount = panelSlivers(panels, p);
    const pivotBytes = method === 'cholesky' ? 0 : alignToCacheLine(width * PIVOT_BYTES);
    const bytes = pivotBytes + lowerBytes(panels, p) + upperOffset(panels, p, method);
    if (p === 0 || memoryBytes[memoryBytes.length - 1] + bytes > bytesPerMemory) {
      memoryBytes.push(0);
    }
    memoryOf[p] = memoryBytes.length - 1;
    offsetOf[p] = memoryBytes[memoryOf[p]] + pivotBytes;
    memoryBytes[memoryOf[p]] += bytes;
    greatestWidth = Math.max(greatestWidth, width);
    greatestSliverCount = Math.max(greatestSliverCount, sliverCount);
  }
  return { method, memoryOf, offsetOf, memoryBytes, greatestWidth, greatestSliverCount };
}

/**
 * Memories that factors have given back, smallest first. Shared memory is freed only after every
 * thread has collected its garbage, and its size prompts none of them to. Without reuse, a series
 * of factors would pile up.
 */
const spareMemories = new WeakMap<Host, WebAssembly.Memory[]>();

/** Memories with room for the panels and `workBytes` more in each. They are not cleared. */
export function acquireMemories(
  host: Host,
  storage: Pick<PanelStorage, 'memoryBytes'>,
  workBytes: number,
): WebAssembly.Memory[] {
  const spares = spareMemories.get(host) ?? [];
  try {
    return storage.memoryBytes.map((bytes) =>
      acquireMemory(spares, Math.ceil((bytes + workBytes) / PAGE_BYTES)),
    );
  } catch (error) {
    if (!(error instanceof RangeError)) {
      throw error;
    }
    const gigabytes = storage.memoryBytes.reduce((sum, bytes) => sum + bytes, 0) / 1e9;
    throw new ModelError({
      code: 'out-of-memory',
      message: `Solving the model needs ${gigabytes.toFixed(1)} GB, which this computer cannot spare.`,
      remedy:
        'Close other programs, use a coarser mesh, or model one part of a symmetric structure.',
    });
  }
}

function acquireMemory(spares: WebAssembly.Memory[], pages: number): WebAssembly.Memory {
  if (spares.length === 0) {
    return new WebAssembly.Memory({ initial: pages, maximum: MAXIMUM_PAGES, shared: true });
  }
  const fitting = spares.findIndex((spare) => pagesOf(spare) >= pages);
  const [memory] = spares.splice(fitting < 0 ? spares.length - 1 : fitting, 1);
  if (fitting < 0) {
    memory.grow(pages - pagesOf(memory));
  }
  return memory;
}

export function releaseMemories(host: Host, memories: readonly WebAssembly.Memory[]): void {
  const spares = [...(spareMemories.get(host) ?? []), ...memories];
  spares.sort((a, b) => pagesOf(a) - pagesOf(b));
  spareMemories.set(host, spares);
}

function pagesOf(memory: WebAssembly.Memory): number {
  return memory.buffer.byteLength / PAGE_BYTES;
}
