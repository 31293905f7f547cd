import { shownSystem, unitSymbol, type UnitSystem } from '../../solver/base/units.ts';
import type { VariantOutcome } from '../../solver/results/studies/contract.ts';
import { outcomeIn } from '../../solver/results/studies/outcomes.ts';
import type { StudyRecord, StudyResults } from '../../solver/results/studies/study-record.ts';

/** A study as scripts read it: its runs by the names of parameters and gauges, and its finding. */
export function studyJson(
  record: StudyRecord,
  { finding, changes, answer }: StudyResults,
  wanted: UnitSystem | undefined,
): object {
  const { study, document, status, faults, programVersion, startedAt } = record;
  const change = { from: document.units, to: shownSystem(document.units, wanted) };
  const names = (document.review?.gauges ?? []).map(({ name }) => name);
  const runOf = (stored: VariantOutcome): object => {
    const { index, settings, gauges, mesh, ...outcome } = outcomeIn(stored, change);
    const parameters = settings.map(({ name, value, dimension }) => [
      name,
      { value, unit: unitSymbol(dimension, change.to) },
    ]);
    const readings = gauges.map(({ reading, refusal }, at) => [
      names[at],
      reading
        ? {
            value: reading.value,
            unit: unitSymbol(reading.dimension, change.to),
            position: reading.position,
          }
        : { value: null, refusal },
    ]);
    return {
      run: index + 1,
      status: outcome.status,
      cause: outcome.cause,
      parameters: Object.fromEntries(parameters),
      gauges: Object.fromEntries(readings),
      nodes: mesh?.nodeCount,
      elements: mesh?.cellCount,
      seconds: outcome.seconds,
      faults: outcome.faults,
      warnings: outcome.warnings,
    };
  };
  const { title: name, ...shown } = finding;
  return {
    name,
    type: study.type,
    status,
    faults,
    isCurrent: changes.length === 0,
    programVersion,
    startedAt,
    units: change.to,
    ...(study.type === 'target' && { found: answer ? runOf(answer) : null }),
    runs: record.outcomes.map(runOf),
    ...shown,
  };
}
