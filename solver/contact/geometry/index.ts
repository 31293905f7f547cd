import { oneOf } from '../../base/schema.ts';
import { bezier } from './bezier.ts';
import { curved } from './curved.ts';
import { faceted } from './faceted.ts';
import { hermite } from './hermite.ts';

export const geometryKinds = [curved, faceted, hermite, bezier] as const;

export const geometrySchema = oneOf(
  { label: 'Surface', help: 'The shape that the sides have between their nodes.' },
  geometryKinds,
);
