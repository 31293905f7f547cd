import { cross, dot, minus, plus, unitAxes, type Vector } from '../base/vectors.ts';
import { areaVector } from '../contact/bulk.ts';
import type { Body } from '../elements/body.ts';
import { CellMap } from '../elements/cell-map.ts';
import { loadPointCount } from '../elements/formulations.ts';
import { integrationTable } from '../elements/integration-table.ts';
import { extentAt } from '../elements/section.ts';
import type { Guide } from '../elements/shortening.ts';
import { middleOf, nodesOfCell, type BoltSection } from '../loads/bolt-sections.ts';
import { positionOf, sidePatches, type Patch } from '../mesh/locator.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { topologyOfCell } from '../mesh/topologies.ts';

/** Square to the axis: ∫ n · ∇H dV, where H is 1 at the nodes ahead. */
export function sectionArea(
  { mesh, sections, cellSections }: Body,
  { cells, ahead, axis }: BoltSection,
): number {
  let area = 0;
  for (const cell of cells) {
    const topology = topologyOfCell(mesh, cell);
    const { dimension, nodeCount } = topology;
    const section = sections[cellSections[cell]];
    if (dimension === 1) {
      area += extentAt(section, 0);
      continue;
    }
    const map = new CellMap(integrationTable(topology, loadPointCount(topology)));
    map.place(mesh.coordinates, mesh.connectivity, mesh.cellOffsets[cell]);
    for (let q = 0; q < map.table.count; q++) {
      const extent = extentAt(section, map.positionAt(q)[0]);
      const volume = map.table.weights[q] * map.jacobianAt(q) * extent;
      nodesOfCell(mesh, cell).forEach((node, a) => {
        for (let k = 0; k < dimension && ahead.has(node); k++) {
          const slope = map.table.gradients[(q * nodeCount + a) * dimension + k];
          for (let i = 0; i < dimension; i++) {
            area += volume * slope * map.inverse[3 * k + i] * axis[i];
          }
        }
      });
    }
  }
  return area;
}

/** The root mean square of the sine by which the shank's surface leans from the axis. */
export function leanOfShank(mesh: Mesh, { cells, ahead, axis }: BoltSection): number {
  const sides = cells.flatMap((cell) =>
    topologyOfCell(mesh, cell).sides.flatMap((_, side) => [cell, side]),
  );
  const isCrossed = ({ nodes }: Patch): boolean =>
    new Set([...nodes].map((node) => ahead.has(node))).size > 1;
  const crossed = sidePatches(mesh, Int32Array.from(sides)).filter(isCrossed);
  const alike = Map.groupBy(crossed, ({ nodes }) => Int32Array.from(nodes).sort().join());
  let leaning = 0;
  let total = 0;
  for (const [side, twin] of alike.values()) {
    const vector = areaVector(mesh, side);
    const area = twin === undefined ? Math.hypot(...vector) : 0;
    leaning += area > 0 ? dot(vector, axis) ** 2 / area : 0;
    total += area;
  }
  return total > 0 ? Math.sqrt(leaning / total) : 0;
}

/** The gradient along the axis of the best linear fit to the motion of a cell beside the section. */
export function guideOf(mesh: Mesh, section: BoltSection, neighbours: readonly number[]): Guide {
  const distanceTo = (cell: number): number =>
    Math.hypot(...minus(middleOf(mesh, nodesOfCell(mesh, cell)), section.centre));
  const { dimension } = topologyOfCell(mesh, section.cells[0]);
  const isAlike = (cell: number): boolean =>
    dimension > 1 && topologyOfCell(mesh, cell).dimension === dimension;
  // The nodes of a shortened cell also move by the jump, which may be longer than the cell.
  const candidates = neighbours.some(isAlike) ? neighbours.filter(isAlike) : section.cells;
  const cell = candidates.reduce((best, own) => (distanceTo(own) < distanceTo(best) ? own : best));
  const nodes = [...nodesOfCell(mesh, cell)];
  const middle = middleOf(mesh, nodes);
  const arms = nodes.map((node) => minus(positionOf(mesh, node), middle));
  if (dimension === 1) {
    const squares = arms.reduce((sum, arm) => sum + dot(arm, arm), 0);
    return nodes.map((node, a) => [node, dot(arms[a], section.axis) / squares]);
  }
  const [x, y, z] = [0, 1, 2].map((i) =>
    arms.reduce((sum: Vector, arm) => plus(sum, arm, arm[i]), [0, 0, 0]),
  );
  const third = dimension === 3 ? z : unitAxes[2];
  const cofactors = [cross(y, third), cross(third, x), cross(x, y)];
  const [first, second, last] = cofactors.map(
    (row) => dot(row, section.axis) / dot(x, cofactors[0]),
  );
  return nodes.map((node, a) => [node, dot(arms[a], [first, second, last])]);
}
