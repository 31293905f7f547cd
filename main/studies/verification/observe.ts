import { describeFault, ModelError, type Fault } from '../../../solver/base/errors.ts';
import type { Host } from '../../../solver/base/host.ts';
import type { Increment, ResultMesh } from '../../../solver/discrete/snapshot.ts';
import { runModel } from '../../../solver/model/run-model.ts';
import { memorySource } from '../../../solver/results/memory-source.ts';
import { compareMoments } from '../../../solver/results/timeline.ts';
import { readAnswer } from './answers.ts';
import { Unreadable } from './arithmetic.ts';
import type { MomentReading, Reading } from './format.ts';
import { MomentWatch } from './moments.ts';
import { readVariant, type Variant } from './variants.ts';

/** What is kept of a run once it is over. */
export interface Observation {
  /** A number for each reading, or why there is none. */
  readonly values: ReadonlyMap<Reading, number | string>;
  readonly faults: readonly Fault[];
  readonly warnings: readonly string[];
}

/** All that a run leaves besides its fields. */
interface Summary {
  mesh?: ResultMesh;
  faults: readonly Fault[];
  readonly log: string[];
  /** By step. */
  readonly lastIncrements: Map<number, Pick<Increment, 'increment' | 'progress'>>;
  readonly limits: { type: Reading['type']; step: number; factor: number }[];
}

function isOfMoment(reading: Reading): reading is MomentReading {
  return !['elastic-limit', 'collapse', 'effort', 'mesh', 'log', 'fault', 'answer'].includes(
    reading.type ?? '',
  );
}

function note(summary: Summary, { step, increment, progress }: Increment): void {
  summary.lastIncrements.set(step, { increment, progress });
  const found = {
    'elastic-limit': progress?.elasticLimitFactor,
    collapse: progress?.collapseFactor,
  };
  for (const type of ['elastic-limit', 'collapse'] as const) {
    const factor = found[type];
    if (factor !== undefined) {
      summary.limits.push({ type, step, factor });
    }
  }
}

function ofWholeRun(summary: Summary, reading: Reading): number | undefined {
  const isMeant = (step: number): boolean => !('step' in reading) || reading.step === step;
  switch (reading.type) {
    case 'fault':
      return Number(summary.faults.some(({ code }) => code === reading.code));
    case 'mesh':
      return summary.mesh?.[reading.component === 'nodes' ? 'nodeLabels' : 'cellLabels'].length;
    case 'log': {
      const found = new RegExp(reading.pattern).exec(summary.log.join('\n'))?.at(1);
      return found === undefined ? undefined : Number(found.replaceAll(',', ''));
    }
    case 'effort': {
      const { component } = reading;
      const counts = [...summary.lastIncrements]
        .filter(([step]) => isMeant(step))
        .map(([, { increment, progress }]) =>
          component === 'increments' ? increment : (progress?.effort[component] ?? NaN),
        );
      return counts.length > 0 ? counts.reduce((a, b) => a + b) : undefined;
    }
    default:
      return summary.limits.find(({ type, step }) => type === reading.type && isMeant(step))
        ?.factor;
  }
}

/** Solves a model with the ordinary solver, and takes the readings as the increments go by. */
export async function observe(
  variant: Variant,
  readings: readonly Reading[],
  host: Host,
): Promise<Observation> {
  const summary: Summary = { faults: [], log: [], lastIncrements: new Map(), limits: [] };
  const warnings: string[] = [];
  const values = new Map<Reading, number | string>();
  const watches = new Map<Reading, MomentWatch>();
  const asked = readings.filter((reading) => reading.type === 'answer');
  /** Only questions need the snapshots once the run is over. */
  const kept: Increment[] = [];
  const giveUp = (reading: Reading, error: unknown): void => {
    if (!(error instanceof Unreadable || error instanceof ModelError)) {
      throw error;
    }
    watches.delete(reading);
    values.set(reading, error.message);
  };
  const attempt = (reading: Reading, work: () => unknown): void => {
    try {
      work();
    } catch (error) {
      giveUp(reading, error);
    }
  };
  const show = (increment: Increment, isLast: boolean): void =>
    watches.forEach((watch, reading) => attempt(reading, () => watch.see(increment, isLast)));

  let last: Increment | undefined;
  try {
    const { model } = await readVariant(variant);
    for await (const event of runModel(model, host)) {
      if (event.type === 'mesh') {
        summary.mesh = event.mesh;
        for (const reading of readings.filter(isOfMoment)) {
          attempt(reading, () => watches.set(reading, new MomentWatch(event.mesh, reading)));
        }
      } else if (event.type === 'log') {
        summary.log.push(event.line.text);
        warnings.push(...(event.line.level === 'warning' ? [event.line.text] : []));
      } else if (event.type === 'increment') {
        last = event.increment;
        note(summary, last);
        show(last, false);
        if (asked.length > 0) {
          const isRepeat = kept.length > 0 && compareMoments(kept[kept.length - 1], last) === 0;
          kept[kept.length - Number(isRepeat)] = structuredClone(last);
        }
      }
    }
    for (const reading of asked) {
      await readAnswer(
        memorySource(model.document, summary.mesh as ResultMesh, kept),
        reading,
      ).then(
        (value) => values.set(reading, value),
        (error: unknown) => giveUp(reading, error),
      );
    }
  } catch (error) {
    if (!(error instanceof ModelError)) {
      throw error;
    }
    summary.faults = error.faults;
    summary.log.push(...error.faults.map(describeFault));
    if (last !== undefined) {
      show(last, true);
    }
  }
  for (const reading of readings.filter((own) => !values.has(own))) {
    attempt(reading, () => {
      const value = watches.get(reading)?.value() ?? ofWholeRun(summary, reading);
      values.set(reading, value ?? `The run has nothing for ${JSON.stringify(reading)}.`);
    });
  }
  return { values, faults: summary.faults, warnings };
}
