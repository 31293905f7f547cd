import { ModelError } from '../../base/errors.ts';
import { group, quantity, variant, type ValueOf } from '../../base/schema.ts';
import { shortNumber } from '../../base/wording.ts';
import type { Objection } from '../choice.ts';
import { contactState, type InterfaceLaw, type InterfacePoint } from './law.ts';
import type { LawExtremes, NormalLawKind, PowerCurve } from './law.ts';

/** Roughness that closes by this share of a body's thickness was given in the wrong unit. */
const closureLimit = 0.01;

/** Tables of joints are in µm and MPa, whatever the units of the model. */
export const referenceUnitsShape = {
  referenceLength: quantity({
    label: 'Unit of the constants',
    help: 'Takes the place of the µm in c and R, for a table that has another unit.',
    dimension: 'length',
    above: 0,
    advanced: true,
  }).default('1 um'),
  referencePressure: quantity({
    label: 'Unit of their pressure',
    help: 'Takes the place of the MPa in them.',
    dimension: 'stress',
    above: 0,
    advanced: true,
  }).default('1 MPa'),
};

const curveShape = {
  closure: quantity({
    label: 'Closure c (µm)',
    help: 'In c · p^m: the micrometres of closure at 1 MPa, as a plain number. Larger is softer.',
    dimension: 'none',
    above: 0,
  }),
  exponent: quantity({
    label: 'Exponent m',
    help: 'In c · p^m. Machined faces have about 0.5.',
    dimension: 'none',
    atLeast: 0.1,
    atMost: 1,
  }).default(0.5),
};

export const roughnessShape = {
  ...curveShape,
  unloading: group(
    {
      label: 'Unloading',
      help: 'The closure that comes back. The rest stays. Left out, all comes back.',
    },
    curveShape,
  ).optional(),
};

const schema = variant(
  'power-law',
  { label: 'Rough surfaces', help: 'The roughness closes by a power of the pressure.' },
  { ...roughnessShape, ...referenceUnitsShape },
);

type Settings = ValueOf<typeof schema>;

function lengthAt({ length, pressure, exponent }: PowerCurve, at: number): number {
  return length * (at / pressure) ** exponent;
}

/** u = c₁ p^m₁ beyond the deepest closure so far, and u = u_res + c₂ p^m₂ below it. */
class PowerLaw implements InterfaceLaw {
  /** The deepest closure. */
  readonly historySize = 1;
  readonly roughness: PowerCurve;
  private readonly unloading?: PowerCurve;

  constructor({ unloading, referenceLength, referencePressure, ...loading }: Settings) {
    const curveOf = ({ closure, exponent }: NonNullable<typeof unloading>): PowerCurve => ({
      length: closure * referenceLength,
      pressure: referencePressure,
      exponent,
    });
    this.roughness = curveOf(loading);
    this.unloading = unloading && curveOf(unloading);
  }

  respond(point: InterfacePoint, offset: number): void {
    const { roughness, unloading } = this;
    const closure = -point.gap;
    const deepest = point.committed[point.committedAt + offset];
    point.trial[point.trialAt + offset] = Math.max(closure, deepest);
    // A point that rests at its deepest starts on the steeper curve, which finds those that unload.
    if (unloading === undefined || closure > deepest || deepest === 0) {
      press(point, closure, roughness.length, roughness.pressure, roughness.exponent);
      return;
    }
    const peak = roughness.pressure * (deepest / roughness.length) ** (1 / roughness.exponent);
    const recovery = Math.min(lengthAt(unloading, peak), deepest);
    press(point, closure - (deepest - recovery), recovery, peak, unloading.exponent);
  }

  warnings({ pressure, thickness }: LawExtremes): string[] {
    const { roughness, unloading } = this;
    const closure = lengthAt(roughness, pressure);
    const found = [];
    if (closure > closureLimit * thickness) {
      found.push(
        `Its roughness has closed by ${shortNumber(closure)}, in a body about ` +
          `${shortNumber(thickness)} thick. Check the unit of its constants: tables have micrometres.`,
      );
    }
    if (unloading !== undefined && lengthAt(unloading, pressure) > closure * (1 + 1e-9)) {
      found.push(
        `From its peak pressure of ${shortNumber(pressure)}, its unloading curve would give back ` +
          'more than has closed, and was cut down to that. Use constants measured at this pressure.',
      );
    }
    return found;
  }
}

/** The curve on which a closure of `length` takes `pressure`. */
function press(
  point: InterfacePoint,
  closure: number,
  length: number,
  pressure: number,
  exponent: number,
): void {
  if (closure > 0) {
    point.state = contactState.slip;
    point.traction[0] = pressure * (closure / length) ** (1 / exponent);
    point.tangent[0] = point.traction[0] / (exponent * closure);
  }
}

function create(settings: Settings): InterfaceLaw {
  const { closure, exponent, unloading } = settings;
  if (unloading?.exponent === exponent && unloading.closure > closure) {
    throw new ModelError({
      code: 'negative-permanent-closure',
      message: 'Its roughness would give back more closure on unloading than it took on loading.',
      remedy: `Give the unloading curve a closure of at most ${shortNumber(closure)}.`,
      at: { path: ['method'] },
    });
  }
  return new PowerLaw(settings);
}

export const powerLaw = {
  schema,
  create,
  objection: ({ enforcement }): Objection | undefined =>
    enforcement === 'none'
      ? undefined
      : {
          message: 'Rough surfaces have a stiffness of their own, and need no enforcement.',
          remedy: 'Choose the enforcement "none", which is by the law alone.',
        },
} satisfies NormalLawKind<Settings>;
