import type { BoltResult, Trace } from '../discrete/snapshot.ts';
import type { TrialState } from './trial-state.ts';

/** The internal force on an adjustment is the tension in its shank. */
export function boltResults({ problem, unknowns, forces }: TrialState): BoltResult[] {
  return problem.bolts.map(({ name, unknown, area }) => ({
    name,
    force: forces[unknown],
    adjustment: unknowns[unknown],
    area,
  }));
}

export function boltTraces(trial: TrialState): Trace[] {
  return boltResults(trial).map((result, at) => {
    const { type, amount } = trial.problem.bolts[at].preload;
    const { name, force, adjustment } = result;
    const factor = amount === 0 ? 0 : result[type] / amount;
    return { name, of: 'bolt', factor, force, displacement: adjustment };
  });
}
