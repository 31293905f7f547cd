import { collectFaults } from '../base/errors.ts';
import { namePattern } from '../base/expression-tokens.ts';
import type { Evaluator } from '../base/expressions.ts';
import { axisOfName, compileFormula, type Formula } from '../base/formula.ts';
import type { Quantity } from '../base/schema.ts';
import type { Dimension } from '../base/units.ts';

/** The formula of position that a quantity is, if it is a sound one. */
export function formulaOf(
  evaluator: Evaluator,
  typed: Quantity,
  dimension: Dimension,
): Formula | undefined {
  const value = collectFaults([], [], () => evaluator.evaluateVarying(typed, dimension));
  return typeof value === 'object' ? value.formula : undefined;
}

/**
 * A formula that answers a change of units as this one does, but is finite and smooth everywhere.
 * A few points then tell two apart, even where the real ones differ only in a narrow band.
 */
function smoothed(formula: Formula): Formula {
  if (typeof formula === 'number' || 'axis' in formula) {
    return formula;
  }
  const { operation } = formula;
  const operands = formula.operands.map(smoothed);
  if (operation === 'min' || operation === 'max') {
    const sum = operands.reduce((a, b) => ({ operation: 'add', operands: [a, b] }));
    return { operation: 'divide', operands: [sum, operands.length] };
  }
  if (operation === 'sqrt' || operation === 'pow') {
    const [base, ...rest] = operands;
    const bounded = rest.map((power) =>
      typeof power === 'number' ? power : { operation: 'atan', operands: [power] },
    );
    return { operation, operands: [{ operation: 'abs', operands: [base] }, ...bounded] };
  }
  const isKept = operands.length > 1 || /^(unary|abs|hypot)/.test(operation);
  return { operation: isKept ? operation : 'atan', operands };
}

const signs = new Map(
  Object.entries({ add: '+', subtract: '-', multiply: '*', divide: '/', pow: '^' }),
);

/** In plain numbers, with `coordinates` for x, y and z. */
function written(formula: Formula, coordinates: readonly string[]): string {
  if (typeof formula === 'number') {
    return formula < 0 ? `(${formula})` : String(formula);
  }
  if ('axis' in formula) {
    return coordinates[formula.axis];
  }
  const { operation } = formula;
  const operands = formula.operands.map((operand) => written(operand, coordinates));
  if (signs.has(operation)) {
    return `(${operands.join(` ${signs.get(operation)} `)})`;
  }
  if (operation.startsWith('unary')) {
    return operation === 'unaryMinus' ? `(-${operands[0]})` : operands[0];
  }
  const call = `${operation}(${operands.join(', ')})`;
  return /^a(sin|cos|tan)/.test(operation) ? `(${call}/(1 rad))` : call;
}

export interface FormulaConversion {
  readonly after: Evaluator;
  readonly dimension: Dimension;
  readonly parameterNames: readonly string[];
  /** The old units of the value and of lengths, or '' if the numbers are to stay bare. */
  readonly symbol: string;
  readonly lengthSymbol: string;
  readonly convertValue: (value: number) => number;
  readonly convertLength: (value: number) => number;
}

/** Text that means in the new units what `formula` meant in the old, as near to `typed` as can be. */
export function convertFormula(
  typed: string,
  formula: Formula,
  conversion: FormulaConversion,
): string {
  const { after, dimension, parameterNames, symbol, lengthSymbol, convertValue, convertLength } =
    conversion;
  const inOldUnits = (name: string): string =>
    lengthSymbol === '' ? name : `(${name}/(1 ${lengthSymbol}))`;
  const withUnit = (text: string): string => (symbol === '' ? text : `(${text}) ${symbol}`);
  const original = compileFormula(smoothed(formula));
  const isRight = (form: string): boolean => {
    const candidate = formulaOf(after, form, dimension);
    const valueAt = compileFormula(smoothed(candidate ?? NaN));
    return [1e-3, 1, 1e3].every((size) => {
      const [x, y, z] = [0.731, 1.379, -0.457].map((share) => share * size);
      const wanted = convertValue(original(x, y, z));
      const value = valueAt(convertLength(x), convertLength(y), convertLength(z));
      return Math.abs(value - wanted) <= 1e-9 * Math.abs(wanted);
    });
  };
  const measured = typed.replace(new RegExp(namePattern, 'gu'), (name) =>
    axisOfName(name) === undefined || parameterNames.includes(name) ? name : inOldUnits(name),
  );
  const coordinates = ['x', 'y', 'z'].map((name) =>
    inOldUnits(parameterNames.includes(name) ? name.toUpperCase() : name),
  );
  return (
    [typed, withUnit(typed), withUnit(measured)].find(isRight) ??
    withUnit(written(formula, coordinates))
  );
}
