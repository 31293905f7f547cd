import { ModelError, placeFault } from '../../base/errors.ts';
import { unitSymbol } from '../../base/units.ts';
import type { Asked } from '../../model/review/questions.ts';
import type { ChartAxis, Table } from '../findings.ts';
import type { IncrementPlace, RunSource } from '../run-source.ts';
import type { Found } from './answers.ts';
import { meterOf, type Meter } from './measures.ts';
import { markedPoint } from './samples.ts';

interface Point extends IncrementPlace {
  readonly x: number;
  readonly y: number;
}

async function meterUnder(
  source: RunSource,
  key: 'plot' | 'against',
  measure: Asked<'history'>['plot'],
): Promise<Meter> {
  try {
    return await meterOf(source, measure);
  } catch (error) {
    throw error instanceof ModelError
      ? new ModelError(error.faults.map((fault) => placeFault(fault, [key])))
      : error;
  }
}

/** A long run is read in hours. */
function clockOf(source: RunSource): { axis: ChartAxis; size: number } {
  const isLong = source.units !== 'none' && (source.increments().at(-1)?.time ?? 0) >= 7200;
  const unit = isLong ? 'h' : unitSymbol('time', source.units);
  return { axis: { title: 'Time', unit }, size: isLong ? 3600 : 1 };
}

function summaryOf(source: RunSource, points: readonly Point[], x: ChartAxis, y: ChartAxis): Table {
  const known = points.filter((point) => point.increment > 0 && !Number.isNaN(point.y));
  const extreme = (sign: number): Point =>
    known.reduce((best, point) => (sign * point.y > sign * best.y ? point : best));
  const rows = { Maximum: extreme(1), Minimum: extreme(-1), Last: known[known.length - 1] };
  return {
    title: y.title,
    columns: [
      { label: 'Moment' },
      { label: 'Value', unit: y.unit },
      { label: x.title, unit: x.unit },
      { label: 'Step' },
      { label: 'Increment' },
    ],
    rows: Object.entries(rows).map(([name, point]) => [
      name,
      point.y,
      point.x,
      source.stepNames[point.step - 1],
      point.increment,
    ]),
  };
}

const caseNote =
  'Each load case and combination is a point of the curve, in the order of the run. They have no ' +
  'time of their own, and none goes on from the point before it.';

export async function answerHistory(
  source: RunSource,
  { plot, against, logarithmic }: Asked<'history'>,
): Promise<Found> {
  const ordinate = await meterUnder(source, 'plot', plot);
  const abscissa = against && (await meterUnder(source, 'against', against));
  const meters = abscissa ? [ordinate, abscissa] : [ordinate];
  const clock = clockOf(source);
  const others =
    abscissa && new Map((await abscissa.samples()).map((own) => [own.moment, own.value]));
  const points: Point[] = (await ordinate.samples()).flatMap(({ moment, value }) => {
    const x = others ? others.get(moment) : moment.time / clock.size;
    const { step, increment } = moment;
    return x === undefined ? [] : { step, increment, x, y: Number.isNaN(x) ? NaN : value };
  });
  if (points.every(({ y }) => Number.isNaN(y))) {
    throw new ModelError({
      code: 'no-value',
      message: `No increment has ${meters.map(({ label }) => `"${label}"`).join(' and ')}.`,
      remedy: 'Choose something else to plot.',
    });
  }
  const { initialConditions, loadCases } = source.input();
  const isFree = initialConditions.every(({ type }) => type.includes('temperature'));
  // Against time, a curve that begins after a step of heat must not rise from the run's start.
  const beginsAtOnce = abscissa !== undefined || points[0].step === 1;
  if (isFree && beginsAtOnce && meters.every(({ startsAtZero }) => startsAtZero)) {
    points.unshift({ step: 1, increment: 0, x: 0, y: 0 });
  }
  const axisOf = ({ label, dimension }: Meter): ChartAxis => ({
    title: label,
    unit: unitSymbol(dimension, source.units),
  });
  const x = { ...(abscissa ? axisOf(abscissa) : clock.axis), isLogarithmic: logarithmic };
  const y = axisOf(ordinate);
  const curve = {
    label: y.title,
    x: points.map((point) => point.x),
    y: points.map((point) => point.y),
    markers: points.length <= 80,
  };
  const probes = meters.flatMap(({ probe }) => probe ?? []);
  const unbalanced = source.increments().filter(({ progress }) => progress?.unconverged).length;
  const doubt = `A scheme without iteration has left ${unbalanced} of the run's increments out of equilibrium.`;
  return {
    tables: [summaryOf(source, points, x, y)],
    charts: [{ title: 'Values over the run', x, y, series: [curve] }],
    notes: [
      ...new Set(meters.map(({ where }) => `${where}.`)),
      ...(loadCases.length > 0 ? [caseNote] : []),
    ],
    warnings: [
      ...new Set(meters.flatMap(({ warnings }) => warnings)),
      ...(unbalanced > 0 ? [doubt] : []),
    ],
    marks: {
      points: probes.map((probe) => ({ ...markedPoint(source.mesh(), probe, undefined), probe })),
    },
    moments: points.map(({ step, increment }) => ({ step, increment })),
  };
}
