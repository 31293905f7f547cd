// Polygons in a plane, as x and y of each vertex in turn.

/** Positive if the vertices run counter-clockwise. */
export function areaOf(polygon: readonly number[]): number {
  let twice = 0;
  for (let at = 2; at + 2 < polygon.length; at += 2) {
    twice += turnAt(polygon, 0, at, polygon[at + 2], polygon[at + 3]);
  }
  return twice / 2;
}

/** Twice the area of the triangle of two vertices and a point, positive if that lies to their left. */
export function turnAt(
  polygon: readonly number[],
  from: number,
  to: number,
  x: number,
  y: number,
): number {
  return (
    (polygon[to] - polygon[from]) * (y - polygon[from + 1]) -
    (polygon[to + 1] - polygon[from + 1]) * (x - polygon[from])
  );
}

/** What lies of any polygon within a convex, counter-clockwise one, after Sutherland and Hodgman. */
export function clip(subject: readonly number[], window: readonly number[]): readonly number[] {
  let polygon = subject;
  for (let from = 0; from < window.length && polygon.length > 0; from += 2) {
    const to = (from + 2) % window.length;
    const kept: number[] = [];
    let last = polygon.length - 2;
    let lastSide = turnAt(window, from, to, polygon[last], polygon[last + 1]);
    for (let at = 0; at < polygon.length; at += 2) {
      const side = turnAt(window, from, to, polygon[at], polygon[at + 1]);
      if (side * lastSide < 0) {
        const share = lastSide / (lastSide - side);
        kept.push(
          polygon[last] + share * (polygon[at] - polygon[last]),
          polygon[last + 1] + share * (polygon[at + 1] - polygon[last + 1]),
        );
      }
      if (side >= 0) {
        kept.push(polygon[at], polygon[at + 1]);
      }
      last = at;
      lastSide = side;
    }
    polygon = kept;
  }
  return polygon;
}

/** Whether a point lies to the left of every edge. */
export function holds(polygon: readonly number[], x: number, y: number): boolean {
  for (let from = 0; from < polygon.length; from += 2) {
    if (turnAt(polygon, from, (from + 2) % polygon.length, x, y) < 0) {
      return false;
    }
  }
  return true;
}

/** The square of the distance from a point to a convex polygon. */
export function distanceFrom(polygon: readonly number[], x: number, y: number): number {
  let least = holds(polygon, x, y) ? 0 : Infinity;
  for (let from = 0; from < polygon.length && least > 0; from += 2) {
    const to = (from + 2) % polygon.length;
    const edgeX = polygon[to] - polygon[from];
    const edgeY = polygon[to + 1] - polygon[from + 1];
    const offsetX = x - polygon[from];
    const offsetY = y - polygon[from + 1];
    const share = (offsetX * edgeX + offsetY * edgeY) / (edgeX * edgeX + edgeY * edgeY);
    const within = share > 0 ? Math.min(share, 1) : 0;
    least = Math.min(least, (offsetX - within * edgeX) ** 2 + (offsetY - within * edgeY) ** 2);
  }
  return least;
}

/** The mean of the vertices. */
export function middleOf(polygon: readonly number[]): [number, number] {
  const middle: [number, number] = [0, 0];
  polygon.forEach((value, at) => (middle[at % 2] += (2 * value) / polygon.length));
  return middle;
}
