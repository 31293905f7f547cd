import type { Host, WorkControl } from '../base/host.ts';
import { largestMagnitude } from '../base/vectors.ts';
import { counted } from '../base/wording.ts';
import type { Assembly } from '../discrete/assembly.ts';
import type { Contacting } from '../discrete/contacting.ts';
import type { Elimination } from '../discrete/elimination.ts';
import type { Equations } from '../discrete/equations.ts';
import { diagonalOf } from '../linalg/block-pattern.ts';
import { isSymmetric } from '../linalg/direct-solver.ts';
import { DirectSolution, type FactorJob } from './direct-solution.ts';
import type { IterativeSolution } from './iterative-solution.ts';
import { LinkedEquations, type EquationOptions, type Held } from './linked-equations.ts';
import type { Problem } from './problem.ts';

/** What the iterative solver leaves of the error, unless less will do. */
const fullAccuracy = 1e-10;
/** A new matrix costs the iterative solver about as much as this many corrections. */
const correctionsPerPreparation = 4;

/** The equations of the independent unknowns under one set of constraints, and their solver. */
export class TangentSystem {
  readonly links: LinkedEquations;
  /** Whether nothing but contact is nonlinear. */
  readonly hasLinearBodies: boolean;
  /** These three are of the matrix last factorised. The summed sizes of its diagonal entries. */
  diagonalSum = 0;
  /** Before any unknowns are eliminated. */
  largestDiagonal = 0;
  /** Whether it was singular or indefinite. */
  isSoft = false;
  private readonly direct: DirectSolution;
  private readonly iterative?: IterativeSolution;
  /** Whether the iterative solver holds the matrix, which then has no factor. */
  isIterated = false;
  /** Whether that solver found a negative eigenvalue, where no factor fits to count them. */
  private isIndefinite = false;
  private job?: FactorJob;
  /** Those that the factor was made for. */
  private equations: Equations;
  private readonly multiplierCount: number;
  /** There are none unless they are all that changes the matrix. */
  private readonly loneContacts: readonly Contacting[];

  constructor(
    problem: Pick<Problem, 'layout' | 'contributions'>,
    held: Held,
    options: EquationOptions = {},
    iterative?: IterativeSolution,
  ) {
    this.links = new LinkedEquations(problem, held, options);
    this.iterative = iterative;
    this.equations = this.links.equations;
    this.multiplierCount = problem.contributions.reduce((sum, { contact }) => {
      const { ownerCount = 0, componentCount = 0 } = contact?.multipliers ?? {};
      return sum + ownerCount * componentCount;
    }, 0);
    this.direct = new DirectSolution(this.multiplierCount);
    this.hasLinearBodies =
      !options.isLarge &&
      held.linkage.springs.linear &&
      problem.contributions.every((own) => own.linear || own.contact);
    this.loneContacts =
      this.hasLinearBodies && this.multiplierCount === 0
        ? problem.contributions.flatMap(({ contact }) => contact ?? [])
        : [];
  }

  get assembly(): Assembly {
    return this.links.assembly;
  }

  get elimination(): Elimination {
    return this.links.elimination;
  }

  get isFactorised(): boolean {
    return this.isIterated || this.direct.factor !== undefined;
  }

  /** Beyond those that multipliers bring. */
  get negativePivots(): number {
    return this.isIndefinite ? 1 : this.direct.negativePivots;
  }

  get isUnsymmetricOrSoft(): boolean {
    return this.isSoft || (this.job?.method ?? 'cholesky') !== 'cholesky';
  }

