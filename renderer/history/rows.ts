import type { DocumentPath } from '../../solver/base/errors.ts';
import { isBolt } from '../../solver/loads/bolt-preload.ts';
import type { ModelDocument } from '../../solver/model/document.ts';
import { stepsOf } from '../../solver/model/stages.ts';
import type { EntryAddress } from '../editing/document-fields.ts';
import { freeAmong } from '../editing/entries.ts';
import { valueAt, withValue } from '../editing/paths.ts';
import { redirectReferences } from '../editing/references.ts';

export type Step = ModelDocument['steps'][number];
export type SingleStep = Exclude<Step, { type: 'history' }>;

/** An entry of the outline, and with `inner` a step of the stored history that it is or calls. */
export interface RowAddress {
  readonly owner: EntryAddress;
  readonly inner?: number;
}

/** A row of the load history's table. */
export interface Row extends RowAddress {
  /** Of its step. */
  readonly path: DocumentPath;
}

/** The stored history that an entry is or calls, or -1. */
export function historyOf(document: ModelDocument, { list, index }: EntryAddress): number {
  const step = list === 'steps' ? document.steps.at(index) : undefined;
  if (step?.type === 'history') {
    return document.histories.findIndex(({ name }) => name === step.history);
  }
  return list === 'histories' ? index : -1;
}

function innerRows(document: ModelDocument, owner: EntryAddress): Row[] {
  const history = historyOf(document, owner);
  return (document.histories[history]?.steps ?? []).map((_, inner) => {
    return { owner, inner, path: ['histories', history, 'steps', inner] };
  });
}

/** The steps of one stored history, or else those of the run, each call followed by what it calls. */
export function rowsOf(document: ModelDocument, history?: number): Row[] {
  if (history !== undefined) {
    return innerRows(document, { list: 'histories', index: history });
  }
  return document.steps.flatMap((_, index) => {
    const owner = { list: 'steps', index } as const;
    return [{ owner, path: ['steps', index] }, ...innerRows(document, owner)];
  });
}

/** The row at an address, if the document has it. */
export function rowAt(document: ModelDocument, { owner, inner }: RowAddress): Row | undefined {
  if (inner !== undefined) {
    return innerRows(document, owner)[inner];
  }
  const isStep = owner.list === 'steps' && owner.index < document.steps.length;
  return isStep ? { owner, path: ['steps', owner.index] } : undefined;
}

export function isSameRow(one: RowAddress, other: RowAddress | undefined): boolean {
  return (
    one.owner.list === other?.owner.list &&
    one.owner.index === other.owner.index &&
    one.inner === other.inner
  );
}

export function stepAt(document: ModelDocument, { path }: Row): Step {
  return valueAt(document, path) as Step;
}

/** The list that a row's step is in, and its place there. */
export function siblingsOf(document: ModelDocument, { path }: Row): [readonly Step[], number] {
  return [valueAt(document, path.slice(0, -1)) as Step[], Number(path.at(-1))];
}

/** The row at another place of the same list. */
export function siblingAt({ owner, inner, path }: Row, place: number): Row {
  return inner === undefined
    ? { owner: { ...owner, index: place }, path: path.with(-1, place) }
    : { owner, inner: place, path: path.with(-1, place) };
}

/** The place after the last step of the run, or of the history that `owner` is or calls. */
export function endOf(document: ModelDocument, owner?: EntryAddress): Row {
  if (owner === undefined) {
    const index = document.steps.length;
    return { owner: { list: 'steps', index }, path: ['steps', index] };
  }
  const history = historyOf(document, owner);
  const inner = document.histories[history].steps.length;
  return { owner, inner, path: ['histories', history, 'steps', inner] };
}

/** Puts a step at a row, under a free name. What acts only in listed steps goes on acting. */
export function insertStep(document: ModelDocument, row: Row, step: Step): ModelDocument {
  const [steps, place] = siblingsOf(document, row);
  const name = freeAmong(steps, step.name);
  const inserted = withValue(
    document,
    row.path.slice(0, -1),
    steps.toSpliced(place, 0, { ...step, name }),
  );
  if (row.inner !== undefined || place === 0) {
    return inserted;
  }
  const before = steps[place - 1].name;
  const extended = <Entry extends { name: string; steps?: string[] }>(entries: Entry[]): Entry[] =>
    entries.some((entry) => entry.steps?.includes(before))
      ? entries.map((entry) =>
          entry.steps?.includes(before) ? { ...entry, steps: [...entry.steps, name] } : entry,
        )
      : entries;
  return {
    ...inserted,
    loads: extended(inserted.loads),
    constraints: extended(inserted.constraints),
    contacts: extended(inserted.contacts),
  };
}

export function deleteStep(document: ModelDocument, row: Row): ModelDocument {
  const freed = row.inner === undefined ? redirectReferences(document, row.owner, []) : document;
  return withValue(freed, row.path, undefined);
}

export function moveStep(document: ModelDocument, row: Row, to: number): ModelDocument {
  const [steps, place] = siblingsOf(document, row);
  return withValue(
    document,
    row.path.slice(0, -1),
    steps.toSpliced(place, 1).toSpliced(to, 0, steps[place]),
  );
}

export function renameStep(document: ModelDocument, row: Row, name: string): ModelDocument {
  const old = stepAt(document, row).name;
  const isListed = [...document.loads, ...document.constraints].some((entry) =>
    (isBolt(entry) ? entry.tightenedIn : stepsOf(entry))?.includes(old),
  );
  // A contact names steps in more fields than one.
  const redirected =
    row.inner === undefined && (isListed || document.contacts.length > 0)
      ? redirectReferences(document, row.owner, [name])
      : document;
  return withValue(redirected, [...row.path, 'name'], name);
}
