// Geometry in the picture's space, with a value at each vertex: placed, joined and revolved.
import { dot, minus, turned, unitAxes, unitVector, type Vector } from '../../base/vectors.ts';
import type { Placement } from '../../mesh/placements.ts';
import { foldCosine } from '../surface-edges.ts';
import { handOf } from '../symmetry.ts';
import { gatherPoints, tripleAt } from './vectors.ts';

/** Triangles or lines. */
export interface Sheet {
  readonly size: number;
  readonly points: Float64Array;
  readonly indices: Uint32Array;
  /** Of each vertex: its value, its cell, and which copy of the model it lies in. */
  readonly values: Float64Array;
  readonly cells: Int32Array;
  readonly copies: Int32Array;
}

export function placedPoints(points: Float64Array, { origin, axes }: Placement): Float64Array {
  const [u, v, w] = axes;
  const placed = new Float64Array(points.length);
  for (let at = 0; at < points.length; at += 3) {
    for (let i = 0; i < 3; i++) {
      placed[at + i] =
        origin[i] + u[i] * points[at] + v[i] * points[at + 1] + w[i] * points[at + 2];
    }
  }
  return placed;
}

/** A mirror image is turned inside out again. */
export function placedSheet(sheet: Sheet, placement: Placement): Sheet {
  const indices = handOf(placement) < 0 ? sheet.indices.toReversed() : sheet.indices;
  return { ...sheet, points: placedPoints(sheet.points, placement), indices };
}

export function joinedSheets(size: number, sheets: readonly Sheet[]): Sheet {
  const count = sheets.reduce((sum, { cells }) => sum + cells.length, 0);
  const joined = {
    size,
    points: new Float64Array(3 * count),
    indices: new Uint32Array(sheets.reduce((sum, { indices }) => sum + indices.length, 0)),
    values: new Float64Array(count),
    cells: new Int32Array(count),
    copies: new Int32Array(count),
  };
  let [first, at] = [0, 0];
  for (const { points, indices, values, cells, copies } of sheets) {
    joined.points.set(points, 3 * first);
    joined.values.set(values, first);
    joined.cells.set(cells, first);
    joined.copies.set(copies, first);
    for (const index of indices) {
      joined.indices[at++] = first + index;
    }
    first += cells.length;
  }
  return joined;
}

/** About Y, in degrees. */
export function revolution(angle: number): Placement {
  const axes = unitAxes.map((axis) => turned(axis, unitAxes[1], (angle * Math.PI) / 180));
  return { origin: [0, 0, 0], axes };
}

/** The vertices of a sheet at equal steps of an angle about Y, and nothing between them yet. */
function stations(sheet: Sheet, angle: number): { swept: Sheet; steps: number } {
  const steps = Math.ceil(angle / 5);
  const bare = { ...sheet, indices: new Uint32Array(0) };
  const turns = Array.from({ length: steps + 1 }, (_, k) => revolution((angle * k) / steps));
  return {
    swept: joinedSheets(
      3,
      turns.map((turn) => placedSheet(bare, turn)),
    ),
    steps,
  };
}

function apart({ size, points, indices, values, cells, copies }: Sheet): Sheet {
  return {
    size,
    points: gatherPoints(points, indices),
    indices: indices.map((_, k) => k),
    values: Float64Array.from(indices, (vertex) => values[vertex]),
    cells: Int32Array.from(indices, (vertex) => cells[vertex]),
    copies: Int32Array.from(indices, (vertex) => copies[vertex]),
  };
}

/** The surface that lines sweep about Y. It faces to their right. */
export function sweptSurface(outline: Sheet, angle: number): Sheet {
  // Segments share no vertex, or the light would round off the corners.
  const lines = apart(outline);
  const { swept, steps } = stations(lines, angle);
  const count = lines.cells.length;
  const indices = new Uint32Array(3 * steps * lines.indices.length);
  for (let step = 0, filled = 0; step < steps; step++) {
    for (let at = 0; at < lines.indices.length; at += 2, filled += 6) {
      const a = step * count + lines.indices[at];
      const b = step * count + lines.indices[at + 1];
      indices.set([a, b + count, b, a, a + count, b + count], filled);
    }
  }
  return { ...swept, indices };
}

/** The circles that an outline's corners sweep about Y, and those of the places where cells meet. */
export function sweptCircles(
  outline: Sheet,
  angle: number,
  size: number,
): Record<'corners' | 'joints', Sheet> {
  const { points, indices, cells } = outline;
  const ends = new Map<string, { vertex: number; direction: Vector }[]>();
  indices.forEach((vertex, at) => {
    const point = tripleAt(points, vertex);
    const direction = unitVector(minus(tripleAt(points, indices[at ^ 1]), point));
    const key = point.map((x) => Math.round((1e6 * x) / size + 0.37)).join();
    if (direction !== undefined) {
      ends.set(key, [...(ends.get(key) ?? []), { vertex, direction }]);
    }
  });
  const corners: number[] = [];
  const joints: number[] = [];
  for (const [one, ...others] of ends.values()) {
    if (others.some(({ direction }) => Math.abs(dot(direction, one.direction)) < foldCosine)) {
      corners.push(one.vertex);
    } else if (others.some(({ vertex }) => cells[vertex] !== cells[one.vertex])) {
      joints.push(one.vertex);
    }
  }
  const { swept, steps } = stations(outline, angle);
  const circles = (vertices: number[]): Sheet => {
    const segments = vertices.flatMap((vertex) =>
      Array.from({ length: 2 * steps }, (_, k) => vertex + cells.length * ((k + 1) >> 1)),
    );
    return { ...swept, size: 2, indices: Uint32Array.from(segments) };
  };
  return { corners: circles(corners), joints: circles(joints) };
}
