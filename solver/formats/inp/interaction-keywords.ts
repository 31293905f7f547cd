import { excerpt } from '../text.ts';
import type { Card } from './cards.ts';
import type { Interaction, Property } from './contacts.ts';
import { keyOf } from './data-line.ts';
import { refuse } from './deck-log.ts';
import type { Deck } from './deck.ts';
import { flag } from './keyword.ts';
import type { Keyword, Keywords, Parameters } from './keyword.ts';

export function interactionOf(card: Card, { contacts }: Deck): Interaction {
  const name = card.required('INTERACTION');
  const interaction = contacts.interactions.get(keyOf(name));
  if (interaction === undefined) {
    const remedy = 'Define it with *SURFACE INTERACTION, or correct the name.';
    refuse(card, 'undefined-interaction', `The deck has no interaction ${excerpt(name)}.`, remedy);
  }
  return interaction;
}

function readInteraction(card: Card, { contacts }: Deck): void {
  // Even a refused one takes its properties, so that they do not go to the one before.
  contacts.open = { card };
  const name = card.required('NAME');
  if (contacts.interactions.has(keyOf(name))) {
    const message = `A second *SURFACE INTERACTION is named "${name}".`;
    refuse(card, 'duplicate-name', message, 'Rename one.');
  }
  const interaction: Interaction = { card, name, hasData: false, changes: [] };
  contacts.open = interaction;
  contacts.interactions.set(keyOf(name), interaction);
  card.eachLine((line) => {
    if (interaction.hasData) {
      const remedy = 'Check that no keyword line is missing before it.';
      refuse(line, 'malformed-line', `${card.title} has a second line of data.`, remedy);
    }
    interaction.hasData = true;
    line.atMost(1, 'the thickness of the surface, or nothing');
    line.number(0, 'a thickness');
  });
}

function readChange(card: Card, deck: Deck): void {
  const { contacts, history } = deck;
  contacts.open = { card };
  history.stepOf(card);
  card.expectNoData();
  const { changes, friction } = interactionOf(card, deck);
  const isReset = card.has('RESET');
  const change = { card, step: history.steps.length, ...(isReset ? { friction } : {}) };
  changes.push(change);
  contacts.open = isReset ? undefined : change;
}

/** `change` is the key of the card that lets a step give it anew. */
function property(field: 'behavior' | 'friction', change: string, parameters: Parameters): Keyword {
  const read = (card: Card, { contacts: { open }, history }: Deck): void => {
    const isInStep = history.open !== undefined || history.steps.length > 0;
    const owner = isInStep ? change : '*SURFACE INTERACTION';
    if (open?.card.key !== keyOf(owner) || (isInStep && open[field] !== undefined)) {
      const remedy = `Put it right after a ${owner}.`;
      refuse(card, 'misplaced-keyword', `${card.title} belongs to no interaction.`, remedy);
    }
    const rows: number[][] = [];
    const own: Property = { card, rows };
    open[field] = own;
    card.eachLine((line) => {
      rows.push(Array.from({ length: line.count }, (_, k) => line.number(k, 'a number', 0)));
    });
  };
  return { stage: 'history', parameters, startsSomething: true, read };
}

function change(parameters: Parameters): Keyword {
  return { stage: 'history', parameters, startsSomething: true, read: readChange };
}

export const interactionKeywords: Keywords = {
  '*SURFACEINTERACTION': {
    stage: 'history',
    parameters: { NAME: 'any' },
    startsSomething: true,
    read: readInteraction,
  },
  '*SURFACEBEHAVIOR': property('behavior', '*CHANGE SURFACE BEHAVIOR', {
    'PRESSURE-OVERCLOSURE': ['HARD', 'LINEAR', 'EXPONENTIAL', 'TABULAR', 'TIED'],
    PENALTY: ['', 'LINEAR'],
    DIRECT: flag,
    AUGMENTEDLAGRANGE: flag,
  }),
  '*FRICTION': property('friction', '*CHANGE FRICTION', {
    SLIPTOLERANCE: 'any',
    ELASTICSLIP: 'any',
    SHEARTRACTIONSLOPE: 'any',
    LAGRANGE: flag,
    ROUGH: flag,
  }),
  '*CHANGEFRICTION': change({ INTERACTION: 'any', RESET: flag }),
  '*CHANGESURFACEBEHAVIOR': change({ INTERACTION: 'any' }),
};
