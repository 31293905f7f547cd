import type { Choice } from '../choice.ts';
import type { ContactSurface } from '../surface.ts';

/** What shape a surface is taken to have between its nodes. */
export interface GeometryKind<Settings = never> extends Choice {
  /** Gives the surface with whatever its faces need to have that shape. */
  shape(surface: ContactSurface, coordinates: Float64Array, settings: Settings): ContactSurface;
}
