/** A shape with less energy than this, beside that of the diagonal alone, has none but rounding. */
export const roundingEnergyRatio = 2e-15;

/** The matrix is singular to rounding or, for Cholesky's method, not positive definite. */
export class SingularMatrixError extends Error {
  /** An equation that lacks a pivot, in the caller's numbering. */
  readonly equation: number;

  constructor(equation: number) {
    super(`The matrix cannot be factorised: the pivot of equation ${equation} failed.`);
    this.name = 'SingularMatrixError';
    this.equation = equation;
  }
}
