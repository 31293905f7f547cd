// A chart as a vector drawing.
import { roundBands } from '../../../solver/results/bands.ts';
import {
  columnCaption,
  type Chart,
  type ChartAxis,
  type Curve,
} from '../../../solver/results/findings.ts';
import { levelLabels } from '../../../solver/results/picture/contours.ts';
import { printColours, type Drawing } from '../tree.ts';
import { numberText, shortened } from '../wording.ts';
import { drawingOf, drawingWidth, element, label, letterWidth, line, rounded } from './svg.ts';

// prettier-ignore
const colours = [
  '#1f5fd1', '#d9641e', '#187a48', '#8a3fc7', '#c22e2e', '#0e8a9c', '#8a6d1a', '#566273',
];
/** Tells curves apart once the colours have all been used. */
const dashes = [undefined, '10 3 2 3', '2 3'];
const [top, bottom, right] = [10, 250, drawingWidth - 26];
/** No more curves can be told apart. */
const mostNamed = colours.length * dashes.length;
/** More dots than these would only thicken the line. */
const mostMarkers = 200;

interface Scale {
  readonly ticks: readonly { readonly value: number; readonly text: string }[];
  /** From 0 to 1 along the axis. Not finite for a value that it cannot show. */
  shareOf(value: number): number;
}

function extent(values: readonly number[]): [number, number] {
  const finite = values.filter(Number.isFinite);
  return finite.length === 0
    ? [0, 1]
    : [finite.reduce((a, b) => Math.min(a, b)), finite.reduce((a, b) => Math.max(a, b))];
}

function logarithmicScale(values: readonly number[]): Scale {
  const [low, high] = extent(values.map(Math.log10));
  const first = Math.floor(low + 1e-9);
  const count = Math.max(1, Math.ceil(high - 1e-9) - first);
  const stride = Math.ceil(count / 8);
  const ticks = Array.from({ length: Math.floor(count / stride) + 1 }, (_, k) =>
    (count <= 2 ? [1, 2, 5] : [1]).map((digit) => Number(`${digit}e${first + k * stride}`)),
  )
    .flat()
    .filter((value) => Math.log10(value) < first + count + 1e-9)
    .map((value) => ({ value, text: numberText(value) }));
  return { ticks, shareOf: (value) => (Math.log10(value) - first) / count };
}

function scaleOf({ isLogarithmic, includes = [] }: ChartAxis, values: readonly number[]): Scale {
  if (isLogarithmic) {
    return logarithmicScale(values);
  }
  const [low, high] = extent([...values, ...includes]);
  const size = Math.max(-low, high) || 1;
  // Rounding must not fill the chart where a value is constant.
  const spare = high - low > 1e-6 * size ? 0 : 0.1 * size;
  const { levels } = roundBands(low - spare, high + spare, 8);
  const texts = levelLabels(levels);
  const [first, last] = [levels[0], levels[levels.length - 1]];
  return {
    ticks: levels.map((value, at) => ({ value, text: texts[at] })),
    shareOf: (value) => (value - first) / (last - first),
  };
}

function strokeOf({ line: kind }: Curve, place: number): Record<string, string | undefined> {
  const dash = dashes[Math.floor(place / colours.length) % dashes.length];
  return {
    stroke: kind === 'none' ? 'none' : colours[place % colours.length],
    'stroke-width': '1.6',
    'stroke-linejoin': 'round',
    'stroke-dasharray': kind === 'dashed' ? '6 4' : dash,
  };
}

function dot(cx: number, cy: number, place: number): string {
  return element('circle', { cx, cy, r: 2.6, fill: colours[place % colours.length] });
}

function curveShapes(curve: Curve, place: number, points: readonly [number, number][]): string[] {
  const isShown = (at: number): boolean => points[at]?.every(Number.isFinite) ?? false;
  const moves = points.map(([x, y], at) =>
    isShown(at) ? `${isShown(at - 1) ? 'L' : 'M'}${rounded(x)} ${rounded(y)}` : '',
  );
  const marksAll = curve.line === 'none' || (curve.markers && points.length <= mostMarkers);
  const dots = points.filter(
    (_, at) => isShown(at) && (marksAll || !(isShown(at - 1) || isShown(at + 1))),
  );
  return [
    element('path', { d: moves.join(''), fill: 'none', ...strokeOf(curve, place) }),
    ...dots.map(([x, y]) => dot(x, y, place)),
  ];
}

/** The names of the curves, in rows under the chart. */
function keyOf(series: readonly Curve[], left: number): { shapes: string[]; end: number } {
  let [x, y] = [left, bottom + 54];
  const shapes = series.slice(0, mostNamed).flatMap((curve, place) => {
    const text = shortened(curve.label, 80);
    const width = 42 + letterWidth * text.length;
    if (x > left && x + width > drawingWidth) {
      [x, y] = [left, y + 17];
    }
    const start = x;
    x += width;
    return [
      line([start, y], [start + 22, y], 'none', strokeOf(curve, place)),
      curve.markers || curve.line === 'none' ? dot(start + 11, y, place) : '',
      label(text, start + 27, y),
    ];
  });
  const more = series.length - mostNamed;
  return more > 0
    ? {
        shapes: [...shapes, label(`${more} more curves are drawn, and not named.`, left, y + 17)],
        end: y + 29,
      }
    : { shapes, end: y + 12 };
}

export function drawChart({ title, x, y, series }: Chart): Drawing {
  const [across, up] = (['x', 'y'] as const).map((key) =>
    scaleOf(
      { x, y }[key],
      series.flatMap((curve) => curve[key]),
    ),
  );
  const left = 30 + letterWidth * Math.max(...up.ticks.map(({ text }) => text.length), 3);
  const xOf = (value: number): number => left + (right - left) * across.shareOf(value);
  const yOf = (value: number): number => bottom + (top - bottom) * up.shareOf(value);
  const gridInk = (value: number): string =>
    value === 0 ? printColours.muted : printColours.faint;
  const caption = (axis: ChartAxis, most: number): string =>
    columnCaption({ label: shortened(axis.title, most), unit: axis.unit });
  const centred = { 'text-anchor': 'middle' };
  const middle = (top + bottom) / 2;
  const key = keyOf(series, left);
  const frame = { x: left, y: top, width: right - left, height: bottom - top };
  return drawingOf(title, key.end, [
    element('rect', { ...frame, fill: 'none', stroke: printColours.rule }),
    ...across.ticks.flatMap(({ value, text }) => [
      line([xOf(value), top], [xOf(value), bottom], gridInk(value), { 'stroke-width': 0.7 }),
      label(text, xOf(value), bottom + 12, centred),
    ]),
    ...up.ticks.flatMap(({ value, text }) => [
      line([left, yOf(value)], [right, yOf(value)], gridInk(value), { 'stroke-width': 0.7 }),
      label(text, left - 6, yOf(value), { 'text-anchor': 'end' }),
    ]),
    label(caption(x, 80), (left + right) / 2, bottom + 32, centred),
    label(caption(y, 34), 8, middle, { ...centred, transform: `rotate(-90 8 ${middle})` }),
    ...series.flatMap((curve, place) =>
      curveShapes(
        curve,
        place,
        curve.x.map((value, at) => [xOf(value), yOf(curve.y[at])]),
      ),
    ),
    ...key.shapes,
  ]);
}
