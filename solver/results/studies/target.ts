// Finds the value of one parameter at which a gauge meets a target.
import { collectFaults, ModelError, throwIfAny, type Fault } from '../../base/errors.ts';
import { converter, type Dimension } from '../../base/units.ts';
import { targetStudySchema, type StudyOf } from '../../model/review/studies.ts';
import type { Finding, Table } from '../findings.ts';
import { settingChart } from './charts.ts';
import type { StudyKind, StudyView, VariantOutcome } from './contract.ts';
import { columnOf, gaugeDimension, parameterNotes, runTable, valueInWords } from './outcomes.ts';
import { crossings, mostTrials, searchRoot, type Trial, type Verdict } from './root-search.ts';
import { amountInWords, readAmount, withSharedUnit, type Amount } from './value-lists.ts';
import { ParameterScope, type VariedParameter } from './varied-parameters.ts';

type TargetStudy = StudyOf<'target'>;

interface Goal {
  readonly varied: VariedParameter;
  readonly low: number;
  readonly high: number;
  readonly tolerance: number;
  /** A gauge has its dimension only once it has been read. */
  targetAs(dimension: Dimension): number;
}

function readGoal(study: TargetStudy, scope: ParameterScope): Goal {
  const faults: Fault[] = [];
  const check = <T>(key: string, work: () => T): T | undefined =>
    collectFaults(faults, [key], work);
  const refuse = (key: string, message: string, remedy: string): void => {
    faults.push({ code: 'invalid-values', message, remedy, at: { path: [key] } });
  };
  const read = (key: 'from' | 'to' | 'value' | 'tolerance'): Amount | undefined =>
    check(key, () =>
      readAmount(study[key].replace(key === 'tolerance' ? '%' : '', ''), scope.numbers),
    );
  const [from, to, wanted, share] = [read('from'), read('to'), read('value'), read('tolerance')];
  const amounts = from && to ? withSharedUnit([from, to]) : [];
  const varied = check('parameter', () => scope.vary(study.parameter, amounts));
  const ends = amounts.flatMap(
    (amount, at) => check(at === 0 ? 'from' : 'to', () => varied?.setting(amount).value) ?? [],
  );
  if (ends.length === 2 && ends[0] === ends[1]) {
    refuse('to', 'The range ends where it starts.', 'Give two different ends.');
  }
  if (share && (share.unit !== '' || share.number < 1e-4 || share.number > 50)) {
    const message = `The tolerance cannot be ${amountInWords(share)}.`;
    refuse('tolerance', message, 'Give it in per cent, from 0.0001 to 50.');
  }
  if (!varied || !wanted || !share || faults.length > 0) {
    throw new ModelError(faults);
  }
  return {
    varied,
    low: Math.min(...ends),
    high: Math.max(...ends),
    tolerance: share.number / 100,
    targetAs(dimension) {
      const found: Fault[] = [];
      const text = amountInWords(wanted);
      const value = collectFaults(found, ['value'], () => scope.numbers.evaluate(text, dimension));
      throwIfAny(found.map((fault) => ({ ...fault, message: `Target: ${fault.message}` })));
      return value as number;
    },
  };
}

/** The target's gauge is the first of the study's. */
function trialOf({ settings, gauges }: VariantOutcome): Trial {
  return { x: settings[0].value, y: gauges[0].reading?.value ?? NaN };
}

function targetOf(goal: Goal, outcomes: readonly VariantOutcome[]): number {
  const isRead = outcomes.some(({ gauges }) => gauges[0].reading);
  return isRead ? goal.targetAs(gaugeDimension(outcomes, 0)) : NaN;
}

/** The verdict that the outcomes lead to, or the places that are still to be tried. */
function replay(goal: Goal, outcomes: readonly VariantOutcome[]): Verdict | number[] {
  const search = searchRoot({ ...goal, target: targetOf(goal, outcomes) });
  let step = search.next([]);
  for (let used = 0; !step.done && used + step.value.length <= outcomes.length;) {
    const batch = outcomes.slice(used, used + step.value.length);
    used += batch.length;
    step = search.next(batch.map((outcome) => trialOf(outcome).y));
  }
  return step.value;
}

function answerIn(goal: Goal, outcomes: readonly VariantOutcome[]): VariantOutcome | undefined {
  const verdict = replay(goal, outcomes);
  return !Array.isArray(verdict) && verdict.type === 'found'
    ? outcomes
        .filter((own) => own.gauges[0].reading)
        .find((own) => trialOf(own).y === verdict.trial.y)
    : undefined;
}

