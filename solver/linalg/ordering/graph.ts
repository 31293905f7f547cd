import type { BlockPattern } from '../block-matrix.ts';

/** An undirected graph without loops. A vertex weighs as much as it has equations. */
export interface Graph {
  readonly vertexCount: number;
  /** The neighbours of v are those from `start[v]` up to `start[v + 1]`. */
  readonly start: Int32Array;
  readonly neighbours: Int32Array;
  readonly weights: Int32Array;
}

/** The graph whose vertices are the pattern's groups. */
export function graphOfPattern(
  pattern: BlockPattern,
  allocate = (length: number): Int32Array => new Int32Array(length),
): Graph {
  const { groupCount, groupStart, columnStart, rowGroups } = pattern;
  const start = allocate(groupCount + 1);
  const weights = allocate(groupCount);
  for (let column = 0; column < groupCount; column++) {
    weights[column] = groupStart[column + 1] - groupStart[column];
    start[column + 1] = columnStart[column + 1] - columnStart[column] - 2;
  }
  countAfter(rowGroups, start); // also counts the diagonal block, which the 2 allows for
  accumulate(start);
  const next = start.slice();
  const neighbours = allocate(start[groupCount]);
  for (let column = 0; column < groupCount; column++) {
    joinColumn(pattern, column, next, neighbours);
  }
  return { vertexCount: groupCount, start, neighbours, weights };
}

function countAfter(values: Int32Array, counts: Int32Array): void {
  for (let i = 0; i < values.length; i++) {
    counts[values[i] + 1]++;
  }
}

function joinColumn(
  { columnStart, rowGroups }: BlockPattern,
  column: number,
  next: Int32Array,
  neighbours: Int32Array,
): void {
  const end = columnStart[column + 1];
  for (let block = columnStart[column] + 1, own = next[column]; block < end; block++) {
    const row = rowGroups[block];
    neighbours[own++] = row;
    neighbours[next[row]++] = column;
  }
}

/**
 * The graph among `vertices`, numbered in that order. `local` is work space with an entry for each
 * vertex of `graph`, which must be -1 throughout and is left so. `neighbours` is overwritten, and
 * must be longer than the vertices have edges.
 */
export function subgraph(
  graph: Graph,
  vertices: Int32Array,
  local: Int32Array,
  neighbours: Int32Array,
): Graph {
  const vertexCount = vertices.length;
  const start = new Int32Array(vertexCount + 1);
  const weights = new Int32Array(vertexCount);
  for (let v = 0; v < vertexCount; v++) {
    local[vertices[v]] = v;
    weights[v] = graph.weights[vertices[v]];
  }
  for (let v = 0; v < vertexCount; v++) {
    start[v + 1] = copyLocalEdges(graph, vertices[v], local, neighbours, start[v]);
  }
  for (let v = 0; v < vertexCount; v++) {
    local[vertices[v]] = -1;
  }
  return { vertexCount, start, neighbours, weights };
}

function copyLocalEdges(
  { start, neighbours }: Graph,
  vertex: number,
  local: Int32Array,
  copies: Int32Array,
  first: number,
): number {
  let count = first;
  const end = start[vertex + 1];
  for (let edge = start[vertex]; edge < end; edge++) {
    const neighbour = local[neighbours[edge]];
    copies[count] = neighbour;
    count += ~neighbour >>> 31; // keeps it unless it is -1, without a branch
  }
  return count;
}

/** The vertices of each connected piece, in breadth-first order. */
export function connectedPieces({ vertexCount, start, neighbours }: Graph): Int32Array[] {
  const queue = new Int32Array(vertexCount);
  const seen = new Uint8Array(vertexCount);
  const pieces: Int32Array[] = [];
  let tail = 0;
  for (let seed = 0; tail < vertexCount; seed++) {
    if (seen[seed] === 1) {
      continue;
    }
    const first = tail;
    seen[seed] = 1;
    queue[tail++] = seed;
    for (let head = first; head < tail && tail < vertexCount; head++) {
      const end = start[queue[head] + 1];
      for (let edge = start[queue[head]]; edge < end; edge++) {
        if (seen[neighbours[edge]] === 0) {
          seen[neighbours[edge]] = 1;
          queue[tail++] = neighbours[edge];
        }
      }
    }
    pieces.push(queue.subarray(first, tail));
  }
  return pieces;
}

/** Turns counts into running totals. */
export function accumulate(counts: Int32Array): void {
  for (let i = 1; i < counts.length; i++) {
    counts[i] += counts[i - 1];
  }
}

export function identityOrder(length: number): Int32Array {
  const order = new Int32Array(length);
  for (let i = 0; i < length; i++) {
    order[i] = i;
  }
  return order;
}

export function invertOrder(order: Int32Array): Int32Array {
  const position = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) {
    position[order[i]] = i;
  }
  return position;
}

export function totalWeight({ vertexCount, weights }: Graph): number {
  let total = 0;
  for (let v = 0; v < vertexCount; v++) {
    total += weights[v];
  }
  return total;
}
