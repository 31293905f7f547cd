import type { IncrementRecord, RunRecord } from '../../main/app/bridge.ts';
import type { Dimension } from '../../solver/base/units.ts';
import type { FieldHeader, Trace } from '../../solver/discrete/snapshot.ts';
import { fieldLabel } from '../../solver/results/field-kinds.ts';
import { withoutNoise } from '../../solver/results/noise.ts';
import { scalarsOf } from '../../solver/results/scalars.ts';
import type { Sample } from './probe-reader.ts';
import { compareMoments, placeOf } from '../../solver/results/timeline.ts';
import { measuresOf, traceKey, traceStart, traceValue } from '../../solver/results/traces.ts';

/** One number that every snapshot may have. */
export interface Measure {
  readonly name: string;
  readonly label: string;
  readonly dimension: Dimension;
  /** In the unloaded state before the run, or NaN if that is not known. */
  readonly start: number;
  /** `samples` are those of the quantity's field. NaN where there is no value. */
  valueIn(snapshot: IncrementRecord, samples: readonly Sample[]): number;
}

/** What an axis of a history curve can show: time, a load, or a field at the point. */
export interface Quantity {
  readonly key: string;
  readonly label: string;
  readonly group?: string;
  readonly field?: FieldHeader;
  readonly measures: readonly Measure[];
}

export const timeQuantity: Quantity = {
  key: 'time',
  label: 'Time',
  measures: [
    { name: 'time', label: 'Time', dimension: 'time', start: 0, valueIn: ({ time }) => time },
  ],
};

export function traceQuantity(trace: Trace, run: RunRecord): Quantity {
  const start = traceStart(run, trace);
  return {
    key: `trace:${traceKey(trace)}`,
    label: trace.name,
    group: trace.of === 'load' ? 'Loads' : 'Supports that move',
    measures: measuresOf(trace).map((measure) => ({
      ...measure,
      start,
      valueIn: (snapshot) => traceValue(snapshot, trace, measure.name),
    })),
  };
}

export function fieldQuantity(key: string, field: FieldHeader, run: RunRecord): Quantity {
  const { dimension } = field;
  const isThermal = dimension === 'temperature' || dimension === 'heatFlux';
  const start = isThermal || run.hasInitialState ? NaN : 0;
  return {
    key,
    label: fieldLabel(field),
    group: 'At the point',
    field,
    measures: scalarsOf(field).map(({ name, label, evaluate }) => ({
      name,
      label,
      dimension,
      start,
      valueIn: (snapshot, samples) => {
        const sample: Sample | undefined = samples[placeOf(samples, snapshot)];
        return sample && compareMoments(sample, snapshot) === 0
          ? withoutNoise(evaluate(sample.values, 0), sample.noise)
          : NaN;
      },
    })),
  };
}

/** The component that sweeps the widest range, and so has the loop to look at. */
export function liveliestComponent(samples: readonly Sample[]): number {
  const spans = Array.from(samples.at(0)?.values ?? [0], (_, i) => {
    const least = samples.reduce((low, { values }) => Math.min(low, values[i]), 0);
    return samples.reduce((high, { values }) => Math.max(high, values[i]), 0) - least;
  });
  return spans.indexOf(Math.max(...spans));
}
