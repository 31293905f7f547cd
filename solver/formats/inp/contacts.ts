import type { Card } from './cards.ts';
import type { DeckSet } from './sets.ts';

/** A *SURFACE BEHAVIOR or a *FRICTION, with the numbers of its lines. A blank field is 0. */
export interface Property {
  readonly card: Card;
  readonly rows: readonly (readonly number[])[];
}

/** The properties of an interaction, as the model data or a step gives them. */
export interface Properties {
  readonly card: Card;
  behavior?: Property;
  friction?: Property;
}

export interface Interaction extends Properties {
  readonly name: string;
  /** Whether a line follows its card, as Abaqus/CAE writes one. */
  hasData: boolean;
  /** By the index of the step in which they begin. */
  readonly changes: (Properties & { readonly step: number })[];
}

export interface DeckPair {
  readonly card: Card;
  readonly slave: DeckSet;
  readonly master: DeckSet;
  /** The nodes to move onto the master, or the gap up to which all are moved. */
  readonly adjust?: DeckSet | number;
  clearance?: number;
  /** Whether it acts, from the index of a step on. */
  readonly switches: Map<number, boolean>;
}

/** What the cards of contact have said so far. */
export class DeckContacts {
  /** By key. */
  readonly interactions = new Map<string, Interaction>();
  readonly pairs: DeckPair[] = [];
  /** What takes the next *SURFACE BEHAVIOR or *FRICTION. */
  open?: Properties;
}

/** The keywords that are model data. */
export const contactKeys = ['*CONTACTPAIR', '*SURFACEINTERACTION', '*CLEARANCE'];
