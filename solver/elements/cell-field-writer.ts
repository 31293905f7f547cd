import type { SnapshotWriter } from '../discrete/snapshot-writer.ts';
import type { Quadrature } from '../mesh/quadrature.ts';
import type { Topology } from '../mesh/topology.ts';
import { CellSpace } from './cell-space.ts';
import { extrapolationWeights } from './extrapolation.ts';
import type { PointField } from './point-fields.ts';

/** Writes fields of cells of one topology and one rule, at their points and at their nodes. */
export class CellFieldWriter {
  private readonly pointCount: number;
  private readonly weights: Float64Array;
  /** For each node, the points that none is nearer to it than. */
  private readonly nearest: readonly (readonly number[])[];
  private readonly tensors?: TensorFit;

  constructor(topology: Topology, rule: Quadrature, kernels?: WebAssembly.Module) {
    this.pointCount = rule.count;
    this.weights = extrapolationWeights(topology, rule);
    this.tensors = kernels && new TensorFit(kernels, this.weights, rule.count);
    this.nearest = topology.naturalNodes.map((node) => {
      const distances = Array.from(rule.weights, (_, q) =>
        Math.hypot(...node.map((own, k) => own - rule.points[q * node.length + k])),
      );
      const least = Math.min(...distances);
      return [...distances.keys()].filter((q) => distances[q] < least + 1e-9);
    });
  }

  /** `cells` has the mesh's index of each cell of the field. */
  write(snapshot: SnapshotWriter, cells: Int32Array, field: PointField): void {
    const { pointCount, tensors } = this;
    const { name, width, values, isClass, floor } = field;
    const { cellOffsets, pointOffsets } = snapshot.mesh;
    const atNodes = snapshot.values(name, 'element-node');
    const atPoints = snapshot.values(name, 'integration-point');
    for (let index = 0; index < cells.length; index++) {
      const from = width * index * pointCount;
      const to = width * cellOffsets[cells[index]];
      copy(values, from, width * pointCount, atPoints, width * pointOffsets[cells[index]]);
      if (isClass) {
        this.takeNearest(values, from, atNodes, to);
      } else if (tensors !== undefined && width === 6 && floor === -Infinity) {
        tensors.extrapolate(values, from, atNodes, to);
      } else {
        this.extrapolate(field, from, atNodes, to);
      }
    }
  }

  private takeNearest(values: Float64Array, from: number, atNodes: Float64Array, to: number): void {
    for (let a = 0; a < this.nearest.length; a++) {
      for (const q of this.nearest[a]) {
        atNodes[to + a] = Math.max(atNodes[to + a], values[from + q]);
      }
    }
  }

  private extrapolate(
    { values, width, floor }: PointField,
    from: number,
    atNodes: Float64Array,
    to: number,
  ): void {
    const { pointCount, weights } = this;
    for (let a = 0; a < this.nearest.length; a++) {
      for (let i = 0; i < width; i++) {
        let sum = 0;
        for (let q = 0; q < pointCount; q++) {
          sum += weights[a * pointCount + q] * values[from + width * q + i];
        }
        atNodes[to + width * a + i] = Math.max(sum, floor);
      }
    }
  }
}

/** Extrapolates fields of six components by a kernel. */
class TensorFit {
  private readonly space: CellSpace;
  private readonly nodeCount: number;
  private readonly pointCount: number;
  private readonly weights: Float64Array;
  private readonly atPoints: Float64Array;
  private readonly atNodes: Float64Array;

  constructor(kernels: WebAssembly.Module, weights: Float64Array, pointCount: number) {
    this.space = new CellSpace(kernels);
    this.nodeCount = weights.length / pointCount;
    this.pointCount = pointCount;
    const paddedCount = 3 * Math.ceil(this.nodeCount / 3);
    const packed = new Float64Array(paddedCount * pointCount);
    weights.forEach((weight, at) => {
      const a = Math.floor(at / pointCount);
      packed[(a - (a % 3)) * pointCount + 3 * (at % pointCount) + (a % 3)] = weight;
    });
    this.weights = this.space.constant(packed);
    this.atPoints = this.space.array(6 * pointCount);
    this.atNodes = this.space.array(6 * paddedCount);
  }

  extrapolate(values: Float64Array, from: number, all: Float64Array, to: number): void {
    const { space, weights, nodeCount, pointCount, atPoints, atNodes } = this;
    space.enter();
    copy(values, from, 6 * pointCount, atPoints, 0);
    space.kernels.extrapolateTensors(
      weights.byteOffset,
      nodeCount,
      pointCount,
      atPoints.byteOffset,
      atNodes.byteOffset,
    );
    copy(atNodes, 0, 6 * nodeCount, all, to);
  }
}

function copy(
  source: Float64Array,
  from: number,
  length: number,
  target: Float64Array,
  to: number,
): void {
  for (let at = 0; at < length; at++) {
    target[to + at] = source[from + at];
  }
}
