import { targetOf } from '../../solver/analysis/stage.ts';
import { constraintKindOf } from '../../solver/constraints/index.ts';
import { isBolt } from '../../solver/loads/bolt-preload.ts';
import type { ModelDocument } from '../../solver/model/document.ts';
import { isHeatLoad, stepsOf } from '../../solver/model/stages.ts';
import { entryDescription } from '../editing/document-fields.ts';
import { freeAmong } from '../editing/entries.ts';
import { withValue } from '../editing/paths.ts';
import { redirectReferences } from '../editing/references.ts';
import { canLoad } from '../model/problems.ts';
import { entryOfColumn, settingBefore, settingOf, withSetting, type Setting } from './cells.ts';
import { columnsOf, isEntry, type Column } from './columns.ts';
import { callOf, singleKinds, startingStep } from './kinds.ts';
import { courseOf, temperaturesOf, type Overview } from './overview.ts';
import type { Row, SingleStep, Step } from './rows.ts';

export function newStage(document: ModelDocument, { path }: Row): Step {
  return startingStep(singleKinds[0], `Step ${Number(path.at(-1)) + 1}`, document);
}

export function newHold(document: ModelDocument): Step {
  return startingStep(singleKinds[1], 'Hold', document);
}

export function newCall(document: ModelDocument, history: string): Step {
  return startingStep(callOf(history), history, document);
}

/** Whether a column is that of a support which prescribes a motion. */
export function isDriven(document: ModelDocument, { kind, label }: Column): boolean {
  const entry = document.constraints.find(({ name }) => kind === 'supports' && name === label);
  return (
    entry !== undefined &&
    constraintKindOf(entry).role === 'support' &&
    canLoad(entry, entryDescription('constraints'))
  );
}

/** A step for `row` that takes forces and prescribed motions to 0. Temperatures and bolts stay. */
export function newUnloading(document: ModelDocument, row: Row): Step {
  const before = document.steps[row.owner.index - Number(row.inner === undefined)];
  return columnsOf(document).reduce(
    (step, column) => {
      const entry = isEntry(column) ? entryOfColumn(document, column) : undefined;
      const isListed =
        row.owner.list !== 'steps' || (stepsOf(entry)?.includes(before?.name) ?? true);
      if (entry === undefined || !isListed || isBolt(entry)) {
        return step;
      }
      if (column.kind === 'loads') {
        const isThermal = isHeatLoad(entry) || entry.type.includes('temperature');
        return isThermal ? step : withSetting(step, column, { factor: 0 });
      }
      const state = settingBefore(document, row, column)?.state ?? 'acting';
      const isMoved = state === 'acting' && isDriven(document, column);
      return isMoved ? withSetting(step, column, { state, factor: 0 }) : step;
    },
    { ...newStage(document, row), name: 'Unload' },
  );
}

/**
 * The first of some steps, with what it keeps written out wherever a later one changes that.
 * Otherwise the second cycle of loading and unloading would keep the 0 of the first.
 */
function pinned(
  document: ModelDocument,
  overview: Overview,
  from: number,
  steps: readonly SingleStep[],
): SingleStep {
  const [place] = overview.places[from];
  const stage = overview.stages[place];
  const row = { owner: { list: 'steps', index: from }, path: ['steps', from] } as const;
  let first = steps[0];
  for (const column of columnsOf(document).filter(isEntry)) {
    // A factor would tighten a bolt, where the step keeps its length.
    const isKept = isBolt(entryOfColumn(document, column) ?? { type: '' });
    if (
      !isKept &&
      settingOf(first, column) === undefined &&
      steps.some((step) => settingOf(step, column))
    ) {
      const start: Setting =
        column.kind === 'loads' ? { factor: 1 } : { state: 'acting', factor: 1 };
      const typed = settingBefore(document, row, column) ?? start;
      const course = courseOf(stage, column);
      // An amplitude on the clock of an earlier step has stopped at a number.
      const hasStopped =
        typed.amplitude !== undefined && course !== undefined && course.amplitude === undefined;
      const { amplitude: _stopped, ...plain } = typed;
      first = withSetting(
        first,
        column,
        hasStopped ? { ...plain, factor: targetOf(course, stage, 0) } : typed,
      );
    }
  }
  const hasTemperature = (step: SingleStep): boolean =>
    'temperature' in step && step.temperature !== undefined;
  const takesOne = first.type === 'static' || first.type === 'creep';
  return takesOne && !hasTemperature(first) && steps.some(hasTemperature)
    ? withValue(first, ['temperature'], temperaturesOf(overview)[place])
    : first;
}

export interface Storing {
  /** The first and the last of the document's steps. */
  readonly from: number;
  readonly to: number;
  readonly name: string;
  readonly cycles: number;
}

/** Why some steps cannot become a stored history, or nothing if they can. */
export function storingRefusal(
  document: ModelDocument,
  { from, to, name, cycles }: Storing,
): string | undefined {
  const steps = document.steps.slice(from, to + 1);
  const partial = [...document.loads, ...document.constraints, ...document.contacts].find(
    (entry) =>
      new Set(
        steps.map((step) =>
          (isBolt(entry) ? entry.tightenedIn : stepsOf(entry))?.includes(step.name),
        ),
      ).size > 1,
  );
  if (steps.length === 0) {
    return 'The last step comes before the first.';
  }
  if (steps.some(({ type }) => type === 'history')) {
    return 'A stored history cannot hold another. Choose steps before it or after it.';
  }
  if (partial !== undefined) {
    const remedy = document.contacts.some((own) => own === partial)
      ? 'A stored history cannot switch a contact.'
      : 'Let it act in all steps, and switch it in its column.';
    return `"${partial.name}" lists only some of these steps. ${remedy}`;
  }
  if (name === '' || document.histories.some((history) => history.name === name)) {
    return name === '' ? 'It needs a name.' : `The name "${name}" is taken.`;
  }
  return Number.isInteger(cycles) && cycles >= 1 && cycles <= 100_000
    ? undefined
    : 'The cycles must be a whole number from 1 to 100,000.';
}

/** Moves steps into a new stored history, and calls that in their place. */
export function storeSteps(
  document: ModelDocument,
  overview: Overview,
  { from, to, name, cycles }: Storing,
): ModelDocument {
  const steps = document.steps.slice(from, to + 1) as SingleStep[];
  const others = document.steps.toSpliced(from, steps.length);
  const call = { ...newCall(document, name), name: freeAmong(others, name), cycles };
  // Backwards, so that the name of the call is given last and no step of that name takes it away.
  const redirected = steps.reduceRight(
    (changed, _, place) =>
      redirectReferences(
        changed,
        { list: 'steps', index: from + place },
        place === 0 ? [call.name] : [],
      ),
    document,
  );
  const history = {
    name,
    description: '',
    steps: steps.with(0, pinned(document, overview, from, steps)),
  };
  return {
    ...redirected,
    histories: [...document.histories, history],
    steps: others.toSpliced(from, 0, call),
  };
}
