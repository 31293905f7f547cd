// The only file that loads mathjs, and only its parser and its units. Import it dynamically.
import { create, parseDependencies, UnitDependencies } from 'mathjs';
import type { MathNode } from 'mathjs';
import type { Exponents } from './units.ts';

export interface UnitDefinition {
  /** In metres, newtons, seconds, kelvins and radians. */
  readonly size: number;
  readonly exponents: Exponents;
  /** Where a temperature scale has its zero, in kelvins. */
  readonly zero: number;
}

const math = create({ parseDependencies, UnitDependencies });

function builtIn(name: string): UnitDefinition | undefined {
  if (!math.Unit.isValuelessUnit(name)) {
    return undefined;
  }
  const parsed = math.Unit.parse(name);
  const { value, offset } = parsed.units[0].unit;
  const [mass, length, time, current, temperature, light, amount, angle, bit] = parsed.dimensions;
  if ([current, light, amount, bit].some((power) => power !== 0)) {
    return undefined;
  }
  // The library's types call the prefix a string, but it is an object.
  const prefix = parsed.units[0].prefix as unknown as { value: number };
  return {
    size: value * prefix.value,
    exponents: [length - mass, mass, time + 2 * mass, temperature, angle],
    zero: value * offset,
  };
}

const poundForce = 4.4482216152605;
const psi = poundForce / 0.0254 ** 2;

/** Units that the library lacks, or rounds to fewer digits than their definition has. */
const ownUnits = new Map<string, readonly [number, Exponents]>([
  ['kip', [1e3 * poundForce, [0, 1, 0, 0, 0]]],
  ['kips', [1e3 * poundForce, [0, 1, 0, 0, 0]]],
  ['slug', [poundForce / 0.3048, [-1, 1, 2, 0, 0]]],
  ['slinch', [poundForce / 0.0254, [-1, 1, 2, 0, 0]]],
  ['psi', [psi, [-2, 1, 0, 0, 0]]],
  ['ksi', [1e3 * psi, [-2, 1, 0, 0, 0]]],
  ['Msi', [1e6 * psi, [-2, 1, 0, 0, 0]]],
  ['Nmm', [1e-3, [1, 1, 0, 0, 0]]],
  ['Nm', [1, [1, 1, 0, 0, 0]]],
  ['kNm', [1e3, [1, 1, 0, 0, 0]]],
  ['rev', [2 * Math.PI, [0, 0, 0, 0, 1]]],
  ['rpm', [Math.PI / 30, [0, 0, -1, 0, 1]]],
]);

/** A unit of mechanics or temperature. A ton is none: it has three sizes in common use. */
export function lookUpUnit(name: string): UnitDefinition | undefined {
  const own = ownUnits.get(name);
  if (own !== undefined) {
    return { size: own[0], exponents: own[1], zero: 0 };
  }
  return /^tons?$/.test(name) ? undefined : builtIn(name);
}

/** The syntax tree of `text`, or undefined if it has none. Nothing is evaluated. */
export function parseTree(text: string): MathNode | undefined {
  try {
    return math.parse(text);
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof TypeError) {
      return undefined;
    }
    throw error;
  }
}
