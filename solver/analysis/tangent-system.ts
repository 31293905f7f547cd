import type { Host, WorkControl } from '../base/host.ts';
import { largestMagnitude } from '../base/vectors.ts';
import { counted } from '../base/wording.ts';
import type { Assembly } from '../discrete/assembly.ts';
import type { Elimination } from '../discrete/elimination.ts';
import type { Equations } from '../discrete/equations.ts';
import type { BlockMatrix, BlockPattern } from '../linalg/block-matrix.ts';
import { diagonalOf, multiply } from '../linalg/block-pattern.ts';
import {
  analysePatternOnPool,
  factorise,
  isSymmetric,
  SingularMatrixError,
  type Factor,
  type FactorMethod,
  type Symbolic,
} from '../linalg/direct-solver.ts';
import { LinkedEquations, type EquationOptions, type Held } from './linked-equations.ts';
import type { Problem } from './problem.ts';

/** A pivot this small beside its diagonal entry belongs to a mechanism or to a very slender body. */
const suspectPivotRatio = 1e-7;
/** A shape with less energy than this, beside that of the diagonal alone, has none but rounding. */
const roundingEnergyRatio = 2e-15;

/** This share of its diagonal is added to a tangent that is singular. */
const singularShift = 1e-9;

/** The equations of the independent unknowns under one set of constraints, and their factor. */
export class TangentSystem {
  readonly links: LinkedEquations;
  /** These three are of the matrix last factorised. The summed sizes of its diagonal entries. */
  diagonalSum = 0;
  /** Whether it was singular or indefinite. */
  isSoft = false;
  private method: FactorMethod = 'cholesky';
  private matrix: BlockMatrix;
  private symbolic?: Symbolic;
  private factor?: Factor;
  /** Those that the factor was made for. */
  private equations: Equations;
  private readonly multiplierCount: number;

  constructor(
    problem: Pick<Problem, 'layout' | 'contributions'>,
    held: Held,
    options: EquationOptions = {},
  ) {
    this.links = new LinkedEquations(problem, held, options);
    this.matrix = this.links.assembly.matrix;
    this.equations = this.links.equations;
    this.multiplierCount = problem.contributions.reduce((sum, { contact }) => {
      const { ownerCount = 0, componentCount = 0 } = contact?.multipliers ?? {};
      return sum + ownerCount * componentCount;
    }, 0);
  }

  get assembly(): Assembly {
    return this.links.assembly;
  }

  get elimination(): Elimination {
    return this.links.elimination;
  }

  get isFactorised(): boolean {
    return this.factor !== undefined;
  }

  /** Beyond those that multipliers bring. */
  get negativePivots(): number {
    return Math.max((this.factor?.negativePivots ?? 0) - this.multiplierCount, 0);
  }

  get isUnsymmetricOrSoft(): boolean {
    return this.isSoft || this.method === 'lu' || this.multiplierCount > 0;
  }

  /** About how many iterations cost as much as a new factor. Were it timed, runs would differ. */
  get iterationsPerFactorisation(): number {
    const { flops = 0, factorEntries = 0 } = this.symbolic ?? {};
    return 4 + flops / (100 * factorEntries + 1);
  }

  fits(held: Held, options: EquationOptions = {}): boolean {
    return this.links.fits(held, options);
  }

  /** Sets the dependent unknowns so that the rows have these values. It may drop the factor. */
  meetRows(unknowns: Float64Array, values: Float64Array): void {
    if (!this.links.meetRows(unknowns, values)) {
      this.release();
      this.equations = this.links.equations;
    }
  }

  /** An unknown that is loaded, though no stiffness reaches it. */
  findUnresistedLoad(unknowns: Int32Array, forces: Float64Array): number | undefined {
    const { equationOfUnknown } = this.equations;
    const isUnresisted = (at: number): boolean => this.links.isUnresisted(at);
    if (!unknowns.some(isUnresisted)) {
      return undefined;
    }
    const moved = new Float64Array(equationOfUnknown.length);
    unknowns.forEach((unknown, at) => (moved[unknown] = forces[at]));
    this.elimination.transfer(moved);
    const rounding = 1e-9 * largestMagnitude(forces);
    const unknown = moved.findIndex((load, at) => Math.abs(load) > rounding && isUnresisted(at));
    return unknown < 0 ? undefined : unknown;
  }

  /** Moves forces onto the unknowns that have equations, and drops what the supports take. */
  restrict(forces: Float64Array): void {
    const { equationOfUnknown } = this.equations;
    this.elimination.transfer(forces);
    for (let unknown = 0; unknown < forces.length; unknown++) {
      forces[unknown] = equationOfUnknown[unknown] < 0 ? 0 : forces[unknown];
    }
  }

  /** Factorises a matrix that should be stiff. If it is not, answers an unknown that is not held. */
  async factorise(host: Host, control: WorkControl): Promise<number | undefined> {
    const equation = await this.factoriseBy(await this.reduce(host, control), host, control);
    this.isSoft = false;
    return this.unknownOf(equation ?? this.findEnergylessEquation(this.factor as Factor));
  }

