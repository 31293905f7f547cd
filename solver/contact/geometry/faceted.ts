import { variant } from '../../base/schema.ts';
import type { ContactSurface } from '../surface.ts';
import type { GeometryKind } from './geometry.ts';

const schema = variant(
  'faceted',
  { label: 'As meshed', help: 'The faces of the elements. Linear ones are flat.' },
  {},
);

export const faceted = {
  schema,
  shape: (surface): ContactSurface => surface,
} satisfies GeometryKind;
