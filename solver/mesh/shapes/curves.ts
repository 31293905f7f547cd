export type Point = readonly [number, number];

/** Runs from its start at 0 to its end at 1. */
export type Curve = (fraction: number) => Point;

export const degree = Math.PI / 180;

/** The unit vector at an angle in degrees. It is exact on the axes, where symmetry planes lie. */
export function direction(angle: number): Point {
  const exact = (value: number): number => (angle % 90 === 0 ? Math.round(value) + 0 : value);
  return [exact(Math.cos(angle * degree)), exact(Math.sin(angle * degree))];
}

export function polar(radius: number, angle: number, centre: Point = [0, 0]): Point {
  const [x, y] = direction(angle);
  return [centre[0] + radius * x, centre[1] + radius * y];
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** Twice the area of a triangle, positive if it runs counter-clockwise. */
export function turn(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

function between(from: number, to: number, fraction: number): number {
  return fraction === 1 ? to : from + fraction * (to - from);
}

export function line(from: Point, to: Point): Curve {
  return (fraction) => [between(from[0], to[0], fraction), between(from[1], to[1], fraction)];
}

/** Angles are in degrees from X. */
export function arc(radius: number, from: number, to: number, centre: Point = [0, 0]): Curve {
  return (fraction) => polar(radius, between(from, to, fraction), centre);
}

/** One curve after another. The first takes `share` of the whole. */
export function joined(first: Curve, second: Curve, share: number): Curve {
  return (fraction) =>
    fraction <= share ? first(fraction / share) : second((fraction - share) / (1 - share));
}

function withEnds(from: Point, to: Point, curve: Curve): Curve {
  return (fraction) => (fraction === 0 ? from : fraction === 1 ? to : curve(fraction));
}

/** The circular arc through three points. Undefined if they lie in line. */
export function arcThrough(from: Point, through: Point, to: Point): Curve | undefined {
  const [ax, ay] = [through[0] - from[0], through[1] - from[1]];
  const [bx, by] = [to[0] - through[0], to[1] - through[1]];
  // The chords to and from any point of an arc differ in direction by half the arc's angle.
  const half = Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
  if (Math.abs(Math.sin(half)) < 1e-9) {
    return undefined;
  }
  const [x, y] = [to[0] - from[0], to[1] - from[1]];
  return withEnds(from, to, (fraction) => {
    const scale = Math.sin(fraction * half) / Math.sin(half);
    const [cos, sin] = [Math.cos((fraction - 1) * half), Math.sin((fraction - 1) * half)];
    return [from[0] + scale * (cos * x - sin * y), from[1] + scale * (sin * x + cos * y)];
  });
}

/**
 * The shorter arc between two points of the ellipse about `centre` whose axes lie along X and Y.
 * Undefined if the points fix no such ellipse. Equal steps are shortest where it curves most.
 */
export function ellipseAbout(from: Point, centre: Point, to: Point): Curve | undefined {
  const [x0, y0] = [from[0] - centre[0], from[1] - centre[1]];
  const [x1, y1] = [to[0] - centre[0], to[1] - centre[1]];
  const determinant = (x0 * y1) ** 2 - (x1 * y0) ** 2;
  const a = Math.sqrt(determinant / (y1 ** 2 - y0 ** 2));
  const b = Math.sqrt(determinant / (x0 ** 2 - x1 ** 2));
  const isFixed = Math.abs(determinant) > 1e-9 * ((x0 * y1) ** 2 + (x1 * y0) ** 2);
  if (!isFixed || !Number.isFinite(a + b)) {
    return undefined;
  }
  const start = Math.atan2(y0 / b, x0 / a);
  const span = Math.atan2((x0 * y1 - y0 * x1) / (a * b), (x0 * x1) / a ** 2 + (y0 * y1) / b ** 2);
  return withEnds(from, to, (fraction) => [
    centre[0] + a * Math.cos(start + fraction * span),
    centre[1] + b * Math.sin(start + fraction * span),
  ]);
}

/** It passes `middle` at the fraction 1/2. */
export function parabola(from: Point, middle: Point, to: Point): Curve {
  const at = (i: number, fraction: number): number =>
    between(from[i], to[i], fraction) +
    2 * fraction * (1 - fraction) * (2 * middle[i] - from[i] - to[i]);
  return (fraction) => [at(0, fraction), at(1, fraction)];
}
