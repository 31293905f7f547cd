// What the log says of the contacts at the end of a step.
import { counted, shortNumber } from '../base/wording.ts';
import { coarseZoneWarning, type ContactResult } from '../discrete/contact-fields.ts';
import type { Balance } from '../discrete/snapshot.ts';
import type { StageRun } from './stage-run.ts';

/** Of the steps after these, only the last gets notes. */
const mostSteps = 20;

function totalsInWords({ name, force, pressure, penetration, points }: ContactResult): string {
  const { open, stick, slip } = points;
  return stick + slip === 0
    ? `Contact "${name}" is open.`
    : `Contact "${name}" ends with a force of ${shortNumber(Math.hypot(...force))}, a peak pressure of ` +
        `${shortNumber(pressure)} and a penetration of ${shortNumber(penetration)}. ` +
        `Of ${counted(open + stick + slip, 'point')}, ${stick} stick and ${slip} slip.`;
}

/** The step's last increment must be committed. */
export function logContacts(run: StageRun, balance: Balance | undefined): void {
  const { problem, stage, marks, trial } = run;
  const endsRun = stage === problem.stages.at(-1);
  for (const { name, peakPressure } of trial.contacts) {
    const result = balance?.contacts?.find((own) => own.name === name);
    if (result !== undefined && (marks.step <= mostSteps || endsRun)) {
      run.say('note', totalsInWords(result));
    }
    // What is left after unloading decides nothing.
    if (result?.isCoarse && result.pressure > peakPressure / 2) {
      run.warn(coarseZoneWarning(result));
    }
    if (endsRun && peakPressure === 0 && problem.stages.some((own) => own.contacts.has(name))) {
      run.warn(
        `Contact "${name}" never carried any pressure. If its sides should meet, check their ` +
          'regions, the gap between them and the direction of the loads.',
      );
    }
  }
}
