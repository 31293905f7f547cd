import { z } from 'zod';
import { ModelError } from '../../base/errors.ts';
import { noted, oneOf, quantity, variant } from '../../base/schema.ts';
import type { ValueOf } from '../../base/schema.ts';
import { arcThrough, distance, ellipseAbout, line, parabola, turn } from './curves.ts';
import type { Curve, Point } from './curves.ts';
import { divisionsField, gradingField } from './fields.ts';
import type { Patch } from './layout.ts';
import { mappedShape, planeFields } from './mapped-shape.ts';
import { outlineOf } from './patch-graph.ts';

type Coordinate = ReturnType<typeof quantity>;

function point(label: string, help: string): z.ZodTuple<[Coordinate, Coordinate], null> {
  const along = (axis: string): Coordinate => quantity({ label: axis, help, dimension: 'length' });
  return noted(z.tuple([along('X'), along('Y')]), { label, help });
}

const edgeKinds = [
  { schema: variant('straight', { label: 'Straight', help: 'A line between its corners.' }, {}) },
  {
    schema: variant(
      'arc',
      { label: 'Circular arc', help: 'From corner to corner through a third point.' },
      { through: point('Through', 'Any point of the arc between its corners.') },
    ),
  },
  {
    schema: variant(
      'ellipse',
      {
        label: 'Elliptical arc',
        help: 'The shorter way round an ellipse with axes along X and Y.',
      },
      { centre: point('Centre', 'The two corners then fix both axes.').default([0, 0]) },
    ),
  },
  {
    schema: variant(
      'parabola',
      { label: 'Parabola', help: 'Its nodes are evenly spaced square to its axis.' },
      {
        through: point('Middle', 'The point of the curve that lies halfway, seen along its axis.'),
      },
    ),
  },
] as const;

function edge(label: string): z.ZodDefault<ReturnType<typeof oneOf<typeof edgeKinds>>> {
  const help = 'The curve between two corners.';
  return oneOf({ label, help }, edgeKinds).default({ type: 'straight' });
}

const schema = variant(
  'patch',
  { label: 'Four-sided patch', help: 'Any four corners, joined by straight lines or arcs.' },
  {
    bottomLeft: point('Bottom left', 'The first corner.').default([0, 0]),
    bottomRight: point('Bottom right', 'The second corner.').default([100, 0]),
    topRight: point('Top right', 'The third corner.').default([100, 30]),
    topLeft: point('Top left', 'The fourth corner.').default([0, 60]),
    bottom: edge('Bottom edge'),
    right: edge('Right edge'),
    top: edge('Top edge'),
    left: edge('Left edge'),
    nx: divisionsField('X', 16),
    ny: divisionsField('Y', 8),
    gradingX: gradingField('X'),
    gradingY: gradingField('Y'),
    ...planeFields,
  },
);

type FreePatch = ValueOf<typeof schema>;

const names = ['bottom', 'top', 'left', 'right'] as const;
const ends = {
  bottom: ['bottomLeft', 'bottomRight'],
  top: ['topLeft', 'topRight'],
  left: ['bottomLeft', 'topLeft'],
  right: ['bottomRight', 'topRight'],
} as const;

function refuse(message: string, remedy: string, ...path: string[]): never {
  throw new ModelError({ code: 'impossible-outline', message, remedy, at: { path } });
}

function curveOf(shape: FreePatch, name: (typeof names)[number]): Curve {
  const [from, to] = ends[name].map((corner) => shape[corner]);
  const given = shape[name];
  if (distance(from, to) === 0) {
    refuse(`The ${name} edge has no length.`, 'Move its two corners apart.', ends[name][1]);
  }
  if (given.type === 'straight') {
    return line(from, to);
  }
  if (given.type === 'parabola') {
    return parabola(from, given.through, to);
  }
  if (given.type === 'arc') {
    const message = `The point lies in line with the corners of the ${name} edge.`;
    const remedy = 'Move it to one side, or make the edge straight.';
    return arcThrough(from, given.through, to) ?? refuse(message, remedy, name, 'through');
  }
  const message = `The corners of the ${name} edge do not fix an ellipse about this centre.`;
  const remedy = 'One corner must be farther from the centre along X, and the other along Y.';
  return ellipseAbout(from, given.centre, to) ?? refuse(message, remedy, name, 'centre');
}

/** Upright elements can still overlap, where the outline crosses itself. */
function requireSimpleOutline(patch: Patch): void {
  const perEdge = 64;
  const points = outlineOf(patch, perEdge);
  const edgeAt = (step: number): string =>
    ['bottom', 'right', 'top', 'left'][Math.floor(step / perEdge)];
  const straddles = (a: Point, b: Point, c: Point, d: Point): boolean => {
    const noise = (1e-9 * distance(a, b) ** 2) ** 2;
    return turn(a, b, c) * turn(a, b, d) < -noise;
  };
  for (let i = 0; i < points.length; i++) {
    for (let j = i + 2; j < points.length; j++) {
      const [a, b, c, d] = [i, i + 1, j, j + 1].map((step) => points[step % points.length]);
      if (straddles(a, b, c, d) && straddles(c, d, a, b)) {
        const remedy = 'Give the corners in order round the patch, and keep its arcs apart.';
        refuse(`The ${edgeAt(i)} edge crosses the ${edgeAt(j)} edge.`, remedy, edgeAt(j));
      }
    }
  }
}

export const freePatch = mappedShape({
  schema,
  noun: 'Patch',
  group: 'plane',
  unfolding: {
    remedy:
      'Keep every corner below 180° and the edges apart, divide arcs more finely, ' +
      'or build the outline from several patches.',
    field: 'type',
  },
  plan(shape) {
    const [bottom, top, left, right] = names.map((name) => curveOf(shape, name));
    const patch: Patch = {
      edges: [bottom, top, left, right],
      along: { divisions: shape.nx, grading: shape.gradingX },
      across: { divisions: shape.ny, grading: shape.gradingY },
      names,
    };
    requireSimpleOutline(patch);
    return { ...shape, patches: [patch] };
  },
});
