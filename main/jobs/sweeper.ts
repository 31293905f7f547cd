import { runInNewContext } from 'node:vm';

type Collect = (options: { type: 'minor' | 'major' }) => void;

/** A run of so few increments, as the usual ten are, leaves too little garbage to matter. */
const idleCalls = 10;

/** What has outlived a quick collection may grow by so much before a full one. */
const slackBytes = 2 ** 21;

/** The most of the time that full collections may take. */
const timeShare = 0.03;

let collect: Collect | undefined;

/** Loaded when first needed, since a short run would spend more time on that than on its garbage. */
function v8(): typeof import('node:v8') {
  return process.getBuiltinModule('node:v8');
}

function collector(): Collect {
  v8().setFlagsFromString('--expose-gc');
  const found = runInNewContext('gc') as Collect;
  // Under other flags than the build's, V8 refuses the bytecode of all that is loaded later.
  v8().setFlagsFromString('--no-expose-gc');
  return found;
}

function bytesInUse(): number {
  const { used_heap_size: objects, external_memory: arrays } = v8().getHeapStatistics();
  return objects + arrays;
}

/** For a thread that has dropped large arrays, and will do too little to be collected again. */
export function sweepAll(): void {
  collect ??= collector();
  collect({ type: 'major' });
}

/**
 * Clears away what each increment leaves on a thread. Left alone, V8 lets tens of megabytes of dead
 * arrays pile up on each, so that a long run would need half as much memory again as a short one.
 */
export class Sweeper {
  private calls = 0;
  private leastBytes = Infinity;
  private restUntil = 0;

  /** To be called between increments, when little is alive and collecting costs next to nothing. */
  sweep(): void {
    if (++this.calls <= idleCalls) {
      return;
    }
    collect ??= collector();
    collect({ type: 'minor' });
    const bytes = bytesInUse();
    const start = performance.now();
    this.leastBytes = Math.min(this.leastBytes, bytes);
    if (bytes > this.leastBytes + slackBytes && start > this.restUntil) {
      collect({ type: 'major' });
      this.leastBytes = Infinity;
      this.restUntil = start + (performance.now() - start) / timeShare;
    }
  }
}
