// The contact in hand: each side in its own colour, and the gap before any load.
import type { InitialGap } from '../../../contact/initial-gap.ts';
import type { Body } from '../body.ts';
import type { Layer, Marker } from '../layers.ts';
import { patchLayers, patchOfCells, patchOfRegions, regionsNamed } from './patches.ts';
import type { PatchLayers } from './patches.ts';

export const sideMarkers: readonly Marker[] = [
  { line: '#1f66e0', fill: '#4d9bff', isAbove: true },
  { line: '#d0268c', fill: '#ff7ac3', isAbove: true },
];

/** Both run from the least value to the greatest. Neither has the colour of a side. */
const overlapColours = ['#8c0d0d', '#d7301f', '#fc8d59'];
const gapColours = ['#fde725', '#b5de2b', '#6ece58', '#35b779', '#1f9e89', '#1b7470', '#17494d'];

export interface GapScale {
  readonly colours: readonly string[];
  levelOf(gap: number): number;
}

/** A gap that is the same everywhere, to the digits on show, has one colour. */
export function gapScale({ least, greatest }: Pick<InitialGap, 'least' | 'greatest'>): GapScale {
  if (greatest - least <= 1e-3 * Math.max(greatest, -least)) {
    return { colours: [least < 0 ? overlapColours[1] : gapColours[0]], levelOf: () => 0.5 };
  }
  const below = least < 0 ? overlapColours : [];
  const above = greatest > 0 ? gapColours : [];
  const [top, bottom] = [Math.min(greatest, 0), Math.max(least, 0)];
  return {
    colours: [...below, ...above],
    levelOf: (gap) =>
      gap <= 0 && least < 0
        ? (below.length * (gap - least)) / (top - least)
        : below.length + (above.length * (gap - bottom)) / (greatest - bottom),
  };
}

/** In a plane model the two sides are one line, so the cells behind each are tinted too. */
export function sideLayers(body: Body, sides: readonly (readonly string[])[]): PatchLayers[] {
  return sides.flatMap((names, side) => {
    const marker = sideMarkers[side];
    const faces = patchLayers(patchOfRegions(body, names), marker, 0.6, true);
    if (!body.isPlane) {
      return faces;
    }
    const cells = regionsNamed(body, names).flatMap(({ kind, members }) =>
      kind === 'sides' ? [...members.filter((_, at) => at % 2 === 0)] : [],
    );
    const { tint } = patchLayers(patchOfCells(body, cells), marker, 0.55);
    return { ...faces, tint };
  });
}

/** It shows through the bodies, between which it lies. */
export function gapLayers(gap: InitialGap): PatchLayers {
  const { primitive, points } = gap;
  const { colours, levelOf } = gapScale(gap);
  const geometry = { primitive, points, levels: Float32Array.from(gap.gaps, levelOf) };
  const lift = 'through';
  const ghost: Layer[] =
    primitive === 'lines'
      ? [
          { geometry: { primitive, points }, style: { colours: ['#27364a'], width: 7, lift } },
          { geometry, style: { colours, width: 5, lift } },
        ]
      : (['back', 'front'] as const).map((only) => ({
          geometry,
          style: { colours, opacity: 0.8, only, lift },
        }));
  return { tint: [], strokes: [], ghost };
}
