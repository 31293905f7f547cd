import type { Assembly } from '../discrete/assembly.ts';
import type { Evaluation } from '../discrete/contribution.ts';
import { multiply } from '../linalg/block-pattern.ts';

type Evaluate = (evaluation: Evaluation) => Promise<boolean>;

/** The matrix of the bodies, with room for one product. */
interface KeptMatrix {
  readonly assembly: Assembly;
  readonly values: Float64Array;
  /** By equation, of which links can make more than there are unknowns. */
  readonly motions: Float64Array;
  readonly changes: Float64Array;
  /** By unknown. */
  readonly forces: Float64Array;
}

function keep(assembly: Assembly): KeptMatrix {
  const { pattern, values } = assembly.matrix;
  const count = pattern.groupStart[pattern.groupCount];
  return {
    assembly,
    values: values.slice(),
    motions: new Float64Array(count),
    changes: new Float64Array(count),
    forces: new Float64Array(assembly.equationOfUnknown.length),
  };
}

/**
 * Stands in for bodies that are linear while only their contacts are not. It keeps their matrix, and
 * finds their forces from that, so that an iteration visits none of their cells.
 */
export class LinearBodies {
  private readonly evaluateCells: Evaluate;
  private kept?: KeptMatrix;
  /** A state that was evaluated under the present conditions. */
  private anchor?: { readonly unknowns: Float64Array; readonly forces: Float64Array };
  /** The forces of the last evaluation, if they came from the matrix. */
  private inferred?: Float64Array;

  /** `evaluateCells` evaluates those bodies themselves. */
  constructor(evaluateCells: Evaluate) {
    this.evaluateCells = evaluateCells;
  }

  /** The loads or the temperatures may have changed. */
  loseAnchor(): void {
    this.anchor = undefined;
  }

  /**
   * Writes their forces and their tangent, which must come first, into arrays that are cleared.
   * `isRepeated` says that the unknowns are those of the last call.
   */
  async evaluate(evaluation: Evaluation, isRepeated: boolean): Promise<boolean> {
    const { unknowns, forces, tangent } = evaluation;
    const isKept = tangent === undefined || tangent === this.kept?.assembly;
    const { kept, anchor } = this;
    if (!(isKept && kept && anchor)) {
      this.inferred = undefined;
    } else if (!(isRepeated && this.inferred)) {
      this.inferred = this.infer(kept, anchor, unknowns);
    }
    if (this.inferred !== undefined) {
      forces.set(this.inferred);
    } else if (
      await this.evaluateCells(isKept ? { ...evaluation, tangent: undefined } : evaluation)
    ) {
      this.anchor = { unknowns: unknowns.slice(), forces: forces.slice() };
    } else {
      return false;
    }
    if (!isKept) {
      this.kept = keep(tangent);
    } else if (tangent !== undefined && kept !== undefined) {
      tangent.matrix.values.set(kept.values);
      tangent.matrix.upper?.set(kept.values);
    }
    return true;
  }

  /** Brings the cells up to the last evaluation, and adds the forces on the supports. */
  async complete(evaluation: Evaluation): Promise<void> {
    const { inferred } = this;
    const { forces } = evaluation;
    if (inferred !== undefined) {
      inferred.forEach((force, at) => (forces[at] -= force));
      this.inferred = undefined;
      await this.evaluateCells(evaluation);
    }
  }

  /** The bodies are about to be evaluated in another way. */
  forget(): void {
    this.kept = this.anchor = this.inferred = undefined;
  }

  /** The matrix lacks the unknowns that are prescribed. They get no force, and must not have moved. */
  private infer(
    { assembly, values, motions, changes, forces }: KeptMatrix,
    anchor: NonNullable<LinearBodies['anchor']>,
    unknowns: Float64Array,
  ): Float64Array | undefined {
    const { equationOfUnknown, matrix } = assembly;
    const { pattern } = matrix;
    for (let at = 0; at < unknowns.length; at++) {
      if (equationOfUnknown[at] >= 0) {
        motions[equationOfUnknown[at]] = unknowns[at] - anchor.unknowns[at];
      } else if (unknowns[at] !== anchor.unknowns[at]) {
        return undefined;
      }
    }
    multiply({ pattern, values }, motions, changes);
    for (let at = 0; at < unknowns.length; at++) {
      forces[at] =
        equationOfUnknown[at] < 0 ? 0 : anchor.forces[at] + changes[equationOfUnknown[at]];
    }
    return forces;
  }
}
