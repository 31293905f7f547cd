// Finds a contact of a run by its name, and its faces in the run's mesh.
import { ModelError } from '../../base/errors.ts';
import { suggestName } from '../../base/near-names.ts';
import { listInWords } from '../../base/wording.ts';
import type { ContactResult } from '../../discrete/contact-fields.ts';
import { sidesAndFlanks } from '../../mesh/flanks.ts';
import { momentInWords } from '../questions/moments.ts';
import type { IncrementRecord, RunSource } from '../run-source.ts';

/** Left out, the name is that of the run's only contact. */
export function contactName(source: RunSource, name: string | undefined): string {
  const known = source.input().contacts.map((entry) => entry.name);
  const found = name || (known.length === 1 ? known[0] : '');
  if (known.includes(found)) {
    return found;
  }
  const lack = known.length === 0 ? `Run ${source.run} has no contacts.` : 'No contact is chosen.';
  const choices = listInWords(known.map((own) => `"${own}"`));
  throw new ModelError({
    code: 'no-such-contact',
    message: name ? `Run ${source.run} has no contact "${name}".` : lack,
    remedy:
      (name ? suggestName(name, known) : undefined) ??
      (choices ? `Choose among ${choices}.` : 'Add one to the model, and run it again.'),
    at: { path: ['contact'] },
  });
}

export function actingPair(
  source: RunSource,
  moment: IncrementRecord,
  name: string,
): ContactResult {
  const pair = moment.balance?.contacts?.find((own) => own.name === name);
  if (pair === undefined) {
    throw new ModelError({
      code: 'no-value',
      message: `"${name}" does not act at the ${momentInWords(source, moment)}.`,
      remedy: 'Choose a step in which it acts.',
    });
  }
  return pair;
}

/** Each holds pairs of a cell and a side. An obstacle has none. */
export interface PairSides {
  /** The side that has the contact points. */
  readonly own: Int32Array;
  readonly other: Int32Array;
}

export function pairSides(
  source: RunSource,
  { name, side }: Pick<ContactResult, 'name' | 'side'>,
): PairSides {
  const entry = source.input().contacts.find((own) => own.name === name);
  const [first, second] = [entry?.regions, entry && 'partner' in entry && entry.partner].map(
    (regions) => (regions ? sidesAndFlanks(source.mesh(), regions) : new Int32Array()),
  );
  return side === 'second' ? { own: second, other: first } : { own: first, other: second };
}
