// How much memory a run can have.
import { readFileSync } from 'node:fs';
import { freemem, totalmem } from 'node:os';
import { posix } from 'node:path';
import { ModelError } from '../../solver/base/errors.ts';
import type { MemoryAtHand } from '../../solver/base/host.ts';

/** What is asked of the operating system. */
export interface Machine {
  readonly platform: string;
  readonly totalBytes: number;
  readonly freeBytes: number;
  /** Empty if there is no such file. */
  readonly readText: (path: string) => string;
}

/** macOS and Windows compress or page out other programs on demand, down to what they need themselves. */
const yieldedShare = 0.8;

/** The files of a control group's limit and use, and the keys of its file cache, by version. */
const controlGroups = [
  {
    entry: /^0::(.*)$/m,
    root: '/sys/fs/cgroup',
    files: ['memory.max', 'memory.current'],
    caches: ['active_file', 'inactive_file'],
  },
  {
    entry: /^\d+:(?:\w+,)*memory(?:,\w+)*:(.*)$/m,
    root: '/sys/fs/cgroup/memory',
    files: ['memory.limit_in_bytes', 'memory.usage_in_bytes'],
    caches: ['total_active_file', 'total_inactive_file'],
  },
];

function thisMachine(): Machine {
  const readText = (path: string): string => {
    try {
      return readFileSync(path, 'utf8');
    } catch {
      return '';
    }
  };
  return { platform: process.platform, totalBytes: totalmem(), freeBytes: freemem(), readText };
}

function figureOf(text: string, key: string): number {
  return Number(new RegExp(`^${key}:?\\s+(\\d+)`, 'm').exec(text)?.[1] ?? 0);
}

/**
 * The limits of this process's control group and of those above it. Node's own figure knows only
 * the first, and takes the file cache for used, which fills any group that has written results.
 */
function groupLimits({ readText, totalBytes }: Machine): { limit: number; free: number }[] {
  const entries = readText('/proc/self/cgroup');
  return controlGroups.flatMap(({ entry, root, files, caches }) => {
    const names = entry.exec(entries)?.[1].split('/').filter(Boolean) ?? [];
    // In a container the process's own group is mounted as the root.
    return Array.from({ length: names.length + 1 }).flatMap((_, depth) => {
      const read = (file: string): string =>
        readText(posix.join(root, ...names.slice(0, depth), file));
      const limit = parseFloat(read(files[0]));
      if (!(limit < totalBytes)) {
        return [];
      }
      const statistics = read('memory.stat');
      const cached = caches.reduce((sum, key) => sum + figureOf(statistics, key), 0);
      return { limit, free: Math.max(0, limit - Number(read(files[1])) + cached) };
    });
  });
}

/** `ownBytes` is what the process that will solve has taken already. */
export function measureMemory(ownBytes: number, machine = thisMachine()): Required<MemoryAtHand> {
  const { platform, totalBytes, freeBytes, readText } = machine;
  const isLinux = platform === 'linux';
  // Linux counts its caches as free, and can move other programs to its swap space.
  const swapBytes = isLinux ? 1024 * figureOf(readText('/proc/meminfo'), 'SwapFree') : Infinity;
  const yielded = Math.min(yieldedShare * totalBytes, freeBytes + swapBytes);
  const groups = isLinux ? groupLimits(machine) : [];
  const free = Math.min(Math.max(freeBytes, yielded), ...groups.map((group) => group.free));
  const mostMemoryBytes = Math.min(totalBytes, ...groups.map(({ limit }) => limit));
  return { memoryBytes: Math.min(free + ownBytes, mostMemoryBytes), mostMemoryBytes };
}

/** Reads "8GB", "1.5 GiB" or "500M". `source` names where it was given. */
export function parseMemory(text: string, source: string): MemoryAtHand {
  const found = /^(\d+(?:\.\d+)?)\s*([MGT])(i?)B?$/i.exec(text.trim());
  if (found === null || Number(found[1]) === 0) {
    throw new ModelError({
      code: 'usage',
      message: `${source} is "${text}", which is no amount of memory.`,
      remedy: 'Give a number with its unit, such as 8GB or 500MB.',
    });
  }
  const [, amount, prefix, binary] = found;
  const power = 2 + 'MGT'.indexOf(prefix.toUpperCase());
  return { memoryBytes: Number(amount) * (binary ? 1024 : 1000) ** power };
}

/** What `--memory` says, or else STRAINBOOK_MEMORY, if either is given. */
export function allowedMemory(flag?: string): MemoryAtHand | undefined {
  if (flag !== undefined) {
    return parseMemory(flag, '--memory');
  }
  const set = process.env.STRAINBOOK_MEMORY;
  return set ? parseMemory(set, 'STRAINBOOK_MEMORY') : undefined;
}

/** What STRAINBOOK_MEMORY says, or else the machine. */
export function memoryAtHand(ownBytes = 0): MemoryAtHand {
  return allowedMemory() ?? measureMemory(ownBytes);
}
