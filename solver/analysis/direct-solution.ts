import type { Host, WorkControl } from '../base/host.ts';
import { finishInTurns } from '../base/steps.ts';
import { placeOfLargest } from '../base/vectors.ts';
import { withCommas } from '../base/wording.ts';
import type { BlockMatrix } from '../linalg/block-matrix.ts';
import { diagonalOf, multiply } from '../linalg/block-pattern.ts';
import { BorderFilling, type Border } from '../linalg/border.ts';
import {
  analysePatternOnPool,
  factorise,
  SingularMatrixError,
  type Factor,
  type FactorMethod,
  type Symbolic,
} from '../linalg/direct-solver.ts';
import { roundingEnergyRatio } from '../linalg/singular-matrix-error.ts';
import { Zoning } from '../linalg/zoning.ts';

/** A pivot this small beside its diagonal entry belongs to a mechanism or to a very slender body. */
const suspectPivotRatio = 1e-7;
/** This share of its diagonal is added to a tangent that is singular. */
const singularShift = 1e-9;

/**
 * In a fresh process, dissecting even a small pattern takes longer than this much arithmetic. So a
 * small stiff matrix, which is seldom factorised twice, keeps a band order that is this cheap.
 */
const haste = { mostGroups: 1500, flops: 2e8 };

/** A matrix to be factorised, and what that takes. */
export interface FactorJob {
  readonly matrix: BlockMatrix;
  readonly border?: Border;
  /** x, y, z of each group. */
  readonly positions: Float64Array;
  /** The cheapest that may fit. */
  readonly method: FactorMethod;
  /** Where only contact changes the matrix: how far each group is from touching. */
  readonly forecast?: () => Float64Array;
  readonly host: Host;
  readonly control: WorkControl;
}

/** The factor of the latest of a series of matrices, which keep their order while they keep their pattern. */
export class DirectSolution {
  factor?: Factor;
  method: FactorMethod = 'cholesky';
  private symbolic?: Symbolic;
  private zoning?: Zoning;
  private filling?: BorderFilling;
  /** Whether a better order may have been passed over. */
  private isHasty = false;
  /** The negative pivots that a sound matrix has. */
  private readonly multiplierCount: number;

  constructor(multiplierCount: number) {
    this.multiplierCount = multiplierCount;
  }

  /** Beyond those that multipliers bring. */
  get negativePivots(): number {
    return Math.max((this.factor?.negativePivots ?? 0) - this.multiplierCount, 0);
  }

  /** About how many iterations cost as much as a new factor. Were it timed, runs would differ. */
  get iterationsPerFactorisation(): number {
    const { flops = 0, factorEntries = 0 } = this.symbolic ?? {};
    return 4 + flops / (100 * factorEntries + 1);
  }

  /** For a matrix that should be stiff. If it is not, answers an equation that is not held. */
  async factorise(given: FactorJob): Promise<number | undefined> {
    const job = await this.withoutBorder(given);
    const { pattern } = job.matrix;
    if (this.symbolic?.pattern !== pattern) {
      await this.analyse(job, pattern.groupCount <= haste.mostGroups ? haste.flops : 0);
    }
    const equation = await this.factoriseBy(job, job.method);
    return equation ?? this.findEnergylessEquation(job.matrix, this.factor as Factor);
  }

  /**
   * For a tangent, which may be indefinite. One that is singular, as in free plastic flow, is
   * stiffened a little. If even that fails, `loose` is an equation that is not held.
   */
  async factoriseAnyway(
    given: FactorJob,
    meanDiagonal: number,
  ): Promise<{ isSoft: boolean; loose?: number }> {
    const job = await this.withoutBorder(given);
    const pivoted = job.method === 'lu' ? 'lu' : 'ldlt';
    // Past a limit point every tangent is indefinite.
    const first = this.negativePivots > 0 ? pivoted : job.method;
    if (this.symbolic?.pattern !== job.matrix.pattern || this.isHasty) {
      await this.analyse(job, 0);
    }
    const succeeds = async (method: FactorMethod): Promise<boolean> =>
      (await this.factoriseBy(job, method)) === undefined &&
      (this.factor as Factor).smallestPivotRatio > 1e-13;
    if ((await succeeds(first)) || (first !== pivoted && (await succeeds(pivoted)))) {
      return { isSoft: this.negativePivots > 0 };
    }
    addToDiagonal(job.matrix, singularShift * meanDiagonal);
    return { isSoft: true, loose: await this.factoriseBy(job, pivoted) };
  }

