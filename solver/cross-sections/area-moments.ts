import type { Mesh } from '../mesh/mesh.ts';
import type { Point } from '../mesh/outline/outline.ts';
import { forEachPoint } from './section-points.ts';

/** About the centroid: ∫ y² dA, ∫ x² dA and ∫ x y dA. */
export interface SecondMoments {
  readonly xx: number;
  readonly yy: number;
  readonly xy: number;
}

export interface AreaMoments {
  readonly area: number;
  readonly centroid: Point;
  readonly secondMoments: SecondMoments;
}

export interface PrincipalMoments {
  readonly major: number;
  readonly minor: number;
  /** From x to the axis of the major moment, anticlockwise, in degrees above −90 and up to 90. */
  readonly angle: number;
}

export function areaMoments(mesh: Mesh): AreaMoments {
  const first = { area: 0, x: 0, y: 0 };
  forEachPoint(mesh, [0, 0], 'integration-points', ({ x, y, dA }) => {
    first.area += dA;
    first.x += x * dA;
    first.y += y * dA;
  });
  const centroid: Point = [first.x / first.area, first.y / first.area];
  const secondMoments = { xx: 0, yy: 0, xy: 0 };
  forEachPoint(mesh, centroid, 'integration-points', ({ x, y, dA }) => {
    secondMoments.xx += y * y * dA;
    secondMoments.yy += x * x * dA;
    secondMoments.xy += x * y * dA;
  });
  return { area: first.area, centroid, secondMoments };
}

/** Differences below `noise` times their sum do not turn the axes. */
export function principalMoments({ xx, yy, xy }: SecondMoments, noise: number): PrincipalMoments {
  const radius = Math.hypot((xx - yy) / 2, xy);
  const beyondNoise = (value: number): number => (Math.abs(value) > noise * (xx + yy) ? value : 0);
  const angle = (90 / Math.PI) * Math.atan2(beyondNoise(-2 * xy), beyondNoise(xx - yy));
  return { major: (xx + yy) / 2 + radius, minor: (xx + yy) / 2 - radius, angle };
}
