import { collectFaults, ModelError, type Fault } from '../../base/errors.ts';
import { suggestName } from '../../base/near-names.ts';
import { kindOf } from '../field-kinds.ts';
import { findScalar, offersOf, scalarLabel, type OfferedField } from '../offered-fields.ts';
import type { Scalar } from '../scalars.ts';
import { refusal, type Catalogue } from './definition.ts';

export interface NamedScalar {
  readonly field: OfferedField;
  readonly scalar: Scalar;
  readonly label: string;
}

/** The scalar that one of the user's results starts from. */
export function namedScalar(
  { headers }: Catalogue,
  entry: { readonly field: string; readonly component?: string },
): NamedScalar {
  const offered = offersOf(headers);
  const field = offered.find(({ name }) => name === entry.field);
  if (field === undefined) {
    const names = offered.map(({ name }) => name);
    const remedy = 'Choose a field of the run, or a sound result of your own above this one.';
    const message = `This run has no field "${entry.field}".`;
    throw refusal('no-such-field', ['field'], message, suggestName(entry.field, names) ?? remedy);
  }
  if (kindOf(field.forms[0]).classes !== undefined) {
    const message = `${field.label} is a class, and no number to calculate with.`;
    const other = field.name === 'contact-state' ? 'contact pressure' : 'equivalent plastic strain';
    throw refusal('no-such-field', ['field'], message, `Take the ${other}.`);
  }
  const faults: Fault[] = [];
  const find = (): Scalar => findScalar(field.forms[0], entry.component);
  const scalar = collectFaults(faults, ['component'], find);
  if (scalar === undefined) {
    throw new ModelError(faults);
  }
  return { field, scalar, label: scalarLabel(field, scalar) };
}
