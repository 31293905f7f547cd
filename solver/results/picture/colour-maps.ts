import type { Look } from '../../model/review/views.ts';
import { blend, channels } from './layers.ts';

interface ColourMap {
  readonly stops: readonly string[];
  /** The shares of it that are used. The darkest ends would swallow the element edges. */
  readonly used: readonly [from: number, to: number];
  /** Colours that the map itself does not come near. */
  readonly below: string;
  readonly above: string;
}

const outside = { below: '#4a4a4a', above: '#f531e0' };

/**
 * The two diverging maps are Cynthia Brewer's (ColorBrewer). Viridis and inferno are those of Stéfan
 * van der Walt and Nathaniel Smith. All but the rainbow are safe for the colour-blind.
 */
// prettier-ignore
export const colourMaps: Record<Look['colourMap'], ColourMap> = {
  'blue-red': {
    stops: [
      '#313695', '#4575b4', '#74add1', '#abd9e9', '#e0f3f8', '#ffffbf',
      '#fee090', '#fdae61', '#f46d43', '#d73027', '#a50026',
    ],
    used: [0.07, 0.94],
    ...outside,
  },
  viridis: {
    stops: [
      '#440154', '#482878', '#3e4989', '#31688e', '#26828e',
      '#1f9e89', '#35b779', '#6ece58', '#b5de2b', '#fde725',
    ],
    used: [0.08, 1],
    below: '#e8e8e8',
    above: outside.above,
  },
  inferno: {
    stops: [
      '#000004', '#1b0c41', '#4a0c6b', '#781c6d', '#a52c60',
      '#cf4446', '#ed6925', '#fb9b06', '#f7d13d', '#fcffa4',
    ],
    used: [0.2, 1],
    below: '#7d7d7d',
    above: '#2fe0f0',
  },
  'blue-white-red': {
    stops: [
      '#2166ac', '#4393c3', '#92c5de', '#d1e5f0', '#f7f7f7',
      '#fddbc7', '#f4a582', '#d6604d', '#b2182b',
    ],
    used: [0, 1],
    ...outside,
  },
  rainbow: {
    stops: ['#1f3fe0', '#19c8f0', '#2ed12e', '#f5ee1e', '#e81e1e'],
    used: [0, 1],
    ...outside,
  },
  grey: { stops: ['#f5f5f5', '#3c3c3c'], used: [0, 1], below: '#4f8fe0', above: outside.above },
};

/** The colour at a share of the way along a map, with a share of white in it. */
export function colourAt({ stops, used }: ColourMap, share: number, paleness = 0): string {
  const place = (used[0] + (used[1] - used[0]) * share) * (stops.length - 1);
  const [lower, upper] = [Math.floor(place), Math.ceil(place)].map((at) => channels(stops[at]));
  const digits = blend(blend(lower, upper, place % 1), [1, 1, 1], paleness).map((value) =>
    Math.round(255 * value)
      .toString(16)
      .padStart(2, '0'),
  );
  return `#${digits.join('')}`;
}
