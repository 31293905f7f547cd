import { minus, plus } from '../../base/vectors.ts';
import type { Geometry } from './layers.ts';
import { tripleAt } from './vectors.ts';

/**
 * Lines cut into dashes. The pattern is laid along the axis that each piece mostly follows, so it
 * runs on from one short piece to the next without their being sorted into chains.
 */
export function dashed({ points, indices }: Geometry, period: number): Geometry {
  const dashes: number[] = [];
  const count = period > 0 ? (indices?.length ?? points.length / 3) : 0;
  for (let at = 0; at < count; at += 2) {
    const from = tripleAt(points, indices?.[at] ?? at);
    const along = minus(tripleAt(points, indices?.[at + 1] ?? at + 1), from);
    const sizes = along.map(Math.abs);
    const axis = sizes.indexOf(Math.max(...sizes));
    const start = from[axis] / period;
    const span = along[axis] / period;
    const [low, high] = [Math.min(start, start + span), Math.max(start, start + span)];
    for (let k = 0; k < high - Math.floor(low); k++) {
      const dash = Math.floor(low) + k;
      const ends = [Math.max(low, dash), Math.min(high, dash + 0.6)];
      if (ends[0] < ends[1]) {
        dashes.push(...ends.flatMap((end) => plus(from, along, (end - start) / span)));
      }
    }
  }
  return { primitive: 'lines', points: Float64Array.from(dashes) };
}
