import type { RegionKind } from '../../base/schema.ts';
import { excerpt } from '../text.ts';
import type { Card } from './cards.ts';
import { keyOf } from './data-line.ts';
import type { DataLine } from './data-line.ts';
import { refuse } from './deck-log.ts';
import type { DeckLog, Place } from './deck-log.ts';
import { IntegerMap, type Tally } from './integer-map.ts';
import type { Layout, Scope } from './scopes.ts';

/** The four lists of a deck. Each has names of its own. */
export type SetKind = 'node set' | 'element set' | 'surface' | 'node surface';

export interface DeckSet {
  readonly name: string;
  readonly kind: SetKind;
  /** How often each member is listed: the index of a node or an element, or a `sideKey`. */
  readonly members: Tally;
  /** It becomes a region only if an entry of the model needs it. */
  readonly isInternal: boolean;
  /** Its nodes pair with those of another set as they are listed, and not by their numbers. */
  isUnsorted?: boolean;
  /** The share of each node of a node surface in a distributed load, where one is given. */
  weights?: Map<number, number>;
  /** The first label in it that the deck does not define. */
  stranger?: { readonly at: Place; readonly noun: Noun; readonly label: number };
  /** The last card that added to it after a step had ended. */
  lateAddition?: Reading;
}

/** A card, and the number of steps that end before it. */
interface Reading {
  readonly at: Place;
  readonly stepsBefore: number;
}

export type Noun = 'node' | 'element';

/** What the first field of a line names: a set, or one node or element. */
export interface Target {
  readonly set?: DeckSet;
  readonly members: ReadonlyMap<number, number>;
}

export const regionKinds: Readonly<Record<SetKind, RegionKind>> = {
  'node set': 'nodes',
  'element set': 'cells',
  surface: 'sides',
  'node surface': 'nodes',
};

export const sideSlots = 8;
/** Sets of sets and ranges can make a short deck list members without end. */
const mostListings = 100_000_000;

export function sideKey(element: number, side: number): number {
  return element * sideSlots + side;
}

export function labelsOf(scope: Scope, noun: Noun): IntegerMap {
  return noun === 'node' ? scope.nodes : scope.elements;
}

export function qualified(scope: Scope, name: string): string {
  return scope.name === '' ? name : `${scope.name}.${name}`;
}

export function refuseUndefined(at: Place, noun: Noun, label: number): never {
  const remedy = `Define it with *${noun.toUpperCase()}, or correct the number.`;
  refuse(at, `undefined-${noun}`, `The deck has no ${noun} ${label}.`, remedy);
}

/** The sets and surfaces of a deck, and what the names and labels on its lines refer to. */
export class DeckSets {
  private readonly sets = new Map<string, DeckSet>();
  private readonly instances: Layout['instances'];
  private readonly log: DeckLog;
  private listings = 0;
  private reading: Reading = { at: { file: '', line: 0 }, stepsBefore: 0 };

  constructor(instances: Layout['instances'], log: DeckLog) {
    this.instances = instances;
    this.log = log;
  }

  /** Tells which card is read next, since cards are not read in the deck's order. */
  startCard(at: Place, stepsBefore: number): void {
    this.reading = { at, stepsBefore };
  }

  all(): DeckSet[] {
    return [...this.sets.values()];
  }

  find(kind: SetKind, scope: Scope, name: string): DeckSet | undefined {
    return this.sets.get(`${kind} ${keyOf(qualified(scope, name))}`);
  }

  /** Starts a set, or reopens it. */
  open(kind: SetKind, scope: Scope, name: string, isInternal = false): DeckSet {
    const fullName = qualified(scope, name);
    const key = `${kind} ${keyOf(fullName)}`;
    const earlier = this.sets.get(key);
    if (earlier !== undefined) {
      this.checkSpelling(earlier, fullName, this.reading.at);
      earlier.lateAddition = this.reading.stepsBefore > 0 ? this.reading : undefined;
    }
    const set = earlier ?? { name: fullName, kind, members: new IntegerMap(), isInternal };
    this.sets.set(key, set);
    return set;
  }

  add(set: DeckSet, member: number, times = 1): void {
    set.members.set(member, (set.members.get(member) ?? 0) + times);
  }

