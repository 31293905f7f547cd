import { unitSymbol, type Dimension, type UnitSystem } from '../../base/units.ts';
import type { Gauge } from '../../model/review/gauges.ts';
import type { Chart, ChartAxis, Curve } from '../findings.ts';
import type { GaugeTrack, VariantOutcome } from './contract.ts';
import { gaugeDimension, settingsInWords } from './outcomes.ts';

/** More curves in one chart cannot be told apart. */
const mostCurves = 16;
/** A curve of so few points shows them, since it is straight only for want of more. */
const mostMarkers = 12;

function axisOf(title: string, dimension: Dimension, units: UnitSystem): ChartAxis {
  return { title, unit: unitSymbol(dimension, units) };
}

/** Spread over the whole list, with its first and its last. */
function thinned<T>(items: readonly T[]): readonly T[] {
  return items.length <= mostCurves
    ? items
    : Array.from(
        { length: mostCurves },
        (_, at) => items[Math.round((at * (items.length - 1)) / (mostCurves - 1))],
      );
}

function titleOf(title: string, shown: readonly unknown[], all: readonly unknown[]): string {
  return shown.length < all.length ? `${title} (${shown.length} of ${all.length} curves)` : title;
}

/** A gauge against one setting, with a curve for each combination of the other settings. */
export function settingChart(
  outcomes: readonly VariantOutcome[],
  gauges: readonly Gauge[],
  { gauge, setting, units }: { gauge: number; setting: number; units: UnitSystem },
): Chart {
  const { name, dimension } = outcomes[0].settings[setting];
  const others = ({ settings }: VariantOutcome): VariantOutcome['settings'] =>
    settings.toSpliced(setting, 1);
  const families = [...Map.groupBy(outcomes, (own) => JSON.stringify(others(own))).values()];
  // The rows of a table need not have anything in common, and a line would suggest that they do.
  const isScatter = families.length > 1 && families.every(({ length }) => length === 1);
  const all = isScatter ? [outcomes] : families;
  const series = thinned(all).map((family): Curve => {
    const sorted = family.toSorted((a, b) => a.settings[setting].value - b.settings[setting].value);
    return {
      label: all.length > 1 ? settingsInWords(others(family[0]), units) : gauges[gauge].name,
      x: sorted.map(({ settings }) => settings[setting].value),
      y: sorted.map((own) => own.gauges[gauge].reading?.value ?? NaN),
      line: isScatter ? 'none' : 'solid',
      markers: true,
    };
  });
  const places = series.flatMap(({ x }) => x);
  const least = Math.min(...places);
  const isLogarithmic = least > 0 && Math.max(...places) >= 100 * least;
  return {
    title: titleOf(`${gauges[gauge].name} against ${name}`, series, all),
    x: { ...axisOf(name, dimension, units), isLogarithmic },
    y: axisOf(gauges[gauge].name, gaugeDimension(outcomes, gauge), units),
    series,
  };
}

/** The points that two tracks share. One may have every increment, and the other only snapshots. */
function paired(track: GaugeTrack, along: GaugeTrack | undefined): [number, number][] {
  const places = new Map(
    along?.points.map(([step, increment, , value]) => [`${step} ${increment}`, value]),
  );
  return track.points.flatMap(([step, increment, , value]) => {
    const place = places.get(`${step} ${increment}`);
    return place === undefined ? [] : [[place, value]];
  });
}

/** A gauge over each run, against time or the gauge `against`. None if no run has two points. */
export function overlaidCurves(
  outcomes: readonly VariantOutcome[],
  gauges: readonly Gauge[],
  { gauge, against, units }: { gauge: number; against?: number; units: UnitSystem },
): Chart | undefined {
  const all = outcomes.flatMap((outcome): Curve | [] => {
    const { track } = outcome.gauges[gauge];
    const points =
      track && against !== undefined
        ? paired(track, outcome.gauges[against].track)
        : (track?.points.map(([, , time, value]) => [time, value]) ?? []);
    const isWhole = outcome.status === 'completed';
    const label = settingsInWords(outcome.settings, units) + (isWhole ? '' : ' (stopped early)');
    return points.length < 2
      ? []
      : {
          label,
          x: points.map(([x]) => x),
          y: points.map(([, y]) => y),
          line: isWhole ? 'solid' : 'dashed',
          markers: points.length <= mostMarkers,
        };
  });
  if (all.length === 0) {
    return undefined;
  }
  const x =
    against === undefined
      ? axisOf('Time', 'time', units)
      : axisOf(gauges[against].name, gaugeDimension(outcomes, against), units);
  const { name } = gauges[gauge];
  const series = thinned(all);
  const title = `${name} ${against === undefined ? 'over time' : `against ${x.title}`}`;
  const y = axisOf(name, gaugeDimension(outcomes, gauge), units);
  return { title: titleOf(title, series, all), x, y, series };
}
