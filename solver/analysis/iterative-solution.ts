import type { Host, WorkControl } from '../base/host.ts';
import { counted } from '../base/wording.ts';
import type { Equations } from '../discrete/equations.ts';
import { analysePatternOnPool } from '../linalg/direct-solver.ts';
import { MultigridSolver, type Setback } from '../linalg/multigrid/multigrid-solver.ts';
import { leastRoughShare } from '../linalg/solver-choice.ts';
import { ConvergenceError } from './convergence-error.ts';
import type { FactorJob } from './direct-solution.ts';
import { matrixGeometry } from './matrix-geometry.ts';
import type { Problem } from './problem.ts';

/** A matrix that is `declined` needs a factor. One that is `limp` or `indefinite` gets no solver. */
export type Verdict =
  | { readonly is: 'ready' | 'declined' | 'indefinite' }
  /** `equation` has no stiffness. */
  | { readonly is: 'limp'; readonly equation: number };

type Cause = Setback['cause'] | 'overused';

/** The digits of the proof that a matrix is stiff, and of one solution with its check. */
const digitsOfJob = 18;
/** Iterations for a digit: where the model asks for this solver, and where no other has room. */
const demandedPatience = 60;
const lastResortPatience = 400;
/** A matrix is factorised after all once its iterations have cost this many factors. */
const mostFactorsOfIterations = 2;

const reasons: Record<Cause, string> = {
  stalled:
    'the iterative solver stalled, as it does on thin parts, stretched cells, nearly incompressible ' +
    'material, penalty joints and stiff contact',
  indefinite: 'the iterative solver met a matrix that is not positive definite',
  limp: 'the iterative solver met a matrix that is singular',
  unsymmetric: 'the iterative solver met a matrix that is too far from symmetric',
  overused: 'one matrix serves so many solutions that a factor is cheaper than iterating',
  'too-large': "the iterative solver's matrices take more than the 4 GB that it can address",
};

/** The next matrix may fare better than one with these. */
const passingCauses: readonly Cause[] = ['indefinite', 'limp', 'overused'];

/** The iterative solver over a whole run: it serves each matrix that it can, and says when it cannot. */
export class IterativeSolution {
  private readonly problem: Problem;
  private readonly host: Host;
  private readonly control: WorkControl;
  private readonly say: (note: string) => void;
  private readonly said = new Set<string>();
  private solver?: MultigridSolver;
  private isGivenUp: boolean;
  /** Once the equations have been ordered. */
  private factorBytes?: number;

  constructor(problem: Problem, host: Host, control: WorkControl, say: (note: string) => void) {
    this.problem = problem;
    this.host = host;
    this.control = control;
    this.say = say;
    this.isGivenUp = problem.solver.solver === 'direct';
  }

  async prepare(job: FactorJob, equations: Equations, mustBeStiff: boolean): Promise<Verdict> {
    const { obstacle } = this.problem.solver;
    if (obstacle !== undefined) {
      this.sayOnce(`the direct solver is used in place of the iterative one, since ${obstacle}`);
    }
    if (this.isGivenUp || equations.count === 0) {
      return { is: 'declined' };
    }
    // A matrix that has proved symmetric needs no search for its skew part.
    const matrix = job.method === 'lu' ? job.matrix : { ...job.matrix, upper: undefined };
    const setback = await this.solverFor(job, equations).prepare(matrix, this.control, job.border);
    if (setback === undefined) {
      return { is: 'ready' };
    }
    if (setback.cause === 'limp' && mustBeStiff) {
      return { is: 'limp', equation: setback.equation };
    }
    // A border may hold what would buckle without it. Only a factor can then tell a stable state
    // from an unstable one, and either guess would give a wrong buckling load.
    const isSoft = job.border === undefined && passingCauses.includes(setback.cause);
    // A shorter increment may have a better tangent.
    if (!mustBeStiff && isSoft && !(await this.factorFits(job))) {
      this.sayOnce(this.withLackOfRoom(setback.cause));
      return setback.cause === 'limp'
        ? { is: 'limp', equation: setback.equation }
        : { is: 'indefinite' };
    }
    await this.giveWay(setback.cause, job);
    return { is: 'declined' };
  }

