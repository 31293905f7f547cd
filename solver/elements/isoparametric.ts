import { CellMap } from './cell-map.ts';
import { cellArray, workLength, type CellSpace } from './cell-space.ts';
import { extrapolationWeights } from './extrapolation.ts';
import type { IntegrationTable } from './integration-table.ts';
import type { Kinematics, PressureSpace } from './kinematics.ts';
import { extentAt, type Section } from './section.ts';

/** The fit of the corners' functions to each shape function, laid out as the table's values. */
function fittedValues(table: IntegrationTable): Float64Array {
  const { count, values, topology } = table;
  const { nodeCount } = topology;
  const toNodes = extrapolationWeights(topology, table);
  return values.map((_, at) => {
    const own = at % nodeCount;
    let sum = 0;
    for (let b = 0; b < nodeCount; b++) {
      for (let p = 0; p < count; p++) {
        sum += values[at - own + b] * toNodes[b * count + p] * values[p * nodeCount + own];
      }
    }
    return sum;
  });
}

/** A solid's table as the kernel `mapSolid` reads it. */
function packedTable({
  count,
  topology,
  values,
  gradients,
  weights,
}: IntegrationTable): Float64Array {
  const { nodeCount } = topology;
  const packed = new Float64Array((4 * nodeCount + 1) * count);
  for (let q = 0; q < count; q++) {
    for (let a = 0; a < nodeCount; a++) {
      const from = q * nodeCount + a;
      const to = 4 * (a * count + q);
      for (let k = 0; k < 3; k++) {
        packed[to + k] = gradients[3 * from + k];
      }
      packed[to + 3] = values[from];
    }
  }
  packed.set(weights, 4 * nodeCount * count);
  return packed;
}

/** The plain displacement element: the strain is that of the shape functions at each point. */
export class Isoparametric implements Kinematics {
  readonly dimension: number;
  readonly nodeCount: number;
  readonly slotCount: number;
  readonly pointCount: number;
  readonly gradients: Float64Array;
  readonly volumes: Float64Array;
  readonly positions: Float64Array;
  readonly temperatureWeights: Float64Array;
  pressure?: PressureSpace;
  readonly map: CellMap;
  readonly space?: CellSpace;
  private readonly section: Section;
  /** Addresses in the space. */
  private readonly packedTable: number;
  private readonly work: number;

  /** Leaves room for `modeCount` internal modes, whose gradients a subclass writes. */
  constructor(table: IntegrationTable, section: Section, space?: CellSpace, modeCount = 0) {
    const { nodeCount, dimension, name } = table.topology;
    this.dimension = dimension;
    this.nodeCount = nodeCount;
    this.slotCount = nodeCount + modeCount;
    this.pointCount = table.count;
    this.space = space;
    this.gradients = cellArray(space, 3 * this.slotCount * table.count);
    this.volumes = cellArray(space, table.count);
    this.positions = cellArray(space, 3 * table.count);
    this.packedTable = space?.constant(packedTable(table)).byteOffset ?? 0;
    this.work = space?.array(workLength(nodeCount, table.count)).byteOffset ?? 0;
    this.map = new CellMap(table, space);
    this.section = section;
    // The normal strain of these cells cannot vary along its own direction. A thermal strain that
    // did would show as a stress that alternates from point to point.
    const evensTemperature = (name === 'hex8' || name === 'quad4') && modeCount === 0;
    this.temperatureWeights = evensTemperature
      ? table.values.map(() => 1 / nodeCount)
      : section.cellTemperature === 'linear'
        ? fittedValues(table)
        : table.values;
  }

  place(coordinates: Float64Array, connectivity: Int32Array, first: number): void {
    const { map, space } = this;
    space?.enter();
    map.place(coordinates, connectivity, first);
    if (space === undefined) {
      this.mapPoints();
      return;
    }
    space.kernels.mapSolid(
      map.offsets.byteOffset,
      map.origin.byteOffset,
      this.packedTable,
      this.nodeCount,
      this.pointCount,
      this.gradients.byteOffset,
      this.volumes.byteOffset,
      this.positions.byteOffset,
      this.work,
    );
  }

  private mapPoints(): void {
    const { map, pointCount, positions, section } = this;
    for (let q = 0; q < pointCount; q++) {
      const position = map.positionAt(q);
      for (let i = 0; i < 3; i++) {
        positions[3 * q + i] = position[i];
      }
      this.volumes[q] = map.table.weights[q] * map.jacobianAt(q) * extentAt(section, position[0]);
      if (this.dimension === 3) {
        this.solidGradients(q);
      } else {
        this.planeGradients(q, section.type === 'axisymmetric' ? 1 / position[0] : 0);
      }
    }
  }

  private solidGradients(q: number): void {
    const { gradients, nodeCount, pointCount } = this;
    const { inverse, table } = this.map;
    for (let a = 0, from = 3 * q * nodeCount; a < nodeCount; a++, from += 3) {
      const r = table.gradients[from];
      const s = table.gradients[from + 1];
      const t = table.gradients[from + 2];
      const at = 3 * (a * pointCount + q);
      gradients[at] = r * inverse[0] + s * inverse[3] + t * inverse[6];
      gradients[at + 1] = r * inverse[1] + s * inverse[4] + t * inverse[7];
      gradients[at + 2] = r * inverse[2] + s * inverse[5] + t * inverse[8];
    }
  }

  private planeGradients(q: number, curvature: number): void {
    const { gradients, nodeCount, pointCount } = this;
    const { inverse, table } = this.map;
    for (let a = 0, from = 2 * q * nodeCount; a < nodeCount; a++, from += 2) {
      const r = table.gradients[from];
      const s = table.gradients[from + 1];
      const at = 3 * (a * pointCount + q);
      gradients[at] = r * inverse[0] + s * inverse[3];
      gradients[at + 1] = r * inverse[1] + s * inverse[4];
      gradients[at + 2] = table.values[q * nodeCount + a] * curvature;
    }
  }
}
