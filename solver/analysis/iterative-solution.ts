import type { Host, WorkControl } from '../base/host.ts';
import { counted } from '../base/wording.ts';
import type { Equations } from '../discrete/equations.ts';
import type { BlockMatrix } from '../linalg/block-matrix.ts';
import type { FactorMethod } from '../linalg/factor.ts';
import { MultigridSolver, type Setback } from '../linalg/multigrid/multigrid-solver.ts';
import { ConvergenceError } from './convergence-error.ts';
import { matrixGeometry } from './matrix-geometry.ts';
import type { Problem } from './problem.ts';

/** With `loose`, the matrix has no solver. `equation` is one without stiffness, or else any. */
export type Verdict =
  { readonly is: 'ready' | 'declined' } | { readonly is: 'loose'; readonly equation: number };

/** The digits of the proof that a matrix is stiff, and of one solution with its check. */
const digitsOfJob = 18;
/** Iterations for a digit: where the model asks for this solver, and where no other has room. */
const demandedPatience = 60;
const lastResortPatience = 400;

const reasons: Record<Setback['cause'], string> = {
  stalled:
    'the iterative solver stalled, as it does on thin parts, stretched cells, nearly incompressible ' +
    'material and stiff contact',
  indefinite: 'the iterative solver met a matrix that is not positive definite',
  limp: 'the iterative solver met a matrix that is singular',
  'too-large': "the iterative solver's matrices take more than the 4 GB that it can address",
};

/** The iterative solver over a whole run: it serves each matrix that it can, and says when it cannot. */
export class IterativeSolution {
  private readonly problem: Problem;
  private readonly host: Host;
  private readonly control: WorkControl;
  private readonly say: (note: string) => void;
  private readonly said = new Set<string>();
  private solver?: MultigridSolver;
  private isGivenUp: boolean;

  constructor(problem: Problem, host: Host, control: WorkControl, say: (note: string) => void) {
    this.problem = problem;
    this.host = host;
    this.control = control;
    this.say = say;
    this.isGivenUp = problem.solver.solver === 'direct';
  }

  /** `method` is the cheapest factorisation that may fit. A matrix that is `declined` needs one. */
  async prepare(
    matrix: BlockMatrix,
    equations: Equations,
    method: FactorMethod,
    mustBeStiff: boolean,
  ): Promise<Verdict> {
    const { obstacle, factorFits } = this.problem.solver;
    if (obstacle !== undefined) {
      this.sayOnce(`the direct solver is used in place of the iterative one, since ${obstacle}`);
    }
    if (this.isGivenUp || equations.count === 0) {
      return { is: 'declined' };
    }
    const setback: Setback | undefined =
      method === 'cholesky'
        ? await this.solverFor(matrix, equations).prepare(matrix, this.control)
        : { cause: 'indefinite' };
    if (setback === undefined) {
      return { is: 'ready' };
    }
    const equation = setback.cause === 'limp' ? setback.equation : undefined;
    if (equation !== undefined && mustBeStiff) {
      return { is: 'loose', equation };
    }
    // A shorter increment may have a better tangent.
    if (!factorFits && !mustBeStiff && isPassing(setback)) {
      this.sayOnce(`${reasons[setback.cause]}, and ${this.lackOfRoom()}`);
      return { is: 'loose', equation: equation ?? 0 };
    }
    this.giveWay(setback);
    return { is: 'declined' };
  }

  /**
   * Overwrites the loads with the solution. If it answers false instead, `matrix` again has the
   * values that were prepared, and must be factorised.
   */
  async solve(loads: Float64Array, accuracy: number, matrix: BlockMatrix): Promise<boolean> {
    const solver = this.solver as MultigridSolver;
    const { isDemanded, factorFits, iterationsPerFactor } = this.problem.solver;
    const isOverused = !isDemanded && factorFits && solver.iterations > iterationsPerFactor;
    const setback = isOverused ? undefined : await solver.solve(loads, accuracy, this.control);
    if (!isOverused && setback === undefined) {
      return true;
    }
    await solver.restore(matrix, this.control);
    if (setback === undefined) {
      this.sayOnce('one matrix serves so many solutions that the direct solver took over');
      this.isGivenUp = true;
      this.release();
    } else {
      this.giveWay(setback);
    }
    return false;
  }

  /** Of the matrix that is ready. */
  describe(): string {
    const { levelSizes, iterationsPerDigit } = this.solver as MultigridSolver;
    return (
      `solved iteratively, by multigrid on ${counted(levelSizes.length, 'level')} ` +
      `with ${iterationsPerDigit.toFixed(1)} iterations for each digit`
    );
  }

  release(): void {
    this.solver?.release();
    this.solver = undefined;
  }

  private solverFor({ pattern }: BlockMatrix, equations: Equations): MultigridSolver {
    if (this.solver?.pattern !== pattern) {
      const { isDemanded, factorFits, iterationsPerFactor } = this.problem.solver;
      const least = factorFits ? (isDemanded ? demandedPatience : 0) : lastResortPatience;
      const patience = Math.max(iterationsPerFactor / digitsOfJob, least);
      const geometry = matrixGeometry(this.problem, equations);
      this.release();
      this.solver = new MultigridSolver(pattern, geometry, this.host, patience);
    }
    return this.solver;
  }

  private giveWay(setback: Setback): void {
    const reason = reasons[setback.cause];
    this.release();
    if (!this.problem.solver.factorFits) {
      throw new ConvergenceError({
        code: 'iteration-stalled',
        message: `The equations cannot be solved: ${reason}, and ${this.lackOfRoom()}.`,
        remedy:
          'Use a coarser mesh, one part of a symmetric structure, or a computer with more memory. ' +
          "Cells that are nearer to cubes, a lower Poisson's ratio and softer contact help the iteration.",
      });
    }
    this.isGivenUp = !isPassing(setback);
    this.sayOnce(`${reason}. The direct solver took over${this.isGivenUp ? '' : ' for that one'}`);
  }

  private lackOfRoom(): string {
    const gigabytes = Number((this.problem.solver.factorBytes / 1e9).toPrecision(2));
    return `there is no room for the direct solver's factor of ${gigabytes} GB`;
  }

  private sayOnce(note: string): void {
    if (!this.said.has(note)) {
      this.said.add(note);
      this.say(note);
    }
  }
}

/** Whether the next matrix may fare better. */
function isPassing({ cause }: Setback): boolean {
  return cause === 'indefinite' || cause === 'limp';
}
