import type { IncrementRecord, RunRecord } from '../../main/app/bridge.ts';
import { shownSystem, type UnitSystem } from '../../solver/base/units.ts';
import { incrementIn } from '../../solver/results/in-units.ts';

/** The units in which this window shows results. It is no part of any project. */
class ShownUnits {
  /** Left out, each run is shown in its own. */
  wanted = $state<UnitSystem>();
}

export const shownUnits = new ShownUnits();

/** A record is replaced with every line of its log, and what hangs on its increments must stay. */
const converted = new WeakMap<object, { units: UnitSystem; value: object }>();

function remembered<T extends object>(stored: T, units: UnitSystem, convert: () => T): T {
  const known = converted.get(stored);
  const value = known?.units === units ? (known.value as T) : convert();
  converted.set(stored, { units, value });
  return value;
}

interface ShownRun extends RunRecord {
  readonly storedUnits?: UnitSystem;
}

/** The units in which a run was solved, which are those of its log. */
export function storedUnitsOf(run: ShownRun): UnitSystem {
  return run.storedUnits ?? run.units;
}

/** The run with its numbers, and its `units`, as they are shown. */
export function runAsShown(run: RunRecord): ShownRun {
  const change = { from: run.units, to: shownSystem(run.units, shownUnits.wanted) };
  if (change.from === change.to) {
    return run;
  }
  const shown = (increment: IncrementRecord): IncrementRecord =>
    remembered(increment, change.to, () => incrementIn(increment, change));
  const increments = remembered(run.increments, change.to, () => run.increments.map(shown));
  return { ...run, units: change.to, storedUnits: run.units, increments };
}
