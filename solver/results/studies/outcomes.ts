// The outcomes of variants: in other units, in words, and as a table.
import { describeFault } from '../../base/errors.ts';
import { withoutNoise } from '../../base/measures.ts';
import { converter, unitSymbol, type Dimension, type UnitSystem } from '../../base/units.ts';
import { counted, listInWords, shortNumber } from '../../base/wording.ts';
import type { Triple } from '../../discrete/snapshot.ts';
import type { ModelDocument } from '../../model/document.ts';
import type { Gauge } from '../../model/review/gauges.ts';
import type { Column, Table } from '../findings.ts';
import type { UnitChange } from '../in-units.ts';
import type { GaugeOutcome, Setting, VariantOutcome } from './contract.ts';
import { variedIn } from './study-age.ts';

function gaugeIn(
  { reading, track, ...rest }: GaugeOutcome,
  { from, to }: UnitChange,
): GaugeOutcome {
  const convert = converter((reading ?? track)?.dimension ?? 'none', from, to);
  return {
    ...rest,
    reading: reading && {
      ...reading,
      value: convert(reading.value),
      position: reading.position?.map(converter('length', from, to)),
    },
    track: track && {
      ...track,
      points: track.points.map(([step, increment, time, value]) => [
        step,
        increment,
        time,
        convert(value),
      ]),
    },
  };
}

export function settingsIn(settings: readonly Setting[], { from, to }: UnitChange): Setting[] {
  return settings.map((own) => ({
    ...own,
    value: withoutNoise(converter(own.dimension, from, to)(own.value)),
  }));
}

export function outcomeIn(outcome: VariantOutcome, change: UnitChange): VariantOutcome {
  const { from, to } = change;
  if (from === to) {
    return outcome;
  }
  const each = ([x, y, z]: readonly number[], dimension: Dimension): Triple => {
    const convert = converter(dimension, from, to);
    return [convert(x), convert(y), convert(z)];
  };
  const { settings, mesh, applied, gauges } = outcome;
  return {
    ...outcome,
    settings: settingsIn(settings, change),
    mesh: mesh && {
      ...mesh,
      extent: each(mesh.extent, 'length'),
      elementSize: converter('length', from, to)(mesh.elementSize),
    },
    applied: applied.map(
      (own) => own && { force: each(own.force, 'force'), moment: each(own.moment, 'moment') },
    ),
    gauges: gauges.map((own) => gaugeIn(own, change)),
  };
}

export function valueInWords(value: number, dimension: Dimension, units: UnitSystem): string {
  return `${shortNumber(value)} ${unitSymbol(dimension, units)}`.trimEnd();
}

/** "depth = 20 mm, load = 500 N". */
export function settingsInWords(settings: readonly Setting[], units: UnitSystem): string {
  return settings
    .map(({ name, value, dimension }) => `${name} = ${valueInWords(value, dimension, units)}`)
    .join(', ');
}

/** Whether every gauge has its value. */
export function isAnswered({ gauges, status }: VariantOutcome): boolean {
  return status === 'completed' && gauges.every(({ reading }) => reading !== undefined);
}

export function statusInWords(outcome: VariantOutcome): string {
  if (outcome.status === 'completed') {
    return isAnswered(outcome) ? 'Completed' : 'Gauge not read';
  }
  const causes = { model: 'Refused', convergence: 'No convergence', machine: 'Broke down' };
  return outcome.cause === undefined ? 'Interrupted' : causes[outcome.cause];
}

/** Why a run has no values, or not all of them. */
export function reasonsOf({ faults, gauges }: VariantOutcome): string[] {
  return [...faults.map(describeFault), ...gauges.flatMap(({ refusal }) => refusal ?? [])];
}

export function gaugeDimension(outcomes: readonly VariantOutcome[], gauge: number): Dimension {
  const found = outcomes.map(({ gauges }) => gauges[gauge].reading ?? gauges[gauge].track);
  return found.find(Boolean)?.dimension ?? 'none';
}

