import type { BlockRows } from './block-rows.ts';
import { diagonalAt } from './level.ts';
import { nodeTrait, type ArrangedNodes } from './nodes.ts';

export interface Aggregates {
  readonly count: number;
  readonly aggregateOf: Int32Array;
}

/** A coupling below this, beside the two diagonal blocks, joins no aggregate: so steel parts from rubber. */
const leastStrength = 0.01;
const NONE = -1;

function squaredNorm(blocks: Float64Array, at: number): number {
  let sum = 0;
  for (let k = at; k < at + 9; k++) {
    sum += blocks[k] * blocks[k];
  }
  return sum;
}

/** Lists the nodes that a node is strongly coupled to. */
class StrongNeighbours {
  readonly nodes: Int32Array;
  readonly strengths: Float64Array;
  private readonly halves: readonly BlockRows[];
  private readonly traits: Uint8Array;
  private readonly scales: Float64Array;

  constructor({ count, traits }: ArrangedNodes, lower: BlockRows, upper: BlockRows) {
    this.nodes = new Int32Array(count);
    this.strengths = new Float64Array(count);
    this.halves = [lower, upper];
    this.traits = traits;
    this.scales = new Float64Array(count);
    for (let node = 0; node < count; node++) {
      this.scales[node] = 1 / Math.sqrt(squaredNorm(lower.blocks, diagonalAt(lower, node)));
    }
  }

  /** Answers how many there are. Only nodes with displacements count. */
  list(node: number): number {
    const { nodes, strengths, scales, traits } = this;
    let count = 0;
    for (const { start, columns, slots, blocks } of this.halves) {
      for (let entry = start[node]; entry < start[node + 1]; entry++) {
        const other = columns[entry];
        if (other !== node && traits[other] === 0) {
          const size = squaredNorm(blocks, 9 * (slots === undefined ? entry : slots[entry]));
          nodes[count] = other;
          strengths[count] = size * scales[node] * scales[other];
          count += strengths[count] >= leastStrength ** 2 ? 1 : 0;
        }
      }
    }
    return count;
  }
}

/**
 * Groups the nodes as in Vaněk, Mandel and Brezina: first into whole neighbourhoods, to which the
 * nodes left over are then added. `partners` names, for a rotation, the displacement that it stays with.
 */
export function findAggregates(
  nodes: ArrangedNodes,
  lower: BlockRows,
  upper: BlockRows,
  partners?: Int32Array,
): Aggregates {
  const { curve, traits } = nodes;
  const neighbours = new StrongNeighbours(nodes, lower, upper);
  const firstChoice = new Int32Array(nodes.count).fill(NONE);
  let count = 0;
  for (const node of curve) {
    if (firstChoice[node] === NONE && traits[node] === 0) {
      const near = neighbours.nodes.subarray(0, neighbours.list(node));
      if (near.every((other) => firstChoice[other] === NONE)) {
        near.forEach((other) => (firstChoice[other] = count));
        firstChoice[node] = count++;
      }
    }
  }
  const aggregateOf = firstChoice.slice();
  const partnerOf = (node: number): number => partners?.[node] ?? NONE;
  for (let node = 0; node < nodes.count; node++) {
    if (aggregateOf[node] === NONE && partnerOf(node) === NONE) {
      const nearCount = traits[node] & nodeTrait.lone ? 0 : neighbours.list(node);
      for (let k = 0, strongest = 0; k < nearCount; k++) {
        if (firstChoice[neighbours.nodes[k]] !== NONE && neighbours.strengths[k] > strongest) {
          strongest = neighbours.strengths[k];
          aggregateOf[node] = firstChoice[neighbours.nodes[k]];
        }
      }
      aggregateOf[node] = aggregateOf[node] === NONE ? count++ : aggregateOf[node];
    }
  }
  for (let node = 0; node < nodes.count; node++) {
    aggregateOf[node] = aggregateOf[partnerOf(node) === NONE ? node : partnerOf(node)];
  }
  return { count, aggregateOf };
}
