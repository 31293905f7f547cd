import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { incircle, orient2d } from 'robust-predicates';
import type { Point } from './outline.ts';

export interface Cavity {
  readonly triangles: readonly number[];
  readonly sides: readonly number[];
}

export function nextSide(side: number): number {
  return side % 3 === 2 ? side - 2 : side + 1;
}

export function triangleOf(side: number): number {
  return Math.floor(side / 3);
}

/** Whether the way from a through b to c turns left, or with 0 goes straight. Exact in its sign. */
export function leftTurn(a: Point, b: Point, c: Point): number {
  return -orient2d(a[0], a[1], b[0], b[1], c[0], c[1]);
}

/** The triangles that lie left of the chords, anticlockwise. Point i is joined to `followers[i]`. */
function innerTriangles(points: readonly Point[], followers: readonly number[]): number[] {
  const delaunay = new Delaunator(Float64Array.from(points.flat()));
  new Constrainautor(delaunay).constrainAll(followers.map((next, at) => [at, next]));
  // The library's triangles run clockwise.
  const { triangles, halfedges } = delaunay;
  const isChord = (side: number): boolean =>
    followers[triangles[nextSide(side)]] === triangles[side];
  const inner = new Set([...triangles.keys()].filter(isChord).map(triangleOf));
  for (const triangle of inner) {
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      if (!isChord(side)) {
        inner.add(triangleOf(halfedges[side]));
      }
    }
  }
  return [...inner].flatMap((triangle) => [2, 1, 0].map((k) => triangles[3 * triangle + k]));
}

/** A constrained Delaunay triangulation of polygons, which stays one as points are added. */
export class Triangulation {
  readonly points: Point[];
  /** Side 3t + k of triangle t runs from this point to that of the next side. */
  readonly corners: number[];
  /** The same side of the neighbour, or −1 on the boundary. */
  readonly twins: number[];
  /** The largest area that each triangle may have. Its pieces inherit it. */
  readonly limits: number[];
  /** Those that were made or altered since the caller last emptied it. */
  readonly changed: number[] = [];

  constructor(points: readonly Point[], followers: readonly number[], limit: number) {
    const corners = innerTriangles(points, followers);
    const keyOf = (from: number, to: number): number => corners[from] * points.length + corners[to];
    const sides = new Map(corners.map((_, side) => [keyOf(side, nextSide(side)), side]));
    this.points = [...points];
    this.corners = corners;
    this.twins = corners.map((_, side) => sides.get(keyOf(nextSide(side), side)) ?? -1);
    this.limits = Array.from({ length: corners.length / 3 }, () => limit);
  }

  /** The start and the end of a side, and the point across from it. */
  pointsAt(side: number): [Point, Point, Point] {
    const { points, corners } = this;
    const second = nextSide(side);
    return [points[corners[side]], points[corners[second]], points[corners[nextSide(second)]]];
  }

  areaOf(triangle: number): number {
    return leftTurn(...this.pointsAt(3 * triangle)) / 2;
  }

  /** The triangles, from this one on, that a new point would replace, and the sides round them. */
  cavityOf([x, y]: Point, first: number): Cavity {
    const triangles = new Set([first]);
    const sides: number[] = [];
    const isReplaced = (triangle: number): boolean => {
      const [a, b, c] = this.pointsAt(3 * triangle);
      return triangles.has(triangle) || incircle(a[0], a[1], b[0], b[1], c[0], c[1], x, y) > 0;
    };
    for (const triangle of triangles) {
      for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
        const twin = this.twins[side];
        if (twin >= 0 && isReplaced(triangleOf(twin))) {
          triangles.add(triangleOf(twin));
        } else {
          sides.push(side);
        }
      }
    }
    return { triangles: [...triangles], sides };
  }

  /** Whether a point lies strictly to the left of a side. */
  faces(side: number, point: Point): boolean {
    const [from, to] = this.pointsAt(side);
    return leftTurn(from, to, point) > 0;
  }

  /**
   * Joins a new point to the sides of its cavity, after Bowyer and Watson. If a side of the boundary
   * is left out of them, the point takes the boundary there.
   */
  insert(point: Point, { triangles, sides }: Cavity): void {
    const { corners, twins, limits } = this;
    const added = this.points.push(point) - 1;
    const fan = sides.map((side, at) => ({
      triangle: triangles.at(at) ?? limits.length + at - triangles.length,
      from: corners[side],
      to: corners[nextSide(side)],
      twin: twins[side],
      limit: limits[triangleOf(side)],
    }));
    for (const { triangle, from, to, twin, limit } of fan) {
      const next = fan.find((own) => own.from === to)?.triangle;
      const previous = fan.find((own) => own.to === from)?.triangle;
      [from, to, added].forEach((corner, k) => (corners[3 * triangle + k] = corner));
      twins[3 * triangle] = twin;
      twins[3 * triangle + 1] = next === undefined ? -1 : 3 * next + 2;
      twins[3 * triangle + 2] = previous === undefined ? -1 : 3 * previous + 1;
      if (twin >= 0) {
        twins[twin] = 3 * triangle;
      }
      limits[triangle] = limit;
      this.changed.push(triangle);
    }
  }
}
