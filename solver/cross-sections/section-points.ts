import { CellMap } from '../elements/cell-map.ts';
import { integrationTable, nodeTable } from '../elements/integration-table.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Point } from '../mesh/outline/outline.ts';
import { topologyOfCell } from '../mesh/topologies.ts';

/** One point of one cell. The same object serves for all. */
export class SectionPoint {
  cell = 0;
  /** Its place among the cell's points, and whether that is the last. */
  place = 0;
  isLast = false;
  nodes: Int32Array = new Int32Array(0);
  x = 0;
  y = 0;
  dA = 0;
  readonly N = new Float64Array(9);
  readonly dNdx = new Float64Array(9);
  readonly dNdy = new Float64Array(9);

  /** A field's value here, or with `dNdx` or `dNdy` its slope. */
  of(field: Float64Array, weights: Float64Array = this.N): number {
    let sum = 0;
    for (let a = 0; a < this.nodes.length; a++) {
      sum += weights[a] * field[this.nodes[a]];
    }
    return sum;
  }
}

/** Visits the integration points, or the nodes, of each cell. x and y are measured from `centre`. */
export function forEachPoint(
  mesh: Mesh,
  centre: Point,
  where: 'integration-points' | 'nodes',
  visit: (point: SectionPoint) => void,
): void {
  const { coordinates, connectivity, cellOffsets, cellTypes } = mesh;
  const maps: CellMap[] = [];
  const point = new SectionPoint();
  const newMap = (cell: number): CellMap => {
    const topology = topologyOfCell(mesh, cell);
    // The warping constant has an integrand of the fourth degree.
    const pointCount = topology.family === 'triangle' ? 6 : 9;
    return new CellMap(
      where === 'nodes' ? nodeTable(topology) : integrationTable(topology, pointCount),
    );
  };
  for (let cell = 0; cell < cellTypes.length; cell++) {
    const map = (maps[cellTypes[cell]] ??= newMap(cell));
    const { inverse, table } = map;
    const { nodeCount } = table.topology;
    map.place(coordinates, connectivity, cellOffsets[cell]);
    point.cell = cell;
    point.nodes = connectivity.subarray(cellOffsets[cell], cellOffsets[cell + 1]);
    for (let q = 0; q < table.count; q++) {
      const position = map.positionAt(q);
      point.place = q;
      point.isLast = q === table.count - 1;
      point.x = position[0] - centre[0];
      point.y = position[1] - centre[1];
      point.dA = table.weights[q] * map.jacobianAt(q);
      for (let a = 0, at = q * nodeCount; a < nodeCount; a++, at++) {
        const r = table.gradients[2 * at];
        const s = table.gradients[2 * at + 1];
        point.N[a] = table.values[at];
        point.dNdx[a] = r * inverse[0] + s * inverse[3];
        point.dNdy[a] = r * inverse[1] + s * inverse[4];
      }
      visit(point);
    }
  }
}
