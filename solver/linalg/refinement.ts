import type { Steps } from '../base/steps.ts';
import { largestMagnitude, placeOfLargest } from '../base/vectors.ts';
import type { BlockMatrix } from './block-matrix.ts';
import { multiply } from './block-pattern.ts';
import type { PanelFactor } from './panel-factor.ts';
import { SingularMatrixError } from './singular-matrix-error.ts';

/** An eigenvalue of the scaled matrix below this cannot be told from rounding. */
const ROUNDING_EIGENVALUE = 2e-15;
const MOST_STEPS = 40;
/** The largest residual of a solution, beside its own size and that of the loads. */
const RESIDUAL_TOLERANCE = 1e-12;

/** A scaled matrix A, with a factor F that may be only near to it. */
export class Refinement {
  private readonly matrix: BlockMatrix;
  private readonly factor: PanelFactor;
  private readonly scales: Float64Array;
  private readonly loads: Float64Array;
  private readonly residual: Float64Array;

  /** Keeps a copy of the values that were factorised, scaled as they were then. */
  constructor(matrix: BlockMatrix, scales: Float64Array, factor: PanelFactor) {
    this.matrix = scaledCopy(matrix, scales);
    this.factor = factor;
    this.scales = scales;
    this.loads = new Float64Array(scales.length);
    this.residual = new Float64Array(scales.length);
  }

  /**
   * An equation in which A is singular, or in which F is too far from it, if there is one.
   *
   * Refinement towards the solution of A x = 0 wipes out a start of no pattern only if all
   * eigenvalues of I − F⁻¹A are less than 1 in size. Then no matrix between F and A is singular,
   * so both have the same inertia and the same sign of the determinant.
   */
  *findFailure(): Steps<number | undefined> {
    const { loads, residual } = this;
    const start = loads.map((_, i) => Math.sin((i + 1) ** 2));
    const softest = start.slice();
    for (let pass = 0; pass < 2; pass++) {
      const size = largestMagnitude(softest);
      softest.forEach((value, i) => (softest[i] = value / size));
      this.factor.solve(softest);
      yield;
    }
    if (!(largestMagnitude(softest) * ROUNDING_EIGENVALUE < 1)) {
      return placeOfLargest(softest);
    }
    loads.fill(0);
    const error = start;
    for (let step = 0, previous = Infinity; step < MOST_STEPS; step++) {
      this.findResidual(error);
      this.factor.solve(residual);
      yield;
      residual.forEach((change, i) => (error[i] += change));
      const size = largestMagnitude(error);
      if (size < 1e-11) {
        return undefined;
      }
      if (!(size < 0.5 * previous)) {
        break;
      }
      previous = size;
    }
    return placeOfLargest(error);
  }

  /** Solves with the unscaled matrix, and throws if the residual does not fall to rounding. */
  solve(vector: Float64Array): void {
    const { loads, residual, scales } = this;
    vector.forEach((load, i) => (vector[i] = loads[i] = load * scales[i]));
    this.factor.solve(vector);
    this.findResidual(vector);
    for (let step = 0, previous = Infinity; step < MOST_STEPS; step++) {
      this.factor.solve(residual);
      const size = largestMagnitude(residual);
      residual.forEach((change, i) => (vector[i] += change));
      this.findResidual(vector);
      if (!(size > 1e-14 * largestMagnitude(vector) && size < 0.7 * previous)) {
        break;
      }
      previous = size;
    }
    const allowed = RESIDUAL_TOLERANCE * (largestMagnitude(vector) + largestMagnitude(loads));
    if (largestMagnitude(residual) > allowed) {
      throw new SingularMatrixError(placeOfLargest(residual));
    }
    vector.forEach((value, i) => (vector[i] = value * scales[i]));
  }

  private findResidual(solution: Float64Array): void {
    const { loads, residual } = this;
    multiply(this.matrix, solution, residual);
    for (let i = 0; i < residual.length; i++) {
      residual[i] = loads[i] - residual[i];
    }
  }
}

/** S A S. Without `upper`, the diagonal blocks are made symmetric from their lower triangles. */
function scaledCopy({ pattern, values, upper }: BlockMatrix, scales: Float64Array): BlockMatrix {
  const { groupCount, groupStart, columnStart, rowGroups, valueStart } = pattern;
  const copy = { pattern, values: values.slice(), upper: upper?.slice() };
  for (let group = 0; group < groupCount; group++) {
    for (let block = columnStart[group]; block < columnStart[group + 1]; block++) {
      const top = groupStart[rowGroups[block]];
      const bottom = groupStart[rowGroups[block] + 1];
      let at = valueStart[block];
      for (let column = groupStart[group]; column < groupStart[group + 1]; column++) {
        for (let row = top; row < bottom; row++, at++) {
          const isMirrored = upper === undefined && row < column;
          const from = isMirrored ? at - (column - row) * (bottom - top - 1) : at;
          copy.values[at] = values[from] * scales[row] * scales[column];
          if (copy.upper !== undefined) {
            copy.upper[at] *= scales[row] * scales[column];
          }
        }
      }
    }
  }
  return copy;
}
