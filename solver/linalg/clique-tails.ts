import type { Cliques } from './block-matrix.ts';
import { accumulate } from './ordering/graph.ts';

/** Larger than any group. */
export const END = 2 ** 30 - 1;

/** For each group, the members that follow it in each of its cliques. Their union is its column. */
export interface CliqueTails {
  /** Group g has the tails from `starts[g]` up to `starts[g + 1]`. */
  readonly starts: Int32Array;
  /** Where each tail begins in `members`. */
  readonly firsts: Int32Array;
  /** Those of each clique ascend, each comes once, and `END` ends them. */
  readonly members: Int32Array;
}

/** `allocate` makes the arrays of the answer. */
export function cliqueTails(
  groupCount: number,
  sets: readonly Cliques[],
  allocate: (length: number) => Int32Array,
): CliqueTails {
  const starts = allocate(groupCount + 1);
  sets.forEach((set) => countMembers(set, starts));
  accumulate(starts);
  const firsts = allocate(starts[groupCount]);
  const ends = new Int32Array(
    sets.reduce((sum, { offsets }) => sum + Math.max(offsets.length - 1, 0), 1),
  );
  const next = starts.slice();
  sets.reduce((first, set) => listCliques(set, first, next, firsts, ends), 0);
  const members = allocate(ends[ends.length - 1] + 1).fill(END);
  fillCliques(starts, firsts, ends, members);
  return { starts, firsts, members };
}

function countMembers({ offsets, members }: Cliques, starts: Int32Array): void {
  const groupCount = starts.length - 1;
  for (let at = offsets[0], end = offsets[offsets.length - 1]; at < end; at++) {
    const group = members[at];
    if (group >= groupCount) {
      throw new RangeError(`A clique names group ${group}, but there are ${groupCount}.`);
    }
    if (group >= 0) {
      starts[group + 1]++;
    }
  }
}

/** Lists the cliques of each group, numbered from `first`, and gives each its `places`. Answers the next number. */
function listCliques(
  { offsets, members }: Cliques,
  first: number,
  next: Int32Array,
  cliques: Int32Array,
  places: Int32Array,
): number {
  let clique = first;
  for (let own = 0; own + 1 < offsets.length; own++, clique++) {
    for (let at = offsets[own], end = offsets[own + 1]; at < end; at++) {
      if (members[at] >= 0) {
        cliques[next[members[at]]++] = clique;
      }
    }
    places[clique + 1] = places[clique] + offsets[own + 1] - offsets[own] + 1;
  }
  return clique;
}

/** Writes the groups into their cliques in ascending order, and replaces each of `cliques` by its tail. */
function fillCliques(
  starts: Int32Array,
  cliques: Int32Array,
  ends: Int32Array,
  members: Int32Array,
): void {
  for (let group = 0; group + 1 < starts.length; group++) {
    for (let at = starts[group], last = -1; at < starts[group + 1]; at++) {
      const clique = cliques[at];
      if (clique !== last) {
        members[ends[clique]++] = group;
      }
      cliques[at] = ends[clique];
      last = clique;
    }
  }
}

/** Merges the tails of one group after another. */
export class TailUnion {
  private readonly tails: CliqueTails;
  private work = new Int32Array(1024);

  constructor(tails: CliqueTails) {
    this.tails = tails;
  }

  /** The groups after `group` in its column, ascending. They are fewer than `room`. The array is reused. */
  of(group: number, room: number): Int32Array {
    const { starts } = this.tails;
    const depth = 32 - Math.clz32(starts[group + 1] - starts[group]);
    if (this.work.length < (2 * depth + 1) * room) {
      this.work = new Int32Array(2 * (2 * depth + 1) * room);
    }
    if (room > 1) {
      this.unite(starts[group], starts[group + 1], 0, room);
    }
    return this.work;
  }

  /** Writes the union of some tails at `to`, and uses what lies beyond it for those of their halves. */
  private unite(first: number, end: number, to: number, room: number): void {
    const { work } = this;
    const { firsts, members } = this.tails;
    if (end - first <= 2) {
      merge(members, firsts[first], members, firsts[end - 1], work, to);
      return;
    }
    const middle = first + 2 * ((end - first + 2) >> 2);
    this.unite(first, middle, to + room, room);
    if (end - middle === 1) {
      merge(work, to + room, members, firsts[middle], work, to);
    } else {
      this.unite(middle, end, to + 2 * room, room);
      merge(work, to + room, work, to + 2 * room, work, to);
    }
  }
}

function merge(
  left: Int32Array,
  leftAt: number,
  right: Int32Array,
  rightAt: number,
  union: Int32Array,
  to: number,
): void {
  for (let i = leftAt, j = rightAt, k = to, least = 0; least !== END; k++) {
    // Signs in place of branches, which the processor would mispredict half the time.
    const lead = (left[i] - right[j]) | 0;
    least = (right[j] + (lead & (lead >> 31))) | 0;
    union[k] = least;
    i = (i - ((lead - 1) >> 31)) | 0;
    j = (j + 1 + (lead >> 31)) | 0;
  }
}
