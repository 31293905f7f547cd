// The user's own results, and the axes of cylindrical components.
import { z } from 'zod';
import {
  choice,
  entryName,
  flag,
  group,
  listOf,
  noted,
  oneOf,
  quantity,
  reference,
  variant,
  vector,
} from '../../base/schema.ts';
import { scalarChoiceShape } from './scalar-choice.ts';

export const axisSchema = group(
  { label: 'Axis', help: 'A line about which vectors and tensors have cylindrical components.' },
  {
    name: entryName(),
    point: vector({
      label: 'Point on the axis',
      help: 'Any point of the line.',
      dimension: 'length',
    }).default([0, 0, 0]),
    direction: vector({
      label: 'Direction',
      help: 'Along the line. The hoop direction turns about it by the right-hand rule.',
      dimension: 'none',
    }).default([0, 0, 1]),
  },
);

export const expressionSchema = variant(
  'expression',
  { label: 'Expression', help: 'A formula of components, coordinates and parameters.' },
  {
    name: entryName(),
    formula: noted(z.string(), {
      label: 'Formula',
      help: 'Such as (sxx + syy + szz) / 3, tresca / (235 MPa) or hypot(ux, uy).',
      isFormula: true,
    }),
    axis: reference('axis', {
      label: 'Cylindrical about',
      help: 'With an axis, the formula can use r and components such as srr, stt and ur.',
    }).optional(),
    isUtilisation: flag({
      label: 'Mark 1',
      help: 'For a ratio to an allowable, such as abs(uy) / (2 mm). The legend then marks 1.',
    }).optional(),
  },
);

const allowable = (help: string): ReturnType<typeof quantity> =>
  quantity({ label: 'Allowable', help, dimension: 'stress', above: 0 });

export const utilisationSchema = variant(
  'utilisation',
  { label: 'Utilisation', help: 'The size of a stress over its allowable. Above 1 it fails.' },
  {
    name: entryName(),
    ...scalarChoiceShape,
    allowable: allowable('For every material that has none of its own below.').optional(),
    materials: listOf(
      group(
        { label: 'Material', help: 'The allowable of one material.' },
        {
          material: reference('material', { label: 'Material', help: 'One of the model.' }),
          allowable: allowable('For this material.'),
        },
      ),
      { label: 'By material', help: 'Allowables that differ from material to material.' },
    ).default([]),
  },
);

export const envelopeSchema = variant(
  'envelope',
  { label: 'Envelope', help: 'The greatest and least of a value at each place, and their range.' },
  {
    name: entryName(),
    ...scalarChoiceShape,
    over: choice(
      { label: 'Over', help: 'The snapshots that count.' },
      {
        run: 'The whole run',
        steps: 'The load history',
        cases: 'The load cases',
        combinations: 'The combinations',
        'cases-and-combinations': 'Cases and combinations',
      },
    ).default('run'),
    steps: noted(z.array(z.string()), {
      label: 'Steps',
      help: 'Narrows it to these steps, load cases or combinations.',
      refersTo: 'step',
    }).optional(),
    fromZero: flag({
      label: 'Count 0 too',
      help: 'Counts the unloaded state as the value 0. No run stores that state.',
    }).optional(),
  },
);

export const resultQuantitySchema = oneOf(
  { label: 'Result', help: 'A field of your own, worked out from those of the run.' },
  [
    { schema: expressionSchema },
    { schema: utilisationSchema },
    { schema: envelopeSchema },
  ] as const,
);

export type ResultAxis = z.output<typeof axisSchema>;
export type ResultQuantity = z.output<typeof resultQuantitySchema>;

export const derivedShape = {
  axes: listOf(axisSchema, {
    label: 'Axes',
    help: 'For cylindrical components. X, Y and Z through the origin need no entry.',
  }).optional(),
  quantities: listOf(resultQuantitySchema, {
    label: 'Own results',
    help: 'Expressions, utilisations and envelopes. Each may use those before it.',
  }).optional(),
};
