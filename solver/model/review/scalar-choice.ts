import { choice, reference } from '../../base/schema.ts';

/** The keys by which an entry of the review names one scalar of the results. */
export const scalarChoiceShape = {
  field: reference('field', {
    label: 'Field',
    help: 'A field of the run, or a result of your own.',
  }).default('stress'),
  component: reference('component', {
    label: 'Component',
    help: 'Left out, it is the first that the field offers, as von Mises is for a stress.',
  }).optional(),
};

export const valueModeSchema = choice(
  { label: 'Values', help: 'Where a field of the elements, such as stress, is read.' },
  { averaged: 'Averaged at nodes', unaveraged: 'Unaveraged', points: 'At integration points' },
);
