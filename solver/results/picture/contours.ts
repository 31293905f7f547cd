import { roundBands } from '../bands.ts';
import { noiseLevel } from '../noise.ts';
import { channels } from './layers.ts';

export type Range = readonly [least: number, greatest: number];

/** How values are turned into colours. */
export interface ColourScale {
  /** Ascending. There are none if the range is empty, or not a number. */
  readonly levels: readonly number[];
  /** Of each band, or just the one colour. */
  readonly colours: readonly string[];
  /** The significant digits that tell values of this range apart. */
  readonly digits: number;
  /** The names of the bands, where each is a class. */
  readonly classes?: readonly string[];
}

/** Cynthia Brewer's blue, yellow and red scheme (ColorBrewer), which is safe for the colour-blind. */
// prettier-ignore
const palette = [
  '#313695', '#4575b4', '#74add1', '#abd9e9', '#e0f3f8', '#ffffbf',
  '#fee090', '#fdae61', '#f46d43', '#d73027', '#a50026',
].map(channels);

const uniformColour = '#74add1';
/** They differ in lightness as well, so that they survive a print in grey. */
const classColours = ['#dbe5f1', '#fdc171', '#d73027'];

function colourAt(share: number): string {
  // The darkest ends would swallow the element edges.
  const place = (0.07 + 0.87 * share) * (palette.length - 1);
  const [below, above] = [palette[Math.floor(place)], palette[Math.ceil(place)]];
  const mixed = below.map((value, i) =>
    Math.round(255 * (value + (above[i] - value) * (place % 1))),
  );
  return `#${mixed.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

export function colourScaleOf([least, greatest]: Range, classes?: readonly string[]): ColourScale {
  if (classes !== undefined) {
    const levels = Array.from({ length: classes.length + 1 }, (_, k) => k - 0.5);
    return { levels, colours: classColours, digits: 1, classes };
  }
  if (!(greatest > least && Number.isFinite(greatest - least))) {
    return { levels: [], colours: [uniformColour], digits: 5 };
  }
  const { levels, digits } = roundBands(least, greatest);
  const count = levels.length - 1;
  return {
    levels,
    colours: Array.from({ length: count }, (_, band) => colourAt(band / (count - 1))),
    digits: Math.max(4, digits + 1),
  };
}

/** Values, counted in bands from the lowest level. */
export function inBands({ levels }: ColourScale, values: Float64Array): Float32Array | undefined {
  const count = levels.length - 1;
  const perValue = count / (levels[count] - levels[0]);
  return count > 0
    ? new Float32Array(values.map((value) => (value - levels[0]) * perValue))
    : undefined;
}

/** Ends that differ by rounding alone do not widen a range. */
export function mergedRange(one: Range, other: Range): Range {
  const [least, greatest] = [Math.min(one[0], other[0]), Math.max(one[1], other[1])];
  const slack = noiseLevel(Float64Array.of(least, greatest));
  return one[0] - least <= slack && greatest - one[1] <= slack ? one : [least, greatest];
}

/** The levels as text, all with the same decimals and the same power of ten. */
export function levelLabels(levels: readonly number[]): string[] {
  const largest = Math.max(...levels.map(Math.abs));
  const isPlain = largest >= 0.005 && largest < 1e6;
  const exponent = isPlain ? 0 : Number(largest.toExponential().split('e')[1]);
  const scaled = levels.map((level) => Number((level / 10 ** exponent).toPrecision(13)));
  let decimals = 0;
  while (decimals < 16 && scaled.some((level) => Number(level.toFixed(decimals)) !== level)) {
    decimals++;
  }
  const suffix = isPlain ? '' : `e${exponent}`;
  return scaled.map((level) => (level === 0 ? '0' : level.toFixed(decimals) + suffix));
}