  /**
   * Factorises a tangent, which may be indefinite. One that is singular, as in free plastic flow, is
   * stiffened a little. If even that fails, answers an unknown that is not held.
   */
  async factoriseAnyway(host: Host, control: WorkControl): Promise<number | undefined> {
    const usual = await this.reduce(host, control);
    const pivoted = usual === 'lu' ? 'lu' : 'ldlt';
    // Past a limit point every tangent is indefinite.
    const first = this.negativePivots > 0 ? pivoted : usual;
    const succeeds = async (method: FactorMethod): Promise<boolean> =>
      (await this.factoriseBy(method, host, control)) === undefined &&
      (this.factor as Factor).smallestPivotRatio > 1e-13;
    if ((await succeeds(first)) || (first !== pivoted && (await succeeds(pivoted)))) {
      this.isSoft = this.negativePivots > 0;
      return undefined;
    }
    this.isSoft = true;
    addToDiagonal(this.matrix, (singularShift * this.diagonalSum) / this.equations.count);
    return this.unknownOf(await this.factoriseBy(pivoted, host, control));
  }

  /** The correction of all unknowns that removes a residual, which it overwrites. */
  async solve(residual: Float64Array): Promise<Float64Array> {
    const { equationOfUnknown, count } = this.equations;
    if (this.factor === undefined) {
      throw new Error('The matrix has not been factorised.');
    }
    this.elimination.transfer(residual);
    const free = new Float64Array(count);
    equationOfUnknown.forEach((equation, unknown) => {
      if (equation >= 0) {
        free[equation] = residual[unknown];
      }
    });
    this.factor.solve(free);
    equationOfUnknown.forEach((equation, unknown) => {
      residual[unknown] = equation < 0 ? 0 : free[equation];
    });
    this.elimination.complete(residual, true);
    return residual;
  }

  release(): void {
    this.factor?.release();
    this.factor = undefined;
  }

  /** For the log. */
  describe(): string {
    const size = counted(this.equations.count, 'equation');
    if (this.symbolic === undefined) {
      return size;
    }
    const { ordering, factorEntries } = this.symbolic;
    const order = ordering === 'band' ? "in the mesh's own order" : 'ordered by nested dissection';
    const entries = `${factorEntries.toLocaleString('en-US')} ${factorEntries === 1 ? 'entry' : 'entries'}`;
    return `${size}, ${order}, with ${entries} in the factor`;
  }

  /** Makes the matrix of the independent unknowns, and answers the cheapest method that may fit. */
  private async reduce(host: Host, control: WorkControl): Promise<FactorMethod> {
    const reduced = this.links.reduce();
    // Rows that bend give a new matrix every time, which nearly always has the old pattern.
    const known = this.symbolic?.pattern;
    const isKnown = known !== undefined && isSamePattern(known, reduced.pattern);
    const matrix = isKnown ? { ...reduced, pattern: known } : reduced;
    this.matrix = matrix;
    this.equations = this.links.equations;
    this.diagonalSum = diagonalOf(matrix).reduce((sum, entry) => sum + Math.abs(entry), 0);
    if (!isKnown) {
      const { groupPositions } = this.equations;
      this.symbolic = await analysePatternOnPool(matrix.pattern, groupPositions, host, control);
    }
    const symmetric = this.multiplierCount > 0 ? 'ldlt' : 'cholesky';
    return matrix.upper !== undefined && !isSymmetric(matrix, 1e-12) ? 'lu' : symmetric;
  }

  /** Answers the equation whose pivot failed. */
  private async factoriseBy(
    method: FactorMethod,
    host: Host,
    control: WorkControl,
  ): Promise<number | undefined> {
    this.release();
    this.method = method;
    try {
      this.factor = await factorise(this.symbolic as Symbolic, this.matrix, host, control, method);
      return undefined;
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) {
        throw error;
      }
      return error.equation;
    }
  }

  private unknownOf(equation: number | undefined): number | undefined {
    return equation === undefined ? undefined : this.equations.equationOfUnknown.indexOf(equation);
  }

  /**
   * Rounding can leave a small positive pivot in place of a zero. Inverse iteration then finds the
   * softest shape, and its energy tells a mechanism from a slender body.
   */
  private findEnergylessEquation(factor: Factor): number | undefined {
    if (this.method !== 'cholesky' || !(factor.smallestPivotRatio < suspectPivotRatio)) {
      return undefined;
    }
    const diagonal = diagonalOf(this.matrix);
    const shape = new Float64Array(diagonal.length);
    shape[factor.smallestPivotEquation] = 1;
    let diagonalEnergy = 1;
    for (let pass = 0; pass < 2; pass++) {
      shape.set(shape.map((value, i) => (diagonal[i] * value) / Math.sqrt(diagonalEnergy)));
      factor.solve(shape);
      diagonalEnergy = shape.reduce((sum, value, i) => sum + diagonal[i] * value ** 2, 0);
    }
    const forces = new Float64Array(shape.length);
    multiply(this.matrix, shape, forces);
    const energy = shape.reduce((sum, value, i) => sum + value * forces[i], 0);
    if (energy > roundingEnergyRatio * diagonalEnergy) {
      return undefined;
    }
    return shape.reduce((top, value, i) => (Math.abs(value) > Math.abs(shape[top]) ? i : top), 0);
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

function isSamePattern(first: BlockPattern, second: BlockPattern): boolean {
  const isSame = (key: 'groupStart' | 'columnStart' | 'rowGroups'): boolean =>
    first[key].length === second[key].length &&
    first[key].every((own, at) => own === second[key][at]);
  return first === second || (isSame('groupStart') && isSame('columnStart') && isSame('rowGroups'));
}
