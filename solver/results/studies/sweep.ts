// Parameters take values that are all known beforehand: the rows of a table, or a grid.
import { collectFaults, ModelError, throwIfAny, type Fault } from '../../base/errors.ts';
import type { Gauge } from '../../model/review/gauges.ts';
import { gridStudySchema, tableStudySchema, type StudyOf } from '../../model/review/studies.ts';
import { overlaidCurves, settingChart } from './charts.ts';
import type { Setting, StudyKind, StudyPlan } from './contract.ts';
import { parameterNotes, runTable } from './outcomes.ts';
import { mostRuns, readAmount, readValueList, withSharedUnit } from './value-lists.ts';
import { ParameterScope } from './varied-parameters.ts';

function refuseNames(names: readonly string[], key: string): void {
  const at = { path: [key] };
  if (names.length === 0) {
    const message = 'The study varies nothing.';
    throw new ModelError({ code: 'empty-study', message, remedy: 'Add a parameter to it.', at });
  }
  const repeated = names.find((name, place) => name !== '' && names.indexOf(name) < place);
  if (repeated !== undefined) {
    const message = `The study varies "${repeated}" twice.`;
    throw new ModelError({ code: 'duplicate-name', message, remedy: 'Take one away.', at });
  }
}

function refuseCount(count: number, key: string): void {
  if (count === 0 || count > mostRuns) {
    throw new ModelError({
      code: count === 0 ? 'empty-study' : 'too-many-runs',
      message: `The study has ${count === 0 ? 'no' : count.toLocaleString('en-US')} runs.`,
      remedy:
        count === 0 ? 'Add rows to its table.' : `Take fewer values, for at most ${mostRuns}.`,
      at: { path: [key] },
    });
  }
}

function sweepOf(
  { charts }: StudyOf<'grid' | 'table'>,
  scope: ParameterScope,
  rows: readonly (readonly Setting[])[],
  gauges: readonly Gauge[],
): StudyPlan {
  const varied = rows[0].map(({ name }) => name);
  const counts = varied.map((_, at) => new Set(rows.map((row) => row[at].value)).size);
  const chosen = varied.indexOf(charts?.parameter ?? '');
  const setting = chosen >= 0 ? chosen : counts.indexOf(Math.max(...counts));
  const along = gauges.findIndex(({ name }) => name === charts?.curvesAgainst);
  const against = along >= 0 ? along : undefined;
  return {
    runCount: rows.length,
    next: (outcomes) => (outcomes.length > 0 ? [] : rows.map((row) => scope.variant(row))),
    finding: ({ outcomes, change: { to: units } }) => ({
      tables: [runTable(outcomes, gauges, units)],
      charts: [
        ...gauges.flatMap((_, gauge) =>
          outcomes.some((own) => own.gauges[gauge].reading)
            ? settingChart(outcomes, gauges, { gauge, setting, units })
            : [],
        ),
        ...gauges.flatMap((_, gauge) =>
          gauge === against
            ? []
            : (overlaidCurves(outcomes, gauges, { gauge, against, units }) ?? []),
        ),
      ],
      notes: parameterNotes(outcomes, gauges, scope.document),
      warnings: [],
    }),
  };
}

export const gridStudy: StudyKind<StudyOf<'grid'>> = {
  schema: gridStudySchema,
  async plan(study, document, gauges) {
    const scope = await ParameterScope.of(document);
    refuseNames(
      study.vary.map(({ parameter }) => parameter),
      'vary',
    );
    const faults: Fault[] = [];
    const axes = study.vary.map(({ parameter, values }, at) => {
      const check = <T>(key: string, work: () => T): T | undefined =>
        collectFaults(faults, ['vary', at, key], work);
      const amounts = check('values', () => readValueList(values, scope.numbers)) ?? [];
      const varied = check('parameter', () => scope.vary(parameter, amounts));
      return (varied && check('values', () => amounts.map(varied.setting))) ?? [];
    });
    throwIfAny(faults);
    refuseCount(
      axes.reduce((count, { length }) => count * length, 1),
      'vary',
    );
    const rows = axes.reduce<Setting[][]>(
      (starts, axis) => starts.flatMap((start) => axis.map((setting) => [...start, setting])),
      [[]],
    );
    return sweepOf(study, scope, rows, gauges);
  },
};

export const tableStudy: StudyKind<StudyOf<'table'>> = {
  schema: tableStudySchema,
  async plan(study, document, gauges) {
    const { parameters, rows } = study;
    const scope = await ParameterScope.of(document);
    refuseNames(parameters, 'parameters');
    refuseCount(rows.length, 'rows');
    const faults: Fault[] = rows.flatMap(({ length }, row) =>
      length <= parameters.length
        ? []
        : {
            code: 'invalid-values',
            message: `Row ${row + 1} has more values than the table has parameters.`,
            remedy: 'Give one value for each parameter.',
            at: { path: ['rows', row] },
          },
    );
    const columns = parameters.map((name, column) => {
      const inCell = <T>(row: number, work: () => T): T | [] => {
        const found: Fault[] = [];
        const value = collectFaults(found, ['rows', row, column], work);
        const place = `Row ${row + 1}, ${name}`;
        faults.push(...found.map((fault) => ({ ...fault, message: `${place}: ${fault.message}` })));
        return value ?? [];
      };
      const check = <T>(work: () => T): T | undefined =>
        collectFaults(faults, ['parameters', column], work);
      const typed = rows.flatMap((cells, row) =>
        inCell(row, () => readAmount(cells.at(column) ?? '', scope.numbers)),
      );
      const amounts = (typed.length === rows.length && check(() => withSharedUnit(typed))) || [];
      const varied = check(() => scope.vary(name, amounts));
      return amounts.flatMap((amount, row) =>
        varied ? inCell(row, () => varied.setting(amount)) : [],
      );
    });
    throwIfAny(faults.slice(0, 20));
    const settings = rows.map((_, row) => columns.map((column) => column[row]));
    return sweepOf(study, scope, settings, gauges);
  },
};
