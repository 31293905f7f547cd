import { sharedInt32 } from '../base/shared-arrays.ts';
import { postorder, type EliminationTree } from './elimination-tree.ts';
import { accumulate, type Graph } from './ordering/graph.ts';

/**
 * Runs of columns that the factor stores with the same rows. Groups and equations are numbered in
 * the order of elimination, and each supernode follows its whole subtree.
 */
export interface Supernodes {
  readonly count: number;
  /** The caller's group at each place. */
  readonly groupOrder: Int32Array;
  /** The first equation at each place, and at the end the number of equations. */
  readonly groupStart: Int32Array;
  /** Supernode s holds the groups from `firstGroup[s]` up to `firstGroup[s + 1]`. */
  readonly firstGroup: Int32Array;
  /** Its rows are those from `rowStart[s]` up to `rowStart[s + 1]`. */
  readonly rowStart: Int32Array;
  /** Equations, ascending, so that a supernode's own come first. */
  readonly rows: Int32Array;
}

export function findSupernodes(graph: Graph, tree: EliminationTree): Supernodes {
  const { vertexCount } = graph;
  const { topOf, widths } = amalgamate(graph, tree);
  const tops = topOf.filter((top, j) => top === j);
  const count = tops.length;
  const numberOf = new Int32Array(vertexCount);
  tops.forEach((top, s) => (numberOf[top] = s));
  const parentOf = (top: number): number =>
    tree.parent[top] < 0 ? -1 : numberOf[topOf[tree.parent[top]]];
  const sortedTops = postorder(tops.map(parentOf)).map((s) => tops[s]);
  sortedTops.forEach((top, s) => (numberOf[top] = s));

  const firstGroup = new Int32Array(count + 1);
  topOf.forEach((top) => firstGroup[numberOf[top] + 1]++);
  accumulate(firstGroup);
  const next = firstGroup.slice();
  const groupOrder = new Int32Array(vertexCount);
  topOf.forEach((top, j) => (groupOrder[next[numberOf[top]]++] = tree.order[j]));
  const groupStart = sharedInt32(vertexCount + 1);
  groupOrder.forEach((group, place) => (groupStart[place + 1] = graph.weights[group]));
  accumulate(groupStart);
  const rowStart = new Int32Array(count + 1);
  sortedTops.forEach((top, s) => (rowStart[s + 1] = widths[top] + tree.rowsBelow[top]));
  accumulate(rowStart);

  const rows = sharedInt32(rowStart[count]);
  const supernodes = { count, groupOrder, groupStart, firstGroup, rowStart, rows };
  listRows(graph, supernodes, sortedTops.map(parentOf));
  return supernodes;
}

/**
 * Joins a supernode to its parent where the arithmetic on the zeros that this stores costs less
 * than applying it on its own would. Returns the last vertex of each vertex's supernode, and at
 * those last vertices the supernodes' widths.
 */
function amalgamate(
  { vertexCount, weights }: Graph,
  { order, parent, rowsBelow }: EliminationTree,
): { topOf: Int32Array; widths: Int32Array } {
  const widths = order.map((vertex) => weights[vertex]);
  const topOf = new Int32Array(vertexCount);
  const widestChild = new Int32Array(vertexCount).fill(-1);
  for (let j = 0; j < vertexCount; j++) {
    topOf[j] = j;
    const p = parent[j];
    if (p >= 0 && (widestChild[p] < 0 || rowsBelow[j] >= rowsBelow[widestChild[p]])) {
      widestChild[p] = j;
    }
  }
  // From the roots down, a child that has exactly its parent's rows joins it at no cost.
  for (let p = vertexCount - 1; p >= 0; p--) {
    const child = widestChild[p];
    if (child >= 0 && rowsBelow[child] === rowsBelow[p] + weights[order[p]]) {
      topOf[child] = topOf[p];
      widths[topOf[p]] += weights[order[child]];
    }
  }
  for (let j = 0; j < vertexCount; j++) {
    if (topOf[j] === j && parent[j] >= 0) {
      const top = topOf[parent[j]];
      const own = rowsBelow[j];
      const joined = widths[top] + rowsBelow[top];
      const wasted = widths[j] * (joined - own) * (joined + own + widths[j]);
      if (wasted <= overheadOfSupernode(own)) {
        topOf[j] = top;
        widths[top] += widths[j];
      }
    }
  }
  for (let j = vertexCount - 1; j >= 0; j--) {
    topOf[j] = topOf[topOf[j]];
  }
  return { topOf, widths };
}

/** Scattering a supernode's updates, indexing its rows and calling on it, as arithmetic. */
function overheadOfSupernode(rowsBelow: number): number {
  return 6 * rowsBelow * rowsBelow + 200 * rowsBelow + 2000;
}

/** The rows that each supernode has so far. */
interface Listing {
  readonly parent: Int32Array;
  /** For each of the caller's groups. */
  readonly supernodeOf: Int32Array;
  readonly next: Int32Array;
  /** The place of the last group listed. Before a supernode's own begin, it is beyond all places. */
  readonly lastPlace: Int32Array;
}

/** Row by row, climbs from each neighbour's supernode, which lists the rows in ascending order. */
function listRows(graph: Graph, supernodes: Supernodes, parent: Int32Array): void {
  const { count, groupOrder, firstGroup, rowStart } = supernodes;
  const supernodeOf = new Int32Array(groupOrder.length);
  for (let place = 0, s = 0; place < groupOrder.length; place++) {
    s += place === firstGroup[s + 1] ? 1 : 0;
    supernodeOf[groupOrder[place]] = s;
  }
  const lastPlace = new Int32Array(count).fill(groupOrder.length);
  const listing = { parent, supernodeOf, next: rowStart.slice(), lastPlace };
  for (let place = 0; place < groupOrder.length; place++) {
    listGroup(graph, supernodes, listing, place);
  }
}

function listGroup(graph: Graph, supernodes: Supernodes, listing: Listing, place: number): void {
  const { start, neighbours } = graph;
  const { parent, supernodeOf, lastPlace } = listing;
  const group = supernodes.groupOrder[place];
  appendGroup(supernodes, listing, supernodeOf[group], place);
  const end = start[group + 1];
  for (let edge = start[group]; edge < end; edge++) {
    for (let s = supernodeOf[neighbours[edge]]; lastPlace[s] < place; s = parent[s]) {
      appendGroup(supernodes, listing, s, place);
    }
  }
}

function appendGroup(
  { groupStart, rows }: Supernodes,
  { next, lastPlace }: Listing,
  supernode: number,
  place: number,
): void {
  lastPlace[supernode] = place;
  for (let row = groupStart[place]; row < groupStart[place + 1]; row++) {
    rows[next[supernode]++] = row;
  }
}
