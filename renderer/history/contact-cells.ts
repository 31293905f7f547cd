// The cells of a contact's column. They stand for the list of the steps in which it acts.
import type { ModelDocument } from '../../solver/model/document.ts';
import { withValue } from '../editing/paths.ts';
import type { Column } from './columns.ts';
import type { Row, RowAddress } from './rows.ts';

export function isContactOff(
  { contacts, steps }: ModelDocument,
  { owner }: RowAddress,
  { label }: Column,
): boolean {
  const listed = contacts.find(({ name }) => name === label)?.steps;
  return owner.list === 'steps' && listed?.includes(steps[owner.index]?.name) === false;
}

/** The changed document, or why the cell does not take the text. */
export function withContactCell(
  document: ModelDocument,
  row: Row,
  column: Column,
  text: string,
): ModelDocument | string {
  if (row.inner !== undefined) {
    return text === '' ? document : 'A contact is switched in the row that calls the history.';
  }
  const isOff = /^(off|released?|0)$/i.test(text);
  const isAdded = /^add(ed)?$/i.test(text);
  if (!isOff && !isAdded && !/^(on|acting|1|)$/i.test(text)) {
    return 'A contact is "acting", "off", or "added" from this step on.';
  }
  const index = document.contacts.findIndex(({ name }) => name === column.label);
  const listed = document.contacts[index].steps;
  const acting = document.steps.flatMap(({ name }, place) => {
    const was = listed?.includes(name) ?? true;
    const acts = isAdded ? place >= row.owner.index : place === row.owner.index ? !isOff : was;
    return acts ? name : [];
  });
  const steps = acting.length === document.steps.length ? undefined : acting;
  return JSON.stringify(steps) === JSON.stringify(listed)
    ? document
    : withValue(document, ['contacts', index, 'steps'], steps);
}
