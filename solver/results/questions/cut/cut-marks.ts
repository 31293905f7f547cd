import { dot, perpendiculars, plus, type Vector } from '../../../base/vectors.ts';
import { positionOf } from '../../../mesh/locator.ts';
import { positionsAt, type Slice } from '../../slice.ts';
import type { AnswerMarks, MarkedPoint } from '../answers.ts';
import type { StressedBody } from './stressed-body.ts';

function verticesOf({ mesh, displacements }: StressedBody, slice: Slice): MarkedPoint[] {
  const positions = { coordinates: positionsAt(mesh, slice) };
  const motions = displacements && { coordinates: positionsAt(mesh, slice, displacements) };
  return Array.from(slice.cells, (_, k) => ({
    position: positionOf(positions, k),
    displacement: motions ? positionOf(motions, k) : [0, 0, 0],
  }));
}

/** The convex line round points of a plane, by Andrew's chain. It ends where it starts. */
function lineRound(vertices: readonly MarkedPoint[], normal: Vector): MarkedPoint[] {
  // Axes at an odd angle, so that rounding cannot disorder the points of a straight edge.
  const [first, second] = perpendiculars(normal);
  const [u, v] = [plus(first, second, 0.37), plus(second, first, -0.37)];
  const flat = vertices
    .map((vertex) => ({ vertex, x: dot(vertex.position, u), y: dot(vertex.position, v) }))
    .sort((a, b) => a.x - b.x);
  const chain = (points: typeof flat): MarkedPoint[] => {
    const kept: typeof flat = [];
    for (const c of points) {
      while (kept.length > 1) {
        const [a, b] = kept.slice(-2);
        if ((b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x)) {
          break;
        }
        kept.pop();
      }
      kept.push(c);
    }
    return kept.map(({ vertex }) => vertex);
  };
  return [...chain(flat), ...chain(flat.toReversed())];
}

/** A line round the cut of solids, the cut of plane cells itself, and a point on each bar. */
export function cutMarks(
  body: StressedBody,
  slices: readonly Slice[],
  normal: Vector,
): AnswerMarks {
  const lines: MarkedPoint[][] = [];
  const points: MarkedPoint[] = [];
  for (const slice of slices) {
    const vertices = verticesOf(body, slice);
    const { dimension, facets } = slice;
    if (dimension === 3) {
      lines.push(lineRound(vertices, normal));
    }
    for (let at = 0; dimension === 2 && at < facets.length; at += 2) {
      lines.push([vertices[facets[at]], vertices[facets[at + 1]]]);
    }
    points.push(...(dimension === 1 ? vertices : []));
  }
  const all = [...lines.flat(), ...points];
  const mean = (key: 'position' | 'displacement'): Vector =>
    all.reduce<Vector>((sum, own) => plus(sum, own[key], 1 / all.length), [0, 0, 0]);
  const arrow = {
    position: mean('position'),
    displacement: mean('displacement'),
    direction: normal,
  };
  return all.length > 0 ? { lines, points, arrow } : {};
}
