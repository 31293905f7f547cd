import type { SnapshotWriter } from '../discrete/snapshot-writer.ts';
import type { Quadrature } from '../mesh/quadrature.ts';
import type { Topology } from '../mesh/topology.ts';
import { extrapolationWeights } from './extrapolation.ts';
import type { PointField } from './point-fields.ts';

/** Adds fields of cells of one topology and one rule, at their points and at their nodes. */
export class CellFieldWriter {
  private readonly pointCount: number;
  private readonly weights: Float64Array;
  /** For each node, 1 at the points that none is nearer to it than. */
  private readonly nearest: Float64Array;

  constructor(topology: Topology, rule: Quadrature) {
    this.pointCount = rule.count;
    this.weights = extrapolationWeights(topology, rule);
    const marks = topology.naturalNodes.flatMap((node) => {
      const distances = Array.from(rule.weights, (_, q) =>
        Math.hypot(...node.map((own, k) => own - rule.points[q * node.length + k])),
      );
      const least = Math.min(...distances);
      return distances.map((distance) => (distance < least + 1e-9 ? 1 : 0));
    });
    this.nearest = Float64Array.from(marks);
  }

  /** `cells` has the mesh's index of each cell of the field. */
  write(snapshot: SnapshotWriter, cells: Int32Array, field: PointField): void {
    const { pointCount } = this;
    const { name, width, values, isClass, floor } = field;
    const weights = isClass ? this.nearest : this.weights;
    snapshot.addPointValues(name, { cells, pointCount, width, values, weights, isClass, floor });
  }
}