  /** Accounts for `count` members that a line is about to list. */
  spend(at: Place, count: number): void {
    this.listings += count;
    if (this.listings > mostListings) {
      const message = 'The sets list more members than any mesh could need.';
      refuse(at, 'oversized-set', message, 'Check the GENERATE ranges and the sets of sets.');
    }
  }

  named(kind: SetKind, scope: Scope, name: string, at: Place): DeckSet {
    const set = this.find(kind, scope, name);
    if (set === undefined) {
      const remedy = 'Define it, or correct the name. Fields are separated by commas.';
      refuse(at, 'undefined-set', `The deck has no ${kind} ${excerpt(name)}.`, remedy);
    }
    this.checkSpelling(set, qualified(scope, name), at);
    const { lateAddition } = set;
    if (lateAddition !== undefined && lateAddition.stepsBefore > this.reading.stepsBefore) {
      // Once is enough, however many lines use the set.
      set.lateAddition = undefined;
      const message = `Adding to the ${kind} "${set.name}" here would change an earlier step.`;
      const remedy = 'Move this before the first *STEP, or start a set with another name.';
      refuse(lateAddition.at, 'misplaced-keyword', message, remedy);
    }
    return set;
  }

  private checkSpelling(set: DeckSet, name: string, at: Place): void {
    const spelling = name.replaceAll('"', '');
    if (spelling.toUpperCase() !== set.name.toUpperCase()) {
      const text = `"${spelling}" and "${set.name}" are one ${set.kind}: blanks in names do not count.`;
      this.log.warn(at, text);
    }
  }

  /** A set on which something is to act, so it must be whole and not empty. */
  usable(set: DeckSet, at: Place): DeckSet {
    if (set.stranger !== undefined) {
      refuseUndefined(set.stranger.at, set.stranger.noun, set.stranger.label);
    }
    if (set.members.size === 0) {
      const remedy = 'List its members, or remove this line.';
      refuse(at, 'empty-set', `The ${set.kind} "${set.name}" is empty.`, remedy);
    }
    return set;
  }

  /** The label in a field, as `12` or `Instance.12`, with the index that it has if any. */
  labelIn(
    line: DataLine,
    field: number,
    noun: Noun,
    scope: Scope,
  ): { label: number; index: number | undefined } | undefined {
    const label = line.digits(field);
    if (label >= 0) {
      return { label, index: labelsOf(scope, noun).get(label) };
    }
    return this.instanceLabel(line.text(field), noun);
  }

  private instanceLabel(
    text: string,
    noun: Noun,
  ): { label: number; index: number | undefined } | undefined {
    const [, name = '', digits] = /^(.+)\.(\d+)$/.exec(text) ?? [];
    const instance = this.instances.get(keyOf(name));
    return instance && { label: +digits, index: labelsOf(instance, noun).get(+digits) };
  }

  /** A surface of faces, or else one of nodes. */
  anySurface(scope: Scope, name: string, at: Place): DeckSet {
    const isNodal = !this.find('surface', scope, name) && this.find('node surface', scope, name);
    return this.usable(this.named(isNodal ? 'node surface' : 'surface', scope, name, at), at);
  }

  /** The node that a parameter gives, by its label or as a set of one. */
  nodeNamed(card: Card, parameter: string, scope: Scope): number {
    const text = card.required(parameter);
    const single = /^\d+$/.test(text)
      ? { label: Number(text), index: scope.nodes.get(Number(text)) }
      : this.instanceLabel(text, 'node');
    if (single !== undefined) {
      return single.index ?? refuseUndefined(card, 'node', single.label);
    }
    const { name, members } = this.usable(this.named('node set', scope, text, card), card);
    if (members.size > 1) {
      const message = `One node is needed here, and "${name}" has ${members.size}.`;
      refuse(card, 'malformed-line', message, 'Give a node, or a set of one.');
    }
    return [...members.keys()][0];
  }

  /** What a field of a line acts on. */
  target(line: DataLine, noun: Noun, scope: Scope, field = 0): Target {
    const single = this.labelIn(line, field, noun, scope);
    if (single === undefined) {
      const set = this.usable(this.named(`${noun} set`, scope, line.text(field), line), line);
      return { set, members: set.members };
    }
    if (single.index === undefined) {
      refuseUndefined(line, noun, single.label);
    }
    return { members: new Map([[single.index, 1]]) };
  }
}
