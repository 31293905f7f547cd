import type { Host, WorkControl } from '../../base/host.ts';
import { largestMagnitude, placeOfLargest } from '../../base/vectors.ts';
import type { BlockMatrix, BlockPattern } from '../block-matrix.ts';
import type { Border } from '../border.ts';
import { Arena, ArenaFullError } from './arena.ts';
import { BorderTerms } from './border-terms.ts';
import { ConjugateGradients, digitsOf, type Course } from './conjugate-gradients.ts';
import { layOutFinest } from './finest-level.ts';
import { Hierarchy } from './hierarchy.ts';
import { leastEigenvalue } from './lanczos.ts';
import type { MatrixGeometry } from './nodes.ts';
import { SkewPart } from './skew-part.ts';

/** Why the iterative solver has no answer. */
export type Setback =
  | { readonly cause: 'stalled' | 'indefinite' | 'unsymmetric' | 'too-large' }
  /** `equation` moves most in a shape that has no stiffness. */
  | { readonly cause: 'limp'; readonly equation: number };

/**
 * Loads without a pattern, each of the size of its diagonal entry's root, have about 1 of weight in
 * any one shape. No iteration can lessen that in a shape whose stiffness is not positive.
 */
const provingWeight = 1e-7;

/** A skew part is given up on unless each of its corrections is this much smaller than the last. */
const slowestShrinking = 0.5;

/** Solves positive definite systems of one pattern, and finds out those that are not. */
export class MultigridSolver {
  readonly pattern: BlockPattern;
  /** These two are of the present matrix. */
  iterations = 0;
  iterationsPerDigit = 0;
  private readonly host: Host;
  private readonly geometry: MatrixGeometry;
  private readonly patience: number;
  private readonly arena: Arena;
  private hierarchy?: Hierarchy;
  private gradients?: ConjugateGradients;
  private skew?: SkewPart;
  /** The least eigenvalue of M⁻¹ A, which turns a residual into a bound on the error. */
  private leastEigenvalue = 1;

  /** `patience` is the number of iterations that a digit may take. */
  constructor(pattern: BlockPattern, geometry: MatrixGeometry, host: Host, patience: number) {
    this.pattern = pattern;
    this.host = host;
    this.geometry = geometry;
    this.patience = patience;
    this.arena = new Arena(host, 72 * pattern.rowGroups.length);
  }

  get levelCount(): number {
    return this.hierarchy?.levels.length ?? 0;
  }

  /**
   * Takes on a matrix, and proves it positive definite by solving for loads without a pattern. A
   * mechanism that the true loads leave alone would otherwise go unseen. Multigrid gets only the
   * symmetric part of a matrix that has `upper`.
   */
  async prepare(
    matrix: BlockMatrix,
    control: WorkControl = {},
    border?: Border,
  ): Promise<Setback | undefined> {
    const { arena, host, pattern, geometry } = this;
    this.iterations = 0;
    control.onProgress?.('Preparing multigrid', 0);
    this.skew = matrix.upper && new SkewPart(matrix);
    this.skew?.takeFrom(matrix);
    try {
      this.hierarchy ??= new Hierarchy(
        arena,
        host,
        await layOutFinest(arena, host.pool, pattern, geometry),
        geometry,
      );
      const flaw = await this.hierarchy.fill(matrix, control);
      if (flaw !== undefined) {
        return flaw.place === undefined ? { cause: 'indefinite' } : this.limpAt(flaw.place);
      }
      this.gradients ??= new ConjugateGradients(arena, host, this.hierarchy);
    } catch (error) {
      if (error instanceof ArenaFullError) {
        return { cause: 'too-large' };
      }
      throw error;
    } finally {
      this.skew?.giveTo(matrix);
    }
    const terms = border && new BorderTerms(border, this.hierarchy.finest.placeOfEquation);
    if (!(await this.gradients.takeBorder(terms, control))) {
      return { cause: 'indefinite' };
    }
    await this.gradients.loadWithNoise();
    const course = await this.iterate('Checking for mechanisms', () => provingWeight, control);
    this.leastEigenvalue = leastEigenvalue(course.steps);
    this.iterationsPerDigit = course.steps.length / Math.max(digitsOf(course), 1);
    return this.setbackOf(course);
  }

  /**
   * Overwrites the loads with the solution, unless there is a setback. `accuracy` bounds the error
   * beside the solution, both in the root of their energy.
   */
  async solve(
    loads: Float64Array,
    accuracy: number,
    control: WorkControl = {},
  ): Promise<Setback | undefined> {
    const { skew } = this;
    if (skew === undefined) {
      return this.solveSymmetric(loads, accuracy, control);
    }
    // With A = S + W, the solution is the sum of (−S⁻¹ W)ⁿ S⁻¹ b.
    const sum = new Float64Array(loads.length);
    let term: Float64Array = loads.slice();
    for (let wanted = accuracy, last = Infinity; wanted < 1; term = skew.multiplyTransposed(term)) {
      const setback = await this.solveSymmetric(term, wanted, control);
      const size = largestMagnitude(term);
      if (setback !== undefined || size > slowestShrinking * last) {
        return setback ?? { cause: 'unsymmetric' };
      }
      term.forEach((value, at) => (sum[at] += value));
      wanted = (accuracy * largestMagnitude(sum)) / size;
      last = size;
    }
    loads.set(sum);
    return undefined;
  }

  /** Gives a matrix the values of the one that was last prepared. */
  async restore(matrix: BlockMatrix, { signal }: WorkControl = {}): Promise<void> {
    await (this.hierarchy as Hierarchy).restore(matrix, signal);
    this.skew?.giveTo(matrix);
  }

  /** Hands its memory to the host's next solver, and is then unusable. */
  release(): void {
    this.hierarchy?.release();
    this.arena.release();
  }

  private async solveSymmetric(
    loads: Float64Array,
    accuracy: number,
    control: WorkControl,
  ): Promise<Setback | undefined> {
    const { placeOfEquation } = (this.hierarchy as Hierarchy).finest;
    const { answer, levels } = (this.gradients as ConjugateGradients).data;
    for (let equation = 0; equation < loads.length; equation++) {
      levels[0].loads[placeOfEquation[equation]] = loads[equation];
    }
    const share = this.leastEigenvalue * accuracy ** 2;
    const course = await this.iterate('Iterating', (energy) => share * energy, control);
    for (let equation = 0; course.end === 'converged' && equation < loads.length; equation++) {
      loads[equation] = answer[placeOfEquation[equation]];
    }
    return this.setbackOf(course);
  }

  private async iterate(
    stage: string,
    allowed: (energy: number) => number,
    control: WorkControl,
  ): Promise<Course> {
    const goal = { stage, allowed, patience: this.patience };
    const course = await (this.gradients as ConjugateGradients).solve(goal, control);
    this.iterations += course.steps.length + 1;
    return course;
  }

  private setbackOf({ end = 'stalled' }: Course): Setback | undefined {
    if (end !== 'limp') {
      return end === 'converged' ? undefined : { cause: end };
    }
    const { direction } = (this.gradients as ConjugateGradients).data;
    return this.limpAt(placeOfLargest(direction));
  }

  private limpAt(place: number): Setback {
    const { placeOfEquation } = (this.hierarchy as Hierarchy).finest;
    return { cause: 'limp', equation: placeOfEquation.indexOf(place) };
  }
}
