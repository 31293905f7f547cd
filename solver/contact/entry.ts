import { entryName, flag, optionalRegionList, quantity, regionList } from '../base/schema.ts';
import { stepList, type Described } from '../base/schema.ts';
import { varyingQuantity } from '../base/varying-schema.ts';
import type { Body } from '../elements/body.ts';
import type { Bulk } from './bulk.ts';
import type { Carriers } from './carriers.ts';
import { methodSchema } from './methods/index.ts';
import type { Choices } from './methods/method.ts';
import { changesSchema } from './phases.ts';
import type { Site } from './site.ts';

/** The fields with which every kind of contact begins. */
export const firstSideShape = {
  name: entryName(),
  regions: regionList('sides', { label: 'First side', help: 'The faces that can touch.' }),
};

/** The fields with which every kind of contact ends. */
export const behaviourShape = {
  friction: quantity({
    label: 'Friction',
    help: 'The coefficient. With 0 the sides slide freely.',
    dimension: 'none',
    atLeast: 0,
  }).default(0),
  staticFriction: quantity({
    label: 'Static friction',
    help: 'A higher coefficient, that a point at rest must overcome. Once it slides, it has the usual one.',
    dimension: 'none',
    atLeast: 0,
  }).optional(),
  noSlip: flag({
    label: 'No slip',
    help: 'The sides never slide while they touch, but they can part.',
  }).optional(),
  interference: varyingQuantity({
    label: 'Interference',
    help: 'An overlap beyond that of the mesh, on the radius for a shaft. Its first step takes it up.',
    dimension: 'length',
  }).optional(),
  clearance: varyingQuantity({
    label: 'Clearance',
    help: 'A gap beyond that of the mesh, on the radius for a pin.',
    dimension: 'length',
  }).optional(),
  closeWithin: quantity({
    label: 'Close within',
    help: 'Gaps and overlaps of the mesh up to this size count as none. No node is moved.',
    dimension: 'length',
    above: 0,
    advanced: true,
  }).optional(),
  startSticking: optionalRegionList('nodes', {
    label: 'Start sticking',
    unset: 'None',
    help: 'Nodes of either side that touch and stick at the start, whatever gap the mesh has there.',
    advanced: true,
  }),
  method: methodSchema.optional(),
  changes: changesSchema.optional(),
  steps: stepList(),
};

export interface Sides extends Pick<Site, 'own' | 'partner' | 'obstacle'> {
  /** Whether the contact points lie on the entry's second side. */
  readonly isSwapped: boolean;
  /** A `support` takes its force out of the model, as an obstacle does that nothing moves. */
  readonly role: 'support' | 'joint';
}

export interface SideMakings {
  readonly body: Body;
  readonly bulk: Bulk;
  readonly carriers: Carriers;
  readonly choices: Choices;
}

export interface ContactKind<Entry = never> extends Described {
  sides(entry: Entry, makings: SideMakings): Sides;
}
