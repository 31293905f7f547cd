import type { Host } from '../../base/host.ts';
import {
  acquireMemories,
  alignToCacheLine,
  PAGE_BYTES,
  releaseMemories,
} from '../panel-storage.ts';

/** Each growth makes every thread renew its view of the memory. Pages cost nothing until they are used. */
const LEAST_GROWTH_PAGES = 256;

/** One WebAssembly memory cannot hold more than 4 GB, and the system may grant less. */
export class ArenaFullError extends Error {}

/** Hands out arrays that lie in one shared memory. An array's `byteOffset` is its address there. */
export class Arena {
  readonly memory: WebAssembly.Memory;
  private readonly host: Host;
  /** Nothing lies at 0, which kernels take for no address. */
  private used = alignToCacheLine(1);

  /** It takes over a memory that a factor has given back, if there is one. */
  constructor(host: Host, expectedBytes: number) {
    this.host = host;
    [this.memory] = acquireMemories(host, { memoryBytes: [expectedBytes] }, 0);
  }

  integers(length: number): Int32Array {
    return this.unclearedIntegers(length).fill(0);
  }

  numbers(length: number): Float64Array {
    return this.unclearedNumbers(length).fill(0);
  }

  unclearedIntegers(length: number): Int32Array {
    const address = this.take(4 * length);
    return new Int32Array(this.memory.buffer, address, length);
  }

  unclearedNumbers(length: number): Float64Array {
    const address = this.take(8 * length);
    return new Float64Array(this.memory.buffer, address, length);
  }

  release(): void {
    releaseMemories(this.host, [this.memory]);
  }

  private take(bytes: number): number {
    const address = this.used;
    this.used += alignToCacheLine(bytes);
    const lacking = Math.ceil((this.used - this.memory.buffer.byteLength) / PAGE_BYTES);
    if (lacking > 0) {
      try {
        this.memory.grow(Math.max(lacking, LEAST_GROWTH_PAGES));
      } catch (cause) {
        throw new ArenaFullError(`No memory of ${this.used} bytes can be had.`, { cause });
      }
    }
    return address;
  }
}
