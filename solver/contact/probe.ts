import type { Responses } from './responses.ts';

/**
 * Carries the tractions on along their tangents, for a small motion of the carriers and a small
 * `opening` of every gap. Stiff springs would change their states within even the smallest probe.
 */
export function extendTractions(
  responses: Responses,
  motions: Float64Array,
  opening: number,
): void {
  const { points, tractions, tangents } = responses;
  const change = new Float64Array(3);
  for (let point = 0; point < points.count; point++) {
    if (responses.isClosed(point)) {
      points.project(point, motions, change);
      change[0] = -change[0] - opening;
      for (let i = 0; i < 9; i++) {
        tractions[3 * point + Math.floor(i / 3)] += tangents[9 * point + i] * change[i % 3];
      }
    }
  }
}
