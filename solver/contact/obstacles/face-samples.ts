import { quadrature } from '../../mesh/quadrature.ts';
import { gaussRule } from '../../mesh/transition/legendre.ts';
import { FacePoint } from '../face-point.ts';
import type { Foot } from '../site.ts';
import type { Face } from '../surface.ts';
import type { Obstacle } from './obstacle.ts';
import { leastCosine } from './profile-feet.ts';
import { cornersOf, type Corner, type Pair, type Post } from './profile.ts';

const edgeRule = gaussRule(4);
const triangleRule = quadrature('triangle', 7);
/** A cut asks for less opposition than a foot, since the normal of a face is taken at its centre. */
const cosineSlack = 0.1;
/** A cut is straight within each of this many strips of a face, both ways. */
const stripCount = 4;
/** A part with less than this share of its face is rounding. */
const leastShare = 1e-12;

/** A stretch of an edge, or a convex polygon, in natural coordinates. */
type Part = readonly Pair[];

/** Told of a point of the face, its foot, and its weight in the natural coordinates. */
export type FootVisitor = (point: FacePoint, foot: Foot, weight: number) => void;

const wholeEdge: Part = [
  [-1, 0],
  [1, 0],
];

/** A line at which a point's foot passes from one piece to the next, or leaves the profile. */
interface Cut extends Post {
  readonly corner: Corner;
  /** The tangents of the pieces that a face must oppose for it to matter. */
  readonly pieces: readonly Pair[];
}

function cutsOf(obstacle: Obstacle): Cut[] {
  return cornersOf(obstacle.shape).flatMap((corner): Cut[] => {
    const { place, before, after } = corner;
    const pieces = [before, after].filter((tangent) => tangent !== undefined);
    const [first, last] = [pieces[0], pieces[pieces.length - 1]];
    const square = pieces.map((tangent) => ({ place, tangent, pieces: [tangent], corner }));
    const between: Cut = {
      place,
      tangent: [first[0] + last[0], first[1] + last[1]],
      pieces,
      corner,
    };
    const isSmooth = Math.hypot(last[0] - first[0], last[1] - first[1]) < 1e-9;
    return isSmooth ? [square[0]] : [...square, between];
  });
}

/** Squares of a quadrilateral, or triangles of a triangle. */
function tiles(isTriangle: boolean, count: number): Part[] {
  const at = (i: number, j: number): Pair =>
    isTriangle ? [i / count, j / count] : [(2 * i) / count - 1, (2 * j) / count - 1];
  return Array.from({ length: count * count }, (_, index): Part => {
    const [i, j] = [index % count, Math.floor(index / count)];
    if (!isTriangle) {
      return [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)];
    }
    const [k, l] = [count - i, count - j];
    return i + j < count
      ? [at(i, j), at(i + 1, j), at(i, j + 1)]
      : [at(k, l), at(k - 1, l), at(k, l - 1)];
  });
}

const [wholeTriangle, cutTriangle] = [1, stripCount].map((count) => tiles(true, count));
const cutSquare = tiles(false, stripCount);

/** Integrates over own faces, piece by piece between the corners of an obstacle's profile. */
export class FaceSamples {
  private readonly obstacle: Obstacle;
  private readonly cuts: readonly Cut[];
  private readonly point = new FacePoint();
  private readonly outward = this.point.frame.subarray(6);
  /** The face's normals in the plane of the profile, deformed and not. */
  private readonly facing = new Float64Array(2);
  private readonly resting = new Float64Array(2);
  private face!: Face;

  constructor(obstacle: Obstacle) {
    this.obstacle = obstacle;
    this.cuts = cutsOf(obstacle);
  }

  /** The stretches of an edge between the cuts, in order. It has none if it is out of reach. */
  stretchesOf(face: Face): Pair[] {
    return this.partsOf(face)
      .map(([from, to]): Pair => [from[0], to[0]])
      .sort((a, b) => a[0] - b[0]);
  }

  forEach(face: Face, visit: FootVisitor): void {
    const { point, obstacle } = this;
    const sample = (xi: number, eta: number, weight: number): void => {
      point.moveTo(face, xi, eta, obstacle.configuration.positions);
      const foot = obstacle.project(point.position, this.outward, Infinity, face);
      if (foot !== undefined) {
        visit(point, foot, weight);
      }
    };
    for (const part of this.partsOf(face)) {
      if (part.length === 2) {
        const length = part[1][0] - part[0][0];
        edgeRule.points.forEach((x, q) =>
          sample(part[0][0] + x * length, 0, edgeRule.weights[q] * length),
        );
      } else if (part.length === 0) {
        edgeRule.points.forEach((x, i) =>
          edgeRule.points.forEach((y, j) =>
            sample(2 * x - 1, 2 * y - 1, 4 * edgeRule.weights[i] * edgeRule.weights[j]),
          ),
        );
      } else {
        integrateFan(part, sample);
      }
    }
  }

