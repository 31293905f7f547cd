import { z } from 'zod';
import { group } from '../../base/schema.ts';
import { derivedShape } from './quantities.ts';
import { symmetrySchema } from './symmetry.ts';

export const reviewSchema = group(
  { label: 'Review', help: 'What is asked of the results. No edit of it puts a run out of date.' },
  {
    symmetry: symmetrySchema.optional(),
    ...derivedShape,
  },
);

export type Review = z.output<typeof reviewSchema>;
