import type { z } from 'zod';
import { count, group, listOf, type ValueOf } from '../../base/schema.ts';
import { axisFields } from '../../constraints/fields.ts';
import { mirrorSchema } from '../../mesh/placements.ts';

const mirror = group(
  { label: 'Mirror plane', help: 'A plane of symmetry, on which the model ends.' },
  { point: mirrorSchema.shape.point, normal: mirrorSchema.shape.normal },
);

const sectors = group(
  { label: 'Sectors', help: 'Equal sectors round an axis, each the model with its mirror images.' },
  {
    count: count({ label: 'Count', help: 'How many make up the full circle.' }).default(12),
    ...axisFields,
  },
);

export const symmetrySchema = group(
  { label: 'Symmetry', help: 'How the model stands for the whole part.' },
  {
    mirrors: listOf(mirror, {
      label: 'Mirror planes',
      help: 'Each doubles what the planes before it have made.',
    }).default([]),
    sectors: sectors.optional(),
  },
);

/** As it was typed. */
export type Symmetry = z.output<typeof symmetrySchema>;
export type ResolvedSymmetry = ValueOf<typeof symmetrySchema>;
