import type { Cliques } from '../linalg/block-matrix.ts';
import { widened, type SparseRows } from '../linalg/sparse-rows.ts';

/**
 * The cliques with each member replaced by the columns of its row of `reaches`, unless it has none.
 * With `onlyChanged`, those in which nothing is replaced are left out.
 */
export function reachedCliques(
  sets: readonly Cliques[],
  reaches: SparseRows,
  memberCount: number,
  onlyChanged: boolean,
): Cliques {
  const { count: rowCount, starts, columns } = reaches;
  const isReplaced = (member: number): boolean =>
    member >= 0 && member < rowCount && starts[member + 1] > starts[member];
  const seenIn = new Int32Array(memberCount);
  const ends = [0];
  let reached = new Int32Array(onlyChanged ? 1024 : 1.25 * sets[0].members.length);
  let count = 0;
  const add = (member: number): void => {
    if (member >= 0 && seenIn[member] !== ends.length) {
      seenIn[member] = ends.length;
      reached = count < reached.length ? reached : widened(reached, count);
      reached[count++] = member;
    }
  };
  for (const { offsets, members } of sets) {
    for (let clique = 0; clique + 1 < offsets.length; clique++) {
      const end = offsets[clique + 1];
      let isWanted = !onlyChanged;
      for (let at = offsets[clique]; at < end && !isWanted; at++) {
        isWanted = isReplaced(members[at]);
      }
      if (!isWanted) {
        continue;
      }
      for (let at = offsets[clique]; at < end; at++) {
        const member = members[at];
        if (isReplaced(member)) {
          for (let k = starts[member]; k < starts[member + 1]; k++) {
            add(columns[k]);
          }
        } else {
          add(member);
        }
      }
      ends.push(count);
    }
  }
  return { offsets: Int32Array.from(ends), members: reached.subarray(0, count) };
}
