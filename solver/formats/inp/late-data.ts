import { contactKeys } from './contacts.ts';
import { refuse } from './deck-log.ts';
import type { DeckLog } from './deck-log.ts';
import { removesEquations } from './equation-keywords.ts';
import { jointKeys } from './joints.ts';
import { materialKeywords } from './material-keywords.ts';
import type { Layout } from './scopes.ts';

const modelData = new Set([
  '*NODE',
  '*ELEMENT',
  '*INITIALCONDITIONS',
  ...jointKeys,
  ...contactKeys,
]);
const properties = new Set(Object.keys(materialKeywords));

/** Model data hold in every step wherever they stand, so late ones would change earlier steps. */
export function refuseLateData({ cards }: Layout, log: DeckLog): void {
  let hasStepStarted = false;
  let hasStepEnded = false;
  let hasStepEndedSinceMaterial = false;
  for (const { card } of cards) {
    const { key, title } = card;
    hasStepStarted ||= key === '*STEP';
    hasStepEnded ||= key === '*ENDSTEP';
    if (key === '*MATERIAL' || key === '*ENDSTEP') {
      hasStepEndedSinceMaterial = key === '*ENDSTEP';
    }
    const isLate =
      (hasStepStarted && key === '*SOLIDSECTION') ||
      (hasStepEnded && modelData.has(key) && !removesEquations(card)) ||
      (hasStepEndedSinceMaterial && properties.has(key));
    if (isLate) {
      const message = `${title} comes after the first *STEP, but would hold in every step.`;
      const remedy = 'Move it before the first *STEP, or give the later steps a deck of their own.';
      log.attempt(() => refuse(card, 'misplaced-keyword', message, remedy));
    }
  }
}
