import { identityOrder, invertOrder, type Graph } from './ordering/graph.ts';

/** What eliminating a graph's vertices in some order costs. Vertices go by their place in it. */
export interface EliminationTree {
  /** The graph's vertex at each place. Every subtree is a run of places that ends with its root. */
  readonly order: Int32Array;
  /** -1 for a root. */
  readonly parent: Int32Array;
  /** The equations below each vertex's own in its columns of the factor. */
  readonly rowsBelow: Int32Array;
  readonly flops: number;
}

/** The operations that eliminate `width` dense columns: the sum of their squared lengths. */
export function eliminationFlops(width: number, rowsBelow: number): number {
  const squares = (width * (width + 1) * (2 * width + 1)) / 6;
  return width * rowsBelow * (rowsBelow + width + 1) + squares;
}

/** Takes time in proportion to the graph, however large the factor would be. */
export function eliminationTree(graph: Graph, proposedOrder: Int32Array): EliminationTree {
  const proposedParent = findParents(graph, proposedOrder);
  const visits = postorder(proposedParent);
  const order = gather(proposedOrder, visits);
  const parent = gather(invertOrder(visits), gather(proposedParent, visits));
  const rowsBelow = countRows(graph, order, parent);
  let flops = 0;
  for (let j = 0; j < order.length; j++) {
    flops += eliminationFlops(graph.weights[order[j]], rowsBelow[j]);
  }
  return { order, parent, rowsBelow, flops };
}

/** For the graph's own numbering. */
export function bandTree(graph: Graph): EliminationTree {
  return eliminationTree(graph, identityOrder(graph.vertexCount));
}

/** The values at some places, and -1 for the place -1. */
export function gather(values: Int32Array, places: Int32Array): Int32Array {
  const gathered = new Int32Array(places.length);
  for (let i = 0; i < places.length; i++) {
    gathered[i] = places[i] < 0 ? -1 : values[places[i]];
  }
  return gathered;
}

/** Liu's algorithm, with path compression. */
function findParents({ vertexCount, start, neighbours }: Graph, order: Int32Array): Int32Array {
  const placeOf = invertOrder(order);
  const parent = new Int32Array(vertexCount).fill(-1);
  const ancestor = new Int32Array(vertexCount).fill(vertexCount);
  for (let i = 0; i < vertexCount; i++) {
    const end = start[order[i] + 1];
    for (let edge = start[order[i]]; edge < end; edge++) {
      let j = placeOf[neighbours[edge]];
      while (j < i) {
        const next = ancestor[j];
        ancestor[j] = i;
        if (next === vertexCount) {
          parent[j] = i;
        }
        j = next;
      }
    }
  }
  return parent;
}

/** Lists a forest subtree by subtree, each root last. Parents must come after their children. */
export function postorder(parent: Int32Array): Int32Array {
  const count = parent.length;
  const sizes = new Int32Array(count).fill(1);
  for (let v = 0; v < count; v++) {
    if (parent[v] >= 0) {
      sizes[parent[v]] += sizes[v];
    }
  }
  const visits = new Int32Array(count);
  // Where the room that is left for each vertex's children ends. The roots' comes first.
  const roomEnd = new Int32Array(count + 1);
  roomEnd[0] = count;
  for (let v = count - 1; v >= 0; v--) {
    const place = roomEnd[parent[v] + 1] - 1;
    roomEnd[parent[v] + 1] -= sizes[v];
    roomEnd[v + 1] = place;
    visits[place] = v;
  }
  return visits;
}

/**
 * Column counts after Gilbert, Ng and Peyton, with weights. Row i fills a subtree below i. Its
 * weight is added at that subtree's leaves and taken off where their paths meet, so that sums over
 * the tree count it once in each of its columns.
 */
function countRows(graph: Graph, order: Int32Array, parent: Int32Array): Int32Array {
  const { vertexCount, start, neighbours, weights } = graph;
  const placeOf = invertOrder(order);
  const counts = new Int32Array(vertexCount);
  const firstDescendant = new Int32Array(vertexCount).fill(vertexCount);
  const lastColumn = new Int32Array(vertexCount).fill(-1);
  const ancestor = new Int32Array(vertexCount).fill(-1);
  for (let j = 0; j < vertexCount; j++) {
    const first = Math.min(firstDescendant[j], j);
    const end = start[order[j] + 1];
    for (let edge = start[order[j]]; edge < end; edge++) {
      const i = placeOf[neighbours[edge]];
      if (i < j) {
        continue;
      }
      if (lastColumn[i] < first) {
        const meeting = lastColumn[i] < 0 ? i : findRoot(ancestor, lastColumn[i]);
        counts[j] += weights[neighbours[edge]];
        counts[meeting] -= weights[neighbours[edge]];
      }
      lastColumn[i] = j;
    }
    if (parent[j] >= 0) {
      ancestor[j] = parent[j];
      counts[parent[j]] += counts[j];
      firstDescendant[parent[j]] = Math.min(firstDescendant[parent[j]], first);
    }
  }
  return counts;
}

function findRoot(ancestor: Int32Array, from: number): number {
  let root = from;
  while (ancestor[root] >= 0) {
    root = ancestor[root];
  }
  for (let v = from; v !== root;) {
    const next = ancestor[v];
    ancestor[v] = root;
    v = next;
  }
  return root;
}
