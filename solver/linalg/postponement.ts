import { finishSteps } from '../base/steps.ts';
import { eliminationTree } from './elimination-tree.ts';
import { graphOfPattern, identityOrder } from './ordering/graph.ts';
import { firstAtLeast, rowsBelow } from './panels.ts';
import { layOutFactor, type Symbolic } from './symbolic.ts';

/**
 * The analysis for an order in which the groups of some columns come later: after the first row
 * below their panel, and after all their neighbours that stay where they are. A multiplier then
 * follows the unknowns that it constrains, whose elimination fills its zero diagonal.
 */
export function postponeColumns(symbolic: Symbolic, columns: readonly number[]): Symbolic {
  const { pattern, blocks, panels } = symbolic;
  const graph = graphOfPattern(pattern);
  const groupAt = (column: number): number =>
    runOf(pattern.groupStart, blocks.originalEquation[column]);
  // Each group is ranked by its first column.
  const ranks = new Float64Array(pattern.groupCount);
  for (let place = 0; place < pattern.groupCount; place++) {
    ranks[groupAt(blocks.groupStart[place])] = blocks.groupStart[place];
  }
  const moved = new Map<number, number>();
  for (const column of columns) {
    const panel = runOf(panels.firstColumn, column);
    const below = rowsBelow(panels, panel) > 0 ? panels.rows[panels.rowStart[panel]] : column;
    moved.set(groupAt(column), below);
  }
  for (const [group, below] of moved) {
    let last = below;
    for (let edge = graph.start[group]; edge < graph.start[group + 1]; edge++) {
      const neighbour = graph.neighbours[edge];
      last = moved.has(neighbour) ? last : Math.max(last, ranks[neighbour]);
    }
    ranks[group] = last + 0.5;
  }
  const order = identityOrder(pattern.groupCount).sort((a, b) => ranks[a] - ranks[b] || a - b);
  const tree = eliminationTree(graph, order);
  return finishSteps(layOutFactor(pattern, graph, tree, symbolic.ordering, symbolic.granularity));
}

/** The run that holds an index, among runs that begin at `starts`. */
function runOf(starts: Int32Array, index: number): number {
  return firstAtLeast(starts, 0, starts.length, index + 1) - 1;
}
