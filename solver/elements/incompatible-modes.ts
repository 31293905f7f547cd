import { CellMap } from './cell-map.ts';
import type { CellSpace } from './cell-space.ts';
import { integrationTable, type IntegrationTable } from './integration-table.ts';
import { Isoparametric } from './isoparametric.ts';
import { extentAt, type Section } from './section.ts';

/**
 * A linear brick or quadrilateral with the modes 1 − ξ_k², which let it bend. Their gradients are
 * taken with the Jacobian of the centre and scaled by the inverse volume ratio, so that they
 * integrate to zero and any cell passes the patch test (Taylor, Beresford and Wilson,
 * "A non-conforming element for stress analysis").
 */
export class IncompatibleModes extends Isoparametric {
  private readonly centre: CellMap;
  private readonly extent: (x: number) => number;

  constructor(table: IntegrationTable, section: Section, space?: CellSpace) {
    super(table, section, space, table.topology.dimension);
    this.centre = new CellMap(integrationTable(table.topology, 1));
    this.extent = (x): number => extentAt(section, x);
  }

  override place(coordinates: Float64Array, connectivity: Int32Array, first: number): void {
    super.place(coordinates, connectivity, first);
    const { centre, gradients, dimension, nodeCount, pointCount } = this;
    const { points, weights } = this.map.table;
    centre.place(coordinates, connectivity, first);
    const centreVolume = centre.jacobianAt(0) * this.extent(centre.positionAt(0)[0]);
    for (let q = 0; q < pointCount; q++) {
      const scale = (weights[q] * centreVolume) / this.volumes[q];
      for (let k = 0; k < dimension; k++) {
        const slope = -2 * points[dimension * q + k] * scale;
        const at = 3 * ((nodeCount + k) * pointCount + q);
        for (let i = 0; i < dimension; i++) {
          gradients[at + i] = slope * centre.inverse[3 * k + i];
        }
      }
    }
  }
}
