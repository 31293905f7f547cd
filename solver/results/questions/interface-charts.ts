// The graphs of a contact along its interface.
import { unitSymbol, type Dimension, type UnitSystem } from '../../base/units.ts';
import { dot, minus, plus } from '../../base/vectors.ts';
import type { Asked } from '../../model/review/questions.ts';
import type { Abscissa, PlacedStation } from '../contact/abscissa.ts';
import { hertzPressure, type Hertz } from '../contact/hertz.ts';
import type { Chart, ChartAxis, Curve } from '../findings.ts';
import { withoutNoise } from '../noise.ts';

export interface Plotted {
  readonly abscissa: Abscissa;
  readonly units: UnitSystem;
  /** The coefficients for each state of a point. There are none without friction. */
  readonly friction?: readonly number[];
  readonly isSolid: boolean;
  /** The pressure by which tractions are divided. */
  readonly mean?: number;
  readonly hertz?: Hertz;
}

type Measure = (station: PlacedStation) => number;

export function axisOf({ abscissa, units }: Plotted): ChartAxis {
  const unit = unitSymbol(abscissa.along === 'angle' ? 'angle' : 'length', units);
  return { title: abscissa.title, unit: abscissa.along === 'angle' ? '°' : unit };
}

/** With a gap between the stretches. */
function curveOf({ abscissa: { stretches } }: Plotted, label: string, measure: Measure): Curve {
  const joined = (own: Measure, between: (last: number) => number): number[] =>
    stretches.flatMap((stations, k) => {
      const values = stations.map(own);
      return k + 1 < stretches.length ? [...values, between(values[values.length - 1])] : values;
    });
  const x = joined(({ abscissa }) => abscissa, Number);
  return { label, x, y: joined(measure, () => NaN), markers: x.length <= 80 };
}

/** Between the stations too, since the ellipse is steep at its ends. */
function hertzCurve(plotted: Plotted, hertz: Hertz): Curve {
  const { abscissa, mean = 1 } = plotted;
  const tabled = curveOf(plotted, 'Hertz', ({ place }) => hertzPressure(hertz, place) / mean);
  const points = abscissa.stretches.flatMap((stations) => {
    const parts = Math.ceil(160 / stations.length);
    const own = stations.flatMap((station, k) => {
      const next = stations.at(k + 1) ?? station;
      const [here, there] = [station, next].map(({ place }) => hertz.remoteness(place));
      const edge = (1 - here) / (there - here);
      const shares = Array.from({ length: next === station ? 1 : parts }, (_, n) => n / parts);
      return [...shares, ...(edge > 0 && edge < 1 ? [edge] : [])]
        .sort((a, b) => a - b)
        .map((share) => {
          const place = plus(station.place, minus(next.place, station.place), share);
          const x = station.abscissa + share * (next.abscissa - station.abscissa);
          return [x, share === edge ? 0 : hertzPressure(hertz, place) / mean];
        });
    });
    return [...own, [own[own.length - 1][0], NaN]];
  });
  const [x, y] = [0, 1].map((i) => points.slice(0, -1).map((point) => point[i]));
  return { label: 'Hertz', x, y, line: 'dashed', tabled: { x: tabled.x, y: tabled.y } };
}

function shearCurves(plotted: Plotted): Curve[] {
  const { abscissa, friction, isSolid, mean = 1 } = plotted;
  const stations = abscissa.stretches.flat();
  const noise = 1e-8 * stations.reduce((most, { pressure }) => Math.max(most, pressure), 0);
  const along: Measure = ({ shear, tangent }) => withoutNoise(dot(shear, tangent), noise) / mean;
  const size: Measure = ({ shear }) => withoutNoise(Math.hypot(...shear), noise) / mean;
  const signs = [1, -1].filter((sign) =>
    stations.some((own) => sign * along(own) > 0 || (sign > 0 && isSolid)),
  );
  const limits = (signs.length > 0 ? signs : [1]).map((sign): Curve => {
    const limit: Measure = ({ pressure, state }) =>
      (sign * (friction?.[state] ?? 0) * Math.max(pressure, 0)) / mean + 0;
    const label = `Friction limit, ${sign > 0 ? '' : '−'}μp`;
    return { ...curveOf(plotted, label, limit), line: 'dashed', markers: false };
  });
  return [
    curveOf(plotted, isSolid ? 'Shear along the line' : 'Shear', along),
    ...(isSolid ? [curveOf(plotted, 'Size of the shear', size)] : []),
    ...(friction?.some((own) => own > 0) ? limits : []),
  ];
}

export function interfaceCharts(plotted: Plotted, plot: Asked<'interface'>['plot']): Chart[] {
  const { units, friction, isSolid, mean, hertz } = plotted;
  const chart = (title: string, dimension: Dimension, series: Curve[]): Chart => ({
    title: `${title} along the interface`,
    x: axisOf(plotted),
    y: {
      ...(dimension === 'stress' && mean !== undefined
        ? { title: `${title} over the mean pressure` }
        : { title, unit: unitSymbol(dimension, units) }),
      // Or the least pressure would look like none, and an even one like a slope.
      includes: [0],
    },
    series,
  });
  const pressures = [
    curveOf(plotted, 'Pressure', ({ pressure }) => pressure / (mean ?? 1)),
    ...(hertz ? [hertzCurve(plotted, hertz)] : []),
  ];
  const states = curveOf(plotted, '0 open, 1 sticking, 2 slipping', ({ state }) => state);
  if (plot === 'closure') {
    const closure: Measure = ({ gap, state }) => (state > 0 ? 0 - gap : NaN);
    return [chart('Closure', 'length', [curveOf(plotted, 'Closure', closure)])];
  }
  const charts = {
    pressure: chart('Pressure', 'stress', pressures),
    shear: chart('Shear', 'stress', shearCurves(plotted)),
    gap: chart('Gap', 'length', [curveOf(plotted, 'Gap', ({ gap }) => gap)]),
    slip: chart('Slip', 'length', [
      curveOf(plotted, isSolid ? 'Slip along the line' : 'Slip', (own) =>
        dot(own.slip, own.tangent),
      ),
      ...(isSolid ? [curveOf(plotted, 'Size of the slip', ({ slip }) => Math.hypot(...slip))] : []),
    ]),
    state: chart('State', 'none', [{ ...states, line: 'none', markers: true }]),
  };
  if (plot === 'all') {
    return Object.values(charts).filter((own) => own !== charts.shear || friction !== undefined);
  }
  return [charts[plot]];
}
