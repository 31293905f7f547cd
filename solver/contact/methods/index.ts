import { oneOf } from '../../base/schema.ts';
import { customMethod } from './custom.ts';
import { mortarMethod } from './mortar.ts';
import { smoothSurfaceMethod } from './smooth-surface.ts';

// One a line.
export const methodKinds = [
  mortarMethod, // the default
  smoothSurfaceMethod,
  customMethod,
] as const;

export const methodSchema = oneOf(
  { label: 'Method', help: 'Left out, it is the mortar method, which suits nearly all models.' },
  methodKinds,
);
