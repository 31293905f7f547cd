import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Host, MemoryAtHand } from '../../solver/base/host.ts';
import { memoryAtHand } from './memory-at-hand.ts';
import { ThreadPool } from './thread-pool.ts';

export interface NodeHost extends Host {
  /** Ends the workers. */
  close(): Promise<void>;
}

/** A host on worker threads. `threads` counts the caller's own, and defaults to all cores. */
export async function createNodeHost({
  threads = availableParallelism(),
  ...given
}: { threads?: number } & Partial<MemoryAtHand> = {}): Promise<NodeHost> {
  if (!Number.isInteger(threads) || threads < 1) {
    throw new RangeError(`The number of threads must be a whole number from 1, not ${threads}.`);
  }
  const { memoryBytes, mostMemoryBytes } =
    given.memoryBytes === undefined
      ? memoryAtHand(process.memoryUsage.rss())
      : (given as MemoryAtHand);
  const files = locateFiles();
  const kernels = await WebAssembly.compile(readFileSync(files.kernels));
  const pool = new ThreadPool(threads, pathToFileURL(files.entry), kernels);
  return { kernels, pool, memoryBytes, mostMemoryBytes, close: () => pool.close() };
}

/** In a build, the worker's entry and the kernels lie beside this module. */
function locateFiles(): { entry: string; kernels: string } {
  const file = fileURLToPath(import.meta.url);
  const folder = dirname(file);
  return file.endsWith('.ts')
    ? { entry: join(folder, 'thread-entry.ts'), kernels: join(folder, '../../dist/kernels.wasm') }
    : { entry: join(folder, 'thread-entry.js'), kernels: join(folder, 'kernels.wasm') };
}
