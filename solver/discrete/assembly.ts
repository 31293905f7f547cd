import type { BlockMatrix, Cliques } from '../linalg/block-matrix.ts';
import { buildPattern, createMatrix, findBlock } from '../linalg/block-pattern.ts';
import type { Equations } from './equations.ts';

/** A matrix of the free equations, with what it takes to add to it. All in shared memory. */
export interface Assembly extends Pick<
  Equations,
  'ownerStart' | 'equationOfUnknown' | 'groupOfOwner'
> {
  readonly matrix: BlockMatrix;
}

/** A zero matrix with room for `couplings`, which are cliques of owners. */
export function createAssembly(
  equations: Equations,
  couplings: readonly Cliques[],
  unsymmetric = false,
): Assembly {
  const { ownerStart, equationOfUnknown, groupOfOwner, groupStart } = equations;
  const cliques = couplings.map(({ offsets, members }) => ({
    offsets,
    members: groupsOf(members, groupOfOwner),
  }));
  const matrix = createMatrix(buildPattern(groupStart, cliques), unsymmetric);
  return { ownerStart, equationOfUnknown, groupOfOwner, matrix };
}

function groupsOf(owners: Int32Array, groupOfOwner: Int32Array): Int32Array {
  const groups = new Int32Array(owners.length);
  for (let at = 0; at < owners.length; at++) {
    groups[at] = groupOfOwner[owners[at]];
  }
  return groups;
}

/** The owners of one local matrix that have equations, sorted by group. */
let sorted = createSorted(32);

function createSorted(
  length: number,
): Record<'keys' | 'groups' | 'owners' | 'rows' | 'triples', Int32Array> {
  const list = (): Int32Array => new Int32Array(length);
  return { keys: list(), groups: list(), owners: list(), rows: list(), triples: list() };
}

/** Fills `sorted`, and answers how many it has. */
function sortOwners({ ownerStart, groupOfOwner, matrix }: Assembly, owners: Int32Array): number {
  const { groupStart } = matrix.pattern;
  const { length } = owners;
  sorted = length > sorted.keys.length ? createSorted(length) : sorted;
  const { keys, groups, rows, triples } = sorted;
  let heldCount = 0;
  for (let a = 0; a < length; a++) {
    keys[a] = groupOfOwner[owners[a]];
    heldCount += keys[a] >>> 31;
  }
  for (let a = 0, row = 0; a < length; a++) {
    const group = keys[a];
    const size = ownerStart[owners[a] + 1] - ownerStart[owners[a]];
    if (group >= 0) {
      // Counting those that come before it needs no branch, which the processor would mispredict.
      let place = -heldCount;
      for (let b = 0; b < a; b++) {
        place += (keys[b] - group - 1) >>> 31;
      }
      for (let b = a + 1; b < length; b++) {
        place += (keys[b] - group) >>> 31;
      }
      groups[place] = group;
      sorted.owners[place] = owners[a];
      rows[place] = row;
      triples[place] = size === 3 && groupStart[group + 1] - groupStart[group] === 3 ? 1 : 0;
    }
    row += size;
  }
  return length - heldCount;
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
  const { pattern, values, upper } = assembly.matrix;
  const { valueStart } = pattern;
  const count = sortOwners(assembly, owners);
  const { groups, rows, triples, keys: starts } = sorted;
  for (let b = 0, top = 0; b < count; b++) {
    // An owner may come more than once, as in a collapsed cell.
    top = groups[b] === groups[top] ? top : b;
    for (let a = top; a < count; a++) {
      const block = findBlock(pattern, groups[a], groups[b]);
      starts[a] = block < 0 ? -1 : valueStart[block];
    }
    for (let a = top; a < count; a++) {
      if (starts[a] < 0) {
        continue;
      }
      const from = rows[b] * stride + rows[a];
      if ((triples[a] & triples[b]) === 0) {
        addFreeEntries(assembly, a, b, local, stride, starts[a]);
      } else if (upper === undefined) {
        addBlock(local, from, 1, stride, values, starts[a]);
      } else {
        addBlock(local, from, 1, stride, upper, starts[a]);
        addBlock(local, rows[a] * stride + rows[b], stride, 1, values, starts[a]);
      }
    }
  }
}

/** Adds 3 × 3 entries, whose rows are `down` apart and whose columns are `across` apart. */
function addBlock(
  local: Float64Array,
  from: number,
  down: number,
  across: number,
  sums: Float64Array,
  to: number,
): void {
  for (let column = from, at = to; at < to + 9; column += across, at += 3) {
    sums[at] += local[column];
    sums[at + 1] += local[column + down];
    sums[at + 2] += local[column + 2 * down];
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
  const { owners, rows } = sorted;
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