  /** A quadrilateral that nothing cuts is one part without vertices. */
  private partsOf(face: Face): readonly Part[] {
    const { point, obstacle } = this;
    const { positions, reach, travel, isLarge } = obstacle.configuration;
    this.face = face;
    point.moveToCentre(face, positions);
    const [u, v] = obstacle.locate(point.position);
    const resting = obstacle.resolve(face.normal, this.resting);
    const outward = isLarge ? obstacle.resolve(this.outward, this.facing) : resting;
    let radius = 0;
    for (const node of face.nodes) {
      const offset = (i: number): number => positions[3 * node + i] - point.position[i];
      radius = Math.max(radius, 1.1 * Math.hypot(offset(0), offset(1), offset(2)));
    }
    const range = reach + travel + 2 * face.size + radius;
    const cuts = this.cuts.filter(
      ({ place, tangent, pieces, corner }) =>
        pieces.every(
          (own) =>
            own[0] * outward[1] - own[1] * outward[0] >
            leastCosine(corner, own, resting) - cosineSlack,
        ) &&
        Math.hypot(u - place[0], v - place[1]) < range + face.thickness &&
        Math.abs((u - place[0]) * tangent[0] + (v - place[1]) * tangent[1]) <
          radius * Math.hypot(...tangent),
    );
    const isEdge = face.topology.dimension === 1;
    const isTriangle = face.topology.family === 'triangle';
    if (cuts.length === 0) {
      const isNear = obstacle.project(point.position, this.outward, face.size + radius, face);
      return !isNear ? [] : isEdge ? [wholeEdge] : isTriangle ? wholeTriangle : [[]];
    }
    return cuts.reduce(
      (parts, cut) => parts.flatMap((part) => this.split(part, cut)),
      isEdge ? [wholeEdge] : isTriangle ? cutTriangle : cutSquare,
    );
  }

  private split(part: Part, cut: Post): Part[] {
    const sides = part.map((vertex) => this.sideOf(vertex, cut));
    if (sides.every((side) => side >= 0) || sides.every((side) => side <= 0)) {
      return [part];
    }
    if (part.length === 2) {
      const middle = this.crossing(part[0], part[1], sides[0], sides[1], cut);
      const halves: Part[] = [
        [part[0], middle],
        [middle, part[1]],
      ];
      return halves.filter(([from, to]) => to[0] - from[0] > leastShare);
    }
    const [ahead, behind]: Pair[][] = [[], []];
    part.forEach((vertex, a) => {
      const b = (a + 1) % part.length;
      (sides[a] > 0 ? ahead : behind).push(vertex);
      if (sides[a] > 0 !== sides[b] > 0) {
        const middle = this.crossing(vertex, part[b], sides[a], sides[b], cut);
        ahead.push(middle);
        behind.push(middle);
      }
    });
    return [ahead, behind];
  }

  private sideOf([xi, eta]: Pair, { place, tangent }: Post): number {
    const { point, obstacle } = this;
    point.moveTo(this.face, xi, eta, obstacle.configuration.positions);
    const located = obstacle.locate(point.position);
    return (located[0] - place[0]) * tangent[0] + (located[1] - place[1]) * tangent[1];
  }

  /** By the rule of false position, in the Illinois form. */
  private crossing(from: Pair, to: Pair, first: number, second: number, cut: Post): Pair {
    const tolerance = 1e-13 * Math.abs(second - first);
    let [kept, last, keptSide, lastSide] = [from, to, first, second];
    for (let iteration = 0; iteration < 20 && Math.abs(lastSide) > tolerance; iteration++) {
      const share = keptSide / (keptSide - lastSide);
      const next: Pair = [
        kept[0] + share * (last[0] - kept[0]),
        kept[1] + share * (last[1] - kept[1]),
      ];
      const side = this.sideOf(next, cut);
      [kept, keptSide] = side * lastSide < 0 ? [last, lastSide] : [kept, keptSide / 2];
      [last, lastSide] = [next, side];
    }
    return last;
  }
}

function integrateFan(part: Part, sample: (xi: number, eta: number, weight: number) => void): void {
  const { count, points, weights } = triangleRule;
  const [x, y] = part[0];
  for (let at = 1; at + 1 < part.length; at++) {
    const [a, b] = [part[at][0] - x, part[at][1] - y];
    const [c, d] = [part[at + 1][0] - x, part[at + 1][1] - y];
    const twiceArea = a * d - b * c;
    for (let q = 0; q < count && twiceArea > leastShare; q++) {
      const r = points[2 * q];
      const s = points[2 * q + 1];
      sample(x + r * a + s * c, y + r * b + s * d, weights[q] * twiceArea);
    }
  }
}
