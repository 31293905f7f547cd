import type { Vector } from '../../base/vectors.ts';
import type { Card } from './cards.ts';
import type { DataLine } from './data-line.ts';
import { refuse, refuseUnsupported } from './deck-log.ts';
import type { Deck } from './deck.ts';
import { length, unit } from './geometry.ts';
import type { Keywords } from './keyword.ts';
import type { Origin } from './ledger.ts';
import type { Scope } from './scopes.ts';
import type { DeckSet, Target } from './sets.ts';

export interface PreTension {
  readonly card: Card;
  readonly surface: DeckSet;
  readonly direction?: Vector;
}

function readSection(card: Card, { sets, mesh, joints }: Deck, scope: Scope): void {
  const node = sets.nodeNamed(card, 'NODE', scope);
  if (card.has('ELEMENT')) {
    const remedy = 'Mesh the bolt with solids, and give a SURFACE across its shank.';
    refuseUnsupported(card, 'unsupported-parameter', 'Pre-tension of one ELEMENT', remedy);
  }
  const surface = sets.usable(sets.named('surface', scope, card.required('SURFACE'), card), card);
  if (mesh.isInCell(node) || joints.preTensions.has(node)) {
    const message = `Node ${mesh.nodeLabels[node]} belongs to an element or to another section.`;
    refuse(card, 'malformed-line', message, 'Give the section a node of its own.');
  }
  let direction: Vector | undefined;
  card.eachLine((line) => {
    const given = line.triple(0, 'a component of a direction');
    line.atMost(3, 'the three components of the direction');
    if (direction !== undefined || length(given) === 0) {
      const remedy = 'Give one line with its three components, or none for the normal.';
      refuse(line, 'malformed-line', 'The line gives the section no single direction.', remedy);
    }
    direction = unit(given);
  });
  joints.preTensions.set(node, { card, surface, direction });
}

/** Takes a support or a load of the nodes of pre-tension sections, and gives the other nodes. */
export function withoutPreTensions(
  line: DataLine,
  kind: 'support' | 'load',
  target: Target,
  [freedom, value, origin]: readonly [number, number, Origin],
  { joints: { preTensions }, history }: Deck,
): Target {
  const own = [...preTensions.keys()].filter((node) => target.members.has(node));
  if (own.length === 0) {
    return target;
  }
  const among = (isOwn: boolean): Target => ({
    members: new Map([...target.members].filter(([node]) => preTensions.has(node) === isOwn)),
  });
  if (freedom === 1) {
    const ledger = kind === 'load' ? history.preloads : history.adjustments;
    ledger.assign(among(true), 0, value, origin);
  } else if (kind === 'load' && value !== 0) {
    const message = 'The node of a pre-tension section takes a force only on degree of freedom 1.';
    refuse(line, 'malformed-line', message, 'Give 1, whatever the direction of the bolt.');
  }
  return among(false);
}

export const preloadKeywords: Keywords = {
  '*PRE-TENSIONSECTION': {
    stage: 'couplings',
    parameters: { SURFACE: 'any', NODE: 'any', ELEMENT: 'any' },
    read: readSection,
  },
};
