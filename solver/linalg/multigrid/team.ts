import type { Thread } from '../../base/host.ts';
import { sharedInt32 } from '../../base/shared-arrays.ts';
import type { Cliques } from '../block-matrix.ts';

/** One pass over the chunks of a level. */
export interface Phase {
  /** The place of each chunk along a curve through space. */
  readonly chunkPlaces: Int32Array;
  /** The chunks that each must wait for. They are taken in falling order if it `isBackward`. */
  readonly waits?: Cliques;
  readonly isBackward?: boolean;
  /** Set where the work is too little to share. */
  readonly isSmall: boolean;
  work(chunk: number): void;
}

/** What a team shares. An offer names a phase, and is greater than all earlier ones of its round. */
export interface TeamBoard {
  readonly counters: Int32Array;
  /** For each chunk, by its place: the last offer for which it was taken, and was finished. */
  readonly claims: Int32Array;
  readonly stamps: Int32Array;
}

// Each counter has a cache line to itself.
/** The present offer, or −1 once the round is over. */
const OFFER = 0;
/** The chunks of that offer that are not done. */
const OPEN = 16;
const SLEEPERS = 32;

/** Most waits are shorter than falling asleep and being woken. */
const SPINS = 20_000;
/** A chunk takes a millisecond. A thread that has not finished one in so many seconds has died. */
const PATIENCE = 120;

export function createTeamBoard(chunkCount: number): TeamBoard {
  return {
    counters: sharedInt32(48),
    claims: sharedInt32(chunkCount),
    stamps: sharedInt32(chunkCount),
  };
}

/** Before each round, while no thread works. */
export function clearTeamBoard({ counters, claims, stamps }: TeamBoard): void {
  [counters, claims, stamps].forEach((array) => array.fill(0));
}

/**
 * One thread leads, and runs an algorithm as a series of phases. Each thread has its own region of
 * space, whose vectors so stay in its cache. It takes the chunks of others when it has nothing else
 * to do, so a thread that is late or slow holds nothing up.
 */
export class Team {
  private readonly board: TeamBoard;
  private readonly phases: readonly Phase[];
  private readonly thread: Pick<Thread, 'index' | 'count'>;

  /** Every thread must make the same list of phases. */
  constructor(board: TeamBoard, phases: readonly Phase[], thread: Pick<Thread, 'index' | 'count'>) {
    this.board = board;
    this.phases = phases;
    this.thread = thread;
  }

  /** For the leader: returns when all chunks of a phase are done. */
  run(phase: Phase): void {
    const { phases } = this;
    const { counters } = this.board;
    const chunkCount = phase.chunkPlaces.length;
    if (this.thread.count === 1 || phase.isSmall) {
      for (let turn = 0; turn < chunkCount; turn++) {
        phase.work(phase.isBackward ? chunkCount - 1 - turn : turn);
      }
      return;
    }
    const serial = Math.floor(counters[OFFER] / phases.length) + 1;
    const offer = serial * phases.length + phases.indexOf(phase);
    Atomics.store(counters, OPEN, chunkCount);
    this.announce(counters, OFFER, offer);
    this.takeChunks(offer);
    this.waitUntil(counters, OPEN, 0);
  }

  /** For the leader, also after an error. */
  dismiss(): void {
    this.announce(this.board.counters, OFFER, -1);
  }

  /** For the others: returns when they are dismissed. */
  help(): void {
    const { counters } = this.board;
    for (let offer = 0; (offer = this.waitForChange(counters, OFFER, offer)) > 0;) {
      this.takeChunks(offer);
    }
  }

  private takeChunks(offer: number): void {
    const { counters } = this.board;
    const { index, count } = this.thread;
    const phase = this.phases[offer % this.phases.length];
    const { chunkPlaces, isBackward } = phase;
    const chunkCount = chunkPlaces.length;
    let doneCount = 0;
    for (const takesAny of [false, true]) {
      for (let turn = 0; turn < chunkCount; turn++) {
        const chunk = isBackward ? chunkCount - 1 - turn : turn;
        const owner = Math.min(
          Math.floor((chunkPlaces[chunk] * count) / (chunkCount - 1)),
          count - 1,
        );
        doneCount += takesAny || owner === index ? this.attempt(phase, chunk, offer) : 0;
      }
    }
    if (doneCount > 0 && Atomics.sub(counters, OPEN, doneCount) === doneCount) {
      this.wake(counters, OPEN);
    }
  }

  /** Does a chunk that no thread has taken, and any such that it must wait for. Answers how many. */
  private attempt(phase: Phase, chunk: number, offer: number): number {
    const { claims, stamps } = this.board;
    const { chunkPlaces, waits } = phase;
    const place = chunkPlaces[chunk];
    const claim = Atomics.load(claims, place);
    if (claim >= offer || Atomics.compareExchange(claims, place, claim, offer) !== claim) {
      return 0;
    }
    let doneCount = 1;
    for (let at = waits?.offsets[chunk] ?? 0; waits && at < waits.offsets[chunk + 1]; at++) {
      doneCount += this.attempt(phase, waits.members[at], offer);
      this.waitUntil(stamps, chunkPlaces[waits.members[at]], offer);
    }
    phase.work(chunk);
    this.announce(stamps, place, offer);
    return doneCount;
  }

  private announce(array: Int32Array, index: number, value: number): void {
    Atomics.store(array, index, value);
    this.wake(array, index);
  }

  /** Notifying takes a lock that all threads share, so it is done only if one sleeps. */
  private wake(array: Int32Array, index: number): void {
    if (Atomics.load(this.board.counters, SLEEPERS) > 0) {
      Atomics.notify(array, index);
    }
  }

  private waitUntil(array: Int32Array, index: number, wanted: number): void {
    for (let value = Atomics.load(array, index); value !== wanted;) {
      value = this.waitForChange(array, index, value);
    }
  }

  /** Answers the value that has replaced `old`. */
  private waitForChange(array: Int32Array, index: number, old: number): number {
    const { counters } = this.board;
    for (let looks = 0; looks < SPINS + PATIENCE; looks++) {
      const value = Atomics.load(array, index);
      if (value !== old) {
        return value;
      }
      if (looks >= SPINS) {
        Atomics.add(counters, SLEEPERS, 1);
        Atomics.wait(array, index, old, 1000);
        Atomics.sub(counters, SLEEPERS, 1);
      }
    }
    throw new Error('A solver thread stopped in the middle of an iteration.');
  }
}
