// What the log says of the contacts at the end of a step.
import { unitSymbol, type Dimension, type UnitSystem } from '../base/units.ts';
import { counted, shortNumber } from '../base/wording.ts';
import { coarseZoneWarning, overlapName, type ContactResult } from '../discrete/contact-fields.ts';
import type { Balance } from '../discrete/snapshot.ts';
import type { StageRun } from './stage-run.ts';

/** Of the steps after these, only the last gets notes. */
const mostSteps = 20;

function totalsInWords(result: ContactResult, { scope }: Balance, units: UnitSystem): string {
  const { name, force, pressure, penetration } = result;
  const { open, stick, slip } = result.points;
  // Round a ring, radial forces cancel.
  const resultant = scope === 'revolution' ? Math.abs(force[1]) : Math.hypot(...force);
  const text = (value: number, dimension: Dimension): string =>
    `${shortNumber(value)} ${unitSymbol(dimension, units)}`.trimEnd();
  return stick + slip === 0
    ? `Contact "${name}" ends open.`
    : `Contact "${name}" ends with a force of ${text(resultant, 'force')}, a peak ` +
        `pressure of ${text(pressure, 'stress')} and a ${overlapName(result)} of ${text(penetration, 'length')}. ` +
        `Of ${counted(open + stick + slip, 'point')}, ${stick} stick and ${slip} slip.`;
}

/** The step's last increment must be committed. */
export function logContacts(run: StageRun, balance: Balance | undefined): void {
  const { problem, stage, marks, trial } = run;
  const endsRun = stage === problem.stages.at(-1);
  for (const { name, pressure, peakPressure } of trial.contacts) {
    const result = balance?.contacts?.find((own) => own.name === name);
    if (balance && result && (marks.step <= mostSteps || endsRun)) {
      run.say('note', totalsInWords(result, balance, problem.units));
    }
    // What is left after unloading decides nothing.
    if (result?.isCoarse && pressure > peakPressure / 2) {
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
