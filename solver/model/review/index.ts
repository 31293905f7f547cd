import { z } from 'zod';
import { group, listOf } from '../../base/schema.ts';
import { gaugeSchema } from './gauges.ts';
import { derivedShape } from './quantities.ts';
import { questionSchema } from './questions.ts';
import { studySchema } from './studies.ts';
import { symmetrySchema } from './symmetry.ts';
import { viewSchema } from './views.ts';

export const reviewSchema = group(
  { label: 'Review', help: 'What is asked of the results. No edit of it puts a run out of date.' },
  {
    symmetry: symmetrySchema.optional(),
    views: listOf(viewSchema, { label: 'Views', help: 'Saved pictures.' }).optional(),
    ...derivedShape,
    studies: listOf(studySchema, { label: 'Studies', help: 'Many runs of the model.' }).optional(),
    questions: listOf(questionSchema, {
      label: 'Questions',
      help: 'What is asked of every run. The report has their answers.',
    }).optional(),
    gauges: listOf(gaugeSchema, {
      label: 'Gauges',
      help: 'Named numbers of a run, which studies and refinement follow.',
    }).optional(),
  },
);

export type Review = z.output<typeof reviewSchema>;
