import type { PointValues } from '../discrete/snapshot-writer.ts';
import { CellSpace } from './cell-space.ts';

/** Copies the values among those of a whole mesh, where cell c begins at row `offsets[c]`. */
export function writeAtPoints(part: PointValues, offsets: Int32Array, all: Float64Array): void {
  const { cells, width, values } = part;
  const length = width * part.pointCount;
  for (let index = 0; index < cells.length; index++) {
    copy(values, index * length, length, all, width * offsets[cells[index]]);
  }
}

/** As `writeAtPoints`, with the values taken to the nodes of each cell. */
export function writeAtNodes(
  part: PointValues,
  offsets: Int32Array,
  all: Float64Array,
  kernels: WebAssembly.Module,
): void {
  const { cells, width, pointCount, values, weights, isClass, floor } = part;
  const isTensor = width === 6 && floor === -Infinity;
  const tensors = isTensor ? new TensorFit(kernels, weights, pointCount) : undefined;
  for (let index = 0; index < cells.length; index++) {
    const from = width * index * pointCount;
    const to = width * offsets[cells[index]];
    if (isClass) {
      takeLargest(part, from, all, to);
    } else if (tensors !== undefined) {
      tensors.extrapolate(values, from, all, to);
    } else {
      extrapolate(part, from, all, to);
    }
  }
}

function takeLargest(
  { values, weights, pointCount }: PointValues,
  from: number,
  all: Float64Array,
  to: number,
): void {
  for (let at = 0, row = to; at < weights.length; row++) {
    for (let q = 0; q < pointCount; q++, at++) {
      if (weights[at] > 0) {
        all[row] = Math.max(all[row], values[from + q]);
      }
    }
  }
}

function extrapolate(part: PointValues, from: number, all: Float64Array, to: number): void {
  const { values, weights, pointCount, width, floor } = part;
  for (let first = 0, row = to; first < weights.length; first += pointCount, row += width) {
    for (let i = 0; i < width; i++) {
      let sum = 0;
      for (let q = 0; q < pointCount; q++) {
        sum += weights[first + q] * values[from + width * q + i];
      }
      all[row + i] = Math.max(sum, floor);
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
