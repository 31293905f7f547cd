/** What one iteration of conjugate gradients found. */
export interface GradientStep {
  /** The multiple of the last direction in the new one, and the multiple of that in the answer. */
  readonly share: number;
  readonly length: number;
}

/** The least eigenvalue of the preconditioned matrix, from above: that of Lanczos's tridiagonal one. */
export function leastEigenvalue(steps: readonly GradientStep[]): number {
  const isBelowAll = (value: number): boolean => {
    let pivot = 1;
    return steps.every(({ share, length }, at) => {
      const carried = at === 0 ? 0 : share / steps[at - 1].length;
      const coupling = at === 0 ? 0 : carried / steps[at - 1].length;
      pivot = 1 / length + carried - value - coupling / pivot;
      return pivot > 0;
    });
  };
  let value = 1;
  while (value > Number.EPSILON && !isBelowAll(value)) {
    value *= 0.8;
  }
  return value;
}
