import { ModelError } from '../../base/errors.ts';
import { group, quantity, variant, type ValueOf } from '../../base/schema.ts';
import { contactState, remembered, type InterfaceLaw, type InterfacePoint } from './law.ts';
import type { FrictionLawKind, FrictionSetting, PowerCurve } from './law.ts';
import { referenceUnitsShape } from './power-law.ts';

/** Microslip begins at this share of the limit of friction. */
const kneeShare = 0.625;
const iterationLimit = 60;

export const microslipShape = {
  shear: group(
    {
      label: 'Stiffness in shear',
      help: 'It is p^S / R, and acts only with friction. Left out, it is estimated from c and m.',
    },
    {
      compliance: quantity({
        label: 'Slip R (µm)',
        help: 'The micrometres of slip for each MPa of shear, under 1 MPa, as a plain number.',
        dimension: 'none',
        above: 0,
      }),
      exponent: quantity({
        label: 'Exponent S',
        help: 'In p^S / R.',
        dimension: 'none',
        atLeast: 0,
        atMost: 1,
      }).default(0.5),
    },
  ).optional(),
  microslip: quantity({
    label: 'Microslip',
    help: 'The share of that stiffness that is left above 62.5% of the limit. 1 turns it off.',
    dimension: 'none',
    above: 0,
    atMost: 1,
  }).default(0.05),
  hardening: group(
    { label: 'Hardening', help: 'The friction grows to its full value as the sides slide.' },
    {
      start: quantity({
        label: 'Starting share β',
        help: 'The share of the friction that acts before any sliding.',
        dimension: 'none',
        above: 0,
        atMost: 1,
      }),
      distance: quantity({
        label: 'Distance 1/n',
        help: 'The sliding after which 63% of the rest has come.',
        dimension: 'length',
        above: 0,
      }),
    },
  ).optional(),
};

const schema = variant(
  'microslip',
  {
    label: 'Microslip',
    help: 'Springs that stiffen with the pressure, soften near the limit of friction, and then slide.',
  },
  { ...microslipShape, ...referenceUnitsShape },
);

type Settings = ValueOf<typeof schema>;

/**
 * The trial shear T = τ₀ + k Δs keeps its direction, and its size is cut to
 * t = min(|T|, knee + r (|T| − knee), μ(v) p). The rest, (|T| − t) / k, is slid for good.
 */
class Microslip implements InterfaceLaw {
  readonly historySize = 0;
  readonly unsymmetric = true;
  private readonly friction: number;
  /** The slip that a shear as large as the pressure would take. */
  private readonly compliance: PowerCurve;
  private readonly softening: number;
  private readonly hardening: NonNullable<Settings['hardening']>;
  /** Of the last `cut`: t, its slopes by |T|, by μ p and by τ₀ along T, and μ with its slope by v. */
  private readonly last = { size: 0, byTrial: 0, byLimit: 0, byOld: 0, friction: 0, slope: 0 };

  constructor({ microslip, hardening }: Settings, friction: number, compliance: PowerCurve) {
    this.friction = friction;
    this.compliance = compliance;
    this.softening = microslip;
    this.hardening = hardening ?? { start: 1, distance: Infinity };
  }

