import { plus, scaled } from '../../../solver/base/vectors.ts';
import type { Camera } from '../../../solver/results/picture/camera.ts';
import {
  channels,
  lights,
  type Geometry,
  type Style,
} from '../../../solver/results/picture/layers.ts';

export interface Palette {
  /** Red, green and blue of each colour, from 0 to 255. */
  readonly channels: Float32Array;
  /** Where the colour of a level begins among the channels. */
  offsetOf(level: number): number;
}

export function paletteOf({ colours }: Style): Palette {
  const last = colours.length - 1;
  return {
    channels: Float32Array.from(colours.flatMap(channels), (share) => 255 * share),
    // The small shift keeps a face that lies exactly on a level in one band.
    offsetOf: (level) => 3 * (Math.max(0, Math.min(last, level + 1e-4)) | 0),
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
