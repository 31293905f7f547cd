import { across, cross, dot, minus, perpendiculars, plus, scaled } from '../../base/vectors.ts';
import { unitVector, type Vector } from '../../base/vectors.ts';
import { choleskyInPlace, choleskySolve } from '../../linalg/dense.ts';

const passLimit = 40;
const unknownCount = 5;

/** The surface z + (a x² + 2 b x y + c y² + κ z²) / 2 = 0. It can be any plane, cylinder or sphere. */
export interface Quadric {
  /** About the larger principal curvature, κ. It is positive where the body is convex. */
  readonly curvature: number;
  /** The root of the summed squares of both. */
  readonly magnitude: number;
  normalAt(point: Vector): Vector;
}

/** (κ₁³ + κ₂³) / (κ₁² + κ₂²), which has no jump at a saddle. */
function leadingCurvature(a: number, b: number, c: number): number {
  const squares = a * a + 2 * b * b + c * c;
  return squares > 0 ? ((a + c) * (squares - (a * c - b * b))) / squares : 0;
}

/** The quadric through `origin` that passes nearest to the points. `outward` is about its normal. */
export function fitQuadric(origin: Vector, outward: Vector, points: readonly Vector[]): Quadric {
  const offsets = points.map((point) => minus(point, origin)).filter((own) => dot(own, own) > 0);
  const unit = Math.min(...offsets.map((own) => Math.hypot(...own)));
  const matrix = new Float64Array(unknownCount ** 2);
  const change = new Float64Array(unknownCount);
  let normal = outward;
  let [first, second] = perpendiculars(normal);
  let [a, b, c, curvature] = [0, 0, 0, 0];
  const local = (own: Vector): Vector => [dot(own, first), dot(own, second), dot(own, normal)];
  for (let pass = 0; pass < passLimit; pass++) {
    matrix.fill(0);
    change.fill(0);
    for (const offset of offsets) {
      const [x, y, z] = local(offset);
      const miss = 2 * z + a * x * x + 2 * b * x * y + c * y * y + curvature * z * z;
      const lift = (z * z) / (a * a + 2 * b * b + c * c || 1);
      const row = [
        2 * unit * (x + curvature * x * z - z * (a * x + b * y)),
        2 * unit * (y + curvature * y * z - z * (b * x + c * y)),
        x * x + lift * (a * a + b * b),
        Math.SQRT2 * (x * y + lift * b * (a + c)),
        y * y + lift * (b * b + c * c),
      ];
      // Each point then speaks of a curvature, however far away it is.
      const weight = 1 / dot(offset, offset) ** 2;
      for (let i = 0; i < unknownCount; i++) {
        change[i] -= weight * row[i] * miss * unit;
        for (let j = 0; j < unknownCount; j++) {
          matrix[unknownCount * i + j] += weight * row[i] * row[j];
        }
      }
    }
    // It keeps at zero a curvature of which the points say nothing. Later passes remove its bias.
    const damping = Math.max(0.3 * 0.6 ** pass, 1e-3);
    for (let i = 0; i < unknownCount; i++) {
      matrix[(unknownCount + 1) * i] += i < 2 ? 1e-9 : damping;
    }
    choleskyInPlace(matrix, unknownCount);
    choleskySolve(matrix, unknownCount, change);
    if (!(Math.hypot(...change) > 1e-11)) {
      break;
    }
    normal = unitVector(plus(plus(normal, first, change[0]), second, change[1])) ?? normal;
    first = unitVector(across(first, normal)) ?? first;
    second = cross(normal, first);
    a += change[2] / unit;
    b += change[3] / (Math.SQRT2 * unit);
    c += change[4] / unit;
    curvature = leadingCurvature(a, b, c);
  }
  const normalAt = (point: Vector): Vector => {
    const [x, y, z] = local(minus(point, origin));
    const lean = plus(scaled(first, a * x + b * y), second, b * x + c * y);
    return unitVector(plus(lean, normal, 1 + curvature * z)) ?? normal;
  };
  return { curvature, magnitude: Math.hypot(a, b, b, c), normalAt };
}