  /**
   * Overwrites the loads with the solution. If it answers false instead, the job's matrix again has
   * the values that were prepared, and must be factorised.
   */
  async solve(loads: Float64Array, accuracy: number, job: FactorJob): Promise<boolean> {
    const solver = this.solver as MultigridSolver;
    const { isDemanded, factorBytes, spareBytes, iterationsPerFactor } = this.problem.solver;
    const isCostly = solver.iterations > mostFactorsOfIterations * iterationsPerFactor;
    const cause =
      isCostly && !isDemanded && factorBytes <= spareBytes
        ? 'overused'
        : (await solver.solve(loads, accuracy, this.control))?.cause;
    if (cause !== undefined) {
      await solver.restore(job.matrix, this.control);
      await this.giveWay(cause, job);
    }
    return cause === undefined;
  }

  /** Of the matrix that is ready. */
  describe(): string {
    const { levelCount, iterationsPerDigit } = this.solver as MultigridSolver;
    return (
      `solved iteratively, by multigrid on ${counted(levelCount, 'level')} ` +
      `with ${iterationsPerDigit.toFixed(1)} iterations for each digit`
    );
  }

  release(): void {
    this.solver?.release();
    this.solver = undefined;
  }

  private solverFor({ matrix: { pattern } }: FactorJob, equations: Equations): MultigridSolver {
    if (this.solver?.pattern !== pattern) {
      const { isDemanded, factorBytes, spareBytes, iterationsPerFactor } = this.problem.solver;
      const wanted = isDemanded ? demandedPatience : 0;
      const least = factorBytes <= spareBytes ? wanted : lastResortPatience;
      const patience = Math.max(iterationsPerFactor / digitsOfJob, least);
      const geometry = matrixGeometry(this.problem, equations);
      this.release();
      this.solver = new MultigridSolver(pattern, geometry, this.host, patience);
    }
    return this.solver;
  }

  private async giveWay(cause: Cause, job: FactorJob): Promise<void> {
    this.release();
    if (!(await this.factorFits(job))) {
      throw new ConvergenceError({
        code: 'iteration-stalled',
        message: `The equations cannot be solved: ${this.withLackOfRoom(cause)}.`,
        remedy:
          'Use a coarser mesh, one part of a symmetric structure, or a computer with more memory. ' +
          "Cells nearer to cubes, a lower Poisson's ratio, exact joints and softer contact help the iteration.",
      });
    }
    this.isGivenUp = !passingCauses.includes(cause);
    this.sayOnce(
      `${reasons[cause]}. The direct solver took over${this.isGivenUp ? '' : ' for it'}`,
    );
  }

  /** The plan's size of the factor is rough, so a doubt is settled by ordering the equations. */
  private async factorFits({ matrix, positions, border }: FactorJob): Promise<boolean> {
    const { factorBytes, spareBytes } = this.problem.solver;
    if (!border && factorBytes > spareBytes && leastRoughShare * factorBytes <= spareBytes) {
      this.factorBytes ??= (
        await analysePatternOnPool(matrix.pattern, positions, this.host, this.control)
      ).factorBytes;
    }
    return (this.factorBytes ?? factorBytes) <= spareBytes;
  }

  private withLackOfRoom(cause: Cause): string {
    const gigabytes = (this.factorBytes ?? this.problem.solver.factorBytes) / 1e9;
    const size = `${Number(gigabytes.toPrecision(2))} GB`;
    return `${reasons[cause]}, and there is no room for the direct solver's factor of ${size}`;
  }

  private sayOnce(note: string): void {
    if (!this.said.has(note)) {
      this.said.add(note);
      this.say(note);
    }
  }
}