export function columnOf(label: string, dimension: Dimension, units: UnitSystem): Column {
  const unit = unitSymbol(dimension, units);
  return unit === '' ? { label } : { label, unit };
}

export const runTableTitle = 'Runs';

/** A row for each outcome, in their order. */
export function runTable(
  outcomes: readonly VariantOutcome[],
  gauges: readonly Gauge[],
  units: UnitSystem,
): Table {
  const settings = outcomes.at(0)?.settings ?? [];
  return {
    title: runTableTitle,
    columns: [
      { label: 'Run' },
      ...settings.map(({ name, dimension }) => columnOf(name, dimension, units)),
      ...gauges.map(({ name }, at) => columnOf(name, gaugeDimension(outcomes, at), units)),
      { label: 'Status' },
      { label: 'Warnings' },
      { label: 'Reason' },
    ],
    rows: outcomes.map((outcome) => [
      outcome.index + 1,
      ...outcome.settings.map(({ value }) => value),
      ...outcome.gauges.map(({ reading }) => reading?.value ?? null),
      statusInWords(outcome),
      outcome.warnings.length || null,
      reasonsOf(outcome).at(0) ?? null,
    ]),
  };
}

/** What a checker must know beside the table: what each gauge is, and what stayed as it was. */
export function parameterNotes(
  outcomes: readonly VariantOutcome[],
  gauges: readonly Gauge[],
  { parameters }: ModelDocument,
): string[] {
  const varied = variedIn(outcomes);
  const others = parameters.filter(({ name }) => !varied.includes(name));
  const held = listInWords(
    others.map(({ name, value }) => `${name} = ${value}`),
    30,
  );
  const peaks = gauges.flatMap(({ type, name }, at) =>
    type === 'extreme' && gaugeDimension(outcomes, at) === 'stress' ? `"${name}"` : [],
  );
  return [
    ...gauges.flatMap(({ name }, at) => {
      const first = outcomes.find((own) => own.gauges[at].reading);
      const reading = first?.gauges[at].reading;
      return first && reading
        ? `"${name}" in run ${first.index + 1}: ${reading.label}. ${reading.where}.`
        : [];
    }),
    ...(peaks.length > 0
      ? [
          `At a sharp corner, a point load or the edge of a support, ${listInWords(peaks)} would ` +
            'measure the mesh and not the part. A refinement study tells whether that is so.',
        ]
      : []),
    ...(others.length > 0 ? [`The other parameters: ${held}.`] : []),
  ];
}

function runsInWords(outcomes: readonly VariantOutcome[]): string {
  const numbers = listInWords(outcomes.map(({ index }) => index + 1));
  return `${outcomes.length === 1 ? 'Run' : 'Runs'} ${numbers}`;
}

/** Each warning once, with the runs that gave it. Those that differ only in numbers count as one. */
export function runWarnings(outcomes: readonly VariantOutcome[]): string[] {
  const warned = outcomes.flatMap((outcome) => outcome.warnings.map((text) => ({ outcome, text })));
  const pattern = (text: string): string =>
    text.replace(/"[^"]*"|-?\d[\d.,]*(?:e[+-]?\d+)?/g, (word) => (word[0] === '"' ? word : '#'));
  return [...Map.groupBy(warned, ({ text }) => pattern(text)).values()].map((alike) => {
    const runs = [...new Set(alike.map(({ outcome }) => outcome))];
    const who = runs.length === outcomes.length && runs.length > 1 ? 'All runs' : runsInWords(runs);
    const differ = runs.length > 1 && alike.some(({ text }) => text !== alike[0].text);
    return `${who}${differ ? ` (in the words of run ${runs[0].index + 1})` : ''}: ${alike[0].text}`;
  });
}

export function failureWarnings(outcomes: readonly VariantOutcome[]): string[] {
  const failed = outcomes.filter((outcome) => !isAnswered(outcome));
  return failed.length === 0
    ? []
    : [
        `Values are missing from ${failed.length} of ${counted(outcomes.length, 'run')}: ${runsInWords(failed).toLowerCase()}.`,
      ];
}
