import uPlot from 'uplot';
import { formatNumber } from './format.ts';
import {
  axisCaption,
  scaleOf,
  seriesColour,
  thinned,
  type AxisScale,
  type GraphAxis,
  type GraphPoint,
  type GraphSeries,
} from './graph.ts';
import { themeColour } from './theme.ts';

export interface GraphContent {
  readonly series: readonly GraphSeries[];
  readonly x: GraphAxis;
  readonly y: GraphAxis;
  /** A span of x to tint. */
  readonly band?: readonly [number, number];
}

type Direction = 'x' | 'y';

const family = '"Inter Variable", system-ui, sans-serif';
const roundSteps = [-9, -8, -7, -6, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9].flatMap(
  (power) => [1, 2, 5].map((step) => Number(`${step}e${power}`)),
);
const wholeSteps = roundSteps.filter((step) => step >= 1);
/** In pixels. */
const tickGaps = { x: 64, y: 30 };
const reach = 40;

/** On an axis that reaches 0.001, 0.0005 reads better than 5e-4. */
function tickLabel(value: number, largest: number, isLogarithmic = false): string {
  const isPlain = !isLogarithmic && largest >= 1e-3 && largest < 1;
  return isPlain ? String(Number(value.toPrecision(8))) : formatNumber(value, 8);
}

/** The picture of a graph. uPlot lays out the axes; its own lines need an x that rises. */
export class GraphCanvas {
  readonly #plot: uPlot;
  #content: GraphContent;
  #scales: Record<Direction, AxisScale>;

