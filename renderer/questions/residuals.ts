import type { IncrementPlace, IncrementRecord } from '../../main/app/bridge.ts';
import type { IterationReport } from '../../solver/base/host.ts';
import { compareMoments } from '../../solver/results/timeline.ts';

/** The residuals of one try at an increment. */
export interface Attempt extends IncrementPlace {
  readonly residuals: readonly number[];
  readonly isStored: boolean;
}

/** Attempts side by side along one axis, with a gap after each. */
export interface ResidualCurve {
  readonly x: number[];
  readonly y: number[];
  readonly attempts: Attempt[];
}

/** A residual of exactly 0 has no place on a logarithmic axis. */
const floor = 1e-17;

/** The stored increments, then the tries that have been heard of since the last of them. */
export function attemptsOf(
  increments: readonly IncrementRecord[],
  reports: readonly IterationReport[],
): Attempt[] {
  const last = increments.at(-1);
  const open: (Attempt & { residuals: number[] })[] = [];
  reports.forEach((report, k) => {
    if (last === undefined || compareMoments(report, last) > 0) {
      const { step, increment, iteration, residual } = report;
      const before = reports[k - 1];
      if (
        open.length === 0 ||
        iteration <= before.iteration ||
        compareMoments(report, before) !== 0
      ) {
        open.push({ step, increment, residuals: [], isStored: false });
      }
      open[open.length - 1].residuals.push(residual);
    }
  });
  const stored = increments.map(({ step, increment, progress }) => {
    return { step, increment, residuals: progress?.residuals ?? [], isStored: true };
  });
  return [...stored, ...open].filter(({ residuals }) => residuals.length > 0);
}

/** The stored attempts and the others, and where each begins. */
export function residualCurves(attempts: readonly Attempt[]): {
  stored: ResidualCurve;
  open: ResidualCurve;
  starts: number[];
} {
  const [stored, open] = [0, 1].map((): ResidualCurve => ({ x: [], y: [], attempts: [] }));
  let count = 0;
  const starts = attempts.map((attempt) => {
    const curve = attempt.isStored ? stored : open;
    const start = count;
    for (const [k, residual] of [...attempt.residuals, NaN].entries()) {
      curve.x.push(start + k);
      curve.y.push(Math.max(residual, floor));
      curve.attempts.push(attempt);
    }
    count += attempt.residuals.length;
    return start;
  });
  return { stored, open, starts };
}