  /** About how many iterations cost as much as a new factor. */
  get iterationsPerFactorisation(): number {
    return this.isIterated ? correctionsPerPreparation : this.direct.iterationsPerFactorisation;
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

  /**
   * Prepares a solver for the assembled matrix. If it is singular beyond help, or with `mustBeStiff`
   * not positive definite, answers an unknown that is not held.
   */
  async factorise(
    host: Host,
    control: WorkControl,
    mustBeStiff = true,
  ): Promise<number | undefined> {
    const { direct, iterative } = this;
    const job = await this.reduce(host, control);
    const verdict =
      direct.negativePivots > 0
        ? undefined
        : await iterative?.prepare(job, this.equations, mustBeStiff);
    this.isIterated = verdict?.is === 'ready';
    this.isIndefinite = verdict?.is === 'indefinite';
    this.isSoft = this.isIndefinite || verdict?.is === 'limp';
    if (verdict === undefined || verdict.is === 'declined') {
      return this.unknownOf(
        await (mustBeStiff ? direct.factorise(job) : this.factoriseAnyway(job)),
      );
    }
    direct.release();
    return this.isSoft ? this.unknownOf(verdict.is === 'limp' ? verdict.equation : 0) : undefined;
  }

  /**
   * The correction of all unknowns that removes a residual, which it overwrites. `accuracy` is the
   * relative error that will do.
   */
  async solve(residual: Float64Array, accuracy = fullAccuracy): Promise<Float64Array> {
    const { equationOfUnknown, count } = this.equations;
    this.elimination.transfer(residual);
    const free = new Float64Array(count);
    for (let unknown = 0; unknown < residual.length; unknown++) {
      if (equationOfUnknown[unknown] >= 0) {
        free[equationOfUnknown[unknown]] = residual[unknown];
      }
    }
    const job = this.job as FactorJob;
    if (this.isIterated && !(await this.iterative?.solve(free, accuracy, job))) {
      this.isIterated = false;
      await this.factoriseAnyway(job);
    }
    if (!this.isIterated) {
      await this.direct.solve(free);
    }
    for (let unknown = 0; unknown < residual.length; unknown++) {
      residual[unknown] = equationOfUnknown[unknown] < 0 ? 0 : free[equationOfUnknown[unknown]];
    }
    this.elimination.complete(residual, true);
    return residual;
  }

  release(): void {
    this.direct.release();
    this.iterative?.release();
    this.isIterated = this.isIndefinite = false;
  }

  /** For the log, once it is factorised. */
  describe(): string {
    const solver = (this.isIterated && this.iterative) || this.direct;
    return `${counted(this.equations.count, 'equation')}, ${solver.describe()}`;
  }

  /** Makes the matrix of the independent unknowns. */
  private async reduce(host: Host, control: WorkControl): Promise<FactorJob> {
    const { matrix, border } = await this.links.reduce(control.signal);
    this.equations = this.links.equations;
    const diagonal = diagonalOf(matrix);
    this.diagonalSum = diagonal.reduce((sum, entry) => sum + Math.abs(entry), 0);
    this.largestDiagonal = largestMagnitude(this.links.unreducedDiagonal ?? diagonal);
    const symmetric = this.multiplierCount > 0 ? 'ldlt' : 'cholesky';
    const method = matrix.upper !== undefined && !isSymmetric(matrix, 1e-12) ? 'lu' : symmetric;
    const forecast =
      this.loneContacts.length > 0 ? (): Float64Array => this.gapsOfGroups() : undefined;
    this.job = {
      matrix,
      border,
      positions: this.equations.groupPositions,
      method,
      forecast,
      host,
      control,
    };
    return this.job;
  }

  private gapsOfGroups(): Float64Array {
    const { groupOfOwner, groupStart } = this.equations;
    const gaps = new Float64Array(groupStart.length - 1).fill(Infinity);
    for (const contact of this.loneContacts) {
      contact.forEachGap((owner, gap) => {
        const group = groupOfOwner[owner];
        if (group >= 0) {
          gaps[group] = Math.min(gaps[group], gap);
        }
      });
    }
    return gaps;
  }

  private async factoriseAnyway(job: FactorJob): Promise<number | undefined> {
    const meanDiagonal = this.diagonalSum / this.equations.count;
    const { isSoft, loose } = await this.direct.factoriseAnyway(job, meanDiagonal);
    this.isSoft = isSoft;
    return loose;
  }

  private unknownOf(equation: number | undefined): number | undefined {
    return equation === undefined ? undefined : this.equations.equationOfUnknown.indexOf(equation);
  }
}
