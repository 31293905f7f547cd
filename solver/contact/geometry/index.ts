import { oneOf } from '../../base/schema.ts';
import { curved } from './curved.ts';
import { faceted } from './faceted.ts';

export const geometryKinds = [curved, faceted] as const;

export const geometrySchema = oneOf(
  { label: 'Surface', help: 'The shape that the sides have between their nodes.' },
  geometryKinds,
);