  constructor(holder: HTMLElement, content: GraphContent) {
    this.#content = content;
    this.#scales = this.#fit();
    const range = (direction: Direction) => (): uPlot.Range.MinMax => [
      ...this.#scales[direction].range,
    ];
    const options: uPlot.Options = {
      width: holder.clientWidth,
      height: holder.clientHeight,
      padding: [8, 22, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false, range: range('x') }, y: { range: range('y') } },
      series: [{}, { paths: () => null, points: { show: false } }],
      axes: [this.#axis('x'), this.#axis('y')],
      hooks: { drawClear: [() => this.#drawBand()], draw: [() => this.#drawSeries()] },
    };
    this.#plot = new uPlot(
      options,
      [
        [0, 1],
        [0, 1],
      ],
      holder,
    );
  }

  show(content: GraphContent, width: number, height: number): void {
    this.#content = content;
    this.#scales = this.#fit();
    this.#plot.batch(() => {
      this.#plot.setSize({ width, height });
      this.#plot.setData(this.#plot.data);
    });
  }

  /** In pixels from the holder's corner. */
  positionOf({ series, index }: GraphPoint): [left: number, top: number] {
    const { x, y } = this.#content.series[series];
    const ratio = uPlot.pxRatio;
    return [this.#pixel('x', x[index]) / ratio, this.#pixel('y', y[index]) / ratio];
  }

  /** The point next to a place of the holder, if there is one within reach. */
  pointNear(left: number, top: number): GraphPoint | undefined {
    const ratio = uPlot.pxRatio;
    let nearest: GraphPoint | undefined;
    let least = reach * ratio;
    this.#content.series.forEach(({ x, y }, series) => {
      for (let index = 0; index < x.length; index++) {
        const across = this.#pixel('x', x[index]) - left * ratio;
        const distance = Math.hypot(across, this.#pixel('y', y[index]) - top * ratio);
        if (distance < least) {
          least = distance;
          nearest = { series, index };
        }
      }
    });
    return nearest;
  }

  destroy(): void {
    this.#plot.destroy();
  }

  #fit(): Record<Direction, AxisScale> {
    const { series, x, y } = this.#content;
    return {
      x: scaleOf(
        x,
        series.map((own) => own.x),
        0.015,
      ),
      y: scaleOf(
        y,
        series.map((own) => own.y),
        0.06,
      ),
    };
  }

  #pixel(direction: Direction, value: number): number {
    return this.#plot.valToPos(this.#scales[direction].placeOf(value), direction, true);
  }

  #axis(direction: Direction): uPlot.Axis {
    let labels: string[] = [];
    const splits: uPlot.Axis.Splits = (_plot, _axis, low, high, step, pixels) => {
      const { ticks, isLogarithmic } = this.#content[direction];
      const { placeOf, valueOf } = this.#scales[direction];
      const first = Math.ceil(low / step);
      const round = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => {
        const value = (first + index) * step;
        return {
          value,
          label: tickLabel(valueOf(value), valueOf(Math.max(-low, high)), isLogarithmic),
        };
      });
      const given = ticks?.map(({ value, label }) => ({ value: placeOf(value), label }));
      const longest = (given ?? []).reduce((most, { label }) => Math.max(most, label.length), 0);
      const shown = given ? thinned(given, ((6.2 * longest + 8) * step) / pixels) : round;
      labels = shown.map(({ label }) => label);
      return shown.map(({ value }) => value);
    };
    return {
      splits,
      values: () => labels,
      filter: (_plot, values) => values,
      incrs: () => {
        const { isWhole, isLogarithmic } = this.#content[direction];
        return isWhole || isLogarithmic ? wholeSteps : roundSteps;
      },
      space: (_plot, _axis, _low, _high, pixels) => Math.min(tickGaps[direction], pixels / 4.2),
      size: () =>
        direction === 'x' ? 22 : 14 + 7 * Math.max(3, ...labels.map(({ length }) => length)),
      gap: 3,
      label: () => this.#content[direction].caption ?? axisCaption(this.#content[direction]),
      labelSize: 20,
      font: `11px ${family}`,
      labelFont: `500 11.5px ${family}`,
      stroke: () => themeColour('var(--text-muted)'),
      grid: { stroke: () => themeColour('var(--graph-grid)'), width: 1 },
      ticks: { stroke: () => themeColour('var(--border-strong)'), width: 1, size: 4 },
      border: { show: true, stroke: () => themeColour('var(--border-strong)'), width: 1 },
    };
  }

  #drawBand(): void {
    const { band } = this.#content;
    const { ctx: context, bbox } = this.#plot;
    if (band !== undefined) {
      const [from, to] = band.map((value) => this.#pixel('x', value));
      context.save();
      context.fillStyle = themeColour('var(--surface-marked)');
      context.fillRect(from, bbox.top, to - from, bbox.height);
      context.restore();
    }
  }

  #drawSeries(): void {
    const context = this.#plot.ctx;
    const ratio = uPlot.pxRatio;
    context.save();
    context.lineJoin = 'round';
    this.#content.series.forEach(({ x, y, colour, line = 'solid', markers, current }, place) => {
      const path = new Path2D();
      const dots = new Path2D();
      let isJoined = false;
      for (let index = 0; index < x.length; index++) {
        const left = this.#pixel('x', x[index]);
        const top = this.#pixel('y', y[index]);
        const isShown = Number.isFinite(left + top);
        if (isShown) {
          path[isJoined ? 'lineTo' : 'moveTo'](left, top);
        }
        if (isShown && (markers || x.length === 1)) {
          dots.moveTo(left, top);
          dots.arc(left, top, 2.5 * ratio, 0, 2 * Math.PI);
        }
        isJoined = isShown && line !== 'none';
      }
      context.strokeStyle = themeColour(colour ?? seriesColour(place));
      context.fillStyle = context.strokeStyle;
      context.lineWidth = 1.75 * ratio;
      context.setLineDash(line === 'dashed' ? [5 * ratio, 4 * ratio] : []);
      context.stroke(path);
      context.fill(dots);
      if (current !== undefined) {
        const ring = new Path2D();
        ring.arc(
          this.#pixel('x', x[current]),
          this.#pixel('y', y[current]),
          5 * ratio,
          0,
          2 * Math.PI,
        );
        context.setLineDash([]);
        context.lineWidth = 2.5 * ratio;
        context.fillStyle = themeColour('var(--surface)');
        context.fill(ring);
        context.stroke(ring);
      }
    });
    context.restore();
  }
}
