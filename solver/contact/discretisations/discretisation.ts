import type { Choice } from '../choice.ts';
import type { Discretisation, Site } from '../site.ts';

export interface DiscretisationKind<Settings = never> extends Choice {
  create(site: Site, settings: Settings): Discretisation;
}
