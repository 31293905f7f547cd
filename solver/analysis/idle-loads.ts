import type { Fault } from '../base/errors.ts';
import { shortNumber } from '../base/wording.ts';
import type { ConstraintAction } from './constraint-forces.ts';
import type { StageRun } from './stage-run.ts';

/**
 * Shares of the force with which the contacts press. Their normals are not quite true, and leave a
 * support that should be idle a little to carry.
 */
const noticedShare = 1e-3;
const allowedShare = 1e-2;

/**
 * Looks at the supports that were added against motions which frictionless contact leaves. Warns of
 * one that carries a little, and answers a fault for one that carries more.
 */
export function checkIdleHolds(run: StageRun, actions: readonly ConstraintAction[]): Fault[] {
  const { trial, marks, stage } = run;
  return actions
    .filter(({ isIdle }) => isIdle)
    .flatMap(({ name, forces }) => {
      const pressing = trial.contacts.reduce(
        (sum, own) => sum + (own.result()?.normalForce ?? 0),
        0,
      );
      const carried = forces.values().reduce((sum, force) => sum + Math.abs(force), 0);
      const share = carried / Math.max(pressing, 1e-3 * marks.forceScale);
      const text =
        `The support that was added as ${name} carries ${shortNumber(carried)}, while the ` +
        `contacts press with ${shortNumber(pressing)}.`;
      const remedy = 'Give the contact friction, or add a support of your own.';
      if (share > allowedShare) {
        const message = `Step "${stage.name}" cannot be solved: the loads drive a motion that nothing stops. ${text}`;
        return { code: 'unrestrained-part', message, remedy, at: { path: stage.path } };
      }
      if (share > noticedShare) {
        run.warn(`${text} If a load drives that motion, a real part would move. ${remedy}`);
      }
      return [];
    });
}
