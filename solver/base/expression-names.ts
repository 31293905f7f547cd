import type { UnitDefinition } from './expression-library.ts';
import { malformed, namePattern, Refusal } from './expression-tokens.ts';
import type { Token } from './expression-tokens.ts';
import { axisOfName } from './formula.ts';
import { measureFunctions, plain, withoutNoise } from './measures.ts';
import type { Measure } from './measures.ts';
import { suggestName } from './near-names.ts';
import { baseUnits, dimensions, type UnitSystem } from './units.ts';
import { listInWords } from './wording.ts';

/** What the names in an expression can stand for. */
export interface Scope {
  readonly system: UnitSystem;
  /** A parameter whose own value was refused is here without one. */
  readonly parameters: ReadonlyMap<string, Measure | undefined>;
  /** Whether x, y and z may stand for the coordinates. */
  readonly mayVary: boolean;
  /** Set where the results of a run are among the parameters. */
  readonly hasResults?: boolean;
  lookUpUnit(name: string): UnitDefinition | undefined;
}

/** A temperature in kelvins, on the model's scale. */
export function onModelScale(kelvins: number, system: UnitSystem): number {
  const { sizes, zero } = baseUnits[system];
  return (kelvins - zero) / sizes[3];
}

/** These stand alone after a slash, as in `12e-6/K`, where they would look like a parameter. */
const temperatureUnits = [
  'K',
  'degC',
  'degF',
  'degR',
  'kelvin',
  'celsius',
  'fahrenheit',
  'rankine',
];

/** Why no parameter can have this name, if none can. */
export function objectionToName(name: string): string | undefined {
  if (namePattern.exec(name)?.[0] !== name || name.length > 100) {
    return 'a name is a letter followed by up to 99 letters, digits and underscores';
  }
  if (measureFunctions.has(name)) {
    return 'it is the name of a function';
  }
  if (temperatureUnits.includes(name)) {
    return 'it is a unit of temperature';
  }
  return name === 'pi' || name === 'π' ? 'it is the number π' : undefined;
}

function unitMeasure(name: string, unit: UnitDefinition, system: UnitSystem): Measure {
  const { exponents } = unit;
  if (system === 'none' && exponents.slice(0, 4).some((power) => power !== 0)) {
    throw new Refusal(
      'no-unit-system',
      `it has the unit ${name}, but the model has no unit system to convert it to`,
      'Give a plain number, or choose a unit system for the model.',
    );
  }
  const { sizes } = baseUnits[system];
  const ratio = exponents.reduce((size, power, base) => size / sizes[base] ** power, unit.size);
  const size = exponents[4] === 0 ? withoutNoise(ratio) : ratio;
  if (unit.zero === 0) {
    return { size, exponents };
  }
  return { size, exponents, readings: 0, scaleZero: onModelScale(unit.zero, system) };
}

/**
 * `written` is where a unit is written: straight after a value, as the m in `2 m`, or joined to a
 * unit without spaces, as in `kg/m^3`. `loose` is joined to one with spaces, as in `kg / m^3`.
 */
type Place = 'written' | 'loose' | 'free';

function placeOf(tokens: readonly Token[], index: number, units: ReadonlySet<number>): Place {
  const before = tokens[index - 1] as Token | undefined;
  if (before === undefined) {
    return 'free';
  }
  if (before.kind !== 'sign' || before.text === ')') {
    return 'written';
  }
  const operator = index - (before.text === '(' ? 2 : 1);
  if (!['*', '/'].includes(tokens[operator]?.text)) {
    return 'free';
  }
  // Step back over the exponent of the unit before, as in `s^2/in^4`.
  let previous = operator - 1;
  if (tokens[previous]?.kind === 'number') {
    previous -= tokens[previous - 1]?.text === '-' ? 2 : 1;
    previous = tokens[previous]?.text === '^' ? previous - 1 : -1;
  }
  if (!units.has(previous)) {
    return 'free';
  }
  return tokens[operator].followsSpace && tokens[operator + 1].followsSpace ? 'loose' : 'written';
}

function unknownName(name: string, isUnit: boolean, scope: Scope): Refusal {
  const commonUnits = ['mm', 'kN', 'MPa', 'GPa', 'kPa', 'psi', 'ksi', 'lbf', 'kg', 'rpm', 'deg'];
  const known = [...scope.parameters.keys(), ...commonUnits, ...temperatureUnits];
  if (scope.hasResults) {
    return new Refusal(
      'unknown-name',
      `"${name}" is neither a result of this run nor a parameter`,
      suggestName(name, known) ??
        'Use names such as sxx, mises, ux or x. Those such as stt and r need an axis.',
    );
  }
  if (axisOfName(name) !== undefined) {
    const remedy =
      'Define it first. Only a pressure, a traction, a temperature or a displacement can vary with position.';
    return new Refusal('unknown-name', `there is no parameter "${name}"`, remedy);
  }
  if (isUnit) {
    const remedy = `Define it first. For the unit, write it straight after a number: 1 ${name}.`;
    return new Refusal('unknown-name', `there is no parameter "${name}"`, remedy);
  }
  return new Refusal(
    'unknown-name',
    `"${name}" is neither a parameter nor a unit`,
    suggestName(name, known) ?? 'Check the spelling. A parameter can use only those before it.',
  );
}

