import { z } from 'zod';
import { fieldNotes, type FieldNotes } from './schema.ts';

interface Common extends FieldNotes {
  /** Whether the value may be left out, with no default in its place. */
  readonly optional: boolean;
  readonly defaultValue?: unknown;
}

export interface GroupDescription extends Common {
  readonly kind: 'group';
  /** Set where the group is a variant. It is not among the fields. */
  readonly type?: string;
  readonly fields: Readonly<Record<string, Description>>;
}

type Structure =
  /** One that may vary with position has `table`: what its value is when that is an object. */
  | { readonly kind: 'quantity'; readonly table?: Description }
  | { readonly kind: 'text' | 'choice' | 'boolean' | 'number' | 'constant' }
  | { readonly kind: 'reference' | 'references' | 'table' }
  | { readonly kind: 'tuple'; readonly items: readonly Description[] }
  | { readonly kind: 'list'; readonly item: Description }
  | { readonly kind: 'variants'; readonly variants: readonly GroupDescription[] }
  | Pick<GroupDescription, 'kind' | 'type' | 'fields'>;

/** A schema as plain data. Forms are drawn from it, and quantities are found by it. */
export type Description = Common & Structure;

export function describeSchema(schema: z.core.$ZodType): Description {
  if (schema instanceof z.ZodOptional) {
    return { ...describeSchema(schema.unwrap()), ...fieldNotes.get(schema), optional: true };
  }
  if (schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) {
    const defaultValue: unknown = schema.parse(undefined);
    return { ...describeSchema(schema.unwrap()), ...fieldNotes.get(schema), defaultValue };
  }
  const notes = fieldNotes.get(schema) ?? { label: '', help: '' };
  if (schema instanceof z.ZodObject) {
    return describeGroup(schema, notes);
  }
  return { ...notes, optional: false, ...describeStructure(schema, notes) };
}

function describeStructure(schema: z.core.$ZodType, notes: FieldNotes): Structure {
  if (notes.dimension !== undefined) {
    const table = schema instanceof z.ZodUnion ? schema.options.at(2) : undefined;
    return table ? { kind: 'quantity', table: describeSchema(table) } : { kind: 'quantity' };
  }
  if (notes.columns !== undefined) {
    return { kind: 'table' };
  }
  if (notes.refersTo !== undefined) {
    return { kind: schema instanceof z.ZodArray ? 'references' : 'reference' };
  }
  if (schema instanceof z.ZodDiscriminatedUnion) {
    return { kind: 'variants', variants: schema.options.map(describeSchema) as GroupDescription[] };
  }
  if (schema instanceof z.ZodTuple) {
    return { kind: 'tuple', items: schema.def.items.map(describeSchema) };
  }
  if (schema instanceof z.ZodArray) {
    return { kind: 'list', item: describeSchema(schema.element) };
  }
  return { kind: plainKind(schema) };
}

/** Its fields are described when first asked for, since a model uses few of the variants. */
function describeGroup(schema: z.ZodObject, notes: FieldNotes): GroupDescription {
  const { type, ...shape } = schema.shape;
  let fields: Record<string, Description> | undefined;
  return {
    ...notes,
    optional: false,
    kind: 'group',
    ...(type instanceof z.ZodLiteral ? { type: String(type.value) } : {}),
    get fields(): Record<string, Description> {
      fields ??= Object.fromEntries(
        Object.entries(shape).map(([key, field]) => [key, describeSchema(field)]),
      );
      return fields;
    },
  };
}

const plainKinds = {
  string: 'text',
  enum: 'choice',
  boolean: 'boolean',
  number: 'number',
  literal: 'constant',
} as const;

function plainKind(schema: z.core.$ZodType): (typeof plainKinds)[keyof typeof plainKinds] {
  const { type } = schema._zod.def;
  if (!(type in plainKinds)) {
    throw new Error(`A schema of type "${type}" cannot be described.`);
  }
  return plainKinds[type as keyof typeof plainKinds];
}

/** The variant or the kind of table that a value is, or the group itself. */
export function groupOf(description: Description, value: unknown): GroupDescription | undefined {
  if (description.kind === 'quantity') {
    return description.table && groupOf(description.table, value);
  }
  if (description.kind === 'variants') {
    const type = (value as { type?: unknown } | null | undefined)?.type;
    return description.variants.find((variant) => variant.type === type);
  }
  return description.kind === 'group' ? description : undefined;
}