/** Why a search has no answer, or why its answer may not be the only one. */
function warningsOf(study: TargetStudy, goal: Goal, { stored, change }: StudyView): string[] {
  const inWords = (value: number, dimension: Dimension): string =>
    valueInWords(converter(dimension, change.from, change.to)(value), dimension, change.to);
  const place = (x: number): string => inWords(x, goal.varied.dimension);
  const reading = (y: number): string => inWords(y, gaugeDimension(stored, 0));
  const verdict = replay(goal, stored);
  const target = targetOf(goal, stored);
  const trials = stored.map(trialOf);
  const gauge = `"${study.gauge}"`;
  if (Array.isArray(verdict)) {
    return [];
  }
  if (verdict.type === 'found') {
    const others = trials.filter(({ y }) => Math.abs(y - target) > verdict.allowed);
    return crossings(others, target).length > 1
      ? [`${gauge} crosses the target more than once in this range. Narrow it to find the others.`]
      : [];
  }
  if (verdict.type === 'not-bracketed') {
    const values = trials.flatMap(({ y }) => (Number.isNaN(y) ? [] : y));
    if (values.length === 0) {
      return [`No value was found: no run gave a value of ${gauge}. The table says why.`];
    }
    const [least, most] = [Math.min(...values), Math.max(...values)];
    const failures = values.length < trials.length ? ', and the other runs failed' : '';
    const isSign = least <= -target && -target <= most;
    return [
      `No value was found: the range does not bracket the target of ${reading(target)}. ` +
        `From ${place(goal.low)} to ${place(goal.high)}, the runs gave ${gauge} between ` +
        `${reading(least)} and ${reading(most)}${failures}. ` +
        (isSign ? 'Check the sign of the target.' : 'Try another range.'),
    ];
  }
  const [a, b] = verdict.bracket;
  const span = `between ${study.parameter} = ${place(a.x)} and ${place(b.x)}`;
  const values = `from ${reading(a.y)} to ${reading(b.y)}`;
  const reasons = {
    jump:
      `${gauge} jumps ${values} ${span}, past the target of ${reading(target)}. ` +
      'A mesh that changes with the parameter does that, and so does a snap or a collapse.',
    failed: `${gauge} goes ${values} ${span}, but the runs in between failed. The table says why.`,
    exhausted:
      `after ${mostTrials} runs, ${gauge} still goes ${values} ${span}. ` +
      'Search that range, or widen the tolerance.',
  };
  return [`No value was found: ${reasons[verdict.type]}`];
}

export const targetStudy: StudyKind<TargetStudy> = {
  schema: targetStudySchema,
  gaugesOf: (study, all) => [study.gauge, ...(study.gauges ?? all)],
  async plan(study, document, gauges) {
    const scope = await ParameterScope.of(document);
    const goal = readGoal(study, scope);

    function finding(view: StudyView): Omit<Finding, 'title'> {
      const { outcomes, stored, change } = view;
      const units = change.to;
      const runs = runTable(outcomes, gauges, units);
      const dimension = gaugeDimension(stored, 0);
      const target = converter(dimension, change.from, units)(targetOf(goal, stored));
      const warnings = warningsOf(study, goal, view);
      if (Number.isNaN(target)) {
        return { tables: [runs], charts: [], notes: [], warnings };
      }
      const index = answerIn(goal, stored)?.index;
      const answers = outcomes.filter((own) => own.index === index);
      const answer: Table = {
        title: 'Value found',
        columns: [
          columnOf(study.parameter, goal.varied.dimension, units),
          columnOf(study.gauge, dimension, units),
          columnOf('Target', dimension, units),
          { label: 'Tolerance', unit: '%' },
          { label: 'Run' },
        ],
        rows: answers.map((own) => {
          const { x, y } = trialOf(own);
          return [x, y, target, Number((100 * goal.tolerance).toPrecision(12)), own.index + 1];
        }),
      };
      const chart = settingChart(outcomes, gauges, { gauge: 0, setting: 0, units });
      // The trials are too few and too far apart for a line to follow the gauge.
      const tried = { ...chart.series[0], line: 'none' } as const;
      const { x } = tried;
      const ends = [x[0], x[x.length - 1]];
      const level = { label: 'Target', x: ends, y: [target, target], line: 'dashed' } as const;
      return {
        tables: answers.length > 0 ? [answer, runs] : [runs],
        charts: [{ ...chart, series: [tried, level] }],
        notes: [
          ...answers.map(
            () => 'The value is one that was solved. It may miss the target on either side.',
          ),
          ...parameterNotes([...answers, ...outcomes], gauges, document),
        ],
        warnings,
      };
    }

    return {
      runCount: mostTrials,
      isSearch: true,
      next(outcomes) {
        const places = replay(goal, outcomes);
        return Array.isArray(places)
          ? places.map((number) => scope.variant([goal.varied.setting({ number, unit: '' })]))
          : [];
      },
      finding,
      answer: (outcomes) => answerIn(goal, outcomes),
    };
  },
};
