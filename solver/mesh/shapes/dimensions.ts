/* The fields and limits that curved shapes share. */
import type { z } from 'zod';
import { groupOf } from '../../base/describe-schema.ts';
import type { Description } from '../../base/describe-schema.ts';
import { ModelError } from '../../base/errors.ts';
import type { DocumentPath } from '../../base/errors.ts';
import { count, quantity } from '../../base/schema.ts';
import { shortNumber } from '../../base/wording.ts';
import { requireSize, steepestGrading } from './fields.ts';

type Quantity = ReturnType<typeof quantity>;
type Field = z.ZodDefault<Quantity>;

export function sizeField(label: string, help: string, initial: number): Field {
  return quantity({ label, help, dimension: 'length', above: 0 }).default(initial);
}

export function angleField(): Field {
  const help = 'From X. Less than 360° gives a sector: 180° a half, and 90° a quarter.';
  return quantity({ label: 'Angle', help, dimension: 'angle', above: 0, atMost: 360 }).default(360);
}

export function arcDivisionsField(initial: number): Field {
  return count({ label: 'N arc', help: 'Divisions of each 45° of arc.' }).default(initial);
}

export function splitField(): Field {
  const help =
    'Divides every element into so many each way. The finer mesh keeps the nodes of this one.';
  return count({ label: 'N split', help }).default(1);
}

export function radialDivisionsField(help: string, initial: number): Field {
  return count({ label: 'N radial', help }).default(initial);
}

export function radialGradingField(
  help = 'The size of the last radial division over that of the first. Unset, they grow with the radius.',
): z.ZodOptional<Quantity> {
  return quantity({
    label: 'Radial grading',
    help,
    dimension: 'none',
    atLeast: 1 / steepestGrading,
    atMost: steepestGrading,
    advanced: true,
  }).optional();
}

/** The fields of `RayCounts`. */
export const rayFields = {
  nArc: arcDivisionsField(6),
  nRadial: count({
    label: 'N radial',
    help: 'Divisions along each ray from the arc. Unset, they keep the elements nearly square.',
  }).optional(),
  radialGrading: radialGradingField(),
};

/** Refuses a number outside its field's own bounds, as counts are asked for while a form is faulty. */
export function requireInBounds(field: Description, value: unknown, path: DocumentPath = []): void {
  const { above = -Infinity, atLeast = -Infinity, atMost = Infinity, integer } = field;
  if (typeof value === 'number') {
    const isNumber = integer === true ? Number.isInteger(value) : Number.isFinite(value);
    if (!isNumber || value <= above || value < atLeast || value > atMost) {
      const message = `"${field.label}" cannot be ${value}.`;
      throw new ModelError({ code: 'out-of-range', message, remedy: field.help, at: { path } });
    }
  } else if (value !== undefined) {
    const inner = field.kind === 'tuple' ? field.items : (groupOf(field, value)?.fields ?? {});
    for (const [key, item] of Object.entries<Description>(inner)) {
      requireInBounds(item, (value as Record<string, unknown>)[key], [...path, key]);
    }
  }
}

/** Refuses a dimension that the others leave no room for. `reason` is a sentence without its stop. */
export function requireDimension<Key extends string>(
  shape: Readonly<Record<NoInfer<Key>, number>>,
  key: Key,
  side: 'below' | 'above',
  limit: number,
  reason: string,
): void {
  // What is left between the two must be more than rounding.
  const room = side === 'below' ? limit - shape[key] : shape[key] - limit;
  if (!(room > 1e-6 * limit)) {
    throw new ModelError({
      code: 'impossible-dimension',
      message: `${reason}.`,
      remedy: `Give a value ${side} ${shortNumber(limit)} in place of ${shortNumber(shape[key])}.`,
      at: { path: [key] },
    });
  }
}

/** The counts among a shape's fields, which are named as `nx` and `nArc` are. */
function countsIn(fields: object): { path: DocumentPath; value: number }[] {
  return Object.entries(fields).flatMap(([key, value]: [string, unknown]) => {
    if (key === 'sweep' && value !== undefined) {
      return countsIn(value as object).map((inner) => ({ ...inner, path: [key, ...inner.path] }));
    }
    return /^n([xyz]$|[A-Z])/.test(key) && value !== undefined
      ? [{ path: [key], value: value as number }]
      : [];
  });
}

/** Refuses a mesh past the size limit, at the largest count of `shape`. */
export function requireCounts(size: { nodes: number; cells: number }, shape: object): void {
  const counts = countsIn(shape);
  requireSize(
    size.nodes,
    size.cells,
    counts.map(({ value }) => value),
    counts.map(({ path }) => path),
  );
}
