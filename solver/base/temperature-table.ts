import { z } from 'zod';
import { choice, group, noted, numberOrText, pairs, type QuantityCaption } from './schema.ts';

/** A constant at several temperatures, which rise. Past its ends it keeps the end values. */
export interface TemperatureTable {
  readonly type: 'temperature';
  readonly rows: readonly (readonly [temperature: number, value: number])[];
  readonly interpolation: 'linear' | 'logarithmic';
}

/** A material's constant, as the solver receives it. */
export type Constant = number | TemperatureTable;

const type = z.literal('temperature');
const between = choice(
  { label: 'Between rows', help: 'How the value follows the temperature between two rows.' },
  { linear: 'Linear', logarithmic: 'Linear in its logarithm' },
);
const interpolations = {
  linear: between.default('linear'),
  logarithmic: between.default('logarithmic'),
};

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the schema is the type
function tableSchema(caption: QuantityCaption, interpolation: TemperatureTable['interpolation']) {
  const table = group(
    { label: 'Over temperature', help: 'Past the ends of the table its end values hold.' },
    {
      type,
      rows: pairs({
        label: 'Rows',
        help: 'Temperatures must rise. Two columns can be pasted here.',
        columns: [
          { label: 'Temperature', dimension: 'temperature' },
          { label: caption.label, dimension: caption.dimension },
        ],
      }),
      interpolation: interpolations[interpolation],
    },
  );
  const notes = { label: 'Table', help: 'The value at several temperatures.' };
  return noted(z.discriminatedUnion('type', [table]), notes);
}

export type ConstantSchema = z.ZodUnion<
  readonly [z.ZodNumber, z.ZodString, ReturnType<typeof tableSchema>]
>;

/** A quantity that may also be a table over temperature. Its bounds hold for every row. */
export function constant(
  caption: QuantityCaption,
  interpolation: TemperatureTable['interpolation'] = 'linear',
): ConstantSchema {
  const schema = z.union([...numberOrText, tableSchema(caption, interpolation)]);
  return noted(schema, { ...caption, overTemperature: true });
}

export function valueAt(value: Constant, temperature: number): number {
  if (typeof value === 'number') {
    return value;
  }
  const { rows, interpolation } = value;
  let upper = 0;
  while (upper < rows.length && rows[upper][0] < temperature) {
    upper++;
  }
  if (upper === 0 || upper === rows.length) {
    return rows[Math.max(upper - 1, 0)][1];
  }
  const below = rows[upper - 1];
  const above = rows[upper];
  const share = (temperature - below[0]) / (above[0] - below[0]);
  return interpolation === 'linear'
    ? below[1] + share * (above[1] - below[1])
    : below[1] * (above[1] / below[1]) ** share;
}

/** Every table over temperature that lies anywhere inside a value. */
export function temperatureTablesIn(value: unknown): TemperatureTable[] {
  if (typeof value !== 'object' || value === null) {
    return [];
  }
  const isTable = 'interpolation' in value && 'type' in value && value.type === 'temperature';
  return isTable ? [value as TemperatureTable] : Object.values(value).flatMap(temperatureTablesIn);
}
