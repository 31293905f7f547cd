import { rangeTask } from '../../base/ranges.ts';
import { sharedInt32 } from '../../base/shared-arrays.ts';
import type { BlockPattern } from '../block-matrix.ts';
import type { Arena } from './arena.ts';
import { createRows } from './block-rows.ts';
import { createLevel, type Level } from './level.ts';
import {
  ALL_DIRECTIONS,
  arrangeNodes,
  nodeTrait,
  type ArrangedNodes,
  type Nodes,
} from './nodes.ts';

/** The caller's matrix, in multigrid's order and with whole blocks. */
export interface FinestLevel {
  readonly nodes: ArrangedNodes;
  readonly level: Level;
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

export function layOutFinest(arena: Arena, pattern: BlockPattern, geometry: Nodes): FinestLevel {
  const { groupStart, columnStart, rowGroups, valueStart } = pattern;
  const nodes = arrangeNodes(withHubs(pattern, geometry));
  const { count, rankOf, originOf, curve, directions } = nodes;
  const start = arena.integers(count + 1);
  for (let group = 0; group < count; group++) {
    const own = rankOf[group];
    for (let block = columnStart[group], end = columnStart[group + 1]; block < end; block++) {
      start[Math.max(own, rankOf[rowGroups[block]]) + 1]++;
    }
  }
  const lower = createRows(arena, start);
  const { columns } = lower;
  const sources = sharedInt32(columns.length);
  const placeOfEquation = new Int32Array(groupStart[count]);
  const next = start.slice();
  // Along the curve the writes stay close together, however the mesh is numbered.
  for (let at = 0; at < count; at++) {
    const own = curve[at];
    const group = originOf[own];
    columns[start[own + 1] - 1] = own;
    sources[start[own + 1] - 1] = valueStart[columnStart[group]];
    for (let block = columnStart[group] + 1, end = columnStart[group + 1]; block < end; block++) {
      const other = rankOf[rowGroups[block]];
      const entry = next[Math.max(own, other)]++;
      columns[entry] = Math.min(own, other);
      sources[entry] = valueStart[block] ^ ((own - other) >> 31);
    }
    for (let axis = 0, equation = groupStart[group]; axis < 3; axis++) {
      if ((directions[own] >> axis) & 1) {
        placeOfEquation[equation++] = 3 * own + axis;
      }
    }
  }
  return { nodes, level: createLevel(arena, nodes, lower), sources, placeOfEquation };
}

export interface CopyInput {
  readonly level: Level;
  readonly sources: Int32Array;
  readonly values: Float64Array;
  /** Whether the values are written from the level, and not to it. */
  readonly isRestoring: boolean;
}

function copyBlock(input: CopyInput, row: number, entry: number): void {
  const { level, sources, values, isRestoring } = input;
  const { columns, blocks } = level.lower;
  const isTransposed = sources[entry] < 0;
  const slow = level.directions[isTransposed ? columns[entry] : row];
  const fast = level.directions[isTransposed ? row : columns[entry]];
  let source = isTransposed ? ~sources[entry] : sources[entry];
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      const at = 9 * entry + (isTransposed ? 3 * j + i : 3 * i + j);
      const isPresent = ((slow >> i) & (fast >> j) & 1) === 1;
      if (!isRestoring) {
        blocks[at] = isPresent ? values[source++] : 0;
      } else if (isPresent) {
        values[source++] = blocks[at];
      }
    }
  }
}

export const copyTask = rangeTask<CopyInput>('multigrid-copy', (input, first, end) => {
  const { level, sources, values, isRestoring } = input;
  const { directions } = level;
  const { start, columns, blocks } = level.lower;
  for (let row = first; row < end; row++) {
    for (let entry = start[row]; entry < start[row + 1]; entry++) {
      if (isRestoring || (directions[row] & directions[columns[entry]]) !== ALL_DIRECTIONS) {
        copyBlock(input, row, entry);
        continue;
      }
      // No branch, so that the processor fetches the scattered blocks of many entries at once.
      const sign = sources[entry] >> 31;
      const from = sources[entry] ^ sign;
      const across = 1 + (sign & 2);
      const down = 4 - across;
      for (let i = 0, to = 9 * entry; i < 3; i++, to += 3) {
        blocks[to] = values[from + i * down];
        blocks[to + 1] = values[from + i * down + across];
        blocks[to + 2] = values[from + i * down + 2 * across];
      }
    }
  }
});
