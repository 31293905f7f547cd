import { z } from 'zod';
import { count, entryName, group, listOf, noted, text, variant } from '../../base/schema.ts';

/** The gauges that a study reads, by name. */
export function gaugeNames(): z.ZodOptional<z.ZodArray<z.ZodString>> {
  const caption = { label: 'Gauges', help: 'What is read from each run. Left out, all gauges.' };
  return listOf(z.string(), caption).optional();
}

/** A number, with or without a unit. Its dimension is that of a parameter or of a gauge. */
function amount(label: string, help: string): z.ZodType<string, string | number> {
  return noted(z.coerce.string<string | number>(), { label, help });
}

const parameter = (): z.ZodString =>
  text({ label: 'Parameter', help: 'The name of one of the parameters of the model.' });

const charts = group(
  { label: 'Charts', help: 'How the results are drawn. No edit of it puts them out of date.' },
  {
    parameter: text({ label: 'Parameter', help: 'What the gauges are drawn against.' }).optional(),
    curvesAgainst: text({
      label: 'Curves against',
      help: 'The gauge along the bottom of the overlaid curves. Left out, it is time.',
    }).optional(),
  },
).optional();

const axis = group(
  { label: 'Varied parameter', help: 'A parameter and the values that it takes.' },
  {
    parameter: parameter(),
    values: text({
      label: 'Values',
      help: 'A list such as "10; 12; 16 mm", or a range such as "10 to 40 mm step 5".',
    }),
  },
);

export const gridStudySchema = variant(
  'grid',
  { label: 'Sweep over a grid', help: 'Solves every combination of the values of parameters.' },
  {
    name: entryName(),
    vary: listOf(axis, { label: 'Vary', help: 'The last parameter changes fastest.' }),
    gauges: gaugeNames(),
    charts,
  },
);

export const tableStudySchema = variant(
  'table',
  { label: 'Sweep over a table', help: 'Solves one run for each row of a table of values.' },
  {
    name: entryName(),
    parameters: listOf(parameter(), { label: 'Parameters', help: 'The columns of the table.' }),
    rows: listOf(z.array(amount('Value', 'A number, with or without a unit.')), {
      label: 'Rows',
      help: 'A value for each parameter.',
    }),
    gauges: gaugeNames(),
    charts,
  },
);

export const targetStudySchema = variant(
  'target',
  {
    label: 'Meet a target',
    help: 'Finds the value of a parameter at which a gauge meets a target.',
  },
  {
    name: entryName(),
    parameter: parameter(),
    from: amount('From', 'One end of the range that is searched.'),
    to: amount('To', 'The other end.'),
    gauge: text({ label: 'Gauge', help: 'The name of the gauge that is to meet the target.' }),
    value: amount('Target', 'What the gauge is to read, with its sign.'),
    tolerance: amount('Tolerance', 'How far it may miss, in per cent of the target.').default(
      '0.1',
    ),
    gauges: gaugeNames(),
  },
);

export const refinementStudySchema = variant(
  'refinement',
  {
    label: 'Refine the mesh',
    help: 'Solves ever finer meshes, and extrapolates each gauge or says that it does not converge.',
  },
  {
    name: entryName(),
    mostNodes: count({
      label: 'Most nodes',
      help: 'No mesh is solved that would have more. Left out, 250,000 in a plane and 60,000 in a solid.',
    }).optional(),
    gauges: gaugeNames(),
  },
);

/** A kind of study takes a line here, and one in `results/studies/kinds.ts`. */
export const studySchema = noted(
  z.discriminatedUnion('type', [
    gridStudySchema,
    tableStudySchema,
    targetStudySchema,
    refinementStudySchema,
  ]),
  { label: 'Study', help: 'Many runs of variants of the model.' },
);

export type Study = z.output<typeof studySchema>;
export type StudyOf<Type extends Study['type']> = Extract<Study, { type: Type }>;
