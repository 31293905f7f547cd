import { ModelError } from '../../base/errors.ts';
import { choice, listOf, quantity, variant } from '../../base/schema.ts';
import type { ValueOf } from '../../base/schema.ts';
import { shortNumber } from '../../base/wording.ts';
import { line } from './curves.ts';
import { sizeField, splitField } from './dimensions.ts';
import { lengthField } from './fields.ts';
import { radially, strip, wholeDivisions } from './layout.ts';
import type { Patch, Spacing } from './layout.ts';
import { mappedShape, planeFields } from './mapped-shape.ts';

const growthBounds = { dimension: 'none', atLeast: 1, atMost: 4 } as const;

const schema = variant(
  'graded-rectangle',
  {
    label: 'Graded rectangle',
    help: 'Finest at given places of one edge, such as the corners of a flat punch.',
  },
  {
    lengthX: lengthField('X', 100),
    lengthY: lengthField('Y', 50),
    fineAt: listOf(
      quantity({ label: 'Place', help: 'Along X, from the left edge.', dimension: 'length' }),
      {
        label: 'Fine at',
        help: 'The places along X, from left to right. Each gets a node.',
      },
    ).default([20]),
    fineEdge: choice(
      { label: 'Fine edge', help: 'The top of a foundation, or the bottom of a punch.' },
      { top: 'Top', bottom: 'Bottom' },
    ).default('top'),
    elementSize: sizeField('Element size', 'The most that an edge at those places measures.', 1),
    growth: quantity({
      label: 'Growth',
      help: 'The size of an element over that of its neighbour, along X up to the last place.',
      ...growthBounds,
    }).default(1.3),
    farGrowth: quantity({
      label: 'Far growth',
      help: 'The same beyond the last place, and along Y.',
      ...growthBounds,
    }).default(1.6),
    nSplit: splitField(),
    ...planeFields,
  },
);

type Fields = ValueOf<typeof schema>;

function spacing(length: number, growth: number, { elementSize, nSplit }: Fields): Spacing {
  const sizes = length / elementSize;
  const divisions = wholeDivisions(
    growth === 1 ? sizes : Math.log1p(sizes * (growth - 1)) / Math.log(growth),
  );
  return radially(nSplit * divisions, growth ** divisions);
}

/** The places, with those that only rounding keeps from an end moved there. */
function placesOf({ fineAt, lengthX }: Fields): number[] {
  const slack = 1e-9 * lengthX;
  const fault = fineAt.findIndex(
    (x, at) => !(x >= (at === 0 ? -slack : fineAt[at - 1] + 2 * slack) && x <= lengthX + slack),
  );
  if (fault >= 0 || fineAt.length === 0) {
    throw new ModelError({
      code: 'impossible-dimension',
      message: fault < 0 ? 'No place is fine.' : 'A fine place is out of order, or off the edge.',
      remedy: `Give places that rise from 0 to at most ${shortNumber(lengthX)}.`,
      at: { path: fault < 0 ? ['fineAt'] : ['fineAt', fault] },
    });
  }
  return fineAt.map((x) => [0, lengthX].find((end) => Math.abs(x - end) <= slack) ?? x);
}

export const gradedRectangle = mappedShape({
  schema,
  noun: 'Foundation',
  group: 'plane',
  unfolding: { remedy: 'Give a larger element size.', field: 'elementSize' },
  plan(shape) {
    const { lengthX, lengthY, fineEdge } = shape;
    const places = placesOf(shape);
    const [near, far] = fineEdge === 'top' ? [lengthY, 0] : [0, lengthY];
    const across = spacing(lengthY, shape.farGrowth, shape);
    const sideAt = (x: number): string => (x === 0 ? 'left' : 'right');
    const column = (fine: number, coarse: number, growth: number, span: number): Patch => ({
      ...strip(
        line([fine, near], [coarse, near]),
        line([fine, far], [coarse, far]),
        spacing(Math.abs(coarse - fine), growth, shape),
        across,
        {
          from: fineEdge,
          to: fineEdge === 'top' ? 'bottom' : 'top',
          start: sideAt(fine),
          end: sideAt(coarse),
        },
      ),
      stretches: [`span-${span + 1}`],
    });
    const cuts = [...new Set([0, ...places, lengthX])];
    const patches = cuts.slice(1).flatMap((right, span) => {
      const left = cuts[span];
      if (!places.includes(right)) {
        return column(left, right, shape.farGrowth, span);
      }
      return places.includes(left)
        ? [left, right].map((end) => column(end, (left + right) / 2, shape.growth, span))
        : column(right, left, shape.growth, span);
    });
    return { ...shape, patches };
  },
});
