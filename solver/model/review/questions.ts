import { z } from 'zod';
import {
  count,
  entryName,
  flag,
  listOf,
  noted,
  reference,
  variant,
  type ValueOf,
} from '../../base/schema.ts';
import {
  measureSchema,
  pointShape,
  positionSchema,
  scalarShape,
  searchShape,
  sideShape,
} from './gauges.ts';
import { scalarChoiceShape } from './scalar-choice.ts';

const name = entryName();

const moment = {
  step: reference('step', {
    label: 'Step',
    help: 'The step, load case or combination. Left out, it is the snapshot on show, or the last.',
    advanced: true,
  }).optional(),
  increment: count({
    label: 'Increment',
    help: 'A snapshot within that step. Left out, it is the end of the step.',
    advanced: true,
  }).optional(),
};

const probe = variant(
  'probe',
  { label: 'Probe', help: 'All components of a field at one point.' },
  { name, ...pointShape, field: scalarChoiceShape.field, ...sideShape, ...moment },
);

const extremes = variant(
  'extremes',
  { label: 'Extremes', help: 'The largest and the least value, and where they lie.' },
  { name, ...scalarShape, ...searchShape, ...moment },
);

const path = variant(
  'path',
  { label: 'Along a path', help: 'A graph along straight lines from point to point.' },
  {
    name,
    points: listOf(positionSchema('Point', 'A place in the unloaded body.'), {
      label: 'Points',
      help: 'Two or more, in the order of the path.',
    }),
    ...scalarShape,
    compare: noted(z.array(z.string()), {
      label: 'Compare with',
      help: 'Steps whose ends get a curve each, beside that of the snapshot.',
      refersTo: 'step',
    }).optional(),
    ...sideShape,
    ...moment,
  },
);

const history = variant(
  'history',
  { label: 'Over time', help: 'A value through the whole run, against time or another value.' },
  {
    name,
    plot: measureSchema({ label: 'Plot', help: 'The value to follow.' }),
    against: measureSchema({ label: 'Against', help: 'Left out, it is the time.' }).optional(),
    logarithmic: flag({
      label: 'Logarithmic',
      help: 'Gives the horizontal axis a logarithmic scale.',
    }).optional(),
  },
);

const reactions = variant(
  'reactions',
  { label: 'Reactions', help: 'The force and the moment that each support puts on the model.' },
  {
    name,
    about: positionSchema(
      'About',
      'The point of the moments. Left out, it is the origin.',
    ).optional(),
    ...moment,
  },
);

export const questionSchema = noted(
  z.discriminatedUnion('type', [probe, extremes, path, history, reactions]),
  { label: 'Question', help: 'Something that is asked of every run.' },
);

export type Question = z.output<typeof questionSchema>;

/** A question of one type, with its quantities evaluated. */
export type Asked<Type extends Question['type']> = Extract<
  ValueOf<typeof questionSchema>,
  { type: Type }
>;
