import { contactStateNames } from '../../discrete/contact-fields.ts';
import { usualLook, type Look } from '../../model/review/views.ts';
import { roundBands, type Bands } from '../bands.ts';
import { noiseLevel } from '../noise.ts';
import { colourAt, colourMaps } from './colour-maps.ts';
import { farthestLevel, missingLevel, type Style } from './layers.ts';

export type Range = readonly [least: number, greatest: number];

/** How values are turned into colours. */
export interface ColourScale extends Pick<Style, 'isSmooth' | 'below' | 'above'> {
  /** Ascending. There are none if the range is empty, or not a number. */
  readonly levels: readonly number[];
  /** Of each band, or at each level if they are smooth, or just the one colour. */
  readonly colours: readonly string[];
  /** The significant digits that tell values of this range apart. */
  readonly digits: number;
  /** The names of the bands, where each is a class. */
  readonly classes?: readonly string[];
}

const uniformColour = '#74add1';
/** They differ in lightness as well, so that they survive a print in grey. */
const classColours = ['#dbe5f1', '#fdc171', '#d73027'];
const stateColours = ['#c6dbef', '#2166ac', '#f46d43'];

export type ScaleChoice = Pick<Look, 'contours' | 'colourMap' | 'bands' | 'minimum' | 'maximum'> & {
  /** Lets arrows stand out. */
  readonly isPale?: boolean;
};

/** An end that is not set follows the values, and gives way if they all lie beyond the other. */
function chosenRange([least, greatest]: Range, { minimum, maximum }: ScaleChoice): Range {
  const spread = (end: number): number => Math.abs(end) || greatest - least || 1;
  if (minimum !== undefined) {
    const top = maximum ?? greatest;
    return [minimum, top > minimum ? top : minimum + spread(minimum)];
  }
  if (maximum !== undefined) {
    return [least < maximum ? least : maximum - spread(maximum), maximum];
  }
  return [least, greatest];
}

/** Round ones where they can be. An end or a count that is set is kept to exactly. */
function bandsOf([least, greatest]: Range, choice: ScaleChoice): Bands {
  const { minimum, maximum } = choice;
  const asked = choice.contours === 'smooth' ? undefined : choice.bands;
  const round = roundBands(least, greatest, asked);
  const [first, last] = [round.levels[0], round.levels[round.levels.length - 1]];
  const meets = (end: number | undefined, level: number): boolean =>
    end === undefined || Math.abs(end - level) < 1e-9 * (last - first);
  const spare = (asked ?? round.levels.length - 1) - (round.levels.length - 1);
  const top = last + spare * (round.levels[1] - first);
  // A few empty bands at the top are a fair price for round numbers.
  if (meets(minimum, first) && meets(maximum, top) && spare <= (asked ?? 0) / 5) {
    const added = Array.from({ length: spare }, (_, k) => last + ((k + 1) * (top - last)) / spare);
    return { ...round, levels: [...round.levels, ...added.map((x) => Number(x.toPrecision(14)))] };
  }
  const pieces = asked ?? 10;
  const step = (greatest - least) / pieces;
  const levels = Array.from({ length: pieces + 1 }, (_, k) => least + k * step);
  const size = Math.max(Math.abs(least), Math.abs(greatest));
  return { levels, digits: Math.min(14, Math.ceil(Math.log10(size / step)) + 2) };
}

export function colourScaleOf(
  values: Range,
  classes?: readonly string[],
  choice: ScaleChoice = usualLook,
): ColourScale {
  if (classes !== undefined) {
    const levels = Array.from({ length: classes.length + 1 }, (_, k) => k - 0.5);
    return {
      levels,
      colours: classes[0] === contactStateNames[0] ? stateColours : classColours,
      digits: 1,
      classes,
    };
  }
  const [least, greatest] = chosenRange(values, choice);
  if (!(greatest > least && Number.isFinite(greatest - least))) {
    return { levels: [], colours: [uniformColour], digits: 5 };
  }
  const { levels, digits } = bandsOf([least, greatest], choice);
  const map = colourMaps[choice.colourMap];
  const isSmooth = choice.contours === 'smooth';
  const count = levels.length - Number(!isSmooth);
  const paleness = choice.isPale ? 0.55 : 0;
  return {
    levels,
    colours: Array.from({ length: count }, (_, k) => colourAt(map, k / (count - 1 || 1), paleness)),
    digits: Math.max(4, digits + 1),
    isSmooth,
    below: choice.minimum === undefined ? undefined : map.below,
    above: choice.maximum === undefined ? undefined : map.above,
  };
}

export function contourStyle({ colours, isSmooth, below, above }: ColourScale): Style {
  return { colours, isSmooth, below, above };
}

/** Values, counted in bands from the lowest level. */
export function inBands({ levels }: ColourScale, values: Float64Array): Float32Array | undefined {
  const count = levels.length - 1;
  const perValue = count / (levels[count] - levels[0]);
  const levelOf = (value: number): number =>
    Number.isNaN(value)
      ? missingLevel
      : Math.max(-farthestLevel, Math.min(farthestLevel, (value - levels[0]) * perValue));
  if (count > 0) {
    return new Float32Array(values.map(levelOf));
  }
  // One colour needs no levels, unless some places have no value.
  const uniformLevel = (value: number): number => (Number.isNaN(value) ? missingLevel : 0.5);
  return values.some(Number.isNaN) ? new Float32Array(values.map(uniformLevel)) : undefined;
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
  // Levels that are not round are given to a hundredth of a band.
  const slack = Math.abs(scaled[1] - scaled[0]) / 200;
  const isOff = (level: number): boolean =>
    Math.abs(Number(level.toFixed(decimals)) - level) > slack;
  let decimals = 0;
  while (decimals < 16 && scaled.some(isOff)) {
    decimals++;
  }
  const suffix = isPlain ? '' : `e${exponent}`;
  return scaled.map((level) =>
    Math.abs(level) <= slack / 1e6 ? '0' : level.toFixed(decimals) + suffix,
  );
}
