import type { ParallelTask, WorkerPool } from '../../base/host.ts';
import { sharedInt32 } from '../../base/shared-arrays.ts';
import type { BlockPattern } from '../block-matrix.ts';
import type { Arena } from './arena.ts';
import { createRows, type BlockRows } from './block-rows.ts';
import { arrangeNodes, nodeTrait, type ArrangedNodes, type Nodes } from './nodes.ts';

/** The caller's matrix, in multigrid's order and with whole blocks. */
export interface FinestLevel {
  readonly nodes: ArrangedNodes;
  readonly lower: BlockRows;
  /** Where each block begins among the caller's values. Its bits are inverted if it lies transposed. */
  readonly sources: Int32Array;
  /** The place of each of the caller's equations in a vector. */
  readonly placeOfEquation: Int32Array;
}

/** A node with this many times the mean number of neighbours leads a rigid body or the like. */
const hubRatio = 12;

function withHubs({ groupCount, columnStart, rowGroups }: BlockPattern, nodes: Nodes): Nodes {
  const degrees = new Int32Array(groupCount);
  for (let block = 0; block < rowGroups.length; block++) {
    degrees[rowGroups[block]]++;
  }
  const most = (hubRatio * 2 * rowGroups.length) / groupCount;
  const traits = nodes.traits.slice();
  for (let group = 0; group < groupCount; group++) {
    const degree = degrees[group] + columnStart[group + 1] - columnStart[group];
    traits[group] |= degree > most ? nodeTrait.lone : 0;
  }
  return { ...nodes, traits };
}

interface LayoutInput {
  readonly pattern: BlockPattern;
  readonly rankOf: Int32Array;
  /** The groups along a curve. In that order the writes stay close, however the mesh is numbered. */
  readonly groups: Int32Array;
  /** For each thread and row: how many entries it has counted, or where it puts the next. */
  readonly cursors: Int32Array;
  /** Left out, the entries are only counted. */
  readonly target?: { readonly columns: Int32Array; readonly sources: Int32Array };
}

/** Sorts the blocks beside the diagonal into their rows. Each thread has one stretch of the groups. */
export const layoutTask: ParallelTask<LayoutInput> = {
  name: 'multigrid-layout',
  run({ pattern, rankOf, groups, cursors, target }, { index, count }): void {
    const { groupCount, columnStart, rowGroups, valueStart } = pattern;
    const next = cursors.subarray(index * groupCount, (index + 1) * groupCount);
    const [first, last] = [index, index + 1].map((at) => Math.floor((at * groupCount) / count));
    for (let at = first; at < last; at++) {
      const own = rankOf[groups[at]];
      const end = columnStart[groups[at] + 1];
      for (let block = columnStart[groups[at]] + 1; block < end; block++) {
        const other = rankOf[rowGroups[block]];
        const sign = (own - other) >> 31;
        const row = own ^ ((own ^ other) & sign);
        const entry = next[row]++;
        if (target !== undefined) {
          target.columns[entry] = own ^ other ^ row;
          target.sources[entry] = valueStart[block] ^ sign;
        }
      }
    }
  },
};

/** Each thread has a cursor in every row, so more of them would cost more than they save. */
const mostThreads = 8;
const blocksPerThread = 2e5;

function placesOfEquations({ groupStart }: BlockPattern, nodes: ArrangedNodes): Int32Array {
  const { count, rankOf, directions } = nodes;
  const places = new Int32Array(groupStart[count]);
  for (let group = 0, equation = 0; group < count; group++) {
    for (let axis = 0; axis < 3; axis++) {
      if ((directions[rankOf[group]] >> axis) & 1) {
        places[equation++] = 3 * rankOf[group] + axis;
      }
    }
  }
  return places;
}

export async function layOutFinest(
  arena: Arena,
  pool: WorkerPool,
  pattern: BlockPattern,
  geometry: Nodes,
): Promise<FinestLevel> {
  const { columnStart, rowGroups, valueStart } = pattern;
  const nodes = arrangeNodes(withHubs(pattern, geometry));
  const { count, originOf, curve } = nodes;
  const worthwhile = Math.ceil(rowGroups.length / blocksPerThread);
  const threadCount = Math.min(pool.size, mostThreads, worthwhile);
  const groups = sharedInt32(curve.map((node) => originOf[node]));
  const cursors = sharedInt32(threadCount * count);
  const input = { pattern, rankOf: sharedInt32(nodes.rankOf), groups, cursors };
  await pool.run(layoutTask, input, threadCount);

  const start = arena.integers(count + 1);
  for (let row = 0, entry = 0; row < count; row++) {
    const first = entry;
    for (let at = row; at < cursors.length; at += count) {
      const length = cursors[at];
      cursors[at] = entry;
      entry += length;
    }
    start[row + 1] = ++entry - first;
  }
  const lower = createRows(arena, start);
  const { columns } = lower;
  const sources = sharedInt32(columns.length);
  await pool.run(layoutTask, { ...input, target: { columns, sources } }, threadCount);
  for (let row = 0; row < count; row++) {
    columns[start[row + 1] - 1] = row;
    sources[start[row + 1] - 1] = valueStart[columnStart[originOf[row]]];
  }
  return { nodes, lower, sources, placeOfEquation: placesOfEquations(pattern, nodes) };
}
