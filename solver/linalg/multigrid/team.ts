import { sharedInt32 } from '../../base/shared-arrays.ts';
import type { Cliques } from '../block-matrix.ts';

/** One pass over the chunks of a level. */
export interface Phase {
  readonly chunkCount: number;
  /** The chunks that each must wait for. They are taken in falling order if it `isBackward`. */
  readonly waits?: Cliques;
  readonly isBackward?: boolean;
  /** Set where the work is too little to share. */
  readonly isSmall: boolean;
  work(chunk: number): void;
}

/** What a team shares. Jobs are numbered on through all phases of a round. */
export interface TeamBoard {
  readonly counters: Int32Array;
  /** For each chunk, where the jobs end of the last phase that finished it. */
  readonly stamps: Int32Array;
}

// Each counter has a cache line to itself.
const TAKEN = 0;
const DONE = 16;
/** Where the jobs of the present phase end, or −1 once the round is over. */
const OFFERED = 32;
const PHASE = 33;

/** Most waits are shorter than falling asleep and being woken. */
const SPINS = 20_000;
/** A chunk takes a millisecond. A thread that has not finished one in so many seconds has died. */
const PATIENCE = 120;

export function createTeamBoard(chunkCount: number): TeamBoard {
  return { counters: sharedInt32(48), stamps: sharedInt32(chunkCount) };
}

/** Before each round, while no thread works. */
export function clearTeamBoard({ counters, stamps }: TeamBoard): void {
  counters.fill(0);
  stamps.fill(0);
}

/** Answers the value that has replaced `old`. */
function waitForChange(array: Int32Array, index: number, old: number): number {
  for (let looks = 0; looks < SPINS + PATIENCE; looks++) {
    const value = Atomics.load(array, index);
    if (value !== old) {
      return value;
    }
    if (looks >= SPINS) {
      Atomics.wait(array, index, old, 1000);
    }
  }
  throw new Error('A solver thread stopped in the middle of an iteration.');
}

function waitUntil(array: Int32Array, index: number, wanted: number): void {
  for (let value = Atomics.load(array, index); value !== wanted;) {
    value = waitForChange(array, index, value);
  }
}

/**
 * One thread leads, and runs an algorithm as a series of phases. The others take chunks of them as
 * they come. No phase waits for a thread that has taken none, so a late one holds nothing up.
 */
export class Team {
  private readonly board: TeamBoard;
  private readonly phases: readonly Phase[];
  private readonly isAlone: boolean;

  /** Every thread must make the same list of phases. */
  constructor(board: TeamBoard, phases: readonly Phase[], threadCount: number) {
    this.board = board;
    this.phases = phases;
    this.isAlone = threadCount === 1;
  }

  /** For the leader: returns when all chunks of a phase are done. */
  run(phase: Phase): void {
    const { counters } = this.board;
    const { chunkCount, isBackward } = phase;
    if (this.isAlone || phase.isSmall) {
      for (let turn = 0; turn < chunkCount; turn++) {
        phase.work(isBackward ? chunkCount - 1 - turn : turn);
      }
      return;
    }
    const end = counters[OFFERED] + chunkCount;
    Atomics.store(counters, PHASE, this.phases.indexOf(phase));
    this.offer(end);
    this.takeJobs(end);
    waitUntil(counters, DONE, end);
  }

  /** For the leader, also after an error. */
  dismiss(): void {
    this.offer(-1);
  }

  /** For the others: returns when they are dismissed. */
  help(): void {
    const { counters } = this.board;
    for (let end = 0; end >= 0; end = waitForChange(counters, OFFERED, end)) {
      this.takeJobs(end);
    }
  }

  private offer(end: number): void {
    Atomics.store(this.board.counters, OFFERED, end);
    Atomics.notify(this.board.counters, OFFERED);
  }

  private takeJobs(end: number): void {
    const { counters, stamps } = this.board;
    for (let job = Atomics.load(counters, TAKEN); job < end; job = Atomics.load(counters, TAKEN)) {
      if (Atomics.compareExchange(counters, TAKEN, job, job + 1) !== job) {
        continue;
      }
      // The phase cannot change while one of its jobs is open.
      const phase = this.phases[Atomics.load(counters, PHASE)];
      const { chunkCount, isBackward, waits } = phase;
      const chunk = isBackward ? end - 1 - job : job - end + chunkCount;
      for (let at = waits?.offsets[chunk] ?? 0; waits && at < waits.offsets[chunk + 1]; at++) {
        waitUntil(stamps, waits.members[at], end);
      }
      phase.work(chunk);
      Atomics.store(stamps, chunk, end);
      Atomics.notify(stamps, chunk);
      if (Atomics.add(counters, DONE, 1) === end - 1) {
        Atomics.notify(counters, DONE);
      }
    }
  }
}
