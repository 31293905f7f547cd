import { dotProduct } from '../base/vectors.ts';

type Solve = (residual: Float64Array) => Promise<Float64Array>;

/** Makes corrections from residuals with one factor, and may learn from those that were applied. */
export interface Corrector {
  next(residual: Float64Array): Promise<Float64Array>;
  /** Told what multiple of the last correction was applied. */
  applied(length: number): void;
}

/** y += factor x. */
export function addMultiple(y: Float64Array, factor: number, x: Float64Array): void {
  for (let at = 0; at < y.length; at++) {
    y[at] += factor * x[at];
  }
}

export function plainCorrector(solve: Solve): Corrector {
  return { next: solve, applied: () => undefined };
}

/** Relaxation by Aitken's factor, in Irons and Tuck's form. */
export function aitkenCorrector(solve: Solve): Corrector {
  let factor = 1;
  let previous: Float64Array | undefined;
  return {
    async next(residual): Promise<Float64Array> {
      const plain = await solve(residual);
      if (previous !== undefined) {
        const change = plain.slice();
        addMultiple(change, -1, previous);
        const wanted = (-factor * dotProduct(previous, change)) / dotProduct(change, change);
        factor = Number.isFinite(wanted) ? Math.min(Math.max(wanted, 0.1), 20) : 1;
      }
      previous = plain;
      return plain.map((value) => factor * value);
    },
    applied: () => undefined,
  };
}

/** More pairs than this cost more than they help. The oldest is then dropped. */
const pairLimit = 40;

/** The BFGS update of the inverse, applied by the two-loop recursion and never formed. */
export function bfgsCorrector(solve: Solve): Corrector {
  const pairs: { step: Float64Array; drop: Float64Array; curvature: number }[] = [];
  let last: { step: Float64Array; drop: Float64Array } | undefined;
  return {
    async next(residual): Promise<Float64Array> {
      if (last !== undefined) {
        addMultiple(last.drop, -1, residual);
        const curvature = dotProduct(last.step, last.drop);
        if (curvature > 0 && pairs.push({ ...last, curvature }) > pairLimit) {
          pairs.shift();
        }
      }
      const left = residual.slice();
      const shares = pairs.toReversed().map(({ step, drop, curvature }) => {
        const share = dotProduct(step, left) / curvature;
        addMultiple(left, -share, drop);
        return share;
      });
      const correction = await solve(left);
      for (const { step, drop, curvature } of pairs) {
        const share = (shares.pop() as number) - dotProduct(drop, correction) / curvature;
        addMultiple(correction, share, step);
      }
      last = { step: correction, drop: residual.slice() };
      return correction;
    },
    applied(length): void {
      last &&= { ...last, step: last.step.map((value) => length * value) };
    },
  };
}
