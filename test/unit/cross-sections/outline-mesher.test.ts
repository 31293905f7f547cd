import fc from 'fast-check';
import { expect, test } from 'vitest';
import { areaMoments } from '../../../solver/cross-sections/area-moments.ts';
import { forEachPoint } from '../../../solver/cross-sections/section-points.ts';
import {
  leastAngle,
  OutlineMesher,
  sharpAngle,
} from '../../../solver/mesh/outline/outline-mesher.ts';
import { angleAfter, boundaryOf, distance } from '../../../solver/mesh/outline/outline.ts';
import { quadraticTriangles } from '../../../solver/mesh/outline/quadratic-triangles.ts';
import { expectRatio } from '../../support/assemblies.ts';
import { loop } from './outlines.ts';

/** A star with spikes and some arcs. Its hole is a smaller copy, which may leave a thin wall. */
const stars = fc
  .record({
    rays: fc.array(
      fc.tuple(
        fc.integer({ min: 5, max: 100 }),
        fc.integer({ min: 0, max: 85 }),
        fc.constantFrom(0, 0, 0.1, -0.1, 0.4),
      ),
      { minLength: 4, maxLength: 14 },
    ),
    hole: fc.constantFrom(0, 0.3, 0.9, 0.98),
  })
  .map(({ rays, hole }) => {
    const points = rays.map(([radius, shift, bulge], at) => {
      const angle = (2 * Math.PI * (at + shift / 100)) / rays.length;
      return [radius * Math.cos(angle), radius * Math.sin(angle), bulge];
    });
    const scales = hole > 0 ? [1, hole] : [1];
    return scales.map((scale) =>
      loop(...points.map(([x, y, bulge]) => [scale * x, scale * y, bulge])),
    );
  });

/** By the shoelace formula, with the segment of each arc. */
function areaOf(points) {
  return points.reduce((sum, { x, y, bulge }, at) => {
    const next = points[(at + 1) % points.length];
    const angle = 4 * Math.atan(bulge);
    const squared = (next.x - x) ** 2 + (next.y - y) ** 2;
    const segment = bulge && (squared * (angle - Math.sin(angle))) / (8 * Math.sin(angle / 2) ** 2);
    return sum + (x * next.y - y * next.x) / 2 + segment;
  }, 0);
}

function mesherOf(outline) {
  try {
    return new OutlineMesher(boundaryOf(outline), { largestTurn: Math.PI / 16, largestArea: 200 });
  } catch (error) {
    // An arc may cross its neighbours. Straight edges of a star cannot.
    fc.pre(
      !(
        ['outline-crosses', 'hole-outside'].includes(error.code) &&
        outline[0].some(({ bulge }) => bulge)
      ),
    );
    throw error;
  }
}

test('the mesher covers random outlines, and keeps its angle but at sharp corners', () => {
  const property = fc.property(stars, (outline) => {
    const mesher = mesherOf(outline);
    mesher.refine((triangle) => triangle % 7 === 0);
    const { boundary, triangulation } = mesher;
    const mesh = quadraticTriangles(mesher);
    const [outer, hole = 0] = outline.map(areaOf);
    expectRatio(
      areaMoments(mesh).area,
      outer - hole,
      outline[0].some(({ bulge }) => bulge) ? 1e-4 : 1e-7,
    );
    let leastWeight = Infinity;
    forEachPoint(
      mesh,
      [0, 0],
      'integration-points',
      ({ dA }) => (leastWeight = Math.min(leastWeight, dA)),
    );
    expect(leastWeight).toBeGreaterThan(0);

    const edgesAt = triangulation.points.map(() => []);
    triangulation.twins.forEach((twin, side) => {
      const next = side % 3 === 2 ? side - 2 : side + 1;
      if (twin < 0) {
        [side, next].forEach((own) =>
          edgesAt[triangulation.corners[own]].push(mesher.stretchOf(side).edge),
        );
      }
    });
    const sharp = [...boundary.edges.entries()].filter(
      ([, own]) => angleAfter(boundary, own) < sharpAngle,
    );
    const faulty = triangulation.limits.filter((_, triangle) => {
      const [a, b, c] = triangulation.pointsAt(3 * triangle);
      const [u, v, w] = [distance(a, b), distance(b, c), distance(c, a)].sort((p, q) => p - q);
      const edges = triangulation.corners
        .slice(3 * triangle, 3 * triangle + 3)
        .flatMap((own) => edgesAt[own]);
      const isInCorner = sharp.some(
        ([edge, { next }]) => edges.includes(edge) && edges.includes(next),
      );
      return Math.acos((v * v + w * w - u * u) / (2 * v * w)) < leastAngle - 1e-9 && !isInCorner;
    });
    expect(faulty).toEqual([]);
  });
  fc.assert(property, { numRuns: 200 });
});
