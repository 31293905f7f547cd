import { oneOf } from '../../base/schema.ts';
import { faceted } from './faceted.ts';

export const geometryKinds = [faceted] as const;

export const geometrySchema = oneOf(
  { label: 'Surface', help: 'The shape that the sides have between their nodes.' },
  geometryKinds,
);
