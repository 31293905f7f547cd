import type { Description, GroupDescription } from '../../solver/base/describe-schema.ts';
import type { Quantity } from '../../solver/base/schema.ts';
import type { UnitSystem } from '../../solver/base/units.ts';

type Values = Record<string, unknown>;

/** What a field holds when it first appears. A quantity with no default starts blank. */
export function startingValue(field: Description): unknown {
  if (field.defaultValue !== undefined) {
    return field.defaultValue;
  }
  switch (field.kind) {
    case 'quantity':
    case 'text':
    case 'reference':
      return '';
    case 'references':
    case 'table':
    case 'list':
      return [];
    case 'choice':
      return Object.keys(field.options ?? {})[0];
    case 'boolean':
      return false;
    case 'number':
      return 0;
    case 'constant':
      return undefined;
    case 'tuple':
      return field.items.map(startingValue);
    case 'variants':
      return startingGroup(field.variants[0]);
    case 'group':
      return startingGroup(field);
  }
}

export function startingGroup({ type, fields }: GroupDescription): Values {
  const required = Object.entries(fields).filter(([, field]) => !field.optional);
  const values = Object.fromEntries(required.map(([key, field]) => [key, startingValue(field)]));
  return type === undefined ? values : { type, ...values };
}

/** The table that takes the place of a quantity's one value. */
export function startingTable(field: Description, value: number, units: UnitSystem): Values {
  const table = field.kind === 'quantity' && field.table ? startingValue(field.table) : undefined;
  const temperatures = units === 'in-lbf-psi' ? [70, 600] : [20, 300];
  const rows = (field.overTemperature ? temperatures : [0, 1]).map((position) => [position, value]);
  return { ...(table as Values), rows };
}

/** Whether two fields mean the same, so that a value of one is a value of the other. */
function areAlike(one: Description, other: Description): boolean {
  // The coefficient of a creep law has no dimension, and means something else in every law.
  if (one.label === 'Coefficient' && one.dimension === 'none') {
    return false;
  }
  const meaning = (field: Description): string =>
    JSON.stringify(field, (key, value: unknown) =>
      ['help', 'defaultValue', 'optional', 'regionKind', 'advanced'].includes(key) ||
      (key === 'label' && field.refersTo !== undefined)
        ? undefined
        : value,
    );
  return meaning(one) === meaning(other);
}

/** A value of another variant, which keeps the fields that the two have in common. */
export function switchVariant(
  value: unknown,
  from: GroupDescription | undefined,
  to: GroupDescription,
  start: object = startingGroup(to),
): Values {
  const kept = Object.entries(value ?? {}).filter(
    ([key]) =>
      from && key in from.fields && key in to.fields && areAlike(from.fields[key], to.fields[key]),
  );
  return { ...start, ...Object.fromEntries(kept) };
}

/** What to store for typed text: a number only where that reads back as the very same text. */
export function typedQuantity(text: string): Quantity {
  const value = Number(text);
  return Number.isFinite(value) && String(value) === text ? value : text;
}
