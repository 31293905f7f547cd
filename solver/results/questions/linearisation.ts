// Parts the stress along a line through a wall into its mean, its linear part and the rest.

/** A Gauss point of the line. */
export interface WallPoint {
  /** From the start. */
  readonly distance: number;
  /** The length that it stands for. */
  readonly weight: number;
  /** In the line's axes: 11, 22, 33, 12, 23, 31. Axis 1 runs along the line. */
  readonly stress: Float64Array;
}

/** membrane + slope (distance − neutral), for one component. */
export interface StraightLine {
  readonly membrane: number;
  readonly slope: number;
  readonly neutral: number;
}

/**
 * The straight line that has the force and the moment of a component. `widthAt` is proportional to
 * the width of the face on which it acts, which grows with the radius in a curved wall. With a
 * constant width, membrane = ∫σ dx / t and bending = 6 ∫σ (t/2 − x) dx / t² at the start.
 */
export function linearised(
  points: readonly WallPoint[],
  component: number,
  widthAt: (distance: number) => number,
): StraightLine {
  const integral = (valueAt: (point: WallPoint) => number): number =>
    points.reduce((sum, point) => sum + point.weight * widthAt(point.distance) * valueAt(point), 0);
  const area = integral(() => 1);
  const neutral = integral(({ distance }) => distance) / area;
  const inertia = integral(({ distance }) => (distance - neutral) ** 2);
  return {
    membrane: integral(({ stress }) => stress[component]) / area,
    slope: integral(({ stress, distance }) => stress[component] * (distance - neutral)) / inertia,
    neutral,
  };
}
