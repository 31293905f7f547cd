import { z } from 'zod';
import { choice, noted, numberOrText, pairs, variant, vector, type Caption } from './schema.ts';
import type { Dimension } from './units.ts';

interface VaryingCaption extends Caption {
  readonly dimension: Dimension;
}

const outside = choice(
  { label: 'Past the ends', help: 'What holds where the model reaches past the table.' },
  { refuse: 'A fault', hold: 'Hold the end values' },
).default('refuse');
const point = vector({
  label: 'From point',
  help: 'Where the position is 0.',
  dimension: 'length',
}).default([0, 0, 0]);
const coordinate = choice(
  { label: 'Coordinate', help: 'The coordinate in the first column.' },
  { x: 'X', y: 'Y', z: 'Z' },
);
const direction = vector({
  label: 'Direction',
  help: 'The way in which the position grows.',
  dimension: 'none',
}).default([1, 0, 0]);
const axis = vector({
  label: 'Axis',
  help: 'The direction of the axis through the point. That of an axisymmetric model is Y.',
  dimension: 'none',
}).default([0, 0, 1]);

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the schema is the type
function tableSchema(dimension: Dimension) {
  const rows = pairs({
    label: 'Rows',
    help: 'Values between rows are interpolated linearly. Two columns can be pasted here.',
    columns: [
      { label: 'Position', dimension: 'length' },
      { label: 'Value', dimension },
    ],
  });
  const fields = { rows, outside };
  const help = 'The first column is';
  const kinds = z.discriminatedUnion('type', [
    variant(
      'coordinate',
      { label: 'Along a coordinate', help: `${help} X, Y or Z.` },
      { coordinate, ...fields },
    ),
    variant(
      'direction',
      { label: 'Along a direction', help: `${help} measured from a point along a direction.` },
      { point, direction, ...fields },
    ),
    variant(
      'radius',
      { label: 'By radius', help: `${help} the distance from an axis.` },
      { point, axis, ...fields },
    ),
    variant(
      'distance',
      { label: 'By distance', help: `${help} the distance from a point.` },
      { point, ...fields },
    ),
  ]);
  return noted(kinds, { label: 'Table', help: 'What the value varies with.' });
}

export type VaryingSchema = z.ZodUnion<
  readonly [z.ZodNumber, z.ZodString, ReturnType<typeof tableSchema>]
>;

const tables = new Map<Dimension, ReturnType<typeof tableSchema>>();

/** A quantity that may also be a formula of x, y and z, or a table. */
export function varyingQuantity(caption: VaryingCaption): VaryingSchema {
  const help = `${caption.help} It may be a formula of x, y and z, or a table.`;
  const table = tables.get(caption.dimension) ?? tableSchema(caption.dimension);
  tables.set(caption.dimension, table);
  return noted(z.union([...numberOrText, table]), { ...caption, help });
}

export function varyingVector(
  caption: VaryingCaption,
): z.ZodTuple<[VaryingSchema, VaryingSchema, VaryingSchema], null> {
  const along = (label: string): VaryingSchema => varyingQuantity({ ...caption, label });
  const { label, help } = caption;
  return noted(z.tuple([along('X'), along('Y'), along('Z')]), { label, help });
}
