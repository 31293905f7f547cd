import type { WorkerPool } from '../base/host.ts';
import type { BlockMatrix, BlockPattern, Cliques } from '../linalg/block-matrix.ts';
import { buildPattern, buildPatternOnThreads, createMatrix } from '../linalg/block-pattern.ts';
import type { Equations } from './equations.ts';
import { reachedCliques } from './reaches.ts';
import type { SparseRows } from '../linalg/sparse-rows.ts';

/** A matrix of the free equations, with what it takes to add to it. All in shared memory. */
export interface Assembly extends Pick<
  Equations,
  'ownerStart' | 'equationOfUnknown' | 'groupOfOwner'
> {
  readonly matrix: BlockMatrix;
}

/** The equations that a matrix is assembled for. */
export interface Numbering extends Omit<Assembly, 'matrix'>, Pick<Equations, 'groupStart'> {
  /** For each of the first groups, those that it will be folded onto. That takes room too. */
  readonly reaches?: SparseRows;
}

/** A zero matrix with room for `couplings`, which are cliques of owners. */
export function createAssembly(
  equations: Numbering,
  couplings: readonly Cliques[],
  unsymmetric = false,
): Assembly {
  const pattern = buildPattern(equations.groupStart, groupCliques(equations, couplings));
  return assemblyOf(equations, pattern, unsymmetric);
}

/** As `createAssembly`. */
export async function createAssemblyOnThreads(
  equations: Numbering,
  couplings: readonly Cliques[],
  unsymmetric: boolean,
  pool: WorkerPool,
  signal?: AbortSignal,
): Promise<Assembly> {
  const cliques = groupCliques(equations, couplings);
  const pattern = await buildPatternOnThreads(equations.groupStart, cliques, pool, signal);
  return assemblyOf(equations, pattern, unsymmetric);
}

function assemblyOf(equations: Numbering, pattern: BlockPattern, unsymmetric: boolean): Assembly {
  const { ownerStart, equationOfUnknown, groupOfOwner } = equations;
  return {
    ownerStart,
    equationOfUnknown,
    groupOfOwner,
    matrix: createMatrix(pattern, unsymmetric),
  };
}

function groupCliques(
  { groupOfOwner, groupStart, reaches }: Numbering,
  couplings: readonly Cliques[],
): Cliques[] {
  const sets = couplings.map(({ offsets, members }) => ({
    offsets,
    members: groupsOf(members, groupOfOwner),
  }));
  return reaches ? [...sets, reachedCliques(sets, reaches, groupStart.length - 1, true)] : sets;
}

function groupsOf(owners: Int32Array, groupOfOwner: Int32Array): Int32Array {
  const groups = new Int32Array(owners.length);
  for (let at = 0; at < owners.length; at++) {
    groups[at] = groupOfOwner[owners[at]];
  }
  return groups;
}

interface Lists {
  /** For each owner that has equations, sorted by group: its group, itself, and its first local row. */
  readonly groups: Int32Array;
  readonly owners: Int32Array;
  readonly rows: Int32Array;
  /** 1 if it has three unknowns and all are free. */
  readonly triples: Int32Array;
  /** For each 3 × 3 block that waits to be added: where it goes, and where it lies in the local matrix. */
  readonly targets: Int32Array;
  readonly sources: Int32Array;
}

/** Blocks are added this many at a time, in a loop so plain that the processor fetches ahead. */
const waitingLimit = 256;
const indexMask = 0x3fffffff;
let lists = createLists(32);

function createLists(ownerCount: number): Lists {
  const [groups, owners, rows, triples] = [0, 1, 2, 3].map(() => new Int32Array(ownerCount));
  const [targets, sources] = [0, 1].map(() => new Int32Array(waitingLimit + ownerCount));
  return { groups, owners, rows, triples, targets, sources };
}

/** Lists the owners that have equations, and answers how many they are. */
function sortOwners({ ownerStart, groupOfOwner, matrix }: Assembly, unsorted: Int32Array): number {
  const { groupStart } = matrix.pattern;
  const { groups, owners, rows, triples } = lists;
  let count = 0;
  for (let a = 0, row = 0; a < unsorted.length; a++) {
    const owner = unsorted[a];
    const group = groupOfOwner[owner];
    if (group >= 0) {
      let at = count++;
      for (; at > 0 && groups[at - 1] > group; at--) {
        groups[at] = groups[at - 1];
        owners[at] = owners[at - 1];
        rows[at] = rows[at - 1];
      }
      groups[at] = group;
      owners[at] = owner;
      rows[at] = row;
    }
    row += ownerStart[owner + 1] - ownerStart[owner];
  }
  for (let at = 0; at < count; at++) {
    const size = ownerStart[owners[at] + 1] - ownerStart[owners[at]];
    triples[at] = size === 3 && groupStart[groups[at] + 1] - groupStart[groups[at]] === 3 ? 1 : 0;
  }
  return count;
}