  respond(point: InterfacePoint): void {
    const { slip, heading, traction, tangent, committed, committedAt } = point;
    const { compliance, last } = this;
    const pressure = traction[0];
    const old = committedAt + remembered.traction;
    const mean = (Math.max(committed[old], 0) + pressure) / 2;
    // Some pressure laws can pull, and tension has no friction.
    if (mean === 0 || pressure < 0) {
      return;
    }
    const stiffness =
      mean / (compliance.length * (mean / compliance.pressure) ** compliance.exponent);
    /** The growth of ln k with the closure. */
    const stiffening = ((1 - compliance.exponent) * tangent[0]) / (2 * mean);
    const first = committed[old + 1] + stiffness * slip[0];
    const second = committed[old + 2] + stiffness * slip[1];
    const size = Math.hypot(first, second);
    const along = size > 0 ? first / size : 1;
    const across = size > 0 ? second / size : 0;
    const oldAlong = committed[old + 1] * along + committed[old + 2] * across;
    const oldAcross = committed[old + 2] * along - committed[old + 1] * across;
    const slid = committed[committedAt + remembered.slide];
    this.cut(size, oldAlong, pressure, slid);
    // A point that rests on the limit starts as sticking, which finds those that unload.
    const isElastic = size <= last.size * (1 + 1e-9);
    // Newton's method would jump across the narrow range of sticking, back and forth.
    point.isHeld = !isElastic && first * heading[0] + second * heading[1] < 0;
    if (isElastic || point.isHeld) {
      point.state = contactState.stick;
      point.slide = 0;
      traction[1] = first;
      traction[2] = second;
      tangent[3] = stiffening * stiffness * slip[0];
      tangent[4] = stiffness;
      tangent[6] = stiffening * stiffness * slip[1];
      tangent[8] = stiffness;
      return;
    }
    point.slide = this.slideOf(size, oldAlong, pressure, slid, stiffness);
    point.state = last.byTrial > 0 ? contactState.stick : contactState.slip;
    traction[1] = last.size * along;
    traction[2] = last.size * across;
    const hardness = (last.byLimit * last.slope * pressure) / stiffness;
    const byClosure =
      last.byLimit * last.friction * tangent[0] - hardness * stiffness * point.slide * stiffening;
    for (let column = 0; column < 3; column++) {
      // How T changes with the closure and with each slip, and then along and across itself.
      const ofFirst = stiffness * (column === 0 ? stiffening * slip[0] : Number(column === 1));
      const ofSecond = stiffness * (column === 0 ? stiffening * slip[1] : Number(column === 2));
      const growth = ofFirst * along + ofSecond * across;
      const turn = (ofSecond * along - ofFirst * across) / size;
      const direct = last.byOld * oldAcross * turn + (column === 0 ? byClosure : 0);
      const change = ((last.byTrial + hardness) * growth + direct) / (1 + hardness);
      tangent[3 + column] = change * along - last.size * turn * across;
      tangent[6 + column] = change * across + last.size * turn * along;
    }
  }

  /** Finds the x with |T| − k x = t(v + x), by Newton's method within a bracket. */
  private slideOf(
    size: number,
    oldAlong: number,
    pressure: number,
    slid: number,
    stiffness: number,
  ): number {
    const { last } = this;
    let short = 0;
    let long = (size - last.size) / stiffness;
    let slide = long;
    for (let iteration = 0; last.slope > 0 && iteration < iterationLimit; iteration++) {
      this.cut(size, oldAlong, pressure, slid + slide);
      const miss = size - stiffness * slide - last.size;
      if (Math.abs(miss) <= 1e-14 * size) {
        break;
      }
      short = miss > 0 ? slide : short;
      long = miss > 0 ? long : slide;
      slide += miss / (stiffness + last.byLimit * last.slope * pressure);
      slide = slide > short && slide < long ? slide : (short + long) / 2;
    }
    return slide;
  }

  private cut(size: number, oldAlong: number, pressure: number, slid: number): void {
    const { last, softening } = this;
    const { start, distance } = this.hardening;
    const lacking = this.friction * (1 - start) * Math.exp(-slid / distance);
    last.friction = this.friction - lacking;
    last.slope = lacking / distance;
    const limit = last.friction * pressure;
    const isPastKnee = oldAlong > kneeShare * limit;
    const knee = isPastKnee ? oldAlong : kneeShare * limit;
    const lost = size > knee ? 1 - softening : 0;
    const soft = size - lost * (size - knee);
    const slides = soft > limit;
    last.size = slides ? limit : soft;
    last.byTrial = slides ? 0 : 1 - lost;
    last.byLimit = slides ? 1 : isPastKnee ? 0 : lost * kneeShare;
    last.byOld = !slides && isPastKnee ? lost : 0;
  }
}

/** The estimate takes the layer for a solid: k is its normal stiffness over 2 (1 + ν). */
function complianceOf(
  { shear, referenceLength, referencePressure }: Settings,
  { roughness, poissonsRatio }: FrictionSetting,
): PowerCurve {
  if (shear !== undefined) {
    const length = shear.compliance * referenceLength;
    return { length, pressure: referencePressure, exponent: 1 - shear.exponent };
  }
  if (roughness === undefined) {
    throw new ModelError({
      code: 'unfit-contact-method',
      message:
        'The stiffness in shear can be estimated only from the pressure law of rough surfaces.',
      remedy: 'Give the friction law its stiffness in shear, or choose that pressure law.',
      at: { path: ['method'] },
    });
  }
  return { ...roughness, length: 2 * roughness.length * roughness.exponent * (1 + poissonsRatio) };
}

export const microslip = {
  schema,
  create: (settings, friction, setting): InterfaceLaw | undefined =>
    friction > 0 ? new Microslip(settings, friction, complianceOf(settings, setting)) : undefined,
} satisfies FrictionLawKind<Settings>;
