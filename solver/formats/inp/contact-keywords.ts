import type { Card } from './cards.ts';
import type { DeckPair } from './contacts.ts';
import { parseNumber, type DataLine } from './data-line.ts';
import { refuse, refuseUnsupported, type Place } from './deck-log.ts';
import type { Deck } from './deck.ts';
import { flag } from './keyword.ts';
import type { Keywords } from './keyword.ts';
import type { Scope } from './scopes.ts';

function adjustOf(card: Card, { sets }: Deck, scope: Scope): DeckPair['adjust'] {
  const text = card.optional('ADJUST');
  return text === undefined || !Number.isNaN(parseNumber(text))
    ? card.size('ADJUST')
    : sets.usable(sets.named('node set', scope, text, card), card);
}

/** Reads each line of two surfaces, and refuses a card that has none. */
function eachPairLine(card: Card, read: (line: DataLine) => void): void {
  let lineCount = 0;
  card.eachLine((line) => {
    lineCount++;
    line.atMost(2, 'the dependent surface, and the independent one');
    read(line);
  });
  if (lineCount === 0) {
    refuse(card, 'missing-data', `${card.title} has no surfaces.`, 'Name two on the next line.');
  }
}

function readPair(card: Card, deck: Deck, scope: Scope): void {
  const { sets, contacts } = deck;
  if (card.has('TIED')) {
    refuseUnsupported(card, 'unsupported-parameter', '*CONTACT PAIR, TIED', 'Use *TIE instead.');
  }
  card.required('INTERACTION');
  const adjust = adjustOf(card, deck, scope);
  eachPairLine(card, (line) => {
    const slave = sets.anySurface(scope, line.text(0), line);
    const master = line.has(1) ? sets.anySurface(scope, line.text(1), line) : slave;
    if (
      master === slave ||
      (slave.kind === master.kind && overlap(slave.members, master.members))
    ) {
      const remedy = 'Name two surfaces that share no face.';
      refuseUnsupported(line, 'unsupported-data', 'Contact of a surface with itself', remedy);
    }
    if (master.kind !== 'surface') {
      const remedy = 'Put second a surface of element faces.';
      refuse(line, 'malformed-line', `"${master.name}" has no faces to press on.`, remedy);
    }
    if (contacts.pairs.some((own) => own.slave === slave && own.master === master)) {
      const message = `"${slave.name}" and "${master.name}" are already a pair.`;
      refuse(line, 'duplicate-name', message, 'Remove one of the two.');
    }
    contacts.pairs.push({ card, slave, master, adjust, switches: new Map() });
  });
}

function overlap(first: ReadonlyMap<number, number>, second: ReadonlyMap<number, number>): boolean {
  return first.keys().some((member) => second.has(member));
}

/** There is none only where a pair has already been refused. */
function pairOf(names: string[], at: Place, deck: Deck, scope: Scope): DeckPair | undefined {
  const [slave, master] = names.map((name) => deck.sets.anySurface(scope, name, at));
  const pair = deck.contacts.pairs.find((own) => own.slave === slave && own.master === master);
  if (pair === undefined && !deck.faultyKeywords.has('*CONTACTPAIR')) {
    const message = `No *CONTACT PAIR joins "${slave.name}" to "${master.name}".`;
    refuse(at, 'undefined-pair', message, 'Name its dependent surface, and its independent one.');
  }
  return pair;
}

function readClearance(card: Card, deck: Deck, scope: Scope): void {
  const names = [
    card.optional('SECONDARY') ?? card.required('SLAVE'),
    card.optional('MAIN') ?? card.required('MASTER'),
  ];
  card.required('VALUE');
  card.expectNoData();
  const pair = pairOf(names, card, deck, scope);
  if (pair?.clearance !== undefined) {
    refuse(card, 'malformed-line', 'The pair has a second *CLEARANCE.', 'Remove one.');
  }
  if (pair !== undefined) {
    pair.clearance = card.number('VALUE', 0);
  }
}

function readModelChange(card: Card, deck: Deck, scope: Scope): void {
  const { history } = deck;
  history.stepOf(card);
  if (card.choice('TYPE', 'ELEMENT') !== 'CONTACTPAIR') {
    const remedy = 'Only TYPE=CONTACT PAIR is. Give each set of elements a deck of its own.';
    refuseUnsupported(card, 'unsupported-parameter', '*MODEL CHANGE of elements', remedy);
  }
  if (card.has('ADD') === card.has('REMOVE')) {
    const message = `${card.title} needs either ADD or REMOVE.`;
    refuse(card, 'missing-parameter', message, 'Give just one of the two.');
  }
  eachPairLine(card, (line) =>
    pairOf([line.text(0), line.text(1)], line, deck, scope)?.switches.set(
      history.steps.length,
      card.has('ADD'),
    ),
  );
}

/** We take up every overlap in the course of a step, which is all that SHRINK asks for. */
function readInterference(card: Card, deck: Deck, scope: Scope): void {
  deck.history.stepOf(card);
  if (card.has('SHRINK')) {
    eachPairLine(card, (line) => pairOf([line.text(0), line.text(1)], line, deck, scope));
    return;
  }
  card.eachLine((line) => {
    const remedy = 'Use SHRINK, which takes up the overlap of the mesh, or *CLEARANCE.';
    refuseUnsupported(line, 'unsupported-data', 'An allowed interference', remedy);
  });
}

export const contactKeywords: Keywords = {
  '*CONTACTPAIR': {
    stage: 'sections',
    parameters: {
      INTERACTION: 'any',
      TYPE: ['NODETOSURFACE', 'SURFACETOSURFACE', 'MORTAR', 'LINMORTAR', 'PGLINMORTAR'],
      SMALLSLIDING: flag,
      ADJUST: 'any',
      TIED: flag,
      // Solids have no thickness to leave out, and the others only steer Abaqus's search.
      NOTHICKNESS: flag,
      TRACKING: 'any',
      SUPPLEMENTARYCONSTRAINTS: 'any',
    },
    read: readPair,
  },
  '*CLEARANCE': {
    stage: 'couplings',
    parameters: { MASTER: 'any', SLAVE: 'any', MAIN: 'any', SECONDARY: 'any', VALUE: 'any' },
    read: readClearance,
  },
  '*MODELCHANGE': {
    stage: 'history',
    parameters: { TYPE: 'any', ADD: 'any', REMOVE: flag },
    read: readModelChange,
  },
  '*CONTACTINTERFERENCE': {
    stage: 'history',
    parameters: { SHRINK: flag, OP: ['MOD', 'NEW'] },
    read: readInterference,
  },
  '*CONTACT': {
    stage: 'history',
    parameters: 'any',
    read(card): void {
      const remedy = 'Name the surfaces that can touch under *CONTACT PAIR.';
      refuseUnsupported(card, 'unsupported-keyword', 'General contact', remedy);
    },
  },
};