/**
 * Adds a local matrix, stored in full with rows `stride` apart. It must be symmetric unless the
 * assembly has `upper`. Its rows are all the unknowns of each of `owners` in turn. Blocks that the
 * pattern lacks are left out. Two threads may not add to one owner at the same time.
 */
export function addLocalMatrix(
  assembly: Assembly,
  owners: Int32Array,
  local: Float64Array,
  stride: number,
): void {
  lists = owners.length > lists.groups.length ? createLists(owners.length) : lists;
  const { groups, rows, triples, targets, sources } = lists;
  const { columnStart, rowGroups, valueStart } = assembly.matrix.pattern;
  const count = sortOwners(assembly, owners);
  let waiting = 0;
  for (let b = 0, top = 0; b < count; b++) {
    // An owner may come more than once, as in a collapsed cell.
    top = groups[b] === groups[top] ? top : b;
    const last = columnStart[groups[b] + 1] - 1;
    const column = rows[b] * stride;
    const isTriple = triples[b];
    for (let a = top, block = columnStart[groups[b]]; a < count; a++) {
      const group = groups[a];
      while (rowGroups[block] < group && block < last) {
        block++;
      }
      if (rowGroups[block] !== group) {
        continue;
      }
      if ((triples[a] & isTriple) === 1) {
        targets[waiting] = valueStart[block];
        sources[waiting++] = column + rows[a];
      } else {
        addFreeEntries(assembly, a, b, local, stride, valueStart[block]);
      }
    }
    if (waiting >= waitingLimit || b === count - 1) {
      addWaiting(assembly.matrix, waiting, local, stride);
      waiting = 0;
    }
  }
}

/** Blocks are stored by columns, so the rows of a local block make the block of the transpose. */
function addWaiting(
  { values, upper }: BlockMatrix,
  count: number,
  local: Float64Array,
  stride: number,
): void {
  const { targets, sources } = lists;
  const sums = upper ?? values;
  for (let k = 0; k < count; k++) {
    // The masks change no index, but show the compiler that none can overflow.
    const to = targets[k] & indexMask;
    const x = sources[k] & indexMask;
    const y = (x + stride) & indexMask;
    const z = (y + stride) & indexMask;
    sums[to] += local[x];
    sums[to + 1] += local[x + 1];
    sums[to + 2] += local[x + 2];
    sums[to + 3] += local[y];
    sums[to + 4] += local[y + 1];
    sums[to + 5] += local[y + 2];
    sums[to + 6] += local[z];
    sums[to + 7] += local[z + 1];
    sums[to + 8] += local[z + 2];
  }
  for (let k = 0; upper !== undefined && k < count; k++) {
    const column = Math.floor(sources[k] / stride);
    const mirrored = (sources[k] - column * stride) * stride + column;
    for (let from = mirrored, to = targets[k]; from < mirrored + 3; from++, to += 3) {
      values[to] += local[from];
      values[to + 1] += local[from + stride];
      values[to + 2] += local[from + 2 * stride];
    }
  }
}

/** Adds the block between two of the sorted owners, less its rows and columns without an equation. */
function addFreeEntries(
  { ownerStart, equationOfUnknown, matrix }: Assembly,
  a: number,
  b: number,
  local: Float64Array,
  stride: number,
  start: number,
): void {
  const { values, upper } = matrix;
  const { owners, rows } = lists;
  const firstRow = ownerStart[owners[a]];
  const firstColumn = ownerStart[owners[b]];
  const height = ownerStart[owners[a] + 1] - firstRow;
  const width = ownerStart[owners[b] + 1] - firstColumn;
  for (let j = 0, at = start; j < width; j++) {
    if (equationOfUnknown[firstColumn + j] < 0) {
      continue;
    }
    const from = (rows[b] + j) * stride + rows[a];
    for (let i = 0; i < height; i++) {
      if (equationOfUnknown[firstRow + i] < 0) {
        continue;
      }
      if (upper === undefined) {
        values[at++] += local[from + i];
      } else {
        upper[at] += local[from + i];
        values[at++] += local[(rows[a] + i) * stride + rows[b] + j];
      }
    }
  }
}
