import { plus, scaled } from '../../../solver/base/vectors.ts';
import type { Camera } from '../../../solver/results/picture/camera.ts';
import {
  colourOfLevel,
  farthestLevel,
  levelSlack,
  lights,
  missingLevel,
  type Geometry,
  type Style,
} from '../../../solver/results/picture/layers.ts';

export interface Palette {
  /** Red, green and blue of each colour, from 0 to 255. */
  readonly channels: Float32Array;
  /** Where the colour of a level begins among the channels. */
  offsetOf(level: number): number;
}

/** A table of `colourOfLevel`, which is too slow to call for every sample. */
export function paletteOf(style: Style): Palette {
  const shades = style.isSmooth ? 32 : 1;
  const top = style.colours.length - Number(style.isSmooth ?? false);
  const inside = Array.from({ length: top * shades }, (_, k) => (k + 0.5) / shades);
  const levels = [missingLevel, -1, top + 1, ...inside];
  const entryOf = (level: number): number => {
    if (level < -levelSlack) {
      return level < -2 * farthestLevel ? 0 : 1;
    }
    // The small shift keeps a face that lies exactly on a level in one band.
    return level > top + levelSlack
      ? 2
      : 3 + Math.min(inside.length - 1, ((level + 1e-4) * shades) | 0);
  };
  return {
    channels: Float32Array.from(
      levels.flatMap((level) => colourOfLevel(style, level)),
      (share) => 255 * share,
    ),
    offsetOf: (level) => 3 * entryOf(level),
  };
}

/** The factor on the colour at each vertex. None for a flat colour. */
export function brightnessAt(
  { normals }: Geometry,
  { shading = 0 }: Style,
  { right, up, back }: Camera,
): Float32Array | undefined {
  if (normals === undefined || shading === 0) {
    return undefined;
  }
  const brightness = new Float32Array(normals.length / 3).fill(1 - shading);
  for (const [x, y, z, intensity] of lights) {
    const towards = plus(plus(scaled(right, x), up, y), back, z);
    const strength = (shading * intensity) / Math.hypot(x, y, z);
    for (let at = 0; at < normals.length; at += 3) {
      const facing = normals[at] * back[0] + normals[at + 1] * back[1] + normals[at + 2] * back[2];
      const lit =
        normals[at] * towards[0] + normals[at + 1] * towards[1] + normals[at + 2] * towards[2];
      // The inside of a face is lit as its outside would be.
      brightness[at / 3] += strength * Math.max(0, facing < -0.3 ? -lit : lit);
    }
  }
  return brightness;
}
