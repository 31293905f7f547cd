import { ModelError } from '../base/errors.ts';
import type { Contact } from './index.ts';
import type { FrictionLawKind, FrictionSetting, InterfaceLaw } from './laws/law.ts';
import { noSlip } from './laws/no-slip.ts';
import { staticKinetic } from './laws/static-kinetic.ts';
import type { Choices } from './methods/method.ts';

type FrictionFields = Pick<Contact, 'friction' | 'staticFriction' | 'noSlip'>;

/** Whether the fields of an entry ask for any resistance to slip. */
export function asksForFriction(entry: FrictionFields): boolean {
  return entry.friction > 0 || (entry.staticFriction ?? 0) > 0 || entry.noSlip === true;
}

function refusal(field: keyof FrictionFields, message: string, remedy: string): ModelError {
  return new ModelError({ code: 'unfit-friction', message, remedy, at: { path: [field] } });
}

/** The method's friction law, or the kind of Coulomb's that the fields of the entry ask for. */
export function frictionLawOf(
  entry: FrictionFields,
  kind: FrictionLawKind<unknown>,
  settings: Choices['frictionLaw'],
  setting: FrictionSetting,
): InterfaceLaw | undefined {
  const { friction, staticFriction = friction } = entry;
  if (!entry.noSlip && staticFriction === friction) {
    return kind.create(settings, friction, setting);
  }
  const field = entry.noSlip ? 'noSlip' : 'staticFriction';
  if (settings.type !== 'coulomb') {
    throw refusal(
      field,
      'The friction law of its method has one coefficient, and always lets the sides slip.',
      "Choose a method with Coulomb's friction, or leave this field out.",
    );
  }
  if (entry.noSlip && Math.max(friction, staticFriction) > 0) {
    throw refusal(
      field,
      'It has a coefficient of friction, but its sides are never to slip.',
      'Set the coefficients to 0, or allow slip.',
    );
  }
  if (staticFriction < friction) {
    throw refusal(
      field,
      'Its static friction is lower than that of sliding.',
      'Give the higher coefficient as the static one.',
    );
  }
  return entry.noSlip ? noSlip : staticKinetic(staticFriction, friction);
}