  /** Overwrites the loads with the solution. */
  async solve(loads: Float64Array): Promise<void> {
    if (this.factor === undefined) {
      throw new Error('The matrix has not been factorised.');
    }
    this.factor.solve(loads);
  }

  release(): void {
    this.dropFactor();
    this.zoning?.release();
  }

  /** Of the matrix last factorised. */
  describe(): string {
    const { ordering, factorEntries } = this.symbolic as Symbolic;
    const order = ordering === 'band' ? "in the mesh's own order" : 'ordered by nested dissection';
    const entries = `${withCommas(factorEntries)} ${factorEntries === 1 ? 'entry' : 'entries'}`;
    return `${order}, with ${entries} in the factor`;
  }

  private async withoutBorder({ border, ...job }: FactorJob): Promise<FactorJob> {
    if (border === undefined) {
      return job;
    }
    if (!this.filling?.fits(job.matrix.pattern, border)) {
      this.filling = new BorderFilling(job.matrix.pattern, border);
    }
    const steps = this.filling.fill(job.matrix, border);
    return { ...job, matrix: await finishInTurns(steps, job.control.signal) };
  }

  private dropFactor(): void {
    this.factor?.release();
    this.factor = undefined;
  }

  private async analyse(job: FactorJob, negligibleFlops: number): Promise<void> {
    const { matrix, positions, forecast, host, control } = job;
    this.release();
    this.symbolic = await analysePatternOnPool(matrix.pattern, positions, host, control, {
      negligibleFlops,
    });
    this.isHasty = negligibleFlops > 0 && this.symbolic.ordering === 'band';
    this.zoning = forecast && new Zoning(this.symbolic);
  }

  /** Answers the equation whose pivot failed. */
  private async factoriseBy(job: FactorJob, method: FactorMethod): Promise<number | undefined> {
    const { matrix, forecast, host, control } = job;
    this.dropFactor();
    this.method = method;
    try {
      this.factor =
        forecast && (await this.zoning?.factorise(matrix, forecast, host, control, method));
      this.factor ??= await factorise(this.symbolic as Symbolic, matrix, host, control, method);
      return undefined;
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) {
        throw error;
      }
      return error.equation;
    }
  }

  /**
   * Rounding can leave a small positive pivot in place of a zero. Inverse iteration then finds the
   * softest shape, and its energy tells a mechanism from a slender body.
   */
  private findEnergylessEquation(matrix: BlockMatrix, factor: Factor): number | undefined {
    if (this.method !== 'cholesky' || !(factor.smallestPivotRatio < suspectPivotRatio)) {
      return undefined;
    }
    const diagonal = diagonalOf(matrix);
    const shape = new Float64Array(diagonal.length);
    shape[factor.smallestPivotEquation] = 1;
    let diagonalEnergy = 1;
    for (let pass = 0; pass < 2; pass++) {
      shape.set(shape.map((value, i) => (diagonal[i] * value) / Math.sqrt(diagonalEnergy)));
      factor.solve(shape);
      diagonalEnergy = shape.reduce((sum, value, i) => sum + diagonal[i] * value ** 2, 0);
    }
    const forces = new Float64Array(shape.length);
    multiply(matrix, shape, forces);
    const energy = shape.reduce((sum, value, i) => sum + value * forces[i], 0);
    if (energy > roundingEnergyRatio * diagonalEnergy) {
      return undefined;
    }
    return placeOfLargest(shape);
  }
}

function addToDiagonal({ pattern, values, upper }: BlockMatrix, amount: number): void {
  const { groupCount, groupStart, columnStart, valueStart } = pattern;
  for (const own of upper === undefined ? [values] : [values, upper]) {
    for (let group = 0; group < groupCount; group++) {
      const size = groupStart[group + 1] - groupStart[group];
      for (let i = 0; i < size; i++) {
        own[valueStart[columnStart[group]] + i * (size + 1)] += amount;
      }
    }
  }
}