/** A parameter may take the name of a coordinate, as it may everywhere, but not that of a result. */
export function refuseDoubleMeanings(
  tokens: readonly Token[],
  parameters: Scope['parameters'],
  variables: ReadonlyMap<string, Measure>,
): void {
  for (const { text } of tokens) {
    if (parameters.has(text) && variables.has(text) && axisOfName(text) === undefined) {
      const message = `"${text}" could be the parameter or the result`;
      throw new Refusal('ambiguous-name', message, 'Rename the parameter.');
    }
  }
}

/** The unit that `name` stands for in this place, or undefined if it stands for a parameter. */
function unitAt(name: string, place: Place, scope: Scope): UnitDefinition | undefined {
  const unit = scope.lookUpUnit(name.replace(/^[µμ]/, 'u'));
  if (scope.parameters.has(name)) {
    if (unit !== undefined && place === 'written' && scope.system !== 'none') {
      throw new Refusal(
        'ambiguous-name',
        `"${name}" could be the parameter or the unit`,
        `For the parameter, put spaces round the operator, as in 2 * ${name}. ` +
          'For the unit, spell it out (meter, newton, tonne, hour) or rename the parameter.',
      );
    }
    return undefined;
  }
  // The h of `2*h` is far more likely a parameter that is missing than an hour.
  const isLoneLetter = place === 'free' && name.length === 1 && name !== 'K';
  if (unit === undefined || isLoneLetter) {
    throw unknownName(name, unit !== undefined, scope);
  }
  return unit;
}

function parameterValue(name: string, scope: Scope): Measure {
  const value = scope.parameters.get(name);
  if (value === undefined) {
    const message = `the parameter "${name}" has no value`;
    throw new Refusal('faulty-parameter', message, 'Correct that parameter first.');
  }
  return value;
}

/**
 * Settles what each name stands for, and writes the expression anew with a placeholder for it. The
 * parser thus never meets a name of its own, such as its operator `in`.
 */
export function resolveNames(
  tokens: readonly Token[],
  scope: Scope,
): { text: string; symbols: Map<string, Measure> } {
  const symbols = new Map<string, Measure>();
  const units = new Set<number>();
  const axes = new Map<string, number>();
  const words = tokens.map(({ kind, text }, index) => {
    const before = tokens[index - 1] as Token | undefined;
    if (
      kind === 'number' &&
      before !== undefined &&
      (before.kind !== 'sign' || before.text === ')')
    ) {
      throw malformed(`an operator is missing before ${text}`);
    }
    if (kind !== 'name') {
      return text;
    }
    if (tokens[index + 1]?.text === '(') {
      if (!measureFunctions.has(text)) {
        const functions = listInWords([...measureFunctions.keys()], Infinity);
        const remedy = `To multiply, write ${text}*(…). The functions are ${functions}.`;
        throw new Refusal('unknown-name', `"${text}" is not a function`, remedy);
      }
      return text;
    }
    const placeholder = `_${index}`;
    if (text === 'pi' || text === 'π') {
      symbols.set(placeholder, plain(Math.PI));
      return placeholder;
    }
    const axis = scope.mayVary && !scope.parameters.has(text) ? axisOfName(text) : undefined;
    if (axis !== undefined) {
      axes.set(placeholder, axis);
      return placeholder;
    }
    const unit = unitAt(text, placeOf(tokens, index, units), scope);
    if (unit === undefined) {
      symbols.set(placeholder, parameterValue(text, scope));
    } else {
      symbols.set(placeholder, unitMeasure(text, unit, scope.system));
      units.add(index);
    }
    return placeholder;
  });
  // Among plain numbers a coordinate is one too. Beside a unit it is a length, so that a gradient
  // that lacks its "per metre" is refused.
  const hasUnits = [...symbols.values()].some(({ exponents }) =>
    exponents.slice(0, 4).some((power) => power !== 0),
  );
  const { exponents } = dimensions[hasUnits ? 'length' : 'none'];
  axes.forEach((axis, name) => symbols.set(name, { size: NaN, exponents, formula: { axis } }));
  return { text: words.join(' '), symbols };
}
