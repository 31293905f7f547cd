import { excerpt } from '../text.ts';
import type { Card } from './cards.ts';
import { keyOf, parseNumber } from './data-line.ts';
import type { DataLine } from './data-line.ts';
import { refuse, refuseUnsupported } from './deck-log.ts';
import type { Deck } from './deck.ts';
import type { IntegerMap } from './integer-map.ts';
import { flag } from './keyword.ts';
import type { Keywords } from './keyword.ts';
import type { Scope } from './scopes.ts';
import { labelsOf, sideKey } from './sets.ts';
import type { DeckSet, DeckSets, Noun } from './sets.ts';

/** Adds the labels of a range that exist. However long the range, it costs no more than the mesh. */
function addRange(line: DataLine, labels: IntegerMap, set: DeckSet, sets: DeckSets): void {
  const first = line.label(0, 'the first number of a range');
  const last = line.count > 1 ? line.label(1, 'the last number of a range') : first;
  const stride = line.has(2) ? line.label(2, 'the increment of a range') : 1;
  line.atMost(3, 'the first number, the last, and an increment');
  if (last < first) {
    const message = `The range from ${first} to ${last} runs backwards.`;
    refuse(line, 'malformed-line', message, 'Give the smaller number first.');
  }
  const count = (last - first) / stride + 1;
  sets.spend(line, Math.min(count, labels.size));
  if (count > labels.size) {
    for (const [label, index] of labels) {
      if (label >= first && label <= last && (label - first) % stride === 0) {
        sets.add(set, index);
      }
    }
    return;
  }
  for (let label = first; label <= last; label += stride) {
    const index = labels.get(label);
    if (index !== undefined) {
      sets.add(set, index);
    }
  }
}

/** The members that a field lists. A label that does not exist is remembered in `set`. */
function listed(
  line: DataLine,
  field: number,
  noun: Noun,
  scope: Scope,
  set: DeckSet,
  sets: DeckSets,
): (readonly [member: number, times: number])[] {
  const single = sets.labelIn(line, field, noun, scope);
  if (single === undefined) {
    const inner = sets.named(`${noun} set`, scope, line.text(field), line);
    sets.spend(line, inner.members.size);
    set.stranger ??= inner.stranger;
    return [...inner.members];
  }
  if (single.index === undefined) {
    set.stranger ??= { at: line.place(), noun, label: single.label };
    return [];
  }
  return [[single.index, 1]];
}

function scopeOfMembers(card: Card, deck: Deck, scope: Scope): Scope {
  const name = card.optional('INSTANCE');
  const instance = name === undefined ? scope : deck.layout.instances.get(keyOf(name));
  if (instance === undefined) {
    const remedy = 'Define it with *INSTANCE, or correct the name.';
    refuse(card, 'undefined-set', `The deck has no instance "${name}".`, remedy);
  }
  return instance;
}

function readSet(card: Card, deck: Deck, scope: Scope, noun: Noun): DeckSet {
  const { sets } = deck;
  const name = card.required(noun === 'node' ? 'NSET' : 'ELSET');
  const set = sets.open(`${noun} set`, scope, name, card.has('INTERNAL'));
  set.isUnsorted ||= card.has('UNSORTED');
  const inner = scopeOfMembers(card, deck, scope);
  const labels = labelsOf(inner, noun);
  card.eachLine((line) => {
    if (card.has('GENERATE')) {
      addRange(line, labels, set, sets);
      return;
    }
    for (let field = 0; field < line.count; field++) {
      const index = labels.get(line.digits(field));
      if (index !== undefined) {
        sets.add(set, index);
      } else if (line.has(field)) {
        listed(line, field, noun, inner, set, sets).forEach((pair) => sets.add(set, ...pair));
      }
    }
  });
  return set;
}

function readNodeSet(card: Card, deck: Deck, scope: Scope): void {
  const set = readSet(card, deck, scope, 'node');
  const name = card.optional('ELSET');
  if (name !== undefined) {
    const elements = deck.sets.named('element set', scopeOfMembers(card, deck, scope), name, card);
    set.stranger ??= elements.stranger;
    for (const element of elements.members.keys()) {
      deck.mesh
        .nodesOf(element)
        .filter((node) => node >= 0)
        .forEach((node) => set.members.set(node, 1));
    }
  }
}

function readSurface(card: Card, { mesh, sets }: Deck, scope: Scope): void {
  const isNodal = card.choice('TYPE', 'ELEMENT') === 'NODE';
  const set = sets.open(isNodal ? 'node surface' : 'surface', scope, card.required('NAME'));
  card.eachLine((line) => {
    line.atMost(
      2,
      isNodal ? 'one node or node set, and a weight' : 'an element or element set, and a face',
    );
    const members = listed(line, 0, isNodal ? 'node' : 'element', scope, set, sets);
    if (isNodal) {
      // CalculiX reads no second field, and its decks may have anything there.
      const weight = parseNumber(line.text(1));
      for (const [node] of members) {
        sets.add(set, node);
        if (weight > 0) {
          (set.weights ??= new Map()).set(node, weight);
        }
      }
      return;
    }
    const face = /^S(\d)$/.exec(keyOf(line.text(1)));
    if (face === null) {
      const what = line.has(1) ? `The face ${excerpt(line.text(1))}` : 'A surface with no face';
      refuseUnsupported(line, 'unsupported-data', what, 'Name the face as S1 to S6.');
    }
    for (const [element, times] of members) {
      sets.add(set, sideKey(element, mesh.sideOf(element, Number(face[1]), line)), times);
    }
  });
}

const setParameters = { GENERATE: flag, INSTANCE: 'any', INTERNAL: flag, UNSORTED: flag } as const;

export const setKeywords: Keywords = {
  '*ELSET': {
    stage: 'element-sets',
    parameters: { ...setParameters, ELSET: 'any' },
    startsSomething: true,
    read: (card, deck, scope) => readSet(card, deck, scope, 'element'),
  },
  '*NSET': {
    stage: 'node-sets',
    // FREQUENCY belongs to output requests, and CalculiX passes over it here.
    parameters: { ...setParameters, NSET: 'any', ELSET: 'any', FREQUENCY: 'any' },
    startsSomething: true,
    read: readNodeSet,
  },
  '*SURFACE': {
    stage: 'surfaces',
    parameters: { NAME: 'any', TYPE: ['ELEMENT', 'NODE'], INTERNAL: flag },
    startsSomething: true,
    read: readSurface,
  },
};
