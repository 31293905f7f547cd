import type { Choice } from '../choice.ts';

/** As the field `contact-state` has them. A frictionless point that is closed slips. */
export const contactState = { open: 0, stick: 1, slip: 2 } as const;

/** The places in a point's history. The laws keep their own numbers after these. */
export const remembered = {
  state: 0,
  /** The pressure, and then the two shears. */
  traction: 1,
  /** The two slips, summed while it was closed. */
  slip: 4,
  /** The length of the path that it has slid for good. */
  slide: 6,
  /** The pressure that the enforcement gave at no gap. */
  bias: 7,
  /** What is added to the gap of the mesh. */
  shift: 8,
  gap: 9,
} as const;
export const rememberedCount = 10;

/**
 * What passes between a pair and its laws at one contact point. The pair owns it and reuses it.
 * The pressure is positive, and a shear is positive where it resists a positive slip.
 */
export interface InterfacePoint {
  /** In: negative where the sides overlap. */
  gap: number;
  /** In: since the committed state. */
  readonly slip: Float64Array;
  /** In: how many rows of the entry's `changes` lead to the laws that hold now. */
  phase: number;
  /** In: a gap below this is rounding. */
  touch: number;
  /** In: a shear beyond its limit by more than this is no rounding, however stiff the springs are. */
  shearRounding: number;
  /** In: the tractions that the enforcement gives at no gap and no slip. */
  readonly bias: Float64Array;
  /** In: the enforcement's traction for each unit of gap or slip. */
  stiffness: number;
  /** In: the shear with which it slid in the last iteration, or zeros. */
  readonly heading: Float64Array;
  /** In: whether it has lost its grip since the committed state. */
  hasLetGo: boolean;
  /** In: the point's history, and where a law reads and writes its own part of it. */
  committed: Float64Array;
  committedAt: number;
  trial: Float64Array;
  trialAt: number;

  /** Out: all start as zeros. */
  state: number;
  readonly traction: Float64Array;
  /** By rows: the derivatives of the tractions by the closure, −gap, and by the two slips. */
  readonly tangent: Float64Array;
  /** How far it has slid for good since the committed state. */
  slide: number;
  /** Set where it sticks beyond its limit for one iteration, because its slip turned round. */
  isHeld: boolean;
  /** Set where it is to lose its grip, should this state prove to be an equilibrium. */
  letsGo: boolean;
}

/** A length that grows as a power of the pressure, and has `length` at `pressure`. */
export interface PowerCurve {
  readonly length: number;
  readonly pressure: number;
  readonly exponent: number;
}

/** What a pair has been through. */
export interface LawExtremes {
  /** The highest so far. */
  readonly pressure: number;
  /** About that of the thinner body. */
  readonly thickness: number;
}

/** What a friction law may take its constants from. */
export interface FrictionSetting extends Pick<InterfaceLaw, 'roughness'> {
  /** The mean of the materials behind the sides. */
  readonly poissonsRatio: number;
}

export interface InterfaceLaw {
  /** How many numbers it keeps for a point. Virgin ones are zeros. */
  readonly historySize: number;
  /** Set if its tangent can be unsymmetric. */
  readonly unsymmetric?: boolean;
  /** Set if a point that keeps opening and closing is to lose its grip. */
  readonly freesRestless?: boolean;
  /**
   * A normal law sets the pressure and its slope, and the state `slip` where the point is closed.
   * A friction law is then called for such points. `offset` is where its own history begins.
   */
  respond(point: InterfacePoint, offset: number): void;
  /** The closure on first loading, of a normal law whose compliance is real. */
  readonly roughness?: PowerCurve;
  warnings?(extremes: LawExtremes): string[];
}

export interface NormalLawKind<Settings = never> extends Choice {
  create(settings: Settings): InterfaceLaw;
}

export interface FrictionLawKind<Settings = never> extends Choice {
  /** `friction` is the pair's coefficient. Without any resistance to slip there is no law. */
  create(settings: Settings, friction: number, setting: FrictionSetting): InterfaceLaw | undefined;
}

export function createInterfacePoint(): InterfacePoint {
  return {
    gap: 0,
    slip: new Float64Array(2),
    phase: 0,
    touch: 0,
    shearRounding: Infinity,
    bias: new Float64Array(3),
    stiffness: 0,
    heading: new Float64Array(2),
    hasLetGo: false,
    committed: new Float64Array(0),
    committedAt: 0,
    trial: new Float64Array(0),
    trialAt: 0,
    state: contactState.open,
    traction: new Float64Array(3),
    tangent: new Float64Array(9),
    slide: 0,
    isHeld: false,
    letsGo: false,
  };
}
